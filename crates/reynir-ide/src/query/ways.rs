//! Running a program. Each step is taken once at each place, whatever has been captured so far.

use foldhash::{HashMap, HashMapExt};
use reynir_core::syntax::Class;

use super::{
    TooManyWays,
    program::{Op, Program},
    slots::Slots,
    syntax::Test,
};

/// Bounds the memory that the search of one row takes.
const MAX_STATES: usize = 1 << 23;

/// An index into [`Ways::all`].
pub(super) type WayId = u32;

/// Every way to match in one row, as a graph without cycles or dead ends.
pub(super) struct Ways {
    pub(super) all: Vec<Way>,
    pub(super) start: Option<WayId>,
}

#[derive(Clone, Copy)]
pub(super) enum Way {
    Done,
    Marked(Mark, WayId),
    Either(WayId, WayId),
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Taken(Taken),
    Round { repetition: u32, at: u32, is_first: bool },
}

/// A slot, and the set of captures that name it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Taken {
    pub(super) at: u32,
    pub(super) set: u64,
    pub(super) is_allowed: bool,
}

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
    Mark(Mark, State),
    Fork { first: State, second: State, greedy: bool },
}

enum Task {
    Visit(State),
    Mark(Mark),
    Join { fork: State, greedy: bool },
}

pub(super) struct Search<'a> {
    program: &'a Program,
    slots: &'a Slots<'a>,
    /// What this language calls each of the program's kinds.
    names: Vec<Option<&'a str>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(program: &'a Program, slots: &'a Slots<'a>) -> Search<'a> {
        let names = program.kinds.iter().map(|it| it.name_in(slots.language)).collect();
        Search { program, slots, names }
    }

    pub(super) fn row(&self, at: u32) -> Result<Ways, TooManyWays> {
        let (mut all, mut known) = (vec![Way::Done], HashMap::<State, Option<WayId>>::new());
        let mut tasks = vec![Task::Visit(State { step: 0, at, passing: Passing::Any })];
        let mut results: Vec<Option<WayId>> = Vec::new();
        while let Some(task) = tasks.pop() {
            if known.len() + tasks.len() + all.len() > MAX_STATES + self.slots.all.len() * 4 {
                return Err(TooManyWays);
            }
            let mut add = |way| {
                all.push(way);
                all.len() as WayId - 1
            };
            match task {
                Task::Visit(state) => match self.step(state) {
                    Move::Fail => results.push(None),
                    Move::Done => results.push(Some(0)),
                    Move::Go(next) => tasks.push(Task::Visit(next)),
                    Move::Mark(mark, next) => tasks.extend([Task::Mark(mark), Task::Visit(next)]),
                    Move::Fork { first, second, greedy } => match known.get(&state) {
                        Some(&result) => results.push(result),
                        None => tasks.extend([
                            Task::Join { fork: state, greedy },
                            Task::Visit(first),
                            Task::Visit(second),
                        ]),
                    },
                },
                Task::Mark(mark) => {
                    let rest = results.pop().flatten();
                    results.push(rest.map(|rest| add(Way::Marked(mark, rest))));
                }
                Task::Join { fork, greedy } => {
                    let result = match (results.pop().flatten(), results.pop().flatten()) {
                        (Some(first), Some(second)) if !greedy && first != second => {
                            Some(add(Way::Either(first, second)))
                        }
                        (first, second) => first.or(second),
                    };
                    known.insert(fork, result);
                    results.push(result);
                }
            }
        }
        Ok(Ways { all, start: results.pop().flatten() })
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
            Op::Seek { greedy } => match passing {
                Passing::Nothing => Move::Go(stopped),
                Passing::Unnamed if slot.is_named => Move::Go(stopped),
                _ => Move::Fork { first: stopped, second: passed, greedy },
            },
            Op::Anchor if passing == Passing::Nothing => Move::Go(next),
            Op::Anchor => Move::Go(State { passing: Passing::Unnamed, ..next }),
            Op::Test(ref test) => go_if(self.passes(test, at)),
            Op::Capture { set, is_quantified } => {
                let mut predicates = self.program.predicates.iter();
                let is_allowed =
                    predicates.all(|it| it.capture & set == 0 || it.allows(self.slots.text(at)));
                if is_allowed || is_quantified {
                    Move::Mark(Mark::Taken(Taken { at, set, is_allowed }), next)
                } else {
                    Move::Fail
                }
            }
            Op::Enter => slot
                .children
                .map_or(Move::Fail, |at| Move::Go(State { at, passing: Passing::Any, ..next })),
            Op::Leave if passing == Passing::Unnamed && slot.is_named => Move::Fail,
            // As a fork it is remembered, so a long row is walked once.
            Op::Leave if passing == Passing::Unnamed && slot.class.is_some() => {
                Move::Fork { first: passed, second: passed, greedy: true }
            }
            Op::Leave => Move::Go(State { at: slot.parent, ..stopped }),
            Op::Advance => Move::Go(State { at: at + 1, passing: Passing::Any, ..next }),
            Op::Fork { other, greedy } => {
                Move::Fork { first: next, second: State { step: other as u32, ..state }, greedy }
            }
            Op::Jump(step) => Move::Go(State { step: step as u32, ..state }),
            Op::Round { repetition } => {
                let repetition = repetition as u32;
                Move::Mark(Mark::Round { repetition, at, is_first: repetition == step }, next)
            }
            Op::Progress => go_if(passing != Passing::Nothing),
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
