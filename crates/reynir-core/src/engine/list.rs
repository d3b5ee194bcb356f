//! The loops over what stands between brackets: items with separators, and statements.
//!
//! Layout means nothing in these languages, and valid text is never judged by it. But once
//! something is known to be wrong, indentation is the best evidence of where a bracket should close.

use text_size::TextRange;

use super::{Dialect, Outcome, Parser, Problem, TokenSet};
use crate::{lines, text};

/// Items between brackets, for [`Parser::list`].
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct List<K> {
    /// What messages call an item.
    pub item: K,
    /// The tokens that can start one.
    pub first: TokenSet<K>,
    /// It stands between items, and may also follow the last.
    pub separator: K,
    /// It ends the list.
    pub closer: K,
}

impl<K> List<K> {
    /// A list with these fields.
    pub const fn new(item: K, first: TokenSet<K>, separator: K, closer: K) -> List<K> {
        List { item, first, separator, closer }
    }
}

/// What stands at the start of a block.
#[derive(Clone, Copy, PartialEq)]
enum BlockStart {
    /// An opener. Indentation is ignored.
    Opener,
    /// An opener that may be the one whose closer the text lacks, so indentation can end the block.
    SuspectOpener,
    /// No opener, which has been reported. Indentation can end the block.
    Missing,
}

/// Why the statements of a block have ended.
#[derive(PartialEq)]
enum BlockEnd {
    Closer,
    /// A line is indented no deeper than the opener's.
    Outdent,
    /// The text has ended, or the grammar has met a token that no block holds.
    Cut,
}

/// How far back the start of an opener's line is looked for.
const LONGEST_LINE: usize = 1024;

