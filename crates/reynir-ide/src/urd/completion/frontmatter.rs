//! Completion in frontmatter.

use reynir_core::SymbolKind;

use super::{Line, Offers};
use crate::{
    paths,
    urd::mention::{Kind, Owner},
};

pub(super) fn complete(offers: &mut Offers<'_>, line: &Line<'_>, before: &str) {
    let is_indented = |line: &str| line.starts_with([' ', '\t']);
    let is_entry = |line: &&str| !is_indented(line) && !line.is_empty() && !line.starts_with('#');
    let above = before[..line.start].rsplit(['\n', '\r']).find(is_entry);
    let block = above.filter(|_| is_indented(&before[line.start..line.cursor]));
    let lead = line.lead.trim_end();

    match (block.and_then(|it| it.split(':').next()), lead) {
        (None, "") => offers.keywords(&["world", "import", "types", "entities"]),
        (None, _) if lead.starts_with("import:") => import(offers, line),
        (Some("world"), "") => {
            offers.keywords(&["name", "start", "entry", "version", "description", "author", "seed"])
        }
        (Some("world"), "start:") => offers.headings(Kind::Location, false),
        (Some("world"), "entry:") => offers.headings(Kind::Sequence, false),
        (Some("entities"), _) => entity(offers, lead),
        _ if lead.ends_with('@') && lead.matches('"').count().is_multiple_of(2) => {
            offers.entities("")
        }
        (Some("types"), _) => type_or_property(offers, lead),
        _ => {}
    }
}

fn import(offers: &mut Offers<'_>, line: &Line<'_>) {
    offers.start -= line.lead["import:".len()..].trim_start_matches([' ', '"', '\'']).len();
    let (workspace, file) = (offers.scope.workspace, offers.scope.file);
    let is_new = |other| other != file && !workspace.imports(file).contains(&other);
    for other in
        workspace.files().into_iter().filter(|&it| is_new(it) && workspace.index(it).is_some())
    {
        offers.add(
            paths::relative(workspace.path(file), workspace.path(other)),
            SymbolKind::File,
            "",
        );
    }
}

fn type_or_property(offers: &mut Offers<'_>, lead: &str) {
    let Some((name, declared)) = lead.split_once(':') else {
        if lead.contains('[') && lead.ends_with(['[', ',']) {
            for name in ["interactable", "portable", "mobile", "container"] {
                offers.add(name, SymbolKind::Interface, "trait");
            }
        }
        return;
    };
    match declared.split_once('=') {
        _ if name.starts_with(|it: char| it.is_ascii_uppercase()) => {}
        None if declared.ends_with("ref(") => offers.types(),
        None if declared.is_empty() || declared.ends_with("list(") => {
            offers.keywords(&[
                "string", "bool", "int", "num", "integer", "number", "enum", "ref", "list",
            ]);
        }
        Some((declared, _)) if declared.trim().starts_with("bool") => {
            offers.keywords(&["true", "false"])
        }
        Some((declared, _)) => {
            let values = declared.split_once("enum(").map_or("", |(_, values)| values);
            for value in values.split([',', ')', ' ']).filter(|it| !it.is_empty()) {
                offers.add(value, SymbolKind::EnumMember, name.trim_start_matches('~'));
            }
        }
        None => {}
    }
}

fn entity(offers: &mut Offers<'_>, lead: &str) {
    let Some((_, after_name)) = lead.split_once(':') else { return };
    let Some((type_name, fields)) = after_name.split_once('{') else {
        return if after_name.is_empty() {
            offers.types()
        };
    };
    let owner = Owner::Type(type_name.trim().into());
    // What is inside strings has no say; an open string is a value being typed.
    let unquoted: String = fields.split('"').step_by(2).collect();
    let in_list = unquoted.matches('[').count() > unquoted.matches(']').count();
    let field = if in_list { &unquoted[..=unquoted.rfind('[').unwrap_or(0)] } else { &unquoted };
    match field.rsplit(',').next().unwrap_or_default().split_once(':') {
        _ if unquoted.contains('}') => {}
        _ if unquoted.ends_with('@') => offers.entities(""),
        Some((key, value)) if matches!(value.trim(), "" | "[") => offers.values(&owner, key.trim()),
        Some(_) => {}
        None => offers.properties(&owner),
    }
}
