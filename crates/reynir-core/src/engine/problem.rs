//! Errors in languages that carry on after one, each worded by its own language.
//!
//! One mistake gets one diagnostic: after an error the parser is *recovering*, and reports nothing
//! more until the grammar reaches a place where it is sure of its footing and calls `resume`.

use text_size::TextRange;

use super::{MAX_CHAIN, MAX_DEPTH, Outcome, Parser, TokenSet};
use crate::syntax::{Class, RawKind, Syntax};
use crate::{Diagnostic, text, wording::excerpt};

/// What the engine must know of a language to recover and report on its behalf. Implementing it
/// on the `SyntaxKind` gives the [`Parser`] methods such as [`expect`](Parser::expect).
pub trait Dialect: Syntax {
    /// The tokens that open a level of nesting. Recovery skips such a level as a whole.
    const OPENERS: TokenSet<Self>;
    /// The tokens that close one.
    const CLOSERS: TokenSet<Self>;
    /// The other tokens that a block's closer closes, as `}` may close `${`.
    const BLOCK_LIKE_OPENERS: TokenSet<Self> = TokenSet::EMPTY;

    /// The diagnostic for a problem at the parser's current token. The usual one is
    /// `Diagnostic::new(code, p.spot(), p.describe(problem))`.
    fn explain(p: &Parser<'_, Self>, problem: Problem<Self>) -> Diagnostic;
}

/// A syntax error, before [`Dialect::explain`] has put it in words.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Problem<K> {
    /// A token or construct of this kind should be here.
    Missing(K),
    /// The operator at this range has nothing on its right.
    MissingOperand(TextRange),
    /// A bracket is still open.
    Unclosed {
        /// Where it was opened.
        opener: TextRange,
        /// The token that would close it.
        closer: K,
    },
    /// Nesting passes [`MAX_DEPTH`].
    TooDeep,
    /// A chain of operators passes [`MAX_CHAIN`].
    ChainTooLong,
}

