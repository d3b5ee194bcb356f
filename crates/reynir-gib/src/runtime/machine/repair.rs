//! The ways past an error, and what the machine does while it takes one.

use reynir_core::syntax::RawKind;

use super::{
    Machine, State,
    stack::Frame,
    steps::{Halt, Mode, STARTED},
};
use crate::program::{Op, RuleId};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repair {
    /// Gibberish's way.
    Break,
    /// The first part that must come is missing, and nothing else is wrong.
    Omit,
    Delete,
    /// As `Break`, and a repetition that has ended may go on.
    Rewind,
    Insert(RawKind),
}

/// The state of the machine while it passes an error.
pub(super) struct Tolerance {
    repair: Repair,
    pub(super) has_erred: bool,
    /// Whether the errors are told already.
    is_silent: bool,
    /// The start of the first token that was passed over, and the end of the last.
    passed: Option<(u32, u32)>,
}

impl Tolerance {
    pub(super) fn may_pass_over(&self) -> bool {
        self.repair != Repair::Omit
    }
}

impl Machine<'_> {
    /// The state after a repair, and the text that it passes over.
    pub(super) fn repair(
        &mut self,
        mut state: State,
        repair: Repair,
        is_silent: bool,
    ) -> (State, Option<(u32, u32)>) {
        let mut tolerance = Tolerance { repair, has_erred: false, is_silent, passed: None };
        let mut next = state;
        let was_on = std::mem::replace(&mut self.log.is_on, false);
        self.skip_all(&mut next);
        self.log.is_on = was_on;
        match repair {
            Repair::Insert(kind) => {
                if !is_silent {
                    self.report_missing(&mut next, self.program.expected_of_token(kind));
                }
                state.at.inserted = Some(kind);
            }
            Repair::Delete if self.current(&mut next) == RawKind::EOF => {}
            Repair::Delete => {
                self.skip_all(&mut state);
                self.pass_over(&mut state, &mut tolerance);
            }
            Repair::Break | Repair::Omit | Repair::Rewind => {
                self.stack.share();
                self.run(&mut state, &mut Mode::Tolerant(&mut tolerance));
            }
        }
        (state, tolerance.passed)
    }

    pub(super) fn skip_all(&mut self, state: &mut State) {
        while self.is_skipped(state, state.at.kind) {
            self.skip(state);
        }
    }

    /// Whether an open rule wants the current token.
    pub(super) fn at_break(&mut self, state: &mut State, tolerance: &Tolerance) -> bool {
        let (rules, current) = (&self.program.rules, self.current(state));
        let starts = |id: RuleId| rules[id].first.contains(current);
        let is_wanted = |frame: Frame| match rules[frame.rule as usize].op {
            Op::Sequence(_) => {
                let onwards = &rules[frame.rule as usize].onwards;
                onwards.get((frame.step & !STARTED) as usize).is_some_and(|it| it.contains(current))
            }
            Op::Repeated(item) | Op::BreakAt { stop: item, .. } => starts(item),
            Op::Separated { item, separator } => starts(item) || starts(separator),
            Op::Fold { rest, .. } => frame.step == 0 && starts(rest),
            _ => false,
        };
        let may_rewind =
            |frame| tolerance.repair == Repair::Rewind && self.rewound(frame, current).is_some();
        let mut looked = 0;
        let is_break = current == RawKind::EOF
            || !tolerance.may_pass_over()
            || self
                .stack
                .open(state)
                .inspect(|_| looked += 1)
                .any(|it| is_wanted(it) || may_rewind(it));
        self.steps += 1 + looked / 4;
        is_break
    }

    /// The step at which a rule could take `token`, in a repetition that it has left behind.
    fn rewound(&self, frame: Frame, token: RawKind) -> Option<u32> {
        let rules = &self.program.rules;
        match rules[frame.rule as usize].op {
            Op::Sequence(ref parts) => {
                let behind = parts.get(..(frame.step & !STARTED) as usize)?;
                let takes = |&it: &RuleId| rules[it].repeats && rules[it].first.contains(token);
                Some(behind.iter().rposition(takes)? as u32 | STARTED)
            }
            Op::Top(root) => rules[root].first.contains(token).then_some(0),
            _ => None,
        }
    }

    /// Takes a rule that is at its end back to a repetition, if that is the repair.
    #[inline]
    pub(super) fn rewinds(&mut self, state: &mut State, frame: Frame, mode: &mut Mode<'_>) -> bool {
        let Mode::Tolerant(tolerance @ Tolerance { repair: Repair::Rewind, .. }) = mode else {
            return false;
        };
        let current = self.current(state);
        let Some(step) = self.rewound(frame, current) else { return false };
        if !tolerance.has_erred {
            self.tell(tolerance, |it| it.report_unexpected(state));
            self.log.node(state, RawKind::ERROR, state.event);
        }
        self.stack.advance(state, step, frame.mark);
        true
    }

    pub(super) fn pass_over(&mut self, state: &mut State, tolerance: &mut Tolerance) {
        let start = tolerance.passed.map_or(state.at.start, |(start, _)| start);
        let goes_on = tolerance.passed.is_some_and(|(_, end)| end == state.at.start);
        if goes_on && !tolerance.is_silent {
            self.widen_report(state);
        }
        self.tell(tolerance, |it| it.report_unexpected(state));
        self.discard(state);
        tolerance.passed = Some((start, state.at.start));
    }

    pub(super) fn lack(
        &mut self,
        state: &mut State,
        expected: u16,
        tolerance: &mut Tolerance,
    ) -> Result<(), Halt> {
        self.tell(tolerance, |it| it.report_missing(state, expected));
        self.log.missing(state, expected);
        if tolerance.repair == Repair::Omit { Err(Halt::Recovered) } else { Ok(()) }
    }

    /// All that goes wrong before the next sound token is one mistake.
    fn tell(&mut self, tolerance: &mut Tolerance, report: impl FnOnce(&mut Self)) {
        if !std::mem::replace(&mut tolerance.has_erred, true) && !tolerance.is_silent {
            report(self);
        }
    }

    /// Nothing says where the excess ends, so all that is left becomes one `ERROR` node.
    pub(super) fn give_up(&mut self, mut state: State) -> State {
        self.report_depth(&state);
        self.close_all(&mut state);
        state
    }

    pub(super) fn close_all(&mut self, state: &mut State) {
        (state.at.inserted, state.call) = (None, None);
        while state.at.kind != RawKind::EOF {
            self.log.stray(state, state.at.kind, state.at.end);
            self.move_to(state, state.at.end);
        }
        while let Some(frame) = self.stack.top(state) {
            match self.program.rules[frame.rule as usize].op {
                Op::Group(kind, _) => self.log.node(state, kind, frame.mark),
                Op::Fold { group: Some(kind), .. } if frame.step > 0 => {
                    self.log.node(state, kind, frame.mark);
                }
                _ => {}
            }
            self.stack.pop(state);
        }
    }
}
