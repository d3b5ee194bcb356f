//! Definitions that parsing never reaches, and parsers that it never leaves.

use reynir_core::Diagnostic;

use super::subject::Subject;
use crate::{
    codes,
    program::{Op, RuleId, definition_of, kind_of},
};

pub(super) fn unused(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let ops = &grammar.ir.ops;
    let is_used = grammar.reached(vec![grammar.ir.kinds.root], |id| match ops[id] {
        Op::Skip { inner, token, .. } => vec![inner, definition_of(token)],
        Op::BreakAt { inner, stop } => vec![inner, stop],
        _ => ops[id].parts().into(),
    });
    for (id, &range) in grammar.ir.name_ranges.iter().enumerate().filter(|it| !is_used[it.0]) {
        let name = grammar.name(kind_of(id));
        let help = match ops[id] {
            Op::Token(_) => format!(
                "Text that it matches is always an error. \
                 Use it in a parser, skip it with `.skip({name})`, or remove it."
            ),
            _ => "Use it in a parser that `root` leads to, or remove it.".to_owned(),
        };
        let message = format!("`{name}` is never used");
        found.push(Diagnostic::new(codes::UNUSED, range, message).with_help(help));
    }
}

/// Warns once for each cycle with no way out, and not for the parsers that only lead into one.
pub(super) fn endless(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let can_end = can_end(grammar);
    let next = |id: RuleId| grammar.ir.ops[id].parts().iter().copied().find(|&it| !can_end[it]);
    let mut is_seen = can_end.clone();
    for start in 0..grammar.ir.name_ranges.len() {
        let mut path = Vec::new();
        let mut at = start;
        while !std::mem::replace(&mut is_seen[at], true) {
            path.push(at);
            at = next(at).unwrap_or(at);
        }
        // Definitions have the lowest numbers, and every cycle passes through one.
        let Some(id) = path.into_iter().skip_while(|&it| it != at).min() else { continue };
        let message = format!(
            "`{0}` cannot succeed: it always needs another `{0}`",
            grammar.name(kind_of(id))
        );
        let help = "Give it a way to end: another alternative, `.or_not()` or `.repeated()`.";
        let range = grammar.ir.name_ranges[id];
        found.push(Diagnostic::new(codes::CANNOT_SUCCEED, range, message).with_help(help));
    }
}

/// For each rule, whether it describes a finite text.
fn can_end(grammar: &Subject) -> Vec<bool> {
    let ops = &grammar.ir.ops;
    // How many more parts of each rule must be found to end.
    let mut lacking = Vec::new();
    // The rules that wait for each.
    let mut waiting = vec![Vec::new(); ops.len()];
    for (id, op) in ops.iter().enumerate() {
        let parts = op.parts();
        let (needed, among) = match op {
            Op::Optional(_) | Op::Repeated(_) => (0, &parts[..0]),
            Op::Separated { .. } | Op::Fold { .. } => (1, &parts[..1]),
            Op::Choice(_) => (1, &parts[..]),
            _ => (parts.len(), &parts[..]),
        };
        lacking.push(needed);
        among.iter().for_each(|&part| waiting[part].push(id));
    }
    let mut ending: Vec<_> = (0..ops.len()).filter(|&it| lacking[it] == 0).collect();
    while let Some(part) = ending.pop() {
        for &id in &waiting[part] {
            ending.extend((lacking[id] == 1).then_some(id));
            lacking[id] = lacking[id].saturating_sub(1);
        }
    }
    lacking.into_iter().map(|it| it == 0).collect()
}
