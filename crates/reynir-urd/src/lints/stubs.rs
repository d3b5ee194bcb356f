//! Edits that add what a story lacks.

use reynir_core::{TextEdit, TextSize, names::File, text, wording::excerpt};

use super::advice::{Sought, Unknown};
use crate::{
    SyntaxKind::*,
    lines::level_at,
    story::{frontmatter, schema, space},
    views::{Entities, Import, Node},
};

/// The label of a fix, and its edit.
pub(super) type Stub = (String, TextEdit);

/// A declaration for a name that has none.
pub(super) fn declaring(file: File<'_>, name: &Unknown) -> Option<Stub> {
    let (text, root): (_, Node<'_>) = (file.text(), file.tree().root());
    let written = &text[name.range];
    let below = |node: Node<'_>, line: String| {
        let end = text::line_end(text, text[..node.range().end().into()].trim_end().len());
        TextEdit::insert(TextSize::new(end as u32), format!("\n\n{line}"))
    };
    let (what, edit) = match name.sought {
        _ if name.key.is_empty() => return None,
        Sought::Jump | Sought::Section => {
            let groups = root.path_to(name.range.start());
            let group = groups.filter(|it| matches!(it.kind(), LOCATION | PHASE)).last();
            ("Create the section", below(group.unwrap_or(root), format!("== {written}")))
        }
        Sought::Location | Sought::Start => {
            ("Create the location", below(root, format!("# {written}")))
        }
        Sought::Entity => ("Declare the entity", entity(file, name)),
        _ => return None,
    };
    Some((format!("{what} `{}`", excerpt(written)), edit))
}

/// Its type is one that has the property which is used here, or else any that the file sees.
fn entity(file: File<'_>, name: &Unknown) -> TextEdit {
    let after_dot = file.mention_at(name.range.end() + TextSize::of('.'));
    let property = after_dot.filter(|it| it.namespace() == space::PROPERTY);
    let types = file.visible(name.range.start(), |it| it == space::TYPE);
    let has_property = |of_type: &str| {
        let typed = schema::find_type(file, of_type).found();
        property.zip(typed).is_some_and(|(it, typed)| typed.property(it.key()).found().is_some())
    };
    let chosen = types.iter().find(|it| has_property(it.key())).or(types.first());
    let line = format!("@{}: {}", name.key, chosen.map_or("Thing", |it| it.key()));
    let new_type = if chosen.is_some() { "" } else { "\ntypes:\n  Thing:" };
    let block =
        frontmatter(file).and_then(|it| it.syntax().nodes().filter_map(Entities::cast).last());
    let Some(block) = block else {
        return add_to_frontmatter(file, &format!("entities:\n  {line}{new_type}"));
    };
    let level =
        block.entities().next().map_or(1, |it| level_at(file.text(), it.range().start().into()));
    TextEdit::insert(block.range().end(), format!("\n{}{line}{new_type}", "  ".repeat(level)))
}

/// Puts `lines` after the imports, or else first, in frontmatter that is made if there is none.
pub(super) fn add_to_frontmatter(file: File<'_>, lines: &str) -> TextEdit {
    let text = file.text();
    let Some(frontmatter) = frontmatter(file) else {
        let start = TextSize::new(text::line_start(text, 0) as u32);
        return TextEdit::insert(start, format!("---\n{lines}\n---\n"));
    };
    let last_import = frontmatter.syntax().nodes().filter_map(Import::cast).last();
    let above = last_import.map_or(frontmatter.range(), Import::range).start();
    TextEdit::insert(TextSize::new(text::line_end(text, above.into()) as u32), format!("\n{lines}"))
}
