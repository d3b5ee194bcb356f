//! The nodes that an edit elsewhere leaves as they are.
//!
//! An anchor is a whole item of its parent's only repetition of such items, so the machine is in one
//! state after each. No node around it may be *contested*, which is to start as another reading
//! does: which of those wins may depend on the very siblings that are left out.

use foldhash::{HashMap, HashSet};
use reynir_core::syntax::RawKind;

use super::{body, parts};
use crate::program::{Op, Program, RuleId, Set, description::Anchors};

/// A grammar that takes longer to look through is parsed afresh after each edit.
const MAX_VISITS: usize = 100_000;

/// How a rule is reached from the body of a node.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Route {
    /// The repetition of which it is a whole item.
    item_of: Option<RuleId>,
    is_contested: bool,
    /// Whether a repetition around it is contested, and not just one of its items.
    is_in_contested_loop: bool,
}

pub(crate) fn find(program: &Program) -> Anchors {
    let mut anchors = Anchors::default();
    let mut visits = 0;
    for parent in program.rules.iter().filter_map(|rule| rule.op.node()) {
        visits += add(&mut anchors, program, parent);
        if visits > MAX_VISITS || program.kinds.indentation.is_some() {
            return Anchors::default();
        }
    }
    anchors
}

/// Returns how many rules it has visited.
fn add(anchors: &mut Anchors, program: &Program, parent: RawKind) -> usize {
    let mut pending: Vec<_> =
        body(program, parent).into_iter().map(|id| (id, Route::default())).collect();
    let mut seen = HashSet::default();
    // For each kind of child, the one repetition of which it is always an item, if there is one.
    let mut loops = HashMap::default();
    while let Some((id, mut route)) = pending.pop().filter(|_| seen.len() <= MAX_VISITS) {
        let rule = &program.rules[id];
        route.is_contested |= rule.is_optional && rule.first.overlaps(&rule.follow);
        let (kind, inner) = parts(&rule.op);
        if let Some(kind) = kind.filter(|it| program.kinds.is_node(*it)) {
            let item_of = route.item_of.filter(|_| !route.is_in_contested_loop);
            let known = loops.entry(kind).or_insert(item_of);
            *known = item_of.filter(|_| *known == item_of);
            anchors.contested.extend(route.is_contested.then_some([parent, kind]));
        }
        if !seen.insert((id, route)) {
            continue;
        }
        let rivals = matches!(rule.op, Op::Choice(_)).then(|| rivals(program, &inner));
        for (index, &next) in inner.iter().enumerate() {
            let mut route = route;
            match rule.op {
                Op::Repeated(item) | Op::Separated { item, .. } if next == item => {
                    route.item_of = Some(id);
                    route.is_in_contested_loop = route.is_contested;
                }
                Op::Sequence(_) | Op::Separated { .. } => route.item_of = None,
                Op::Fold { .. } => route = Route { item_of: None, is_contested: true, ..route },
                _ => route.is_contested |= rivals.as_ref().is_some_and(|it| it[index]),
            }
            pending.push((next, route));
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