/// # Lists and blocks
impl<K: Dialect> Parser<'_, K> {
    /// Parses from the opener, which is the current token, through the closer, and recovers from
    /// missing items and separators and from stray tokens. It makes no node of its own.
    #[inline]
    pub fn list<T>(&mut self, list: &List<K>, mut item: impl FnMut(&mut Self) -> Outcome<T>) {
        let opener = self.range();
        self.bump();
        if !self.at(list.closer) {
            self.stopping_at(TokenSet::of(list.closer).union(TokenSet::of(list.separator)), |p| {
                while !p.at(list.closer) {
                    let before = p.position;
                    let declined = item(p).declined() || p.position == before;
                    if !declined && (p.at(list.closer) || p.eat(list.separator)) {
                        continue;
                    }
                    if !p.mend_list(list, opener, declined, &mut item) {
                        break;
                    }
                }
            });
        }
        self.close(opener, list.closer);
    }

    /// Gets past what is wrong after an item, or in place of one. Returns whether the list goes on.
    #[cold]
    fn mend_list<T>(
        &mut self,
        list: &List<K>,
        opener: TextRange,
        declined: bool,
        item: &mut impl FnMut(&mut Self) -> Outcome<T>,
    ) -> bool {
        let is_over = |p: &Self| p.at_stop() || p.is_outdented(opener);
        if !declined {
            self.decline::<()>(TokenSet::of(list.separator));
        }
        if declined && self.at(list.separator) {
            self.lack(list.item);
        } else if is_over(self) {
            return false;
        } else if !declined && self.at_any(list.first) {
            self.decline::<()>(TokenSet::of(list.closer));
            self.lack(list.separator);
            return true;
        } else {
            self.problem(Problem::Missing(if declined { list.item } else { list.closer }));
            self.synchronize_with(is_over, item);
        }
        self.eat(list.separator)
    }

    /// Parses the opener that is the current token, then `inside`, and then `closer`.
    pub fn bracketed<R>(&mut self, closer: K, inside: impl FnOnce(&mut Self) -> R) {
        let opener = self.range();
        self.bump();
        inside(self);
        self.close(opener, closer);
    }

    /// Consumes the closer that belongs to `opener`, or reports [`Problem::Unclosed`]. Returns
    /// whether it was there.
    pub fn close(&mut self, opener: TextRange, closer: K) -> bool {
        self.eat(closer) || {
            self.problem(Problem::Unclosed { opener, closer });
            self.missing(closer);
            false
        }
    }

    /// Parses from an opener through its closer, calling `statement` for what lies between.
    ///
    /// The opener may be missing. `is_over` says whether the current token shows that the block was
    /// left open. In a text that lacks a closer, so does a line that is indented no deeper than the
    /// opener's. Where `statement` consumes nothing, that is an error, and tokens are skipped.
    #[inline]
    pub fn block(
        &mut self,
        [opening, closing]: [K; 2],
        is_over: impl Fn(&Self) -> bool,
        mut statement: impl FnMut(&mut Self),
    ) {
        let opener =
            if self.at(opening) { self.range() } else { TextRange::empty(self.previous_end()) };
        // If the body is not indented, its indentation says nothing.
        let is_indented = |p: &Self| p.at(closing) || !p.is_outdented(opener);
        let start = if !self.expect(opening) {
            BlockStart::Missing
        } else if self.lacks_closer([opening, closing]) && is_indented(self) {
            BlockStart::SuspectOpener
        } else {
            BlockStart::Opener
        };

        let context = self.context.take();
        let was_recovering = self.recovering;
        let end = self.stopping_at(TokenSet::of(closing), |p| {
            loop {
                if start != BlockStart::Opener && p.ends_block(opener, closing) {
                    return BlockEnd::Outdent;
                } else if p.at(closing) {
                    return BlockEnd::Closer;
                } else if p.at_end() || is_over(p) {
                    return BlockEnd::Cut;
                }
                let before = p.position;
                statement(p);
                if p.position == before {
                    p.problem(Problem::Missing(closing));
                    p.skip_balanced();
                }
            }
        });
        self.context = context;
        // The statements inside were a fresh start, but what surrounds them is as broken as it was.
        if was_recovering && end != BlockEnd::Outdent {
            self.recovering = true;
        }

        if end == BlockEnd::Closer {
            self.bump();
        } else if start != BlockStart::Missing {
            self.unclosed = self.unclosed.map(|count| count.saturating_sub(1));
            self.problem(Problem::Unclosed { opener, closer: closing });
            self.missing(closing);
        }
    }

    /// Whether the text has more openers than closers, beside the blocks found open already.
    pub fn lacks_closer(&mut self, [opening, closing]: [K; 2]) -> bool {
        let opens = |kind| kind == opening || K::BLOCK_LIKE_OPENERS.contains(kind);
        let balance = |kind| i32::from(opens(kind)) - i32::from(kind == closing);
        let surplus = || self.tokens.iter().map(|it| balance(it.kind)).sum::<i32>();
        *self.unclosed.get_or_insert_with(|| surplus().max(0) as u32) > 0
    }

    /// Runs `rule`, as a fresh start if it is at an opener in a text that lacks a closer, so
    /// that an earlier error does not hide that this one is left open.
    pub fn minding_closer<R>(&mut self, pair: [K; 2], rule: impl FnOnce(&mut Self) -> R) -> R {
        let is_fresh = self.recovering && self.at(pair[0]) && self.lacks_closer(pair);
        self.recovering &= !is_fresh;
        let result = rule(self);
        self.recovering |= is_fresh;
        result
    }

    /// Whether, by its indentation, the current token lies outside the block.
    fn ends_block(&self, opener: TextRange, closing: K) -> bool {
        let Some(own) = self.indentation() else { return false };
        let Some(outer) = self.line_indentation(opener) else { return false };
        own < outer || own == outer && !self.at(closing)
    }

    /// Whether the current token starts a line that is no deeper than the line of `earlier`.
    fn is_outdented(&self, earlier: TextRange) -> bool {
        let Some(own) = self.indentation() else { return false };
        self.line_indentation(earlier).is_some_and(|outer| own <= outer)
    }

    /// The width of the spaces before the current token, if it starts its line.
    pub fn indentation(&self) -> Option<usize> {
        lines::indentation_before(self.source(), self.range().start().into())
    }

    /// The indentation of the line on which `range` starts, unless that line is very long.
    fn line_indentation(&self, range: TextRange) -> Option<usize> {
        let before = &self.source()[..range.start().into()];
        let from = before.floor_char_boundary(before.len().saturating_sub(LONGEST_LINE));
        let start = from + text::line_start(&before[from..], before.len() - from);
        let line = &before[start..];
        let width = line.len() - line.trim_start_matches([' ', '\t']).len();
        text::is_line_start(before, start).then_some(width)
    }
}
