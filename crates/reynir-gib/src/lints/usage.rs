//! Definitions that parsing never reaches, and parsers that it never leaves.

use reynir_core::Diagnostic;

use super::subject::{Subject, definition};
use crate::{codes, compile::lower::Shape};

pub(super) fn unused(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let shapes = &grammar.source.shapes;
    let is_used = grammar.reached(vec![grammar.root], |id| match shapes[id] {
        Shape::Skip { inner, token, .. } => vec![inner, definition(token)],
        Shape::BreakAt { inner, stop } => vec![inner, stop],
        _ => grammar.parts(id).into(),
    });
    for (id, &place) in grammar.source.places.iter().enumerate().filter(|it| !is_used[it.0]) {
        let name = grammar.name(id);
        let help = match shapes[id] {
            Shape::Token(_) => format!(
                "Text that it matches is always an error. \
                 Use it in a parser, skip it with `.skip({name})`, or remove it."
            ),
            _ => "Use it in a parser that `root` leads to, or remove it.".to_owned(),
        };
        let message = format!("`{name}` is never used");
        found.push(Diagnostic::new(codes::UNUSED, place, message).with_help(help));
    }
}

/// Warns once for each cycle with no way out, and not for the parsers that only lead into one.
pub(super) fn endless(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let can_end = can_end(grammar);
    let next = |id| grammar.parts(id).iter().copied().find(|&it| !can_end[it]);
    let mut is_seen = can_end.clone();
    for start in 0..grammar.source.places.len() {
        let (mut path, mut at) = (Vec::new(), start);
        while !std::mem::replace(&mut is_seen[at], true) {
            path.push(at);
            at = next(at).unwrap_or(at);
        }
        // Definitions have the lowest numbers, and every cycle passes through one.
        let Some(id) = path.into_iter().skip_while(|&it| it != at).min() else { continue };
        let message =
            format!("`{0}` cannot succeed: it always needs another `{0}`", grammar.name(id));
        let help = "Give it a way to end: another alternative, `.or_not()` or `.repeated()`.";
        let place = grammar.source.places[id];
        found.push(Diagnostic::new(codes::CANNOT_SUCCEED, place, message).with_help(help));
    }
}

/// For each shape, whether it describes a finite text.
fn can_end(grammar: &Subject) -> Vec<bool> {
    let shapes = &grammar.source.shapes;
    // How many more parts of each shape must be found to end, and the shapes that wait for each.
    let (mut lacking, mut waiting) = (Vec::new(), vec![Vec::new(); shapes.len()]);
    for (id, shape) in shapes.iter().enumerate() {
        let parts = grammar.parts(id);
        let (needed, among) = match shape {
            Shape::Optional(_) | Shape::Repeated(_) => (0, &parts[..0]),
            Shape::Separated { .. } | Shape::Fold { .. } => (1, &parts[..1]),
            Shape::Choice(_) => (1, &parts[..]),
            _ => (parts.len(), &parts[..]),
        };
        lacking.push(needed);
        among.iter().for_each(|&part| waiting[part].push(id));
    }
    let mut ending: Vec<_> = (0..shapes.len()).filter(|&it| lacking[it] == 0).collect();
    while let Some(part) = ending.pop() {
        for &id in &waiting[part] {
            ending.extend((lacking[id] == 1).then_some(id));
            lacking[id] = lacking[id].saturating_sub(1);
        }
    }
    lacking.into_iter().map(|it| it == 0).collect()
}
