//! From the ways to match to the matches.

use std::iter;

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};

use super::{
    Capture, Match, TooManyWays,
    predicate::Condition,
    program::Program,
    slots::Slots,
    syntax::WHOLE,
    ways::{Taken, Way, WayId, Ways},
};

/// The steps left for listing. Captures can combine in exponentially many ways.
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn new() -> Budget {
        Budget(1 << 22)
    }

    /// Work in proportion to the graph is always allowed, however large the file.
    fn allow_for(&mut self, ways: &Ways) {
        self.0 += 8 * ways.size();
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooManyWays> {
        self.0 = self.0.checked_sub(steps).ok_or(TooManyWays)?;
        Ok(())
    }
}

pub(super) fn matches<'q>(
    pattern: usize,
    program: &'q Program,
    slots: &Slots<'_>,
    ways: &Ways,
    start: WayId,
    budget: &mut Budget,
) -> Result<Vec<Match<'q>>, TooManyWays> {
    budget.allow_for(ways);
    let mut paths = paths(ways, start, budget)?;
    // Without a fork, all paths are of one length.
    if paths.len() > 1 && program.has_forks() {
        paths = fullest(paths, budget)?;
    }
    let kept = paths.iter().filter(|path| satisfies(program, slots, path));
    Ok(kept.filter_map(|path| to_match(pattern, program, slots, path)).collect())
}

/// Each different list of captures along a path, earliest first.
fn paths(ways: &Ways, start: WayId, budget: &mut Budget) -> Result<Vec<Vec<Taken>>, TooManyWays> {
    // A list is the index of its last link, and equal lists are the same index.
    let (mut links, mut lists) = (Vec::<(Option<u32>, Taken)>::new(), HashMap::new());
    let mut seen = HashSet::new();
    let mut pending = vec![(start, None)];
    let mut paths = Vec::new();
    while let Some((way, list)) = pending.pop() {
        budget.spend(1)?;
        if !seen.insert((way, list)) {
            continue;
        }
        match ways.get(way) {
            Way::Done => {
                let backwards = iter::successors(list, |&link| links[link as usize].0);
                let mut path = Vec::from_iter(backwards.map(|link| links[link as usize].1));
                budget.spend(path.len())?;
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
fn fullest(paths: Vec<Vec<Taken>>, budget: &mut Budget) -> Result<Vec<Vec<Taken>>, TooManyWays> {
    let mut holders = HashMap::<Taken, Vec<usize>>::new();
    for (index, path) in paths.iter().enumerate() {
        path.iter().for_each(|&taken| holders.entry(taken).or_default().push(index));
    }
    let longest = paths.iter().map(Vec::len).max();
    let mut is_part = |path: &[Taken]| {
        let rarest = path.iter().map(|it| &holders[it]).min_by_key(|it| it.len());
        for &other in rarest.into_iter().flatten() {
            budget.spend(1)?;
            let is_shared = |it: &Taken| holders[it].binary_search(&other).is_ok();
            if paths[other].len() > path.len() {
                budget.spend(path.len())?;
                if path.iter().all(is_shared) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    };
    let mut kept = Vec::new();
    for path in &paths {
        if Some(path.len()) == longest || !is_part(path)? {
            kept.push(path.clone());
        }
    }
    Ok(kept)
}

fn satisfies(program: &Program, slots: &Slots<'_>, path: &[Taken]) -> bool {
    let texts =
        |bit: u64| path.iter().filter(move |it| 1 << it.capture == bit).map(|it| slots.text(it.at));
    path.iter().all(|it| it.is_allowed)
        && program.predicates.iter().all(|it| match it.condition {
            Condition::SameAs(other) => {
                texts(it.capture).zip(texts(other)).all(|(a, b)| (a == b) != it.is_negated)
            }
            _ => true,
        })
}

/// `None` for a path that took nothing.
fn to_match<'q>(
    pattern: usize,
    program: &'q Program,
    slots: &Slots<'_>,
    path: &[Taken],
) -> Option<Match<'q>> {
    let first = slots.get(path.first()?.at);
    let last = slots.get(path.iter().rfind(|it| it.capture == WHOLE)?.at);
    let capture = |taken: &Taken| {
        let slot = slots.get(taken.at);
        let name = program.captures.get(usize::from(taken.capture))?;
        Some(Capture { name, kind: slot.kind, range: slot.range })
    };
    let mut captures: Vec<_> = path.iter().filter_map(capture).collect();
    // A node's last line break can lie after a comment that is the node's next sibling.
    captures.sort_by_key(|it| it.range.start());
    Some(Match { pattern, kind: first.kind, range: first.range.cover(last.range), captures })
}
