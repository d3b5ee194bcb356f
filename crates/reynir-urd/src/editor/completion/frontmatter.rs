//! Completion in frontmatter.

use reynir_core::{SymbolKind, text};

use super::{Line, Menu};
use crate::story::space;

pub(super) fn complete(menu: &mut Menu<'_, '_>, line: &Line<'_>, before: &str) {
    let is_indented = |line: &str| line.starts_with([' ', '\t']);
    let is_entry = |line: &&str| !is_indented(line) && !line.is_empty() && !line.starts_with('#');
    let above = before[..line.start].rsplit(text::BREAKS).find(is_entry);
    let block = above.filter(|_| is_indented(&before[line.start..line.cursor]));
    let lead = line.lead.trim_end();

    match (block.and_then(|it| it.split(':').next()), lead) {
        (None, "") => menu.keywords(&["world", "import", "types", "entities"]),
        (None, _) if lead.starts_with("import:") => import(menu, line),
        (Some("world"), "") => {
            menu.keywords(&["name", "start", "entry", "version", "description", "author", "seed"])
        }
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

fn import(menu: &mut Menu<'_, '_>, line: &Line<'_>) {
    menu.widen(line.lead["import:".len()..].trim_start_matches([' ', '"', '\'']).len());
    menu.offers.add_files(|path| path);
}

fn type_or_property(menu: &mut Menu<'_, '_>, lead: &str) {
    let Some((name, declared)) = lead.split_once(':') else {
        if lead.contains('[') && lead.ends_with(['[', ',']) {
            for name in ["interactable", "portable", "mobile", "container"] {
                menu.add(name, SymbolKind::Interface, "trait");
            }
        }
        return;
    };
    match declared.split_once('=') {
        _ if name.starts_with(|it: char| it.is_ascii_uppercase()) => {}
        None if declared.ends_with("ref(") => menu.types(),
        None if declared.is_empty() || declared.ends_with("list(") => {
            menu.keywords(&[
                "string", "bool", "int", "num", "integer", "number", "enum", "ref", "list",
            ]);
        }
        Some((declared, _)) if declared.trim().starts_with("bool") => {
            menu.keywords(&["true", "false"])
        }
        Some((declared, _)) => {
            let values = declared.split_once("enum(").map_or("", |(_, values)| values);
            for value in values.split([',', ')', ' ']).filter(|it| !it.is_empty()) {
                menu.add(value, SymbolKind::EnumMember, name.trim_start_matches('~'));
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
