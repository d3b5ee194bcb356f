//! What counts as white space, in a text and in a tree.

use reynir_core::syntax::{Class, RawKind};
use reynir_core::{Language, TextRange, engine::text_range, layout::Layout, text::is_break};

pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t') || is_break(byte)
}

/// What follows the last line break in a gap.
pub(crate) fn indentation(gap: &str) -> &str {
    &gap[gap.bytes().rposition(is_break).map_or(0, |at| at + 1)..]
}

/// Tells text from white space, asking the language once for each kind. Asking for each token adds
/// 4 to 5% to the instructions of formatting.
pub(crate) struct Sieve<'a> {
    language: &'a dyn Language,
    layout: &'a dyn Layout,
    text: &'a str,
    is_code: Vec<Option<bool>>,
}

impl<'a> Sieve<'a> {
    pub(crate) fn new(language: &'a dyn Language, layout: &'a dyn Layout, text: &'a str) -> Self {
        Sieve { language, layout, text, is_code: vec![None; 256] }
    }

    /// Whether tokens of this kind are neither white space nor comments.
    #[inline]
    pub(crate) fn is_code(&mut self, kind: RawKind) -> bool {
        match self.is_code.get(usize::from(kind.0)) {
            Some(&Some(is_code)) => is_code,
            _ => self.ask(kind),
        }
    }

    #[cold]
    fn ask(&mut self, kind: RawKind) -> bool {
        let index = usize::from(kind.0);
        self.is_code.resize(self.is_code.len().max(index + 1), None);
        let is_skipped = self.language.kind(kind).class == Class::Trivia;
        *self.is_code[index].insert(!is_skipped && !self.layout.is_white_space(kind))
    }

    /// The part of the token at `range` that belongs to no gap. A comment may well take in its
    /// line's ending.
    #[inline(always)]
    pub(crate) fn word_in(&mut self, kind: RawKind, range: TextRange) -> Option<TextRange> {
        if self.is_code(kind) {
            return (!range.is_empty()).then_some(range);
        }
        let token = &self.text.as_bytes()[range.start().into()..range.end().into()];
        let start = token.iter().position(|&byte| !is_blank(byte))?;
        let end = token.iter().rposition(|&byte| !is_blank(byte))? + 1;
        Some(text_range(start, end) + range.start())
    }
}
