//! FOLLOW sets: the tokens that may come after each shape, anywhere in the grammar.

use super::{
    analysis::Facts,
    ir::{Ir, Shape},
};
use crate::program::{RuleId, Set, UNMATCHED};

pub(super) fn follows(ir: &Ir, facts: &[Facts]) -> Vec<Set> {
    // What is skipped outside a rule may stand before whatever follows it.
    let skippable = ir.shapes.iter().filter_map(|shape| match *shape {
        Shape::Skip { token, .. } => Some(token),
        _ => None,
    });
    let mut follows = vec![Set::from_iter(skippable); facts.len()];
    let tails: Vec<_> =
        ir.shapes.iter().map(|it| add_inner_follows(it, facts, &mut follows)).collect();
    let mut pending: Vec<_> = (0..facts.len()).collect();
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
    let contextual: Set =
        ir.patterns.iter().filter(|it| it.is_contextual).map(|it| it.kind).collect();
    let any: Set = ir.patterns.iter().map(|it| it.kind).chain([UNMATCHED]).collect();
    follows.iter_mut().filter(|it| it.overlaps(&contextual)).for_each(|it| it.add_all(&any));
    follows
}

/// Records what follows each part within `shape`, and returns the parts that can be its last.
fn add_inner_follows(shape: &Shape, facts: &[Facts], follows: &mut [Set]) -> Vec<RuleId> {
    let mut tails = shape.parts().into_owned();
    match *shape {
        Shape::Sequence(ref parts) => {
            let mut next = Set::default();
            for &part in parts.iter().rev() {
                follows[part].add_all(&next);
                if !facts[part].is_optional {
                    next = Set::default();
                }
                next.add_all(&facts[part].first);
            }
            let last_required = parts.iter().rposition(|&it| !facts[it].is_optional);
            tails.drain(..last_required.unwrap_or(0));
        }
        Shape::Separated { item, separator } => {
            for (part, other) in [(item, separator), (separator, item)] {
                follows[part].add_all(&facts[other].first);
                if facts[other].is_optional {
                    follows[part].add_all(&facts[part].first);
                }
            }
            if !facts[item].is_optional {
                tails = vec![item];
            }
        }
        Shape::Repeated(item) => follows[item].add_all(&facts[item].first),
        Shape::Fold { first, rest, .. } => follows[first].add_all(&facts[rest].first),
        _ => {}
    }
    tails
}
