//! How a rule ended: with or without consuming tokens, and with or without an error.
//!
//! The errors themselves are in the parser's log, and so is the set of what the rules that declined
//! at this token would have taken.

use super::{Dialect, Marker, Parser, TokenSet};
use crate::Diagnostic;

/// How a rule ended. A rule either *commits*, by consuming a token, or *declines*, having
/// consumed and reported nothing. Only then may its caller try another.
///
/// `T` is the rule's value, which is usually the kind of the node that it made. The errors
/// themselves are in the [`Parser`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome<T = ()> {
    /// The rule committed and found nothing wrong.
    ConsumedOk(T),
    /// What the rule parses is optional, and absent.
    EmptyOk(T),
    /// The rule committed, and has reported an error. No other alternative may be tried.
    ConsumedErr,
    /// The rule declined: it consumed nothing and reported nothing.
    EmptyErr,
}

use Outcome::*;

impl<T> Outcome<T> {
    /// Whether this is [`Outcome::EmptyErr`].
    pub fn declined(&self) -> bool {
        matches!(self, EmptyErr)
    }

    /// The value, if the rule succeeded.
    pub fn ok(self) -> Option<T> {
        match self {
            ConsumedOk(value) | EmptyOk(value) => Some(value),
            ConsumedErr | EmptyErr => None,
        }
    }

    /// The same outcome with its value changed.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            ConsumedOk(value) => ConsumedOk(change(value)),
            EmptyOk(value) => EmptyOk(change(value)),
            ConsumedErr => ConsumedErr,
            EmptyErr => EmptyErr,
        }
    }

    /// Goes on with `next` after a success. The whole has consumed tokens if either part has.
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Outcome<U>) -> Outcome<U> {
        match self {
            EmptyOk(value) => next(value),
            ConsumedOk(value) => next(value).ok().map_or(ConsumedErr, ConsumedOk),
            ConsumedErr => ConsumedErr,
            EmptyErr => EmptyErr,
        }
    }

    /// Tries `other` only if this declined. What both expected accumulates in the parser.
    pub fn or_else(self, other: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        if self.declined() { other() } else { self }
    }
}

/// # Writing rules
impl<K: Dialect> Parser<'_, K> {
    /// Declines, noting that a token or construct of `expected` would have been taken here.
    pub fn decline<T>(&mut self, expected: TokenSet<K>) -> Outcome<T> {
        self.expected = (self.position, self.expected().union(expected));
        EmptyErr
    }

    /// What the rules that declined at the current token would have taken.
    pub fn expected(&self) -> TokenSet<K> {
        if self.expected.0 == self.position { self.expected.1 } else { TokenSet::EMPTY }
    }

    /// Makes a node of what `rule` consumes. It may carry on past its errors or return at one: the
    /// outcome says whether there were any. What `rule` returns is dropped.
    pub fn rule<R>(&mut self, kind: K, rule: impl FnOnce(&mut Self) -> R) -> Outcome<K> {
        self.rule_from(self.start(), kind, rule)
    }

    /// [`Parser::rule`] for a node that also holds what has been consumed since `start`.
    #[inline]
    pub fn rule_from<R>(
        &mut self,
        start: Marker,
        kind: K,
        rule: impl FnOnce(&mut Self) -> R,
    ) -> Outcome<K> {
        let errors = self.errors;
        rule(self);
        self.finish(start, kind);
        self.outcome_since(errors, kind)
    }

    /// The outcome of a rule that has consumed tokens, and began at this [`Parser::error_count`].
    pub fn outcome_since<T>(&self, errors: u32, value: T) -> Outcome<T> {
        if self.errors == errors { ConsumedOk(value) } else { ConsumedErr }
    }

    /// [`Parser::rule`] if the current token is in `first`; otherwise declines.
    pub fn rule_at<R>(
        &mut self,
        first: TokenSet<K>,
        kind: K,
        rule: impl FnOnce(&mut Self) -> R,
    ) -> Outcome<K> {
        if self.at_any(first) { self.rule(kind, rule) } else { self.decline(first) }
    }

    /// Has the errors of `rule` say that they were met while parsing `context`.
    pub fn in_context<R>(&mut self, context: &'static str, rule: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.context.replace(context);
        let result = rule(self);
        self.context = outer;
        result
    }

    /// Changes the diagnostics that `rule` reports.
    pub fn map_err<R>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> R,
        change: impl Fn(Diagnostic) -> Diagnostic,
    ) -> R {
        let known = self.diagnostics.len();
        let result = rule(self);
        let changed: Vec<_> = self.diagnostics.drain(known..).map(change).collect();
        self.diagnostics.extend(changed);
        result
    }
}

/// The first of these outcomes that does not decline. Later ones are not evaluated.
#[macro_export]
macro_rules! one_of {
    ($first:expr $(, $other:expr)+ $(,)?) => { $first$(.or_else(|| $other))+ };
}

/// The value of an [`Outcome`](crate::engine::Outcome), as `?` gives that of a `Result`. If it is
/// an error or declines, the calling rule returns the same.
#[macro_export]
macro_rules! chain {
    ($outcome:expr) => {
        match $outcome {
            $crate::engine::Outcome::ConsumedOk(value)
            | $crate::engine::Outcome::EmptyOk(value) => value,
            $crate::engine::Outcome::ConsumedErr => return $crate::engine::Outcome::ConsumedErr,
            $crate::engine::Outcome::EmptyErr => return $crate::engine::Outcome::EmptyErr,
        }
    };
}

/// The value of an optional part, or `None` if it declined. On its error, the calling rule returns.
#[macro_export]
macro_rules! try_outcome {
    ($outcome:expr) => {
        match $outcome {
            $crate::engine::Outcome::EmptyErr => None,
            outcome => Some($crate::chain!(outcome)),
        }
    };
}

/// `require!(p, rule, LABEL)` is the value of a part that must be there: [`chain!`] on
/// [`Parser::require`](crate::engine::Parser::require).
#[macro_export]
macro_rules! require {
    ($parser:expr, $rule:expr, $label:expr) => {
        $crate::chain!($parser.require($rule, $label))
    };
}

/// `committed!(p.expect(KIND))` has the calling rule return `ConsumedErr` if its argument is false.
#[macro_export]
macro_rules! committed {
    ($found:expr) => {
        if !$found {
            return $crate::engine::Outcome::ConsumedErr;
        }
    };
}
