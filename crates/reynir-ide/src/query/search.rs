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
    Fork(State, State),
}

enum Task {
    Visit(State),
    Prepend(Taken),
    Join(State),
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
        let kinds = program.tables.kinds.iter().map(|it| it.find_in(slots.language));
        let names = kinds.map(|kind| Some(slots.language.kind(kind?).name)).collect();
        Search { program, slots, names, has_forks: program.has_forks() }
    }

    /// The ways to match in the row that starts `at`, and where they start if there are any.
    pub(super) fn row(&self, at: u32) -> Result<(Ways, Option<WayId>), TooManyWays> {
        use Task::*;
        let mut ways = Ways::new();
        let mut known = HashMap::<State, Option<WayId>>::new();
        let mut tasks = vec![Visit(State { step: 0, at, passing: Passing::Any })];
        let mut results: Vec<Option<WayId>> = Vec::new();
        while let Some(task) = tasks.pop() {
            if known.len() + tasks.len() + ways.size() > MAX_STATES + self.slots.all.len() * 4 {
                return Err(TooManyWays);
            }
            match task {
                Visit(state) => match self.step(state) {
                    Move::Fail => results.push(None),
                    Move::Done => results.push(Some(DONE)),
                    Move::Go(next) => tasks.push(Visit(next)),
                    Move::Take(taken, next) => tasks.extend([Prepend(taken), Visit(next)]),
                    Move::Fork(..) if let Some(&result) = known.get(&state) => results.push(result),
                    Move::Fork(one, other) => tasks.extend([Join(state), Visit(one), Visit(other)]),
                },
                Prepend(taken) => {
                    let rest = results.pop().flatten();
                    results.push(rest.map(|rest| ways.take(taken, rest)));
                }
                Join(fork) => {
                    let is_repeated = self.program.is_repeated[fork.step as usize];
                    let result = match (results.pop().flatten(), results.pop().flatten()) {
                        (Some(a), Some(b)) if self.has_forks => ways.join(a, b, is_repeated),
                        (a, b) => ways.either(a, b),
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
        let slot = self.slots.get(at);
        let next = State { step: step + 1, ..state };
        let stopped = State { passing: Passing::Nothing, ..next };
        let jump = |step: usize| State { step: step as u32, ..state };
        let go_if = |holds: bool, to: State| if holds { Move::Go(to) } else { Move::Fail };
        let parent = State { at: slot.parent, ..stopped };
        let has_taken = || !self.slots.starts_row(at);
        let follows_anchor = passing == Passing::Unnamed;
        match *op {
            Op::Seek if slot.class.is_none() => Move::Fail,
            Op::Seek if passing == Passing::Nothing => Move::Go(stopped),
            Op::Seek if follows_anchor && slot.is_named => Move::Go(stopped),
            Op::Seek => Move::Fork(stopped, State { at: at + 1, ..state }),
            Op::Anchor if passing == Passing::Nothing => Move::Go(next),
            Op::Anchor => Move::Go(State { passing: Passing::Unnamed, ..next }),
            Op::Unanchor if !follows_anchor || !has_taken() => Move::Go(next),
            Op::Unanchor => Move::Go(State { passing: Passing::Any, ..next }),
            Op::Test(ref test) => go_if(self.passes(test, at), next),
            Op::Capture(capture) => match self.take(capture, at) {
                taken if taken.is_allowed => Move::Take(taken, next),
                _ => Move::Fail,
            },
            Op::QuantifiedCapture(capture) => Move::Take(self.take(capture, at), next),
            Op::Enter => match slot.children {
                Some(at) => Move::Go(State { at, passing: Passing::Any, ..next }),
                None => Move::Fail,
            },
            Op::Leave | Op::LeaveAnchored if !slot.has_named_ahead => Move::Go(parent),
            // If no child was taken, an anchor at one end alone has nothing to tie.
            Op::Leave => go_if(!follows_anchor || !has_taken(), parent),
            Op::LeaveAnchored => go_if(!follows_anchor && !has_taken(), parent),
            Op::Advance => Move::Go(State { at: at + 1, passing: Passing::Any, ..next }),
            Op::Fork(other) => Move::Fork(next, jump(other)),
            Op::JumpIfToken(_) if slot.children.is_some() => Move::Go(next),
            Op::Jump(step) | Op::JumpIfToken(step) => Move::Go(jump(step)),
            Op::Progress => go_if(passing != Passing::Nothing, next),
        }
    }

    fn take(&self, capture: u8, at: u32) -> Taken {
        let name = self.program.capture_name(capture);
        let predicates = self.program.tables.predicates.iter();
        let mut its_own = predicates.filter(|it| name == Some(&it.capture.name));
        let is_allowed = its_own.all(|it| it.allows(self.slots.text(at)));
        Taken { order: self.slots.get(at).order, capture, at, is_allowed }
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
