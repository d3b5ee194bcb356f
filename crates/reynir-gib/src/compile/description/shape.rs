//! Which kinds a grammar can put in a node.

use foldhash::HashSet;
use reynir_core::syntax::RawKind;

use crate::program::{FIRST_TOKEN, Op, Program, RuleId, Set};

/// The tokens that are skipped anywhere.
pub(super) fn skipped(program: &Program) -> Set {
    let mut skipped = Set::default();
    for rule in &program.rules {
        if let Op::Skip { token, is_skipped: true, .. } = rule.op {
            skipped.replace(token, true);
        }
    }
    skipped
}

/// The rules that fill a node of this kind.
pub(super) fn body(program: &Program, node: RawKind) -> Vec<RuleId> {
    match program.rules[usize::from(node.0 - FIRST_TOKEN)].op {
        Op::Group(kind, body) if kind == node => vec![body],
        Op::Fold { group, first, rest } if group == Some(node) => vec![first, rest],
        _ => Vec::new(),
    }
}

/// The kind that a rule makes, and the rules that put something in its place.
pub(super) fn parts(op: &Op) -> (Option<RawKind>, Vec<RuleId>) {
    match *op {
        Op::Token(kind) | Op::Group(kind, _) => (Some(kind), Vec::new()),
        Op::Fold { group: Some(kind), first, .. } => (Some(kind), vec![first]),
        Op::Fold { first, rest, .. } => (None, vec![first, rest]),
        Op::Top(inner)
        | Op::Alias(inner)
        | Op::Repeated(inner)
        | Op::Skip { inner, .. }
        | Op::BreakAt { inner, .. } => (None, vec![inner]),
        Op::Sequence(ref parts) => (None, parts.iter().map(|it| it.0).collect()),
        Op::Choice { ref alternatives, .. } => (None, alternatives.clone()),
        Op::Separated { item, separator } => (None, vec![item, separator]),
    }
}

/// The kinds of a node's children, skipped tokens aside.
pub(super) fn children(program: &Program, node: RawKind) -> Vec<RawKind> {
    let (mut pending, mut seen, mut kinds) = (body(program, node), HashSet::default(), Vec::new());
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            let (kind, inner) = parts(&program.rules[id].op);
            kinds.extend(kind);
            pending.extend(inner);
        }
    }
    kinds.sort();
    kinds.dedup();
    kinds
}
