//! Running a program. Each step is taken once at each place, whatever has been captured so far.

use foldhash::{HashMap, HashMapExt};
use reynir_core::syntax::Class;

use super::{
    TooManyWays,
    program::{Op, Program},
    slots::Slots,
    syntax::Test,
    ways::{DONE, Taken, WayId, Ways},
};

/// Bounds the memory that the search of one row takes.
const MAX_STATES: usize = 1 << 23;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    step: u32,
    at: u32,
    passing: Passing,
}

/// Which siblings may be passed on the way to the next that is taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Passing {
    Any,
    Unnamed,
    Nothing,
}

enum Move {
    Fail,
    Done,
    Go(State),
    Take(Taken, State),
    Fork { first: State, second: State, in_round: bool },
}

enum Task {
    Visit(State),
    Take(Taken),
    Join { fork: State, in_round: bool },
}

pub(super) struct Search<'a> {
    program: &'a Program,
    slots: &'a Slots<'a>,
    /// What this language calls each of the program's kinds.
    names: Vec<Option<&'a str>>,
    has_forks: bool,
}

impl<'a> Search<'a> {
    pub(super) fn new(program: &'a Program, slots: &'a Slots<'a>) -> Search<'a> {
        let names = program.kinds.iter().map(|it| it.name_in(slots.language)).collect();
        Search { program, slots, names, has_forks: program.has_forks() }
    }

    /// The ways to match in the row that starts `at`, and where they start if there are any.
    pub(super) fn row(&self, at: u32) -> Result<(Ways, Option<WayId>), TooManyWays> {
        let mut ways = Ways::new();
        let mut known = HashMap::<State, Option<WayId>>::new();
        let mut tasks = vec![Task::Visit(State { step: 0, at, passing: Passing::Any })];
        let mut results: Vec<Option<WayId>> = Vec::new();
        while let Some(task) = tasks.pop() {
            if known.len() + tasks.len() + ways.size() > MAX_STATES + self.slots.all.len() * 4 {
                return Err(TooManyWays);
            }
            match task {
                Task::Visit(state) => match self.step(state) {
                    Move::Fail => results.push(None),
                    Move::Done => results.push(Some(DONE)),
                    Move::Go(next) => tasks.push(Task::Visit(next)),
                    Move::Take(taken, next) => tasks.extend([Task::Take(taken), Task::Visit(next)]),
                    Move::Fork { first, second, in_round } => match known.get(&state) {
                        Some(&result) => results.push(result),
                        None => tasks.extend([
                            Task::Join { fork: state, in_round },
                            Task::Visit(first),
                            Task::Visit(second),
                        ]),
                    },
                },
                Task::Take(taken) => {
                    let rest = results.pop().flatten();
                    results.push(rest.map(|rest| ways.take(taken, rest)));
                }
                Task::Join { fork, in_round } => {
                    let result = match (results.pop().flatten(), results.pop().flatten()) {
                        (Some(first), Some(second)) if self.has_forks => {
                            ways.join(first, second, in_round)
                        }
                        (first, second) => ways.either(first, second),
                    };
                    known.insert(fork, result);
                    results.push(result);
                }
            }
        }
        Ok((ways, results.pop().flatten()))
    }

    fn step(&self, state: State) -> Move {
        let Some(op) = self.program.ops.get(state.step as usize) else { return Move::Done };
        let State { step, at, passing } = state;
        let (slot, next) = (self.slots.get(at), State { step: step + 1, ..state });
        let go_if = |holds: bool| if holds { Move::Go(next) } else { Move::Fail };
        let (stopped, passed) =
            (State { passing: Passing::Nothing, ..next }, State { at: at + 1, ..state });
        match *op {
            Op::Seek { .. } if slot.class.is_none() => Move::Fail,
            Op::Seek { in_round } => match passing {
                Passing::Nothing => Move::Go(stopped),
                Passing::Unnamed if slot.is_named => Move::Go(stopped),
                _ => Move::Fork { first: stopped, second: passed, in_round },
            },
            Op::Anchor if passing == Passing::Nothing => Move::Go(next),
            Op::Anchor => Move::Go(State { passing: Passing::Unnamed, ..next }),
            Op::Unanchor if passing != Passing::Unnamed || self.slots.starts_row(at) => {
                Move::Go(next)
            }
            Op::Unanchor => Move::Go(State { passing: Passing::Any, ..next }),
            Op::Test(ref test) => go_if(self.passes(test, at)),
            Op::Capture { capture, is_quantified } => {
                let mut predicates = self.program.predicates.iter();
                let is_allowed = predicates
                    .all(|it| it.capture != 1 << capture || it.allows(self.slots.text(at)));
                if is_allowed || is_quantified {
                    Move::Take(Taken { order: slot.order, capture, at, is_allowed }, next)
                } else {
                    Move::Fail
                }
            }
            Op::Enter { if_token } => match (slot.children, if_token) {
                (Some(at), _) => Move::Go(State { at, passing: Passing::Any, ..next }),
                (None, Some(step)) => Move::Go(State { step: step as u32, ..state }),
                (None, None) => Move::Fail,
            },
            Op::Leave { is_anchored }
                if slot.class.is_some() && self.must_end(state, is_anchored) =>
            {
                if slot.is_named {
                    return Move::Fail;
                }
                // As a fork it is remembered, so a long row is walked once.
                let passed = State { passing: Passing::Unnamed, ..passed };
                Move::Fork { first: passed, second: passed, in_round: false }
            }
            Op::Leave { .. } => Move::Go(State { at: slot.parent, ..stopped }),
            Op::Advance => Move::Go(State { at: at + 1, passing: Passing::Any, ..next }),
            Op::Fork { other, in_round } => {
                Move::Fork { first: next, second: State { step: other as u32, ..state }, in_round }
            }
            Op::Jump(step) => Move::Go(State { step: step as u32, ..state }),
            Op::Progress => go_if(passing != Passing::Nothing),
        }
    }

    /// Whether nothing that is named may be left in a row that the pattern leaves.
    fn must_end(&self, state: State, ends_with_anchor: bool) -> bool {
        let follows_anchor = state.passing == Passing::Unnamed;
        // If no child was taken, an anchor at one end alone has nothing to tie.
        if self.slots.starts_row(state.at) {
            follows_anchor && ends_with_anchor
        } else {
            follows_anchor || ends_with_anchor
        }
    }

    fn passes(&self, test: &Test, at: u32) -> bool {
        let (slot, language) = (self.slots.get(at), self.slots.language);
        match *test {
            Test::Any => slot.class != Some(Class::Trivia),
            Test::Named => slot.is_named,
            Test::Kind(index) => self.names[index] == Some(language.kind(slot.kind).name),
            Test::Text(ref text) => slot.children.is_none() && self.slots.text(at) == text,
            Test::Missing(None) => slot.kind.expected().is_some(),
            Test::Missing(Some(index)) => {
                self.names[index].is_some_and(|name| language.expected(slot.kind).contains(&name))
            }
        }
    }
}
