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

impl Machine<'_> {
    /// The alternative to run: of those that start, the one that gets farthest without an error. Of
    /// equals it is a complete one, and the first. The others become forks.
    #[inline(always)]
    pub(super) fn choose(
        &mut self,
        state: &mut State,
        choice: RuleId,
        alternatives: &[RuleId],
        overlap: bool,
        mode: &Mode<'_>,
    ) -> Result<Option<RuleId>, Halt> {
        let (rules, current) = (&self.program.rules, self.current(state));
        let mut starting = alternatives.iter().copied().filter(|&it| rules[it].may_start(current));
        match starting.next() {
            Some(only) if !overlap => Ok(Some(only)),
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
        let mut starting = alternatives.to_vec();
        starting.retain(|&it| {
            self.opens(state, current, &rules[it])
                || rules[it].lead.contains(current) && self.starts_past_lead(*state, it)
        });
        let [_, _, ..] = starting[..] else { return Ok(starting.pop()) };
        let best = match mode {
            Mode::Measuring => self.measure(*state, choice, &starting).ok_or(Halt::TooDeep)?,
            _ => self.measure_at_any_depth(*state, choice, &starting),
        };
        match mode {
            Mode::Measuring => {
                state.at = Cursor { taken: state.at.taken + best.tokens, ..best.end };
                return Err(if best.halt == Halt::Done { Halt::Token } else { best.halt });
            }
            Mode::Forking => {
                for &other in starting.iter().rev().filter(|&&it| it != best.alternative) {
                    self.fork(State { call: Some(other as u32), ..*state });
                }
            }
            Mode::Greedy | Mode::Tolerant(_) => {}
        }
        Ok(Some(best.alternative))
    }

    fn measure_at_any_depth(
        &mut self,
        state: State,
        choice: RuleId,
        starting: &[RuleId],
    ) -> Measure {
        let mut waiting = Vec::new();
        loop {
            let since = self.steps;
            if let Some(Pending(state, choice, starting)) = waiting.pop() {
                self.measure(state, choice, &starting);
            } else if let Some(best) = self.measure(state, choice, starting) {
                return best;
            }
            self.wasted += if self.unmeasured.is_empty() { 0 } else { self.steps - since };
            waiting.extend(self.unmeasured.drain(..).rev());
            if self.allowance(state.at.start) == 0 {
                return Measure {
                    alternative: starting[0],
                    end: state.at,
                    tokens: 0,
                    halt: Halt::Error,
                };
            }
        }
    }

    /// `None` if it went too deep. The choices that were open are then unmeasured, innermost first.
    fn measure(&mut self, state: State, choice: RuleId, starting: &[RuleId]) -> Option<Measure> {
        let key = (choice, mix(state.at.digest(), state.skips, 0));
        if let Some(&known) = self.measures.get(&key) {
            return Some(known);
        }
        let best = (self.measures_open < MAX_OPEN_MEASURES).then(|| self.best(state, starting));
        match best.flatten().filter(|_| self.unmeasured.is_empty()) {
            Some(best) => _ = self.measures.insert(key, best),
            None => self.unmeasured.push(Pending(state, choice, starting.to_vec())),
        }
        self.measures.get(&key).copied()
    }

    fn best(&mut self, state: State, starting: &[RuleId]) -> Option<Measure> {
        let mut best = None;
        let (was_on, size) = (std::mem::replace(&mut self.log.is_on, false), self.stack.size());
        self.measures_open += 1;
        let rank = |it: &Measure| {
            Reverse((it.halt == Halt::TooDeep, it.end.last_end, it.tokens, it.halt == Halt::Done))
        };
        for &alternative in starting {
            let mut trial = State { frame: NONE, call: Some(alternative as u32), ..state };
            let halt = loop {
                match self.run(&mut trial, &mut Mode::Measuring) {
                    Halt::Token => {}
                    halt => break halt,
                }
            };
            self.stack.restore(size);
            let tokens = trial.at.taken - state.at.taken;
            let measure = Measure { alternative, end: trial.at, tokens, halt };
            best = best.filter(|best| rank(best) <= rank(&measure)).or(Some(measure));
            if halt == Halt::TooDeep {
                break;
            }
        }
        (self.log.is_on, self.measures_open) = (was_on, self.measures_open - 1);
        best
    }
}
