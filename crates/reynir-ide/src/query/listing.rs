//! From the ways to match to the matches.

use std::iter;

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};

use super::{
    Capture, Match, TooManyWays,
    predicate::{Condition, Predicate},
    program::Program,
    slots::{Slot, Slots},
    syntax::WHOLE,
    ways::{Taken, Way, WayId, Ways},
};

/// Captures can combine in exponentially many ways.
const MAX_STEPS: usize = 1 << 22;
/// Work in proportion to the graph is always allowed, however large the file.
const STEPS_PER_WAY: usize = 8;

type Path = Vec<Taken>;

/// The listing of one pattern's matches in one tree.
pub(super) struct Listing<'q, 'a> {
    pattern: usize,
    program: &'q Program,
    slots: &'a Slots<'a>,
    steps_left: usize,
}

impl<'q, 'a> Listing<'q, 'a> {
    pub(super) fn new(pattern: usize, program: &'q Program, slots: &'a Slots<'a>) -> Self {
        Listing { pattern, program, slots, steps_left: MAX_STEPS }
    }

    pub(super) fn row(&mut self, ways: &Ways, start: WayId) -> Result<Vec<Match<'q>>, TooManyWays> {
        self.steps_left += STEPS_PER_WAY * ways.size();
        let mut paths = self.paths(ways, start)?;
        // Without a fork, all paths are of one length.
        if paths.len() > 1 && self.program.has_forks() {
            paths = self.fullest(&paths)?;
        }
        paths.retain(|path| self.satisfies_predicates(path));
        Ok(paths.iter().filter_map(|path| self.to_match(path)).collect())
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooManyWays> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(TooManyWays)?;
        Ok(())
    }

    /// Each different list of captures along a path, earliest first.
    fn paths(&mut self, ways: &Ways, start: WayId) -> Result<Vec<Path>, TooManyWays> {
        // A list is the index of its last link, and equal lists are the same index.
        let (mut links, mut lists) = (Vec::<(Option<u32>, Taken)>::new(), HashMap::new());
        let mut seen = HashSet::new();
        let mut pending = vec![(start, None)];
        let mut paths = Vec::new();
        while let Some((way, list)) = pending.pop() {
            self.spend(1)?;
            if !seen.insert((way, list)) {
                continue;
            }
            match ways.get(way) {
                Way::Done => {
                    let backwards = iter::successors(list, |&link| links[link as usize].0);
                    let mut path = Vec::from_iter(backwards.map(|link| links[link as usize].1));
                    self.spend(path.len())?;
                    path.reverse();
                    paths.push(path);
                }
                Way::Either(first, second) => pending.extend([(second, list), (first, list)]),
                Way::Take(taken, rest) => {
                    let longer = lists.entry((list, taken)).or_insert_with(|| {
                        links.push((list, taken));
                        links.len() as u32 - 1
                    });
                    pending.push((rest, Some(*longer)));
                }
            }
        }
        Ok(paths)
    }

    /// Drops each path whose captures another has too, with more besides.
    fn fullest(&mut self, paths: &[Path]) -> Result<Vec<Path>, TooManyWays> {
        let mut holders = HashMap::<Taken, Vec<usize>>::new();
        for (index, path) in paths.iter().enumerate() {
            path.iter().for_each(|&taken| holders.entry(taken).or_default().push(index));
        }
        let longest = paths.iter().map(Vec::len).max();
        let mut is_part = |path: &[Taken]| {
            let rarest = path.iter().map(|it| &holders[it]).min_by_key(|it| it.len());
            for &other in rarest.into_iter().flatten() {
                let is_longer = paths[other].len() > path.len();
                self.spend(if is_longer { 1 + path.len() } else { 1 })?;
                if is_longer && path.iter().all(|it| holders[it].binary_search(&other).is_ok()) {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        let mut kept = Vec::new();
        for path in paths {
            if Some(path.len()) == longest || !is_part(path)? {
                kept.push(path.clone());
            }
        }
        Ok(kept)
    }

    fn satisfies_predicates(&self, path: &[Taken]) -> bool {
        let texts = |name| {
            let named = move |it: &&Taken| self.program.capture_name(it.capture) == Some(name);
            path.iter().filter(named).map(|it| self.slots.text(it.at))
        };
        let holds = |predicate: &'q Predicate| {
            let Condition::SameAs(other) = &predicate.condition else { return true };
            let mut pairs = texts(predicate.capture.name.as_str()).zip(texts(other.name.as_str()));
            pairs.all(|(a, b)| (a == b) != predicate.is_negated)
        };
        path.iter().all(|it| it.is_allowed) && self.program.tables.predicates.iter().all(holds)
    }

    /// `None` for a path that took nothing.
    fn to_match(&self, path: &[Taken]) -> Option<Match<'q>> {
        let first = self.slots.get(path.first()?.at);
        let last = self.slots.get(path.iter().rfind(|it| it.capture == WHOLE)?.at);
        let capture = |taken: &Taken| {
            let Slot { kind, range, .. } = self.slots.get(taken.at);
            Some(Capture { name: self.program.capture_name(taken.capture)?, kind, range })
        };
        let mut captures: Vec<_> = path.iter().filter_map(capture).collect();
        // A node's last line break can lie after a comment that is the node's next sibling.
        captures.sort_by_key(|it| it.range.start());
        let range = first.range.cover(last.range);
        Some(Match { pattern: self.pattern, kind: first.kind, range, captures })
    }
}
