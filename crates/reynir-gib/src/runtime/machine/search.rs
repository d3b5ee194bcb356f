//! Finding a reading without an error: the greedy one, or else the first that a fork leads to.

use foldhash::{HashMap, HashSet};

use super::{
    Machine, State,
    steps::{Halt, Mode},
};

/// How many tokens lie between two checkpoints.
const CHECKPOINT_TOKENS: u32 = 32;
/// How many forks a trial may take. It need not be thorough.
const FORKS_OF_A_TRIAL: usize = 4096;

pub(super) enum Outcome {
    Done(State),
    TooDeep(State),
    Stuck(Stuck),
}

/// The first of the readings that got farthest.
#[derive(Clone, Copy)]
pub(super) struct Stuck {
    /// A state from which the greedy reading leads there.
    pub(super) checkpoint: State,
    pub(super) last_end: u32,
    pub(super) taken: u32,
    /// Whether some readings were not tried, for lack of allowance.
    pub(super) is_cut_short: bool,
}

/// What the trials of one recovery share.
pub(super) struct Trials {
    /// A reading that gets here is as good as any.
    pub(super) horizon: u32,
    /// The trial that first passed through each state.
    pub(super) visitors: HashMap<u64, usize>,
    /// How far each trial before the current one got.
    pub(super) reaches: Vec<u32>,
}

impl Machine<'_> {
    /// With `wants_more`, the end of the text is an error too.
    pub(super) fn search(
        &mut self,
        mut state: State,
        mut trials: Option<&mut Trials>,
        wants_more: bool,
    ) -> Outcome {
        self.forks.clear();
        self.stack.share();
        let (mut checkpoints, mut tried) = ([state; 2], HashSet::default());
        let (mut farthest, mut since) = (None::<Stuck>, self.steps);
        loop {
            let forks = self.forks.len();
            let (mut last_end, is_new) = match self.run(&mut state, &mut Mode::Forking) {
                Halt::Done if !wants_more => return Outcome::Done(state),
                Halt::TooDeep => return Outcome::TooDeep(state),
                // A fork that has been tried was met on a way that failed, and this way has joined it.
                Halt::Token if tried.is_empty() || self.forks.len() == forks => (0, true),
                Halt::Token => (0, !tried.contains(&self.stack.digest(&self.forks[forks]))),
                _ => (state.at.last_end, false),
            };
            let joined =
                trials.as_deref_mut().filter(|_| is_new).and_then(|it| self.visit(&state, it));
            last_end = joined.unwrap_or(last_end);
            if is_new && joined.is_none() {
                if state.at.taken - checkpoints[1].at.taken >= CHECKPOINT_TOKENS {
                    self.stack.share();
                    checkpoints = [checkpoints[1], state];
                }
                continue;
            }
            let (checkpoint, taken) = (checkpoints[0], state.at.taken);
            let here = Stuck { checkpoint, last_end, taken, is_cut_short: false };
            let mut best = farthest.filter(|it| it.last_end >= last_end).unwrap_or(here);
            if farthest.is_some_and(|it| it.last_end >= last_end) && trials.is_none() {
                self.wasted += self.steps - since;
            }
            (farthest, since) = (Some(best), self.steps);
            let is_far_enough = trials.as_ref().is_some_and(|it| best.last_end >= it.horizon);
            let mut forks = std::iter::from_fn(|| self.forks.pop());
            let Some(fork) = forks.find(|it| tried.insert(self.stack.digest(it))) else {
                return Outcome::Stuck(best);
            };
            if is_far_enough
                || self.allowance(best.last_end) == 0
                || trials.is_some() && tried.len() > FORKS_OF_A_TRIAL
            {
                best.is_cut_short = true;
                return Outcome::Stuck(best);
            }
            (state, checkpoints) = (fork, [fork; 2]);
        }
    }

    /// How far a trial gets from `state`, if that is known without going on.
    fn visit(&self, state: &State, trials: &mut Trials) -> Option<u32> {
        if state.at.last_end >= trials.horizon {
            return Some(trials.horizon);
        }
        let (own, digest) = (trials.reaches.len(), self.stack.digest(state));
        match trials.visitors.insert(digest, own)? {
            earlier if earlier == own => Some(0),
            earlier => Some(trials.reaches[earlier]),
        }
    }

    /// The states after each of the last tokens of a reading that is stuck, the latest last.
    pub(super) fn history(&mut self, stuck: &Stuck) -> Vec<State> {
        let (mut state, mut states) = (stuck.checkpoint, vec![stuck.checkpoint]);
        while state.at.taken < stuck.taken && self.run(&mut state, &mut Mode::Greedy) == Halt::Token
        {
            self.stack.share();
            states.push(state);
        }
        self.stack.share();
        states
    }
}
