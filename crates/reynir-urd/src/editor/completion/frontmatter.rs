//! Completion in frontmatter.

use reynir_core::{SymbolKind, text};

use super::Menu;
use crate::story::space;

const FIELDS: [&str; 7] = ["name", "start", "entry", "version", "description", "author", "seed"];
const KINDS: [&str; 9] =
    ["string", "bool", "int", "num", "integer", "number", "enum", "ref", "list"];

/// `before` is the text up to the cursor, whose line starts at `start`.
pub(super) fn complete(menu: &mut Menu<'_, '_>, before: &str, start: usize) {
    let is_indented = |line: &str| line.starts_with([' ', '\t']);
    let is_entry = |line: &&str| !is_indented(line) && !line.is_empty() && !line.starts_with('#');
    let above = before[..start].rsplit(text::BREAKS).find(is_entry);
    let block = above.filter(|_| is_indented(&before[start..]));
    let lead = menu.lead.trim_end();

    match (block.and_then(|it| it.split(':').next()), lead) {
        (None, "") => menu.keywords(&["world", "import", "types", "entities"]),
        (None, _) if let Some(path) = menu.lead.strip_prefix("import:") => {
            menu.widen(path.trim_start_matches([' ', '"', '\'']).len());
            menu.offers.add_files(|path| path);
        }
        (Some("world"), "") => menu.keywords(&FIELDS),
        (Some("world"), "start:") => menu.headings(space::LOCATION, false),
        (Some("world"), "entry:") => menu.headings(space::SEQUENCE, false),
        (Some("entities"), _) => entity(menu, lead),
        _ if lead.ends_with('@') && lead.matches('"').count().is_multiple_of(2) => {
            menu.entities("")
        }
        (Some("types"), _) => type_or_property(menu, lead),
        _ => {}
    }
}

fn type_or_property(menu: &mut Menu<'_, '_>, lead: &str) {
    let Some((name, declared)) = lead.split_once(':') else {
        if lead.contains('[') && lead.ends_with(['[', ',']) {
            for name in ["interactable", "portable", "mobile", "container"] {
                menu.offers.add(name, SymbolKind::Interface, "trait");
            }
        }
        return;
    };
    match declared.split_once('=') {
        _ if name.starts_with(|it: char| it.is_ascii_uppercase()) => {}
        None if declared.ends_with("ref(") => menu.types(),
        None if declared.is_empty() || declared.ends_with("list(") => menu.keywords(&KINDS),
        Some((declared, _)) if declared.trim().starts_with("bool") => {
            menu.keywords(&["true", "false"])
        }
        Some((declared, _)) => {
            let values = declared.split_once("enum(").map_or("", |(_, values)| values);
            for value in values.split([',', ')', ' ']).filter(|it| !it.is_empty()) {
                menu.offers.add(value, SymbolKind::EnumMember, name.trim_start_matches('~'));
            }
        }
        None => {}
    }
}

fn entity(menu: &mut Menu<'_, '_>, lead: &str) {
    let Some((_, after_name)) = lead.split_once(':') else { return };
    let Some((type_name, fields)) = after_name.split_once('{') else {
        return if after_name.is_empty() {
            menu.types()
        };
    };
    let owner = menu.file.find(space::TYPE, type_name.trim());
    // What is inside strings has no say; an open string is a value being typed.
    let unquoted: String = fields.split('"').step_by(2).collect();
    let in_list = unquoted.matches('[').count() > unquoted.matches(']').count();
    let field = if in_list { &unquoted[..=unquoted.rfind('[').unwrap_or(0)] } else { &unquoted };
    match field.rsplit(',').next().unwrap_or_default().split_once(':') {
        _ if unquoted.contains('}') => {}
        _ if unquoted.ends_with('@') => menu.entities(""),
        Some((key, value)) if matches!(value.trim(), "" | "[") => menu.values(owner, key.trim()),
        Some(_) => {}
        None => menu.properties(owner),
    }
}
