//! FOLLOW sets: the tokens that may come after each rule, anywhere in the grammar.

use super::lower::Ir;
use crate::program::{Op, Rule, RuleId, Set, UNMATCHED};

pub(super) fn follows(ir: &Ir, rules: &[Rule]) -> Vec<Set> {
    // What is skipped outside a rule may stand before whatever follows it.
    let skippable = ir.ops.iter().filter_map(|op| match *op {
        Op::Skip { token, .. } => Some(token),
        _ => None,
    });
    let mut follows = vec![Set::from_iter(skippable); rules.len()];
    let tails: Vec<_> =
        ir.ops.iter().map(|it| add_inner_follows(it, rules, &mut follows)).collect();
    let mut pending: Vec<_> = (0..rules.len()).collect();
    while let Some(id) = pending.pop() {
        let outer = follows[id].clone();
        for &tail in &tails[id] {
            if !follows[tail].includes(&outer) {
                follows[tail].add_all(&outer);
                pending.push(tail);
            }
        }
    }
    // A contextual token may be where the patterns find any other.
    let contextual: Set = ir.contextual_tokens().collect();
    let any: Set = ir.patterns.iter().map(|it| it.kind).chain([UNMATCHED]).collect();
    follows.iter_mut().filter(|it| it.overlaps(&contextual)).for_each(|it| it.add_all(&any));
    follows
}

/// Records what follows each part within `op`, and returns the parts that can be its last.
fn add_inner_follows(op: &Op, rules: &[Rule], follows: &mut [Set]) -> Vec<RuleId> {
    let mut tails = op.parts().into_owned();
    match *op {
        Op::Sequence(ref parts) => {
            let mut next = Set::default();
            for &part in parts.iter().rev() {
                follows[part].add_all(&next);
                if !rules[part].is_optional {
                    next = Set::default();
                }
                next.add_all(&rules[part].first);
            }
            let last_required = parts.iter().rposition(|&it| !rules[it].is_optional);
            tails.drain(..last_required.unwrap_or(0));
        }
        Op::Separated { item, separator } => {
            for (part, other) in [(item, separator), (separator, item)] {
                follows[part].add_all(&rules[other].first);
                if rules[other].is_optional {
                    follows[part].add_all(&rules[part].first);
                }
            }
            if !rules[item].is_optional {
                tails = vec![item];
            }
        }
        Op::Repeated(item) => follows[item].add_all(&rules[item].first),
        Op::Fold { first, rest, .. } => follows[first].add_all(&rules[rest].first),
        _ => {}
    }
    tails
}
