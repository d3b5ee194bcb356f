//! Faults of the compiler that show only once names are looked up. The other checks say where.

use reynir_core::{Diagnostic, TextEdit, TextRange, TextSize, wording::excerpt};

use super::{differs, misread, rejected};
use crate::lines::level_at;

pub(crate) fn choice_outside_section(label: TextRange) -> Diagnostic {
    misread(label, "drops a choice that is in no section, without a word")
        .with_help("Add a `== name` line above the choices.")
}

pub(crate) fn phase_outside_sequence(title: TextRange) -> Diagnostic {
    misread(title, "drops a phase that is in no sequence, without a word")
        .with_help("Add a `## Sequence` heading above it.")
}

/// The target `name` of `choice` is a section, an exit or `end`.
pub(crate) fn jump_as_target(
    text: &str,
    choice: TextRange,
    name: TextRange,
    has_jump: bool,
) -> Diagnostic {
    let warning = rejected(name, "takes a choice's target for an entity, and rejects this");
    if has_jump {
        return warning.with_help("The choice has a jump under it too. Keep only one, there.");
    }
    let arrow = text[..name.start().into()].trim_end().len() - "->".len();
    let label_end = TextSize::of(text[..arrow].trim_end());
    let body = &text[TextRange::new(name.end(), choice.end())];
    let indentation = "  ".repeat(level_at(text, choice.start().into()) + 1);
    let moved = format!("{body}\n{indentation}-> {}", &text[name]);
    let edit = TextEdit::replace(TextRange::new(label_end, choice.end()), moved);
    let name = excerpt(&text[name]);
    let help = format!("Put `-> {name}` on a line of its own, indented under the choice.");
    warning.with_help(help).with_safe_fix("Make it a jump under the choice", edit)
}

pub(crate) fn container_with_sigil(range: TextRange) -> Diagnostic {
    rejected(range, "rejects `@` after `in`")
        .with_help("Write the container's name without it.")
        .with_safe_fix("Remove the `@`", TextEdit::delete(TextRange::at(range.start(), 1.into())))
}

pub(crate) fn variable_as_entity(range: TextRange) -> Diagnostic {
    differs(range, "knows a rule's variable only before a property")
        .with_help("Write a rule for each entity, and name the entity here.")
}

pub(crate) fn property_as_value(range: TextRange) -> Diagnostic {
    differs(range, "cannot take one property as the value of another")
        .with_help("It rejects this, or takes it for text. Write the value itself.")
}

pub(crate) fn quoted_enum(range: TextRange, word: &str) -> Diagnostic {
    rejected(range, "rejects quotes around an enum's value here")
        .with_help(format!("Write `{}` without them.", excerpt(word)))
        .with_safe_fix("Remove the quotes", TextEdit::replace(range, word))
}

pub(crate) fn second_path(import: TextRange, first: &str) -> Diagnostic {
    differs(import, &format!("reads this file twice, as a link makes it {first} too"))
        .with_help("Import it by one path throughout the story.")
}
