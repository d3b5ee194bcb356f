//! The open rules, as a list that many states can share.

use reynir_core::engine::MAX_DEPTH;

use super::State;
use crate::program::RuleId;

pub(super) const NONE: u32 = u32::MAX;
/// How many rules may be open at once. This is what bounds the depth of a tree.
pub(super) const MAX_OPEN_RULES: u16 = 3000;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) parent: u32,
    pub(super) rule: u32,
    /// How far the rule has come.
    pub(super) step: u32,
    /// What the rule must remember: where its node starts, or what was skipped outside it.
    pub(super) mark: u32,
    pub(super) depth: u16,
    sequences: u16,
    /// A digest of all the frames below.
    below: u64,
}

#[derive(Default)]
pub(super) struct Stack {
    frames: Vec<Frame>,
    /// The frames before this one may belong to a state that is kept, and so are never changed.
    shared: u32,
}

#[inline]
pub(super) fn mix(digest: u64, low: u32, high: u32) -> u64 {
    (digest.rotate_left(23) ^ (u64::from(high) << 32 | u64::from(low)))
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Stack {
    #[inline]
    pub(super) fn top(&self, state: &State) -> Option<Frame> {
        self.frames.get(state.frame as usize).copied()
    }

    /// The open rules, innermost first.
    pub(super) fn open(&self, state: &State) -> impl Iterator<Item = Frame> {
        std::iter::successors(self.top(state), |it| self.frames.get(it.parent as usize).copied())
    }

    /// Opens a rule, unless that would pass a limit.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        state: &mut State,
        rule: RuleId,
        mark: u32,
        is_sequence: bool,
    ) -> bool {
        let rule = rule as u32;
        let (depth, sequences, below) = match self.top(state) {
            Some(top) => (top.depth + 1, top.sequences, mix(top.below, top.rule, top.step)),
            None => (0, 0, 0),
        };
        let is_within_itself =
            || self.open(state).filter(|it| it.rule == rule).count() >= MAX_DEPTH as usize;
        if depth > MAX_OPEN_RULES
            || is_sequence && u32::from(sequences) >= MAX_DEPTH && is_within_itself()
        {
            return false;
        }
        let parent = std::mem::replace(&mut state.frame, self.frames.len() as u32);
        let sequences = sequences + u16::from(is_sequence);
        self.frames.push(Frame { parent, rule, step: 0, mark, depth, sequences, below });
        true
    }

    #[inline]
    pub(super) fn pop(&mut self, state: &mut State) {
        let index = state.frame;
        state.frame = self.frames[index as usize].parent;
        if index >= self.shared {
            self.frames.truncate(index as usize);
        }
    }

    #[inline]
    pub(super) fn advance(&mut self, state: &mut State, step: u32, mark: u32) {
        let frame = &mut self.frames[state.frame as usize];
        if state.frame >= self.shared {
            (frame.step, frame.mark) = (step, mark);
        } else {
            let copy = Frame { step, mark, ..*frame };
            state.frame = self.frames.len() as u32;
            self.frames.push(copy);
        }
    }

    /// Makes every state that exists now safe to take up later.
    #[inline]
    pub(super) fn share(&mut self) {
        self.shared = self.frames.len() as u32;
    }

    /// What [`Stack::restore`] needs to forget all the states that are made after this.
    pub(super) fn size(&self) -> (usize, u32) {
        (self.frames.len(), self.shared)
    }

    pub(super) fn restore(&mut self, (length, shared): (usize, u32)) {
        self.frames.truncate(length);
        self.shared = shared;
    }

    /// Two states with one digest go on in the same way.
    pub(super) fn digest(&self, state: &State) -> u64 {
        let rules = self.top(state).map_or(0, |top| mix(top.below, top.rule, top.step));
        mix(rules ^ state.at.digest(), state.call.unwrap_or(NONE), state.skips)
    }
}