/// # Reporting errors
impl<K: Dialect> Parser<'_, K> {
    /// Records an error, which is reported unless the parser is recovering from another. From here
    /// on it is recovering, until [`Parser::resume`].
    #[cold]
    pub fn error(&mut self, diagnostic: impl FnOnce(&Self) -> Diagnostic) {
        self.count_step();
        if !self.recovering {
            self.report(diagnostic);
        }
        self.errors += 1;
        self.recovering = true;
    }

    /// [`Parser::error`] in the words of [`Dialect::explain`].
    #[cold]
    pub fn problem(&mut self, problem: Problem<K>) {
        self.error(|p| K::explain(p, problem));
    }

    /// Ends recovery: from here on, an error is a new mistake. Call it where the grammar is sure of
    /// its footing, as at the start of a statement.
    pub fn resume(&mut self) {
        self.recovering = false;
    }

    /// Whether there has been an error since the last [`Parser::resume`].
    pub fn is_recovering(&self) -> bool {
        self.recovering
    }

    /// How many errors there have been, reported or not.
    pub fn error_count(&self) -> u32 {
        self.errors
    }

    /// Reports `expected` as missing, and leaves a `MISSING` node for it.
    #[cold]
    pub fn lack(&mut self, expected: K) {
        self.problem(Problem::Missing(expected));
        self.missing(expected);
    }

    /// Consumes a token of this kind, or else [`lack`](Parser::lack)s it. Returns whether it was there.
    pub fn expect(&mut self, kind: K) -> bool {
        self.eat(kind) || {
            self.lack(kind);
            false
        }
    }

    /// [`Parser::expect`] for any token of `kinds`, which together are called `label`.
    pub fn expect_any(&mut self, kinds: TokenSet<K>, label: K) -> bool {
        let found = self.at_any(kinds);
        if found {
            self.bump()
        } else {
            self.lack(label)
        }
        found
    }

    /// Runs a rule that must not decline. If it does, a `label` is missing.
    pub fn require<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Outcome<T>,
        label: K,
    ) -> Outcome<T> {
        rule(self).or_else(|| {
            self.lack(label);
            Outcome::ConsumedErr
        })
    }

    /// [`Parser::rule`] one level deeper. Past [`MAX_DEPTH`], the excess becomes one `ERROR` node.
    ///
    /// Every cycle of rules must pass through this, [`Parser::deeper`] or [`Parser::nested`], or
    /// deep text overflows the stack.
    pub fn nested_rule<R>(&mut self, kind: K, rule: impl FnOnce(&mut Self) -> R) -> Outcome<K> {
        self.nested(|p| p.rule(kind, rule)).unwrap_or_else(|| self.too_deep())
    }

    /// Runs `rule` one level deeper, within a node that the caller makes.
    pub fn deeper(&mut self, rule: impl FnOnce(&mut Self)) {
        if self.nested(rule).is_none() {
            self.too_deep::<()>();
        }
    }

    /// Reports [`Problem::TooDeep`], and skips the construct that starts here without recursing.
    #[cold]
    pub fn too_deep<T>(&mut self) -> Outcome<T> {
        self.problem(Problem::TooDeep);
        self.skip_balanced();
        Outcome::ConsumedErr
    }

    /// Puts at least one token in an `ERROR` node, and then all up to a stop outside any brackets.
    pub(super) fn skip_balanced(&mut self) {
        let (mut open, mut is_first) = (0u32, true);
        self.skip_until(|p| {
            let is_done = open == 0 && !is_first && (p.at_any(K::CLOSERS) || p.at_stop());
            open += u32::from(p.at_any(K::OPENERS));
            open = open.saturating_sub(p.at_any(K::CLOSERS).into());
            is_first = false;
            is_done
        });
    }

    /// [`Parser::synchronize`], but what `salvage` can parse among the skipped tokens keeps its
    /// structure, and the brackets that it matches end nothing.
    pub fn synchronize_with<T>(
        &mut self,
        mut done: impl FnMut(&Self) -> bool,
        mut salvage: impl FnMut(&mut Self) -> Outcome<T>,
    ) {
        let (marker, start) = (self.start(), self.position);
        self.muted(|p| {
            while !p.at_stop() && !done(p) {
                let before = p.position;
                salvage(p);
                if p.position == before {
                    p.bump();
                }
            }
        });
        if self.position > start {
            self.finish_raw(marker, RawKind::ERROR);
            self.recovering = true;
        }
    }

    /// Where to point at something that is missing: at the token that stands in its place, or, if
    /// that is on a later line, just after the last one.
    pub fn spot(&self) -> TextRange {
        let is_later =
            self.at_end() || self.range().is_empty() || self.text().starts_with(text::BREAKS);
        let follows_nothing = self.previous_end() == 0.into();
        if is_later || self.indentation().is_some() && !follows_nothing && self.at_stop() {
            return TextRange::empty(self.previous_end());
        }
        self.range()
    }

    /// The current token, as a message names it.
    pub fn found(&self) -> String {
        let first_line = &self.text()[..text::line_end(self.text(), 0)];
        if first_line.trim().is_empty() {
            self.current().info().description.to_owned()
        } else {
            format!("`{}`", excerpt(first_line))
        }
    }

    /// The usual wording of a problem: "expected `,` or `)`, found `;` (while parsing a call)".
    pub fn describe(&self, problem: Problem<K>) -> String {
        let quoted = |range| format!("`{}`", excerpt(&self.source()[range]));
        let message = match problem {
            Problem::Missing(kind) => {
                // A label sums up the alternatives, and reads better than a list of them.
                let is_label = kind.info().class == Class::Node;
                let others = if is_label { TokenSet::EMPTY } else { self.expected() };
                format!("expected {}, found {}", others.english_with(kind), self.found())
            }
            Problem::MissingOperand(operator) => {
                format!("expected expression after {}, found {}", quoted(operator), self.found())
            }
            Problem::Unclosed { opener, closer } => {
                let expected = self.expected().english_with(closer);
                format!("unclosed {}: expected {expected}, found {}", quoted(opener), self.found())
            }
            Problem::TooDeep => return format!("nesting exceeds {MAX_DEPTH} levels"),
            Problem::ChainTooLong => {
                return format!("more than {MAX_CHAIN} operators in one chain");
            }
        };
        match self.context {
            Some(context) => format!("{message} (while parsing {context})"),
            None => message,
        }
    }
}
