//! Every way to match in one row, as a graph without cycles or dead ends.
//!
//! A path *covers* another if it has all of its captures. A covered path is no match, and under a
//! quantifier there are exponentially many, so they are pruned as the graph is built. Pruning need
//! not find them all: `listing` drops the rest.

use foldhash::HashMap;

/// How many pairs of ways one join may compare. This also bounds the recursion.
const COMPARISONS_PER_JOIN: u32 = 128;

/// An index into the graph.
pub(super) type WayId = u32;

/// The way that has nothing left to capture.
pub(super) const DONE: WayId = 0;

#[derive(Clone, Copy)]
pub(super) enum Way {
    Done,
    Take(Taken, WayId),
    Either(WayId, WayId),
}

/// A slot, and a capture that names it. Along a path these only grow.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Taken {
    /// The slot's number in pre-order.
    pub(super) order: u32,
    pub(super) capture: u8,
    pub(super) at: u32,
    /// Whether the predicates allow its text.
    pub(super) is_allowed: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    way: Way,
    /// The least `order` and `capture` that are taken on its paths.
    earliest: (u32, u8),
    /// Whether the predicates allow every capture of one of its paths.
    is_allowed: bool,
}

pub(super) struct Ways {
    all: Vec<Entry>,
    /// The results of [`Ways::uncovered`].
    compared: HashMap<(WayId, WayId), Option<WayId>>,
    comparisons_left: u32,
}

impl Ways {
    pub(super) fn new() -> Ways {
        let done = Entry { way: Way::Done, earliest: (u32::MAX, u8::MAX), is_allowed: true };
        Ways { all: vec![done], compared: HashMap::default(), comparisons_left: 0 }
    }

    pub(super) fn get(&self, id: WayId) -> Way {
        self.entry(id).way
    }

    /// How many entries it keeps in memory.
    pub(super) fn size(&self) -> usize {
        self.all.len() - 1 + self.compared.len()
    }

    pub(super) fn take(&mut self, taken: Taken, rest: WayId) -> WayId {
        let is_allowed = taken.is_allowed && self.entry(rest).is_allowed;
        let earliest = (taken.order, taken.capture);
        self.add(Entry { way: Way::Take(taken, rest), earliest, is_allowed })
    }

    /// The paths of both.
    pub(super) fn either(&mut self, first: Option<WayId>, second: Option<WayId>) -> Option<WayId> {
        let (Some(one), Some(other)) = (first, second) else { return first.or(second) };
        if one == other {
            return first;
        }
        let earliest = self.entry(one).earliest.min(self.entry(other).earliest);
        let is_allowed = self.entry(one).is_allowed || self.entry(other).is_allowed;
        Some(self.add(Entry { way: Way::Either(one, other), earliest, is_allowed }))
    }

    /// The paths of both, less those that are found to be covered.
    ///
    /// A path that fails a predicate is kept only for what it covers. Where the fork
    /// `is_repeated`, the other branch serves for that, and keeping both would double the paths.
    pub(super) fn join(&mut self, first: WayId, second: WayId, is_repeated: bool) -> Option<WayId> {
        self.comparisons_left = COMPARISONS_PER_JOIN;
        let Some(second) = self.uncovered(second, first) else { return Some(first) };
        self.comparisons_left = COMPARISONS_PER_JOIN;
        let Some(first) = self.uncovered(first, second) else { return Some(second) };
        if is_repeated && !self.entry(second).is_allowed {
            return Some(first);
        }
        if is_repeated && !self.entry(first).is_allowed {
            return Some(second);
        }
        self.either(Some(first), Some(second))
    }

    /// The paths of `way`, less those that a path of `cover` is found to cover.
    fn uncovered(&mut self, way: WayId, cover: WayId) -> Option<WayId> {
        if way == cover || way == DONE {
            return None;
        }
        let starts_too_early = matches!(self.get(way), Way::Take(..))
            && self.entry(way).earliest < self.entry(cover).earliest;
        if cover == DONE || starts_too_early {
            return Some(way);
        }
        if let Some(&known) = self.compared.get(&(way, cover)) {
            return known;
        }
        if self.comparisons_left == 0 {
            return Some(way);
        }
        self.comparisons_left -= 1;
        let left = self.compare(way, cover);
        self.compared.insert((way, cover), left);
        left
    }

    /// One step of [`Ways::uncovered`]. As in a merge, the side that starts earlier moves on.
    fn compare(&mut self, way: WayId, cover: WayId) -> Option<WayId> {
        let cover_is_earlier = self.entry(cover).earliest < self.entry(way).earliest;
        match (self.get(way), self.get(cover)) {
            (Way::Either(first, second), _) if !cover_is_earlier => {
                let left = (self.uncovered(first, cover), self.uncovered(second, cover));
                if left == (Some(first), Some(second)) {
                    return Some(way);
                }
                self.either(left.0, left.1)
            }
            (_, Way::Either(first, second)) => {
                let left = self.uncovered(way, first)?;
                self.uncovered(left, second)
            }
            (_, Way::Take(_, cover_rest)) if cover_is_earlier => self.uncovered(way, cover_rest),
            // Neither is earlier, so both take the same.
            (Way::Take(taken, rest), Way::Take(_, cover_rest)) => {
                let left = self.uncovered(rest, cover_rest)?;
                Some(if left == rest { way } else { self.take(taken, left) })
            }
            _ => Some(way),
        }
    }

    fn entry(&self, id: WayId) -> Entry {
        self.all[id as usize]
    }

    fn add(&mut self, entry: Entry) -> WayId {
        self.all.push(entry);
        self.all.len() as WayId - 1
    }
}
