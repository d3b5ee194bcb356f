//! The harm that trying a rename out would not show.

use reynir_core::wording::excerpt;

use super::*;
use crate::lints;

pub(super) fn pinned(declaration: Mention<'_>) -> Option<String> {
    let name = excerpt(declaration.text());
    let place =
        |other: Mention<'_>| paths::relative(declaration.file().path(), other.file().path());
    match declaration.namespace() {
        FLOORS => Some("A floor is named after its folder, which a rename cannot move.".into()),
        STEPS if is_outranked(declaration, &name) => Some(format!(
            "Every call of `{name}` runs the built-in step, so there is no telling which were meant for this one."
        )),
        STEPS | RISERS => declaration.rivals().first().map(|&other| {
            format!("`{name}` is also defined in {}, so its calls may mean either.", place(other))
        }),
        VARIABLES => sharer(declaration).map(place).map(|other| {
            format!("`{name}` may be shared with {other}, as a step sees the variables of whatever calls it.")
        }),
        _ => None,
    }
}

/// Whether calls of `name` would pass `step` by. It replaces a library step only if a floor loads it.
fn is_outranked(step: Mention<'_>, name: &str) -> bool {
    built_ins::is_native(name)
        || built_ins::description(name).is_some() && lints::is_left_out(step.file())
}

/// A namesake in another file that may be the same variable when the program runs. That takes a
/// step which reads a value that it has not made, and that no one building gives it.
fn sharer(variable: Mention<'_>) -> Option<Mention<'_>> {
    let is_namesake = |it: &Mention<'_>| it.namespace() == VARIABLES && it.key() == variable.key();
    let others = variable.file().project_mentions().filter(|it| it.file() != variable.file());
    let others: Vec<_> = others.filter(is_namesake).collect();
    let is_in_step = |it: Mention<'_>| it.file().path().ends_with(".step");
    let is_global = |it: Mention<'_>| it.reach() == Some(Reach::Project);
    let has_two_buildings = is_global(variable) && others.iter().any(|&it| is_global(it));
    let borrows = |it: Mention<'_>| {
        is_in_step(it)
            && match it.tag() {
                tag::READ => it.target().is_none_or(|it| has_two_buildings && is_global(it)),
                other => other == tag::LATE,
            }
    };
    let lends = |it: Mention<'_>| borrows(variable) && it.is_declaration();
    others.iter().copied().find(|&it| borrows(it) || lends(it))
}

/// Why `declaration` cannot be called `name`.
pub(super) fn objection(declaration: Mention<'_>, name: &str) -> Option<String> {
    let shown = excerpt(name);
    let namespace = declaration.namespace();
    let is_word = name.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    if is_word && lexer::header(name).is_some_and(|(kind, _)| kind != NAME) {
        return Some(format!("`{shown}` is part of Steps itself, so it cannot be a name."));
    }
    if namespace == STEPS && is_outranked(declaration, name) {
        return Some(format!("`{shown}` is built in, and this step cannot replace it."));
    }
    let is_captured = |it: Mention<'_>| {
        (namespace == STEPS || namespace == RISERS && it.file() == declaration.file())
            && (it.tag(), it.key()) == (tag::CALL, name)
            && it.target().is_none()
    };
    (built_ins::description(name).is_some()
        && declaration.file().project_mentions().any(is_captured))
    .then(|| format!("`{shown}` is taken: calls of the built-in step would come here."))
}
