//! What each shape starts with. All of it follows from the shapes at its left edge, so one
//! depth-first walk finds it, and a cycle in that walk is left recursion.

use std::collections::HashSet;

use reynir_core::{Diagnostic, syntax::RawKind, wording::excerpt};

use super::ir::{Ir, Shape};
use crate::{
    codes,
    program::{RuleId, Set},
};

pub(crate) struct Analysis {
    /// For each shape.
    pub(crate) facts: Vec<Facts>,
    /// The lists that [`Facts::expected`] points into.
    pub(super) expected: Vec<Vec<RawKind>>,
}

/// See [`Rule`](crate::program::Rule) for the fields that it shares.
#[derive(Clone, Default)]
pub(crate) struct Facts {
    pub(crate) first: Set,
    pub(crate) lead: Set,
    pub(crate) is_optional: bool,
    pub(crate) expected: u16,
    pub(crate) left_edges: Vec<RuleId>,
    pub(crate) repeats: bool,
    /// The shape that does the work, inside any that only describe it.
    pub(crate) delegate: RuleId,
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

pub(super) fn analyze(ir: &Ir) -> Result<Analysis, Vec<Diagnostic>> {
    walk(ir, Emptiness::Spreads).or_else(|_| walk(ir, Emptiness::Stays))
}

fn walk(ir: &Ir, emptiness: Emptiness) -> Result<Analysis, Vec<Diagnostic>> {
    let count = ir.shapes.len();
    let mut analysis =
        Analysis { facts: vec![Facts::default(); count], expected: vec![Vec::new()] };
    let mut visits = vec![Visit::Waiting; count];
    let mut reported = HashSet::new();
    let mut errors = Vec::new();
    for start in 0..count {
        // Each open shape, with how many of its edges have been followed.
        let mut path = Vec::from_iter((visits[start] == Visit::Waiting).then_some((start, 0)));
        while let Some((id, followed)) = path.pop() {
            visits[id] = Visit::Open;
            let Some(next) = left_edge(&ir.shapes[id], followed, &analysis.facts, emptiness) else {
                analysis.facts[id] = combine(id, &ir.shapes[id], &mut analysis, emptiness);
                visits[id] = Visit::Done;
                continue;
            };
            path.push((id, followed + 1));
            match visits[next] {
                Visit::Waiting => path.push((next, 0)),
                Visit::Open if reported.insert(next) => {
                    errors.push(left_recursion(ir, next, &path))
                }
                Visit::Open | Visit::Done => {}
            }
        }
    }
    if errors.is_empty() { Ok(analysis) } else { Err(errors) }
}

/// The `index`th shape that can take the first token of `shape`.
fn left_edge(shape: &Shape, index: usize, facts: &[Facts], emptiness: Emptiness) -> Option<RuleId> {
    let parts = shape.parts();
    let can_be_first = match shape {
        _ if index == 0 => true,
        Shape::Choice(_) => true,
        Shape::Separated { .. } if emptiness == Emptiness::Stays => false,
        Shape::Sequence(_) | Shape::Separated { .. } => facts[parts[index - 1]].is_optional,
        _ => false,
    };
    parts.get(index).copied().filter(|_| can_be_first)
}

fn combine(id: RuleId, shape: &Shape, analysis: &mut Analysis, emptiness: Emptiness) -> Facts {
    let Analysis { facts, expected: lists } = analysis;
    let left_edges: Vec<_> = (0..).map_while(|it| left_edge(shape, it, facts, emptiness)).collect();
    let edges: Vec<_> = left_edges.iter().map(|&it| &facts[it]).collect();
    let spreads = emptiness == Emptiness::Spreads;
    let mut own = Facts {
        is_optional: match *shape {
            Shape::Optional(_) | Shape::Repeated(_) => true,
            Shape::Choice(_) => spreads && edges.iter().any(|it| it.is_optional),
            Shape::Separated { item, .. } => spreads && facts[item].is_optional,
            _ => edges.last().is_some_and(|it| it.is_optional),
        },
        repeats: match shape {
            Shape::Repeated(_) | Shape::Separated { .. } => true,
            Shape::Sequence(_) | Shape::Choice(_) | Shape::Fold { .. } => false,
            _ => edges.first().is_some_and(|it| it.repeats),
        },
        delegate: match *shape {
            Shape::Alias(inner) | Shape::Optional(inner) | Shape::Labelled(_, inner) => {
                facts[inner].delegate
            }
            _ => id,
        },
        expected: edges.first().map_or(0, |it| it.expected),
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
        _ => {}
    }
    let expected = match *shape {
        Shape::Token(kind) | Shape::Labelled(kind, _) | Shape::Group(kind, _) => vec![kind],
        Shape::Choice(_) => {
            let all = edges.iter().flat_map(|it| &lists[usize::from(it.expected)]);
            let mut seen = Set::default();
            all.copied().filter(|&kind| !seen.replace(kind, true)).collect()
        }
        _ => return own,
    };
    lists.push(expected);
    Facts { expected: lists.len() as u16 - 1, ..own }
}

fn left_recursion(ir: &Ir, target: RuleId, path: &[(RuleId, usize)]) -> Diagnostic {
    let cycle = path.iter().map(|&(id, _)| id).skip_while(|&id| id != target).chain([target]);
    let names: Vec<_> =
        cycle.filter(|&id| id < ir.name_ranges.len()).map(|id| ir.name(id)).collect();
    let message = format!("left recursion: {}", excerpt(&names.join(" → ")));
    let range = ir.name_ranges.get(target).copied().unwrap_or_default();
    Diagnostic::new(codes::LEFT_RECURSION, range, message)
        .with_help("A parser must take a token before it reaches itself. For operators, use `a fold (op + a).repeated()`.")
}
