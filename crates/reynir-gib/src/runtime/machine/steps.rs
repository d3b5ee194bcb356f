//! What each kind of rule does. A rule is entered only once it is known to start.

use reynir_core::syntax::RawKind;

use super::{Machine, State, repair::Tolerance, stack::Frame};
use crate::program::{Op, RuleId};

/// Set in a sequence's step once one of its parts has started.
pub(super) const STARTED: u32 = 1 << 31;

/// The steps of a list.
const FIRST_ITEM: u32 = 0;
const SEPARATOR: u32 = 1;
const ITEM: u32 = 2;

pub(super) enum Mode<'t> {
    /// An error halts, and forks are recorded.
    Forking,
    /// An error halts.
    Greedy,
    /// As `Greedy`, and a choice that has been measured is leapt over.
    Measuring,
    /// An error is recorded, and the machine halts when something starts after it.
    Tolerant(&'t mut Tolerance),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Halt {
    /// A token was consumed.
    Token,
    Done,
    Error,
    TooDeep,
    /// Something starts after an error.
    Recovered,
}

type Step<T = ()> = Result<T, Halt>;

impl Machine<'_> {
    /// Runs until a token is consumed, or there is another reason to halt.
    #[inline]
    pub(super) fn run(&mut self, state: &mut State, mode: &mut Mode<'_>) -> Halt {
        loop {
            self.steps += 1;
            let step = match (state.call.take(), self.stack.top(state)) {
                (Some(id), _) => self.enter(state, id as RuleId, mode),
                (None, Some(frame)) => self.resume(state, frame, mode),
                (None, None) => Err(Halt::Done),
            };
            if let Err(halt) = step {
                return halt;
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, state: &mut State, mut id: RuleId, mode: &mut Mode<'_>) -> Step {
        loop {
            let op = &self.program.rules[id].op;
            let (inner, mark) = match *op {
                Op::Token(kind) if self.take(state, kind) => return Err(Halt::Token),
                Op::Token(_) | Op::Broken => return self.absent(state, id, mode),
                Op::Alias(inner) | Op::Optional(inner) | Op::Labelled(_, inner) => {
                    id = inner;
                    continue;
                }
                Op::Choice(ref alternatives) => {
                    match self.choose(state, id, alternatives, mode)? {
                        Some(chosen) => id = chosen,
                        None => return self.absent(state, id, mode),
                    }
                    continue;
                }
                Op::Group(_, inner) | Op::Fold { first: inner, .. } => (Some(inner), state.event),
                Op::BreakAt { inner, .. } | Op::Repeated(inner) => (Some(inner), progress(state)),
                Op::Skip { token, is_skipped, .. } => {
                    let inside = self.skips_with(state.skips, token, is_skipped);
                    (None, std::mem::replace(&mut state.skips, inside))
                }
                Op::Sequence(_) | Op::Separated { .. } | Op::Top(_) => (None, 0),
            };
            if !self.stack.push(state, id, mark, matches!(op, Op::Sequence(_))) {
                return Err(Halt::TooDeep);
            }
            match inner {
                Some(inner) => id = inner,
                None => return Ok(()),
            }
        }
    }

    #[inline(always)]
    fn resume(&mut self, state: &mut State, frame: Frame, mode: &mut Mode<'_>) -> Step {
        let (id, Frame { step, mark, .. }) = (frame.rule as RuleId, frame);
        match self.program.rules[id].op {
            Op::Sequence(ref parts) => match parts.get((step & !STARTED) as usize) {
                Some(&part) if step & STARTED != 0 => {
                    return self.require(state, part, (step + 1, mark), mode);
                }
                Some(&part) => {
                    if self.starts(state, part) {
                        return self.call_part(state, part, ((step + 1) | STARTED, mark), mode);
                    }
                    self.stack.advance(state, step + 1, mark);
                    return Ok(());
                }
                None if self.rewinds(state, frame, mode) => return Ok(()),
                None => {}
            },
            Op::Repeated(item) => {
                if progress(state) != mark && self.seeks(state, item, mode)? {
                    self.fork_out(state, id, mode);
                    return self.call(state, item, (0, progress(state)));
                }
            }
            Op::Separated { item, separator } => match step {
                FIRST_ITEM | ITEM => return self.require(state, item, (SEPARATOR, mark), mode),
                _ if progress(state).wrapping_add(1) == mark => {}
                _ => return self.separator(state, id, item, separator, mode),
            },
            Op::Fold { .. } if step == 0 && self.leaves_folds(state, mode) => return Ok(()),
            Op::Fold { rest, .. } if step == 0 => {
                if self.seeks(state, rest, mode)? {
                    self.fork_out(state, id, mode);
                    return self.call(state, rest, (1, mark));
                }
            }
            Op::Group(kind, _) | Op::Fold { group: Some(kind), .. } => {
                self.log.node(state, kind, mark)
            }
            Op::Skip { inner, .. } if step == 0 => {
                if self.starts(state, inner) {
                    return self.call(state, inner, (1, mark));
                }
                self.stack.advance(state, 1, mark);
                return self.absent(state, inner, mode);
            }
            Op::Skip { .. } => state.skips = mark,
            Op::Top(root) if step == 0 => return self.require(state, root, (1, mark), mode),
            Op::Top(_) => match self.current(state) {
                RawKind::EOF => {}
                kind if state.at.inserted.is_none() && self.is_skipped(state, kind) => {
                    self.skip(state);
                    return Ok(());
                }
                _ if self.rewinds(state, frame, mode) => return Ok(()),
                _ => return self.stray(state, mode),
            },
            Op::Fold { .. } | Op::BreakAt { .. } => {}
            // These open no frame.
            Op::Broken | Op::Token(_) | Op::Choice(_) => {}
            Op::Alias(_) | Op::Optional(_) | Op::Labelled(..) => {}
        }
        self.stack.pop(state);
        Ok(())
    }

    /// Ends all the folds that the current token cannot go on with: after an operand, that is most.
    #[inline(always)]
    fn leaves_folds(&mut self, state: &mut State, mode: &Mode<'_>) -> bool {
        let (rules, current, innermost) = (&self.program.rules, self.current(state), state.frame);
        if matches!(mode, Mode::Tolerant(_)) || self.is_skipped(state, current) {
            return false;
        }
        while let Some(Frame { rule, step: 0, .. }) = self.stack.top(state)
            && let Op::Fold { rest, .. } = rules[rule as usize].op
            && !rules[rest].may_start(current)
            && rules[rest].contextual.is_empty()
        {
            self.stack.pop(state);
        }
        state.frame != innermost
    }

    fn separator(
        &mut self,
        state: &mut State,
        list: RuleId,
        item: RuleId,
        separator: RuleId,
        mode: &mut Mode<'_>,
    ) -> Step {
        let has_separator = self.seeks(state, separator, mode)?;
        let next = (ITEM, progress(state).wrapping_add(1));
        if has_separator {
            self.fork_out(state, list, mode);
            return self.call_part(state, separator, next, mode);
        }
        let rules = &self.program.rules;
        let may_lack = rules[separator].is_optional || matches!(mode, Mode::Tolerant(_));
        let current = self.current(state);
        if may_lack && self.opens(state, current, &rules[item]) {
            self.fork_out(state, list, mode);
            self.stack.advance(state, next.0, next.1);
            return self.absent(state, separator, mode);
        }
        self.stack.pop(state);
        Ok(())
    }

    /// Whether `id` starts. After an error, the tokens before it or the next break are unexpected.
    #[inline(always)]
    fn seeks(&mut self, state: &mut State, id: RuleId, mode: &mut Mode<'_>) -> Step<bool> {
        loop {
            let starts = self.starts(state, id);
            let Mode::Tolerant(tolerance) = mode else { return Ok(starts) };
            if starts {
                return if tolerance.has_erred { Err(Halt::Recovered) } else { Ok(true) };
            }
            if self.at_break(state, tolerance) {
                return Ok(false);
            }
            self.stray(state, mode)?;
        }
    }

    /// Runs `part` if it starts, and else finds it absent. The open rule then stands at `next`.
    #[inline(always)]
    fn require(
        &mut self,
        state: &mut State,
        part: RuleId,
        next: (u32, u32),
        mode: &mut Mode<'_>,
    ) -> Step {
        if self.seeks(state, part, mode)? {
            return self.call_part(state, part, next, mode);
        }
        self.stack.advance(state, next.0, next.1);
        self.absent(state, part, mode)
    }

    #[inline(always)]
    fn call_part(
        &mut self,
        state: &mut State,
        part: RuleId,
        next: (u32, u32),
        mode: &Mode<'_>,
    ) -> Step {
        self.stack.advance(state, next.0, next.1);
        if self.program.rules[part].is_optional && self.is_fork(state, part, mode) {
            self.fork(*state);
        }
        state.call = Some(part as u32);
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, state: &mut State, inner: RuleId, next: (u32, u32)) -> Step {
        self.stack.advance(state, next.0, next.1);
        state.call = Some(inner as u32);
        Ok(())
    }

    /// Whether what follows `id` might take the current token, if `id` did not.
    #[inline(always)]
    fn is_fork(&self, state: &mut State, id: RuleId, mode: &Mode<'_>) -> bool {
        matches!(mode, Mode::Forking) && self.program.rules[id].follow.contains(self.current(state))
    }

    /// Records the reading in which the open rule `id` ends here.
    #[inline(always)]
    fn fork_out(&mut self, state: &mut State, id: RuleId, mode: &Mode<'_>) {
        if self.is_fork(state, id, mode) {
            let mut other = *state;
            self.stack.share();
            self.stack.pop(&mut other);
            self.fork(other);
        }
    }

    pub(super) fn fork(&mut self, other: State) {
        self.stack.share();
        self.forks.push(other);
    }

    #[inline]
    fn absent(&mut self, state: &mut State, id: RuleId, mode: &mut Mode<'_>) -> Step {
        let rule = &self.program.rules[id];
        match mode {
            _ if rule.is_optional => Ok(()),
            Mode::Tolerant(tolerance) => self.lack(state, rule.expected, tolerance),
            _ => Err(Halt::Error),
        }
    }

    fn stray(&mut self, state: &mut State, mode: &mut Mode<'_>) -> Step {
        let Mode::Tolerant(tolerance) = mode else { return Err(Halt::Error) };
        if !tolerance.may_pass_over() {
            return Err(Halt::Error);
        }
        self.pass_over(state, tolerance);
        Ok(())
    }
}

/// A number that changes whenever a token is consumed. Every loop rests on it.
#[inline]
fn progress(state: &State) -> u32 {
    state.at.start.wrapping_add(state.at.taken)
}
