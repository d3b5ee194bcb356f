//! What a grammar tells the tools, and the question that all its parts ask: what a node can hold.

pub(super) mod anchors;
pub(super) mod guess;
pub(super) mod statements;

use foldhash::HashSet;
use reynir_core::syntax::RawKind;

use crate::program::{Op, Program, RuleId, Set, definition_of};

/// The tokens that are skipped anywhere.
fn skipped(program: &Program) -> Set {
    let token = |op: &Op| match *op {
        Op::Skip { token, is_skipped: true, .. } => Some(token),
        _ => None,
    };
    program.rules.iter().filter_map(|rule| token(&rule.op)).collect()
}

/// The rules that fill a node of this kind.
fn body(program: &Program, node: RawKind) -> Vec<RuleId> {
    let op = &program.rules[definition_of(node)].op;
    if op.node().is_some() { op.parts().into() } else { Vec::new() }
}

/// The kind that a rule makes, and the rules that put something in its place.
fn parts(op: &Op) -> (Option<RawKind>, Vec<RuleId>) {
    match *op {
        Op::Token(kind) | Op::Group(kind, _) => (Some(kind), Vec::new()),
        Op::Fold { group: Some(kind), first, .. } => (Some(kind), vec![first]),
        _ => (None, op.parts().into()),
    }
}

/// The kinds of a node's children, skipped tokens aside.
fn children(program: &Program, node: RawKind) -> Vec<RawKind> {
    let mut pending = body(program, node);
    let mut seen = HashSet::default();
    let mut kinds = Vec::new();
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
