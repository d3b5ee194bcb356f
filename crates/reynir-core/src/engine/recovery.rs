//! Keeping damage explicit and local.
//!
//! A rule either commits by consuming a token or declines having consumed nothing. Enclosing rules
//! push the sets of tokens at which inner ones must stop, and no recovery passes such a token.

use super::{Kind, Parser};
use crate::{Diagnostic, syntax::RawKind};

/// How many levels [`Parser::nested`] and the methods built on it allow.
pub const MAX_DEPTH: u32 = 256;

/// # Recovering
#[expect(deprecated)]
impl<K: Kind, S: super::KindSet<K>> Parser<'_, K, S> {
    /// Runs `rule` with `stops` as further tokens that recovery must not consume.
    pub fn stopping_at<R>(&mut self, stops: S, rule: impl FnOnce(&mut Self) -> R) -> R {
        self.stops.push(stops);
        let result = rule(self);
        self.stops.pop();
        result
    }

    /// Whether an enclosing rule wants the current token. The end of input always stops.
    pub fn at_stop(&self) -> bool {
        self.at_end() || self.stops.iter().rev().any(|stops| stops.has(self.current))
    }

    /// Puts the tokens before the next stop in an `ERROR` node.
    pub fn synchronize(&mut self) {
        self.skip_until(Self::at_stop);
    }

    /// Puts the tokens before the first place where `done` holds in an `ERROR` node.
    pub fn skip_until(&mut self, mut done: impl FnMut(&Self) -> bool) {
        let marker = self.start();
        let start = self.position;
        while !self.at_end() && !done(self) {
            self.bump();
        }
        if self.position > start {
            self.finish_raw(marker, RawKind::ERROR);
        }
    }

    /// Leaves an empty `MISSING` node where `expected` should have been. It reports nothing.
    pub fn missing(&mut self, expected: K) {
        self.finish_raw(self.start(), RawKind::missing(expected.raw()));
    }

    /// Records a diagnostic, unless the parser is [`muted`](Parser::muted). Unlike
    /// [`Parser::error`], it neither heeds nor starts recovery.
    pub fn report(&mut self, diagnostic: impl FnOnce(&Self) -> Diagnostic) {
        self.count_step();
        if !self.muted {
            self.diagnostics.push(diagnostic(self));
        }
    }

    /// Runs `rule` for its tree alone: whatever it finds wrong is already explained.
    pub fn muted<R>(&mut self, rule: impl FnOnce(&mut Self) -> R) -> R {
        let was_muted = std::mem::replace(&mut self.muted, true);
        let result = rule(self);
        self.muted = was_muted;
        result
    }

    /// Runs `rule` one level deeper, or returns `None` if that would pass [`MAX_DEPTH`].
    pub fn nested<R>(&mut self, rule: impl FnOnce(&mut Self) -> R) -> Option<R> {
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        Some(result)
    }
}
