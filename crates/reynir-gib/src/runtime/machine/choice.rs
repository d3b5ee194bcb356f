//! Choosing among alternatives that start alike.

use std::cmp::Reverse;

use super::{
    Machine, State,
    input::Cursor,
    stack::{NONE, mix},
    steps::{Halt, Mode},
};
use crate::program::RuleId;

/// Measuring recurses. Deeper than this it stops, and starts again from the innermost choice.
const MAX_OPEN_MEASURES: u32 = 100;

/// A choice that is yet to be measured, with the alternatives that start.
pub(super) struct Pending(State, RuleId, Vec<RuleId>);

/// How far the best alternative of a choice gets.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    alternative: RuleId,
    end: Cursor,
    tokens: u32,
    halt: Halt,
}

impl Measure {
    /// Moves `state` to where the alternative ends, as running it would.
    fn leap(self, state: &mut State) -> Halt {
        state.at = Cursor { taken: state.at.taken + self.tokens, ..self.end };
        if self.halt == Halt::Done { Halt::Token } else { self.halt }
    }
}

impl Machine<'_> {
    /// The alternative to run: of those that start, the one that gets farthest without an error. Of
    /// equals it is a complete one, and the first. The others become forks.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        state: &mut State,
        choice: RuleId,
        alternatives: &[RuleId],
        mode: &Mode<'_>,
    ) -> Result<Option<RuleId>, Halt> {
        let (rules, current) = (&self.program.rules, self.current(state));
        let mut starting = alternatives.iter().copied().filter(|&it| rules[it].may_start(current));
        match starting.next() {
            Some(only) if !rules[choice].overlap => Ok(Some(only)),
            Some(only) if rules[choice].contextual.is_empty() && starting.next().is_none() => {
                Ok(Some(only))
            }
            _ => self.choose_by_measure(state, choice, alternatives, mode),
        }
    }

    #[inline(never)]
    fn choose_by_measure(
        &mut self,
        state: &mut State,
        choice: RuleId,
        alternatives: &[RuleId],
        mode: &Mode<'_>,
    ) -> Result<Option<RuleId>, Halt> {
        let (rules, current) = (&self.program.rules, self.current(state));
        // Only a choice with several alternatives that start is ever measured.
        if let Mode::Measuring = mode
            && let Some(&best) = self.measures.get(&key(state, choice))
        {
            return Err(best.leap(state));
        }
        let mut starting = alternatives.to_vec();
        starting.retain(|&it| {
            self.opens(state, current, &rules[it])
                || rules[it].lead.contains(current) && self.starts_past_lead(*state, it)
        });
        let [_, _, ..] = starting[..] else { return Ok(starting.pop()) };
        if let Mode::Measuring = mode {
            let best = self.measure(*state, choice, &starting).ok_or(Halt::TooDeep)?;
            return Err(best.leap(state));
        }
        let best = self.winner(*state, choice, &starting);
        if let Mode::Forking = mode {
            for &other in starting.iter().rev().filter(|&&it| it != best) {
                self.fork(State { call: Some(other as u32), ..*state });
            }
        }
        Ok(Some(best))
    }

    /// The best alternative. It is run only as far as it takes to know that.
    fn winner(&mut self, state: State, choice: RuleId, starting: &[RuleId]) -> RuleId {
        if let Some(known) = self.measures.get(&key(&state, choice)) {
            return known.alternative;
        }
        let mut waiting = Vec::new();
        loop {
            let since = self.steps;
            if let Some(Pending(state, choice, starting)) = waiting.pop() {
                self.measure(state, choice, &starting);
            } else if let Some(best) = self.race(state, starting, false) {
                return best.alternative;
            }
            self.wasted += if self.unmeasured.is_empty() { 0 } else { self.steps - since };
            waiting.extend(self.unmeasured.drain(..).rev());
            if self.allowance(state.at.start) == 0 {
                return starting[0];
            }
        }
    }

    /// `None` if it went too deep. The choices that were open are then unmeasured, innermost first.
    fn measure(&mut self, state: State, choice: RuleId, starting: &[RuleId]) -> Option<Measure> {
        let key = key(&state, choice);
        if let Some(&known) = self.measures.get(&key) {
            return Some(known);
        }
        let best =
            (self.measures_open < MAX_OPEN_MEASURES).then(|| self.race(state, starting, true));
        match best.flatten() {
            Some(best) => _ = self.measures.insert(key, best),
            None => self.unmeasured.push(Pending(state, choice, starting.to_vec())),
        }
        self.measures.get(&key).copied()
    }

    /// Runs the alternatives side by side. The last one left runs `to_its_end`, or until it leads.
    fn race(&mut self, state: State, starting: &[RuleId], to_its_end: bool) -> Option<Measure> {
        let (was_on, size) = (std::mem::replace(&mut self.log.is_on, false), self.stack.size());
        self.measures_open += 1;
        let runner = |&it: &RuleId| (it, State { frame: NONE, call: Some(it as u32), ..state });
        let mut runners: Vec<_> = starting.iter().map(runner).collect();
        let order = |it: &Measure| starting.iter().position(|&other| other == it.alternative);
        let rank =
            |it: &Measure| (it.end.last_end, it.tokens, it.halt == Halt::Done, Reverse(order(it)));
        let mut best = None::<Measure>;
        while let Some(index) = (0..runners.len()).min_by_key(|&it| runners[it].1.at.last_end) {
            let is_alone = runners.len() == 1;
            let (alternative, trial) = &mut runners[index];
            self.stack.share();
            let halt = loop {
                let leads = best.is_some_and(|it| it.end.last_end < trial.at.last_end);
                if is_alone && leads && !to_its_end {
                    break Halt::Done;
                }
                match self.run(trial, &mut Mode::Measuring) {
                    Halt::Token if is_alone => {}
                    halt => break halt,
                }
            };
            if halt == Halt::Token {
                continue;
            }
            let tokens = trial.at.taken - state.at.taken;
            let measure = Measure { alternative: *alternative, end: trial.at, tokens, halt };
            if halt == Halt::TooDeep {
                best = self.unmeasured.is_empty().then_some(measure);
                break;
            }
            best = best.filter(|best| rank(best) > rank(&measure)).or(Some(measure));
            runners.swap_remove(index);
        }
        self.stack.restore(size);
        (self.log.is_on, self.measures_open) = (was_on, self.measures_open - 1);
        best
    }
}

fn key(state: &State, choice: RuleId) -> (RuleId, u64) {
    (choice, mix(state.at.digest(), state.skips, 0))
}
