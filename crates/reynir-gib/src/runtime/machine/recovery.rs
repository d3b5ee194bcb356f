//! Getting past an error, so that one mistake gives one report.
//!
//! Gibberish's own way is to pass over tokens until an open rule wants one. It is kept wherever the
//! text then goes on as far as with any other [`Repair`].

use reynir_core::syntax::RawKind;

use super::{
    Machine, State,
    repair::Repair,
    search::{Outcome, Stuck, Trials},
};

/// How many tokens before the one that has no place the mistake is looked for.
const MAX_TOKENS_BACK: usize = 24;
/// How many tokens farther than Gibberish's way another must get. Less may be luck.
const LEAD_TOKENS: usize = 3;
/// How many bytes past the error the repairs are compared on.
const HORIZON: u32 = 64 << 10;
/// Up to this many bytes of one line are passed over at no cost.
const SHORT_LINE: usize = 80;
/// The part of the allowance that trials leave for valid text.
const RESERVED_STEPS: u64 = 1 << 20;

impl Machine<'_> {
    /// The state from which to go on. `last_error` is where the one before was met.
    pub(super) fn recover(&mut self, stuck: &Stuck, last_error: &mut Option<(u32, u32)>) -> State {
        let history = self.history(stuck);
        let state = history.last().copied().unwrap_or(stuck.checkpoint);
        let place = Some((state.at.last_end, state.at.level));
        if std::mem::replace(last_error, place) == place {
            // Nothing has been read since then, so a token must go, or the text is at its end.
            let (mut after, _) = self.repair(state, Repair::Delete, true);
            if (after.at.last_end, after.at.level) == (state.at.last_end, state.at.level) {
                self.close_all(&mut after);
            }
            return after;
        }
        let (state, repair) = self.best_repair(&history).unwrap_or((state, Repair::Break));
        let told = self.diagnostics.len();
        let (state, _) = self.repair(state, repair, false);
        if stuck.is_cut_short {
            self.admit_doubt(told);
        }
        state
    }

    fn best_repair(&mut self, history: &[State]) -> Option<(State, Repair)> {
        let &last = history.last()?;
        let tokens = self.program.kinds.tokens();
        let at_error = [Repair::Break, Repair::Omit, Repair::Delete].map(|it| (last, it));
        let earlier = history.iter().rev().take(MAX_TOKENS_BACK + 1).flat_map(|&state| {
            let insertions = tokens.clone().map(Repair::Insert);
            insertions.chain([Repair::Delete]).map(move |repair| (state, repair))
        });
        let horizon = last.at.last_end.saturating_add(HORIZON).min(self.text.len() as u32 + 1);
        let mut trials = Trials { horizon, visitors: Default::default(), reaches: Vec::new() };
        let (was_on, size) = (std::mem::replace(&mut self.log.is_on, false), self.stack.size());
        let (mut best, mut needed) = (None, 0);
        for (state, repair) in at_error.into_iter().chain(earlier).chain([(last, Repair::Rewind)]) {
            if self.allowance(last.at.last_end) < RESERVED_STEPS {
                break;
            }
            let score = self.score(state, repair, &mut trials);
            self.stack.restore(size);
            if repair == Repair::Break {
                let from = if trials.reaches == [score] && score < horizon { score } else { 0 };
                needed = self.tokens_on(last, from.max(last.at.last_end)).min(horizon);
                best = Some((score, (state, repair)));
            } else if score >= needed && best.is_none_or(|(most, _)| score > most) {
                best = Some((score, (state, repair)));
            }
            if score >= horizon {
                break;
            }
        }
        self.log.is_on = was_on;
        best.map(|(_, choice)| choice)
    }

    /// The end of the last of [`LEAD_TOKENS`] tokens after `offset`.
    fn tokens_on(&mut self, mut state: State, offset: u32) -> u32 {
        self.move_to(&mut state, offset.min(self.text.len() as u32).max(self.lexer.start()));
        for _ in 0..LEAD_TOKENS {
            self.skip_all(&mut state);
            if state.at.kind == RawKind::EOF {
                return u32::MAX;
            }
            self.skip(&mut state);
        }
        state.at.start
    }

    /// How far the text goes on after a repair, less the lines that the repair passes over.
    fn score(&mut self, state: State, repair: Repair, trials: &mut Trials) -> u32 {
        let since = self.steps;
        let (after, passed) = self.repair(state, repair, true);
        let reach = match self.search(after, Some(trials), false) {
            Outcome::Done(_) => trials.horizon,
            Outcome::TooDeep(state) => state.at.last_end,
            Outcome::Stuck(stuck) => stuck.last_end.min(trials.horizon),
        };
        trials.reaches.push(reach);
        self.wasted += self.steps - since;
        let passed = passed.map_or("", |(start, end)| &self.text[start as usize..end as usize]);
        let first_line = passed.trim().lines().next().unwrap_or_default();
        let lost = passed.trim().len() - first_line.len().min(SHORT_LINE);
        reach.saturating_sub(2 * lost as u32)
    }

    /// The tokens that could come after the last one.
    #[cfg(feature = "tools")]
    pub(super) fn continuations(&mut self) -> Vec<RawKind> {
        let (mut state, mut last_error) = (self.start(), None);
        let last = loop {
            let Outcome::Stuck(stuck) = self.search(state, None, true) else { return Vec::new() };
            let Some(last) = self.history(&stuck).pop() else { return Vec::new() };
            let mut next = last;
            self.skip_all(&mut next);
            if next.at.kind == RawKind::EOF {
                break last;
            }
            state = self.recover(&stuck, &mut last_error);
        };
        let tokens = self.program.kinds.tokens();
        let is_taken = |&kind: &RawKind| {
            let mut state = last;
            state.at.inserted = Some(kind);
            self.stack.share();
            self.run(&mut state, &mut super::steps::Mode::Greedy) == super::steps::Halt::Token
        };
        tokens.filter(is_taken).collect()
    }
}
