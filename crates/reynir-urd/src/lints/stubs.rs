//! Edits that add what a story lacks.

use reynir_core::{
    TextEdit, TextRange, TextSize,
    engine::{excerpt, line_end},
    names::File,
    typing::line_ending,
};

use super::{
    advice::{Sought, Unknown},
    schema,
};
use crate::{
    SyntaxKind::{self, *},
    lines::level_at,
    names::{Node, space},
};

/// The label of a fix, and its edit.
pub(super) type Stub = (String, TextEdit);

/// A declaration for a name that has none.
pub(super) fn declaring(file: File<'_>, name: &Unknown) -> Option<Stub> {
    let (text, root): (_, Node<'_>) = (file.text(), file.tree().root());
    let (written, ending) = (&text[name.range], line_ending(text));
    let below = |end: TextSize, line: String| {
        let end = TextSize::new(line_end(text, text[..end.into()].trim_end().len()) as u32);
        TextEdit::insert(end, format!("{ending}{ending}{line}"))
    };
    let (what, edit) = match name.sought {
        _ if name.key.is_empty() => return None,
        Sought::Jump | Sought::Section => {
            let group = root
                .path_to(name.range.start())
                .filter(|it| matches!(it.kind(), LOCATION | PHASE))
                .last();
            (
                "Create the section",
                below(group.unwrap_or(root).range().end(), format!("== {written}")),
            )
        }
        Sought::Location | Sought::Start => {
            ("Create the location", below(root.range().end(), format!("# {written}")))
        }
        Sought::Entity => ("Declare the entity", entity(file, name)),
        _ => return None,
    };
    Some((format!("{what} `{}`", excerpt(written)), edit))
}

/// Its type is one that has the property which is used here, or else any that the file sees.
fn entity(file: File<'_>, name: &Unknown) -> TextEdit {
    let property = file
        .mention_at(name.range.end() + TextSize::new(1))
        .filter(|it| it.namespace() == space::PROPERTY);
    let types = file.visible(name.range.start(), |it| it == space::TYPE);
    let has_property = |of_type: &str| {
        property
            .zip(schema::find_type(file, of_type))
            .is_some_and(|(it, typed)| typed.of_type.properties.contains_key(it.key()))
    };
    let chosen = types.iter().find(|it| has_property(it.key())).or(types.first());
    let (line, ending) = (
        format!("@{}: {}", name.key, chosen.map_or("Thing", |it| it.key())),
        line_ending(file.text()),
    );
    let block =
        frontmatter(file).and_then(|it| it.nodes().filter(|it| it.kind() == ENTITIES).last());
    let new_type =
        if chosen.is_some() { String::new() } else { format!("{ending}types:{ending}  Thing:") };
    match block {
        Some(block) => {
            let level = block
                .node(ENTITY_DECL)
                .map_or(1, |it| level_at(file.text(), it.range().start().into()));
            TextEdit::insert(
                block.range().end(),
                format!("{ending}{}{line}{new_type}", "  ".repeat(level)),
            )
        }
        None => add_to_frontmatter(file, &format!("entities:{ending}  {line}{new_type}")),
    }
}

fn frontmatter(file: File<'_>) -> Option<Node<'_>> {
    file.tree().root::<SyntaxKind>().nodes().next().filter(|it| it.kind() == FRONTMATTER)
}

/// Puts `lines` after the imports, or else first, in frontmatter that is made if there is none.
pub(super) fn add_to_frontmatter(file: File<'_>, lines: &str) -> TextEdit {
    let (text, ending) = (file.text(), line_ending(file.text()));
    let Some(frontmatter) = frontmatter(file) else {
        let start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        return TextEdit::insert(
            TextSize::new(start as u32),
            ["---", lines, "---", ""].join(ending),
        );
    };
    let last = frontmatter.nodes().filter(|it| it.kind() == IMPORT).last().unwrap_or(frontmatter);
    TextEdit::insert(
        TextSize::new(line_end(text, last.range().start().into()) as u32),
        format!("{ending}{lines}"),
    )
}

/// The edit that turns the target `name` of a choice into a jump at the end of its body.
pub(super) fn target_to_jump(text: &str, choice: TextRange, name: TextRange) -> TextEdit {
    let arrow = text[..name.start().into()].trim_end().len() - "->".len();
    let label_end = TextSize::of(text[..arrow].trim_end());
    let indent = "  ".repeat(level_at(text, choice.start().into()) + 1);
    let (rest, ending) = (&text[TextRange::new(name.end(), choice.end())], line_ending(text));
    TextEdit::replace(
        TextRange::new(label_end, choice.end()),
        format!("{rest}{ending}{indent}-> {}", &text[name]),
    )
}
