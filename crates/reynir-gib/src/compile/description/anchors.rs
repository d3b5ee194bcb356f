//! The nodes that an edit elsewhere leaves as they are.
//!
//! An anchor is a whole item of its parent's only repetition of such items, so the machine is in one
//! state after each. No node around it may be *contested*, which is to start as another reading
//! does: which of those wins may depend on the very siblings that are left out.

use foldhash::{HashMap, HashSet};
use reynir_core::syntax::{Class, RawKind};

use super::shape;
use crate::program::{FIRST_TOKEN, Op, Program, RuleId, Set, description::Anchors};

/// A grammar that takes longer to look through is parsed afresh after each edit.
const MOST_VISITS: usize = 100_000;

/// How a rule is reached from the body of a node.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Way {
    /// The repetition of which it is a whole item.
    item_of: Option<RuleId>,
    is_contested: bool,
    /// Whether a repetition around it is contested, and not just one of its items.
    is_in_contested_loop: bool,
}

pub(super) fn find(program: &Program) -> Anchors {
    let (mut anchors, mut visits) = (Anchors::default(), 0);
    let kinds = (FIRST_TOKEN..).map(RawKind).zip(&program.rules);
    let makes = |op: &Op| shape::parts(op).0.filter(|_| !matches!(op, Op::Token(_)));
    for (parent, _) in kinds.filter(|(kind, rule)| makes(&rule.op) == Some(*kind)) {
        visits += add(&mut anchors, program, parent);
        if visits > MOST_VISITS || program.indentation.is_some() {
            return Anchors::default();
        }
    }
    anchors
}

/// Returns how many rules it has visited.
fn add(anchors: &mut Anchors, program: &Program, parent: RawKind) -> usize {
    let body = shape::body(program, parent);
    let mut pending: Vec<_> = body.into_iter().map(|id| (id, Way::default())).collect();
    let (mut seen, mut loops) = (HashSet::default(), HashMap::default());
    while let Some((id, mut way)) = pending.pop().filter(|_| seen.len() <= MOST_VISITS) {
        let rule = &program.rules[id];
        way.is_contested |= rule.expected.is_none() && rule.first.overlaps(&rule.follow);
        let (kind, inner) = shape::parts(&rule.op);
        if let Some(kind) = kind.filter(|it| program.kinds[usize::from(it.0)].1 == Class::Node) {
            let item_of = way.item_of.filter(|_| !way.is_in_contested_loop);
            let known = loops.entry(kind).or_insert(item_of);
            *known = item_of.filter(|_| *known == item_of);
            anchors.contested.extend(way.is_contested.then_some([parent, kind]));
        }
        if !seen.insert((id, way)) {
            continue;
        }
        let rivals = matches!(rule.op, Op::Choice { .. }).then(|| rivals(program, &inner));
        for (index, &next) in inner.iter().enumerate() {
            let mut way = way;
            match rule.op {
                Op::Repeated(item) | Op::Separated { item, .. } if next == item => {
                    (way.item_of, way.is_in_contested_loop) = (Some(id), way.is_contested)
                }
                Op::Sequence(_) | Op::Separated { .. } => way.item_of = None,
                Op::Fold { .. } => (way.item_of, way.is_contested) = (None, true),
                _ => way.is_contested |= rivals.as_ref().is_some_and(|it| it[index]),
            }
            pending.push((next, way));
        }
    }
    let repetitions: HashSet<_> = loops.values().flatten().collect();
    if repetitions.len() == 1 {
        anchors.items.extend(loops.iter().filter(|it| it.1.is_some()).map(|it| [parent, *it.0]));
    }
    seen.len()
}

/// For each alternative, whether another can start at the same text.
fn rivals(program: &Program, alternatives: &[RuleId]) -> Vec<bool> {
    let rules = || alternatives.iter().map(|&id| &program.rules[id]);
    let mut contested = vec![rules().any(|it| !it.contextual.is_empty()); alternatives.len()];
    let mut sweep = |order: &mut dyn Iterator<Item = usize>| {
        let mut taken = Set::default();
        for index in order {
            let first = &program.rules[alternatives[index]].first;
            contested[index] |= taken.overlaps(first);
            taken.add_all(first);
        }
    };
    sweep(&mut (0..alternatives.len()));
    sweep(&mut (0..alternatives.len()).rev());
    contested
}
