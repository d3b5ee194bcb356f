//! The buffer that a lexer fills.

use std::fmt::Debug;

use text_size::{TextRange, TextSize};

use crate::{Diagnostic, syntax::RawKind};

/// A token or node kind, as the parser sees it.
pub trait Kind: Copy + Eq + Debug + 'static {
    const EOF: Self;

    fn raw(self) -> RawKind;
    fn from_raw(raw: RawKind) -> Self;
    /// Whether the parser steps over tokens of this kind.
    fn is_skipped(self) -> bool;
}

/// Tokens that cover a text without gaps. An empty one steers the grammar and stays out of the tree.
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
        Tokens { entries: Vec::with_capacity(text.len() / 3 + 8), diagnostics: Vec::new(), end: 0 }
    }

    /// Adds the token that runs from the end of the last one to the offset `end`.
    #[inline]
    pub fn push(&mut self, kind: K, end: usize) {
        self.entries.push(Entry { kind, start: self.end });
        self.end = end as u32;
    }

    /// Adds the byte-order mark as a token of this kind, if `text` starts with one.
    pub fn push_byte_order_mark(&mut self, kind: K, text: &str) {
        if text.starts_with('\u{feff}') {
            self.push(kind, '\u{feff}'.len_utf8());
        }
    }

    /// Where the next token starts.
    #[inline]
    pub fn offset(&self) -> usize {
        self.end as usize
    }

    /// The kinds so far, newest first.
    #[inline]
    pub fn latest(&self) -> impl Iterator<Item = K> {
        self.entries.iter().rev().map(|entry| entry.kind)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}

/// A byte range within a text that is inside its size limit.
#[inline]
pub fn text_range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}

/// Where a word ends that is known to reach `from`. Lexers leave the letters beyond ASCII to this,
/// as their classes would make the generated code many times larger.
#[inline]
pub fn word_end(text: &str, from: usize) -> usize {
    if text.as_bytes().get(from).is_none_or(u8::is_ascii) {
        return from;
    }
    text[from..]
        .find(|it: char| !it.is_alphanumeric() && it != '_')
        .map_or(text.len(), |length| from + length)
}

/// Where the line that reaches `from` ends, before its line break.
#[inline]
pub fn line_end(text: &(impl AsRef<[u8]> + ?Sized), from: usize) -> usize {
    let bytes = text.as_ref();
    memchr::memchr2(b'\n', b'\r', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}
