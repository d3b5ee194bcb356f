//! Shapes to the rules that the machine runs.

use super::{
    analysis::Facts,
    follow::follows,
    ir::{Ir, Shape},
};
use crate::program::{Op, Rule, RuleId, Set};

/// One for each shape, and then the one that reads a whole text.
pub(super) fn rules(ir: &Ir, facts: &[Facts]) -> Vec<Rule> {
    let all_contextual: Vec<_> =
        ir.patterns.iter().filter(|it| it.is_contextual).map(|it| it.kind).collect();
    let rule = |(id, follow): (RuleId, Set)| {
        let own = &facts[id];
        let contextual: Vec<_> =
            all_contextual.iter().copied().filter(|&it| own.first.contains(it)).collect();
        Rule {
            op: op(&ir.shapes[id], id, facts, !contextual.is_empty()),
            first: own.first.clone(),
            contextual,
            follow,
            left_edges: own.left_edges.clone(),
            repeats: own.repeats,
            lead: own.lead.clone(),
            expected: (!own.is_optional).then_some(own.expected),
        }
    };
    let mut rules: Vec<_> = follows(ir, facts).into_iter().enumerate().map(rule).collect();
    rules.push(Rule { op: Op::Top(ir.root_body), ..rule((ir.root_body, Set::default())) });
    rules
}

fn op(shape: &Shape, id: RuleId, facts: &[Facts], starts_contextually: bool) -> Op {
    let delegate = |id: RuleId| facts[id].delegate;
    match *shape {
        Shape::Token(kind) => Op::Token(kind),
        Shape::Broken | Shape::Alias(_) | Shape::Optional(_) | Shape::Labelled(..) => {
            Op::Alias(delegate(id))
        }
        Shape::Group(kind, body) => Op::Group(kind, delegate(body)),
        Shape::Sequence(ref parts) => {
            let mut later = Set::default();
            let mut steps = Vec::new();
            for &part in parts.iter().rev() {
                later.add_all(&facts[part].first);
                steps.push((part, later.clone()));
            }
            steps.reverse();
            Op::Sequence(steps)
        }
        Shape::Choice(ref alternatives) => Op::Choice {
            alternatives: alternatives.iter().copied().map(delegate).collect(),
            overlap: starts_contextually || start_alike(alternatives, facts),
        },
        Shape::Repeated(item) => Op::Repeated(delegate(item)),
        Shape::Separated { item, separator } => Op::Separated { item, separator },
        Shape::Fold { group, first, rest } => {
            Op::Fold { group, first: delegate(first), rest: delegate(rest) }
        }
        Shape::Skip { inner, token, is_skipped } => {
            Op::Skip { inner: delegate(inner), token, is_skipped }
        }
        Shape::BreakAt { inner, stop } => Op::BreakAt { inner: delegate(inner), stop },
    }
}

/// Whether two alternatives can start at the same token.
fn start_alike(alternatives: &[RuleId], facts: &[Facts]) -> bool {
    let mut taken = Set::default();
    for Facts { first, lead, .. } in alternatives.iter().map(|&it| &facts[it]) {
        if taken.overlaps(first) || taken.overlaps(lead) {
            return true;
        }
        taken.add_all(first);
        taken.add_all(lead);
    }
    false
}
