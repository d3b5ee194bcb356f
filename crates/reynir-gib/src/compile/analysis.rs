//! What each rule starts with. All of it follows from the rules at its left edge, so one
//! depth-first walk finds it, and a cycle in that walk is left recursion.

use std::collections::HashSet;

use reynir_core::{Diagnostic, wording::excerpt};

use super::{Checked, lower::Ir};
use crate::{
    codes,
    program::{Op, Rule, RuleId, Set, kind_of},
};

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

/// A rule for each op. It also fills in the lists of what is expected.
pub(super) fn analyze(ir: &mut Ir) -> Checked<Vec<Rule>> {
    walk(ir, Emptiness::Spreads).or_else(|_| walk(ir, Emptiness::Stays))
}

fn walk(ir: &mut Ir, emptiness: Emptiness) -> Checked<Vec<Rule>> {
    ir.kinds.expected = vec![Vec::new()];
    let count = ir.ops.len();
    let mut rules = vec![Rule::default(); count];
    let mut visits = vec![Visit::Waiting; count];
    let mut reported = HashSet::new();
    let mut errors = Vec::new();
    for start in 0..count {
        // Each open rule, with how many of its edges have been followed.
        let mut path = Vec::from_iter((visits[start] == Visit::Waiting).then_some((start, 0)));
        while let Some((id, followed)) = path.pop() {
            visits[id] = Visit::Open;
            let Some(next) = left_edge(&ir.ops[id], followed, &rules, emptiness) else {
                rules[id] = combine(ir, id, &rules, emptiness);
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
    if errors.is_empty() { Ok(rules) } else { Err(errors) }
}

/// The `index`th rule that can take the first token of `op`.
fn left_edge(op: &Op, index: usize, rules: &[Rule], emptiness: Emptiness) -> Option<RuleId> {
    let parts = op.parts();
    let can_be_first = match op {
        _ if index == 0 => true,
        Op::Choice(_) => true,
        Op::Separated { .. } if emptiness == Emptiness::Stays => false,
        Op::Sequence(_) | Op::Separated { .. } => rules[parts[index - 1]].is_optional,
        _ => false,
    };
    parts.get(index).copied().filter(|_| can_be_first)
}

fn combine(ir: &mut Ir, id: RuleId, rules: &[Rule], emptiness: Emptiness) -> Rule {
    let op = &ir.ops[id];
    let lists = &mut ir.kinds.expected;
    let left_edges: Vec<_> = (0..).map_while(|it| left_edge(op, it, rules, emptiness)).collect();
    let edges: Vec<_> = left_edges.iter().map(|&it| &rules[it]).collect();
    let spreads = emptiness == Emptiness::Spreads;
    let mut own = Rule {
        is_optional: match *op {
            Op::Optional(_) | Op::Repeated(_) => true,
            Op::Choice(_) => spreads && edges.iter().any(|it| it.is_optional),
            Op::Separated { item, .. } => spreads && rules[item].is_optional,
            _ => edges.last().is_some_and(|it| it.is_optional),
        },
        repeats: match op {
            Op::Repeated(_) | Op::Separated { .. } => true,
            Op::Sequence(_) | Op::Choice(_) | Op::Fold { .. } => false,
            _ => edges.first().is_some_and(|it| it.repeats),
        },
        delegate: match *op {
            Op::Alias(inner) | Op::Optional(inner) | Op::Labelled(_, inner) => {
                rules[inner].delegate
            }
            _ => id,
        },
        expected: edges.first().map_or(0, |it| it.expected),
        left_edges,
        ..Rule::default()
    };
    for edge in &edges {
        own.first.add_all(&edge.first);
        own.lead.add_all(&edge.lead);
    }
    match *op {
        Op::Token(kind) => _ = own.first.replace(kind, true),
        Op::Skip { token, is_skipped: true, .. } => _ = own.lead.replace(token, true),
        _ => {}
    }
    let expected = match *op {
        Op::Token(kind) | Op::Labelled(kind, _) | Op::Group(kind, _) => vec![kind],
        Op::Choice(_) => {
            let all = edges.iter().flat_map(|it| &lists[usize::from(it.expected)]);
            let mut seen = Set::default();
            all.copied().filter(|&kind| !seen.replace(kind, true)).collect()
        }
        _ => return own,
    };
    lists.push(expected);
    Rule { expected: lists.len() as u16 - 1, ..own }
}

fn left_recursion(ir: &Ir, target: RuleId, path: &[(RuleId, usize)]) -> Diagnostic {
    let cycle = path.iter().map(|&(id, _)| id).skip_while(|&id| id != target).chain([target]);
    let definitions = cycle.filter(|&id| id < ir.name_ranges.len());
    let names: Vec<_> = definitions.map(|id| ir.kinds.name(kind_of(id))).collect();
    let message = format!("left recursion: {}", excerpt(&names.join(" → ")));
    let range = ir.name_ranges.get(target).copied().unwrap_or_default();
    Diagnostic::new(codes::LEFT_RECURSION, range, message)
        .with_help("A parser must take a token before it reaches itself. For operators, use `a fold (op + a).repeated()`.")
}
