//! The tokens that may come after each shape, anywhere in the grammar.

use super::{
    analysis::Facts,
    lower::{Shape, Source},
};
use crate::program::{RuleId, Set, UNMATCHED};

pub(super) fn follows(source: &Source, facts: &[Facts]) -> Vec<Set> {
    // What is skipped outside a rule may stand before whatever follows it.
    let mut skippable = Set::default();
    for shape in &source.shapes {
        if let Shape::Skip { token, .. } = *shape {
            skippable.replace(token, true);
        }
    }
    let mut follows = vec![skippable; facts.len()];
    // For each shape, those that can be its last part.
    let mut tails = vec![Vec::new(); facts.len()];
    for (id, shape) in source.shapes.iter().enumerate() {
        let mut precedes = |part: RuleId, next: &Set| follows[part].add_all(next);
        let first = |id: RuleId| &facts[id].first;
        match *shape {
            Shape::Broken | Shape::Token(_) => {}
            Shape::Choice(ref alternatives) => tails[id].extend(alternatives),
            Shape::Sequence(ref parts) => {
                let (mut next, mut is_last) = (Set::default(), true);
                for &part in parts.iter().rev() {
                    precedes(part, &next);
                    tails[id].extend(is_last.then_some(part));
                    if !facts[part].is_optional {
                        (next, is_last) = (Set::default(), false);
                    }
                    next.add_all(first(part));
                }
            }
            Shape::Repeated(item) => {
                precedes(item, first(item));
                tails[id].push(item);
            }
            Shape::Separated { item, separator } => {
                for (part, other) in [(item, separator), (separator, item)] {
                    precedes(part, first(other));
                    if facts[other].is_optional {
                        precedes(part, first(part));
                    }
                }
                tails[id]
                    .extend([item].into_iter().chain(facts[item].is_optional.then_some(separator)));
            }
            Shape::Fold { first: inner, rest, .. } => {
                precedes(inner, first(rest));
                tails[id].extend([inner, rest]);
            }
            Shape::Alias(inner)
            | Shape::Optional(inner)
            | Shape::Labelled(_, inner)
            | Shape::Group(_, inner)
            | Shape::Skip { inner, .. }
            | Shape::BreakAt { inner, .. } => tails[id].push(inner),
        }
    }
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
    let (mut contextual, mut any) = (Set::default(), Set::default());
    any.replace(UNMATCHED, true);
    for pattern in &source.patterns {
        contextual.replace(pattern.kind, pattern.is_contextual);
        any.replace(pattern.kind, true);
    }
    follows.iter_mut().filter(|it| it.overlaps(&contextual)).for_each(|it| it.add_all(&any));
    follows
}
