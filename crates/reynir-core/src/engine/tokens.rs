//! The buffer that a lexer fills.

use std::{fmt::Debug, ops::Range};

use text_size::{TextRange, TextSize};

use crate::{Diagnostic, syntax::RawKind, text::MARK};

/// A token or node kind, as the parser sees it. [`syntax_kinds!`](crate::syntax_kinds) implements it.
pub trait Kind: Copy + Eq + Debug + 'static {
    /// What the parser is at after the last token.
    const EOF: Self;
    /// Whether the [progress guard](super::Parser#panics) counts every look at a token, which makes
    /// parsing about a tenth slower. If not, it ends only the loops that report errors, speculate or
    /// bump at the end of the text.
    const COUNTS_LOOKS: bool = true;

    /// The number that stands for this kind in a tree.
    fn raw(self) -> RawKind;
    /// The kind that a number stands for.
    fn from_raw(raw: RawKind) -> Self;
    /// Whether the parser steps over tokens of this kind.
    fn is_skipped(self) -> bool;
}

/// The tokens of a text, trivia included. Take them from logos with [`Tokens::from_spans`], or
/// [`push`](Tokens::push) them one by one.
///
/// An empty token, such as a dedent, steers the grammar and stays out of the tree.
///
/// Tokens that do not add up to the text lose none of it: an end past the text moves back, and
/// text after the last token becomes a token of kind `ERROR`.
#[derive(Debug)]
pub struct Tokens<K> {
    pub(super) entries: Vec<Entry<K>>,
    pub(super) diagnostics: Vec<Diagnostic>,
    end: u32,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry<K> {
    pub(super) kind: K,
    pub(super) start: u32,
}

impl<K: Kind> Tokens<K> {
    /// An empty buffer, with room for what `text` is likely to need.
    pub fn for_text(text: &str) -> Tokens<K> {
        // Without such guesses for tokens, events and elements, a parse takes 3 to 6% more instructions.
        Tokens { entries: Vec::with_capacity(text.len() / 3 + 8), diagnostics: Vec::new(), end: 0 }
    }

    /// The tokens of a lexer that gives each kind with its span, as `lexer(text).spanned()` does
    /// in logos. Any spans will do: what the lexer refuses or skips becomes a token of kind
    /// `unknown`, an end inside a character moves past it, and a span that adds no text is dropped.
    pub fn from_spans<E>(
        text: &str,
        spans: impl IntoIterator<Item = (Result<K, E>, Range<usize>)>,
        unknown: K,
    ) -> Tokens<K> {
        let mut tokens = Tokens::for_text(text);
        for (kind, span) in spans {
            let [start, end] = [span.start, span.end].map(|at| text.ceil_char_boundary(at));
            if start > tokens.offset() {
                tokens.push(unknown, start);
            }
            if end > tokens.offset() {
                tokens.push(kind.unwrap_or(unknown), end);
            }
        }
        if text.len() > tokens.offset() {
            tokens.push(unknown, text.len());
        }
        tokens
    }

    /// Adds the token that runs from the end of the last one to the byte offset `end`.
    ///
    /// `end` must lie between two characters, and not before [`Tokens::offset`], or parsing may
    /// panic. A debug build checks this.
    #[inline]
    pub fn push(&mut self, kind: K, end: usize) {
        self.entries.push(Entry { kind, start: self.end });
        self.end = end as u32;
    }

    /// Adds the byte-order mark as a token of this kind, if `text` starts with one.
    pub fn push_byte_order_mark(&mut self, kind: K, text: &str) {
        if text.starts_with(MARK) {
            self.push(kind, MARK.len());
        }
    }

    /// Where the next token starts.
    pub fn offset(&self) -> usize {
        self.end as usize
    }

    /// The kinds so far, newest first.
    pub fn latest(&self) -> impl Iterator<Item = K> {
        self.entries.iter().rev().map(|entry| entry.kind)
    }

    /// Records an error that the grammar will not notice, such as a bad escape in a string.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Ends the buffer with `EOF`, and makes it cover `text`.
    pub(super) fn seal(&mut self, text: &str) {
        if self.offset() < text.len() {
            self.push(K::from_raw(RawKind::ERROR), text.len());
        }
        self.push(K::EOF, text.len());
        let past_the_end = self.entries.iter_mut().rev();
        for entry in past_the_end.take_while(|it| it.start as usize >= text.len()) {
            entry.start = text.len() as u32;
        }
        debug_assert!(
            self.entries.is_sorted_by_key(|it| it.start)
                && self.entries.iter().all(|it| text.is_char_boundary(it.start as usize)),
            "a token ends before it starts, or inside a character"
        );
    }
}

/// The range between two byte offsets of a text.
///
/// # Panics
///
/// If `start` is past `end`.
#[inline]
pub fn text_range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// Where a word ends, of which the ASCII part is known to reach `from`. A lexer can leave other
/// letters to this, as their classes would make logos generate many times the code.
#[inline]
pub fn word_end(text: &str, from: usize) -> usize {
    if text.as_bytes().get(from).is_none_or(u8::is_ascii) {
        return from;
    }
    let from = text.ceil_char_boundary(from);
    text[from..]
        .find(|it: char| !it.is_alphanumeric() && it != '_')
        .map_or(text.len(), |length| from + length)
}
