//! What only the machine needs to know of a rule.

use super::{follow::follows, lower::Ir};
use crate::program::{Op, Rule, RuleId, Set};

/// Fills in what the analysis has left out.
pub(super) fn finish(ir: &Ir, rules: &mut [Rule]) {
    let contextual: Vec<_> = ir.contextual_tokens().collect();
    for (id, follow) in follows(ir, rules).into_iter().enumerate() {
        rules[id].op = delegated(ir.ops[id].clone(), rules);
        let rule = &mut rules[id];
        rule.follow = follow;
        rule.contextual.extend(contextual.iter().filter(|&&it| rule.first.contains(it)));
        match &ir.ops[id] {
            Op::Sequence(parts) => rules[id].onwards = onwards(parts, rules),
            Op::Choice(_) if !rule.contextual.is_empty() => rule.overlap = true,
            Op::Choice(alternatives) => rules[id].overlap = start_alike(alternatives, rules),
            _ => {}
        }
    }
}

/// Makes `op` run the [delegates](Rule::delegate) of its parts. A sequence, a separated list and the
/// top keep theirs, as they must know whether a part is optional, and what to call it if it is missing.
fn delegated(mut op: Op, rules: &[Rule]) -> Op {
    let delegate = |part: &mut RuleId| *part = rules[*part].delegate;
    match &mut op {
        Op::Alias(inner) | Op::Optional(inner) | Op::Labelled(_, inner) => delegate(inner),
        Op::Group(_, inner) | Op::Repeated(inner) => delegate(inner),
        Op::Skip { inner, .. } | Op::BreakAt { inner, .. } => delegate(inner),
        Op::Choice(alternatives) => alternatives.iter_mut().for_each(delegate),
        Op::Fold { first, rest, .. } => [first, rest].into_iter().for_each(delegate),
        Op::Broken | Op::Token(_) | Op::Top(_) | Op::Sequence(_) | Op::Separated { .. } => {}
    }
    op
}

fn onwards(parts: &[RuleId], rules: &[Rule]) -> Vec<Set> {
    let mut sets = vec![Set::default(); parts.len()];
    let mut later = Set::default();
    for (set, &part) in sets.iter_mut().zip(parts).rev() {
        later.add_all(&rules[part].first);
        set.add_all(&later);
    }
    sets
}

/// Whether two alternatives can start at the same token.
fn start_alike(alternatives: &[RuleId], rules: &[Rule]) -> bool {
    let mut taken = Set::default();
    for Rule { first, lead, .. } in alternatives.iter().map(|&it| &rules[it]) {
        if taken.overlaps(first) || taken.overlaps(lead) {
            return true;
        }
        taken.add_all(first);
        taken.add_all(lead);
    }
    false
}
