//! What each shape starts with. All of it follows from the shapes at its left edge, so one
//! depth-first walk finds it, and a cycle in that walk is left recursion.

use std::collections::HashSet;

use reynir_core::{Diagnostic, engine::excerpt, syntax::RawKind};

use super::lower::{Shape, Source, kind_of};
use crate::{
    codes,
    program::{RuleId, Set},
};

#[derive(Clone, Default)]
pub(crate) struct Facts {
    pub(crate) first: Set,
    pub(crate) lead: Set,
    pub(crate) is_optional: bool,
    pub(crate) expected: u16,
    pub(crate) left_edges: Vec<RuleId>,
    pub(crate) repeats: bool,
    /// The shape that does the work, inside any that only describe it.
    pub(crate) actor: RuleId,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    Open,
    Done,
}

/// Whether a choice or a list can be empty when one of its parts can.
#[derive(Clone, Copy, PartialEq)]
enum Emptiness {
    Spreads,
    /// As in Gibberish. It is kept for a grammar that would otherwise be left-recursive.
    Stays,
}

type Analysis = (Vec<Facts>, Vec<Vec<RawKind>>);

/// The facts of each shape, and the lists that their `expected` points into.
pub(crate) fn analyze(source: &mut Source) -> Analysis {
    let known = source.diagnostics.len();
    let analysis = walk(source, Emptiness::Spreads);
    if source.diagnostics.len() == known {
        return analysis;
    }
    source.diagnostics.truncate(known);
    walk(source, Emptiness::Stays)
}

fn walk(source: &mut Source, emptiness: Emptiness) -> Analysis {
    let count = source.shapes.len();
    let (mut facts, mut lists) = (vec![Facts::default(); count], vec![Vec::new()]);
    let (mut visits, mut reported) = (vec![Visit::Waiting; count], HashSet::new());
    for start in 0..count {
        // Each open shape, with how many of its edges have been followed.
        let mut path = Vec::from_iter((visits[start] == Visit::Waiting).then_some((start, 0)));
        while let Some((id, followed)) = path.pop() {
            visits[id] = Visit::Open;
            let Some(next) = left_edge(&source.shapes[id], followed, &facts, emptiness) else {
                facts[id] = combine(id, &source.shapes[id], &facts, &mut lists, emptiness);
                visits[id] = Visit::Done;
                continue;
            };
            path.push((id, followed + 1));
            match visits[next] {
                Visit::Waiting => path.push((next, 0)),
                Visit::Open if reported.insert(next) => {
                    source.diagnostics.push(left_recursion(source, next, &path))
                }
                Visit::Open | Visit::Done => {}
            }
        }
    }
    (facts, lists)
}

/// The `index`th shape that can take the first token of `shape`.
fn left_edge(shape: &Shape, index: usize, facts: &[Facts], emptiness: Emptiness) -> Option<RuleId> {
    match *shape {
        Shape::Broken | Shape::Token(_) => None,
        Shape::Choice(ref alternatives) => alternatives.get(index).copied(),
        Shape::Sequence(ref parts) => {
            parts.get(index).copied().filter(|_| index == 0 || facts[parts[index - 1]].is_optional)
        }
        Shape::Separated { item, separator } if index == 1 => {
            (emptiness == Emptiness::Spreads && facts[item].is_optional).then_some(separator)
        }
        Shape::Alias(inner)
        | Shape::Optional(inner)
        | Shape::Labelled(_, inner)
        | Shape::Group(_, inner)
        | Shape::Repeated(inner)
        | Shape::Separated { item: inner, .. }
        | Shape::Fold { first: inner, .. }
        | Shape::Skip { inner, .. }
        | Shape::BreakAt { inner, .. } => (index == 0).then_some(inner),
    }
}

fn combine(
    id: RuleId,
    shape: &Shape,
    facts: &[Facts],
    lists: &mut Vec<Vec<RawKind>>,
    emptiness: Emptiness,
) -> Facts {
    let left_edges: Vec<_> = (0..).map_while(|it| left_edge(shape, it, facts, emptiness)).collect();
    let edges: Vec<_> = left_edges.iter().map(|&it| &facts[it]).collect();
    let mut own = Facts {
        expected: edges.first().map_or(0, |it| it.expected),
        is_optional: edges.last().is_some_and(|it| it.is_optional),
        actor: id,
        left_edges,
        ..Facts::default()
    };
    for edge in &edges {
        own.first.add_all(&edge.first);
        own.lead.add_all(&edge.lead);
    }
    match *shape {
        Shape::Token(kind) => _ = own.first.replace(kind, true),
        Shape::Skip { token, is_skipped: true, .. } => _ = own.lead.replace(token, true),
        Shape::Optional(_) | Shape::Repeated(_) => own.is_optional = true,
        Shape::Choice(_) | Shape::Separated { .. } => {
            let parts = if let Shape::Choice(_) = shape { &edges[..] } else { &edges[..1] };
            own.is_optional =
                emptiness == Emptiness::Spreads && parts.iter().any(|it| it.is_optional);
        }
        _ => {}
    }
    own.repeats = match shape {
        Shape::Repeated(_) | Shape::Separated { .. } => true,
        Shape::Sequence(_) | Shape::Choice(_) | Shape::Fold { .. } => false,
        _ => edges.first().is_some_and(|it| it.repeats),
    };
    if let Shape::Alias(inner) | Shape::Optional(inner) | Shape::Labelled(_, inner) = *shape {
        own.actor = facts[inner].actor;
    }
    let expected = match *shape {
        Shape::Token(kind) | Shape::Labelled(kind, _) | Shape::Group(kind, _) => vec![kind],
        Shape::Choice(_) => {
            let (all, mut seen) =
                (edges.iter().flat_map(|it| &lists[usize::from(it.expected)]), Set::default());
            all.copied().filter(|&kind| !seen.replace(kind, true)).collect()
        }
        _ => return own,
    };
    lists.push(expected);
    Facts { expected: lists.len() as u16 - 1, ..own }
}

fn left_recursion(source: &Source, target: RuleId, path: &[(RuleId, usize)]) -> Diagnostic {
    let cycle = path.iter().map(|&(id, _)| id).skip_while(|&id| id != target).chain([target]);
    let names = cycle
        .filter(|&id| id < source.places.len())
        .map(|id| &*source.kinds[usize::from(kind_of(id).0)].0);
    let message = format!("left recursion: {}", excerpt(&names.collect::<Vec<_>>().join(" → ")));
    Diagnostic::new(codes::LEFT_RECURSION, source.places.get(target).copied().unwrap_or_default(), message)
        .with_help("A parser must take a token before it reaches itself. For operators, use `a fold (op + a).repeated()`.")
}
