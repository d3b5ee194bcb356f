//! Sequences in which one part leaves nothing for the next.

use std::{collections::HashMap, iter::successors};

use reynir_core::{Diagnostic, syntax::RawKind};

use super::{
    samples::samples,
    subject::{Subject, shown},
};
use crate::{
    codes,
    program::{Op, RuleId},
};

/// How many names and nodes are looked through for the edge of a part.
const MAX_WRAPPERS: usize = 32;
/// What it costs to visit a rule, in the unit of [`Subject::spend`].
const VISIT: usize = 64;

/// The cause, and the help.
type Finding = (String, String);

pub(super) fn check(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let ops = &grammar.ir.ops;
    let is_skip = |&id: &RuleId| matches!(ops[id], Op::Skip { is_skipped: true, .. });
    let parts = |id: RuleId| ops[id].parts().into();
    let may_skip = grammar.reached((0..ops.len()).filter(is_skip).collect(), parts);
    let is_used = grammar.reached(vec![grammar.ir.kinds.root], parts);
    let mut unskipped = HashMap::new();
    for (id, ranges) in grammar.ir.operands.iter().filter(|it| is_used[it.0]) {
        let Op::Sequence(parts) = &ops[*id] else { continue };
        for (pair, ranges) in parts.windows(2).zip(ranges.windows(2)) {
            let Op::Token(next) = *edge(grammar, pair[1], <[_]>::first) else { continue };
            let finding = match *edge(grammar, pair[0], <[_]>::last) {
                Op::Token(last) if !may_skip[*id] => merged(grammar, last, next),
                Op::Repeated(sought) | Op::Separated { separator: sought, .. }
                    if may_skip[*id] && is_skippable_by(grammar, sought, next) =>
                {
                    let unskipped =
                        unskipped.entry(next).or_insert_with(|| runs_unskipped(grammar, next));
                    unskipped.as_ref().filter(|it| !it[*id]).map(|_| skipped(grammar, next))
                }
                _ => None,
            };
            found.extend(finding.map(|(cause, help)| {
                let message = format!("this sequence cannot succeed: {cause}");
                Diagnostic::new(codes::CANNOT_SUCCEED, ranges[0].cover(ranges[1]), message)
                    .with_help(help)
            }));
        }
    }
}

/// The rule at the `side` of a part, inside any names, nodes and sequences.
fn edge(grammar: &Subject, part: RuleId, side: fn(&[RuleId]) -> Option<&RuleId>) -> &Op {
    let ops = &grammar.ir.ops;
    let inner = |&id: &RuleId| match ops[id] {
        Op::Alias(inner) | Op::Labelled(_, inner) | Op::Group(_, inner) => Some(inner),
        Op::Sequence(ref parts) => side(parts).copied(),
        _ => None,
    };
    &ops[successors(Some(part), inner).take(MAX_WRAPPERS).last().unwrap_or(part)]
}

/// Two tokens with nothing skipped between them, of which the first never ends where it should.
fn merged(grammar: &Subject, first: RawKind, second: RawKind) -> Option<Finding> {
    let (token, next) = (grammar.pattern(first)?, grammar.pattern(second)?);
    if token.closer.is_some() || token.regex.properties().explicit_captures_len() > 0 {
        return None;
    }
    let (starts, ends) = (samples(grammar, token)?, samples(grammar, next)?);
    let (start, end) = (starts.first()?, ends.first()?);
    let is_parted = |start: &str, end: &str| {
        Some(grammar.read(token, &format!("{start}{end}"), 0)? == (first, start.len()))
    };
    // A token that is not found even alone has a warning of its own.
    if !is_parted(start, "")? {
        return None;
    }
    for (start, end) in ends.iter().map(|it| (start, it)).chain(starts.iter().map(|it| (it, end))) {
        if is_parted(start, end)? {
            return None;
        }
    }
    let [first, second] = [first, second].map(|it| grammar.name(it));
    let text = shown(&format!("{start}{end}"));
    Some((
        format!("`{first}` and `{second}` run together, as in {text}"),
        "Nothing may stand between them. Define a token for spaces, and `.skip(…)` it.".into(),
    ))
}

/// Whether looking for `sought` passes over `token`, where that is skipped.
fn is_skippable_by(grammar: &Subject, sought: RuleId, token: RawKind) -> bool {
    let rule = &grammar.rules[sought];
    !rule.is_optional
        && !rule.first.contains(token)
        && grammar.pattern(token).is_some_and(|it| !it.is_contextual)
}

/// For each rule, whether it can run while `token` is not skipped.
fn runs_unskipped(grammar: &Subject, token: RawKind) -> Option<Vec<bool>> {
    let ops = &grammar.ir.ops;
    grammar.spend(VISIT * ops.len())?;
    // Whether a rule skips the token or unskips it, if it does either.
    let skips = |id: RuleId| match ops[id] {
        Op::Skip { token: own, is_skipped, .. } if own == token => Some(is_skipped),
        _ => None,
    };
    let starts =
        (0..ops.len()).filter(|&id| id == grammar.ir.kinds.root || skips(id) == Some(false));
    let next = |id| if skips(id) == Some(true) { Vec::new() } else { ops[id].parts().into() };
    Some(grammar.reached(starts.collect(), next))
}

fn skipped(grammar: &Subject, token: RawKind) -> Finding {
    let name = grammar.name(token);
    (
        format!("the list before `{name}` skips every `{name}` as it looks for more"),
        format!("Put the sequence in parentheses, and add `.unskip({name})`."),
    )
}
