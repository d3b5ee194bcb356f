//! Runs a program over a text.
//!
//! The machine is greedy, and its whole [`State`] is a small value that can be kept and taken up
//! again. Three things rest on that:
//!
//! - `search` goes back to an earlier fork when the greedy reading fails, so valid text parses;
//! - `choice` measures alternatives that start alike, once for each place;
//! - `recovery` tries several ways past an error, and takes the one that gets farthest.
//!
//! Going back and trying draw on an allowance that grows with the text, so time stays linear.

mod choice;
mod input;
mod log;
mod messages;
mod recovery;
mod repair;
mod search;
mod stack;
mod steps;

use foldhash::HashMap;
use reynir_core::{Diagnostic, rowan::GreenNode, syntax::RawKind};

use self::{
    choice::{Measure, Pending},
    input::{Cursor, Level},
    log::Log,
    search::Outcome,
    stack::{NONE, Stack},
};
use super::lexer::Lexer;
use crate::program::{BYTE_ORDER_MARK, Program, RuleId, Set, TRIVIA_FLAG, kind_of};

/// How many steps may be spent on going back and on trying, before any text is read.
const SPARE_STEPS: u64 = 4 << 20;
const STEPS_PER_BYTE: u64 = 32;

#[derive(Clone, Copy)]
struct State {
    at: Cursor,
    /// The innermost open rule.
    frame: u32,
    /// A rule that is known to start, and is to be entered next.
    call: Option<u32>,
    /// An index into [`Machine::skip_sets`].
    skips: u32,
    /// The latest event of the log.
    event: u32,
}

struct Machine<'a> {
    program: &'a Program,
    text: &'a str,
    lexer: Lexer<'a>,
    stack: Stack,
    log: Log,
    diagnostics: Vec<Diagnostic>,
    /// The states in which the greedy reading passed over another, oldest first.
    forks: Vec<State>,
    skip_sets: Vec<Set>,
    skip_changes: HashMap<(u32, RawKind, bool), u32>,
    levels: Vec<Level>,
    level_ids: HashMap<Level, u32>,
    measures: HashMap<(RuleId, u64), Measure>,
    measures_open: u32,
    unmeasured: Vec<Pending>,
    steps: u64,
    /// The steps that went into readings that were not kept.
    wasted: u64,
}

pub(super) fn build(program: &Program, text: &str) -> (GreenNode, Vec<Diagnostic>) {
    let mut machine = Machine::new(program, text, true);
    let end = machine.parse();
    let diagnostics = machine.take_diagnostics();
    (machine.log.into_tree(end.event, text, kind_of(program.kinds.root)), diagnostics)
}

pub(super) fn diagnose(program: &Program, text: &str) -> Vec<Diagnostic> {
    let mut machine = Machine::new(program, text, false);
    machine.parse();
    machine.take_diagnostics()
}

/// The tokens that can follow `text`.
#[cfg(feature = "tools")]
pub(crate) fn continuations(program: &Program, text: &str) -> Vec<RawKind> {
    Machine::new(program, text, false).continuations()
}

impl<'a> Machine<'a> {
    fn new(program: &'a Program, text: &'a str, wants_tree: bool) -> Machine<'a> {
        Machine {
            program,
            text,
            lexer: Lexer::new(&program.scanner, text),
            stack: Stack::default(),
            log: Log::new(wants_tree.then_some(text.len())),
            diagnostics: Vec::new(),
            forks: Vec::new(),
            skip_sets: vec![program.root_skips.iter().copied().collect()],
            skip_changes: HashMap::default(),
            levels: vec![Level::default()],
            level_ids: HashMap::default(),
            measures: HashMap::default(),
            measures_open: 0,
            unmeasured: Vec::new(),
            steps: 0,
            wasted: 0,
        }
    }

    fn start(&mut self) -> State {
        let mut state =
            State { at: Cursor::default(), frame: NONE, call: None, skips: 0, event: 0 };
        let start = self.lexer.start();
        if start > 0 {
            self.log.token(&mut state, RawKind(BYTE_ORDER_MARK.0 | TRIVIA_FLAG), start);
        }
        self.move_to(&mut state, start);
        self.stack.push(&mut state, self.program.top(), 0, false);
        state
    }

    fn parse(&mut self) -> State {
        let (mut state, mut last_error) = (self.start(), None);
        loop {
            state = match self.search(state, None, false) {
                Outcome::Done(state) => return state,
                Outcome::TooDeep(state) => return self.give_up(state),
                Outcome::Stuck(stuck) => self.recover(&stuck, &mut last_error),
            };
        }
    }

    /// How many more steps may be wasted, once the text has been read up to `offset`.
    fn allowance(&self, offset: u32) -> u64 {
        (SPARE_STEPS + STEPS_PER_BYTE * u64::from(offset)).saturating_sub(self.wasted)
    }

    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.diagnostics.extend(self.lexer.error());
        std::mem::take(&mut self.diagnostics)
    }
}
