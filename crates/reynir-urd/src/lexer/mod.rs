//! Text to tokens, a line at a time. How a line starts decides which mode reads the rest.

mod content;
mod frontmatter;
mod modes;

use reynir_core::engine::{Tokens, text_range};

use self::modes::{Expression, Mode};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    lines::{is_break, is_space, leading_spaces, level_at, trim_end},
};

const BOM: &str = "\u{feff}";

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer = Lexer::new(text);
    if text.starts_with(BOM) {
        lexer.push(BYTE_ORDER_MARK, BOM.len());
    }
    let body = lexer.offset();
    let is_closed = lexer.frontmatter();
    lexer.content();
    if is_closed {
        lexer.report_tabs(body);
    }
    lexer.tokens
}

/// Lexes whole lines from the middle of a story, where `---` and a byte-order mark mean nothing.
pub(crate) fn lex_content(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer = Lexer::new(text);
    lexer.content();
    lexer.report_tabs(0);
    lexer.tokens
}

struct Lexer<'t> {
    text: &'t str,
    tokens: Tokens<SyntaxKind>,
    /// Where the current line ends without its trailing spaces, and with them.
    trimmed_end: usize,
    line_end: usize,
}

impl<'t> Lexer<'t> {
    fn new(text: &'t str) -> Lexer<'t> {
        Lexer { text, tokens: Tokens::for_text(text), trimmed_end: 0, line_end: 0 }
    }

    #[inline]
    fn offset(&self) -> usize {
        self.tokens.offset()
    }

    /// What is left of the line, without its trailing spaces.
    #[inline]
    fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.offset()..self.trimmed_end]
    }

    #[inline]
    fn push(&mut self, kind: SyntaxKind, length: usize) {
        self.tokens.push(kind, self.offset() + length);
    }

    #[inline]
    fn push_unless_empty(&mut self, kind: SyntaxKind, length: usize) {
        if length > 0 {
            self.push(kind, length);
        }
    }

    /// Finishes the current line and moves to the first token of the next that is not blank.
    /// Returns the gap between them, or `None` at the end of the text.
    #[inline]
    fn next_line(&mut self) -> Option<&'t str> {
        self.push_unless_empty(WHITESPACE, self.line_end.saturating_sub(self.offset()));
        let (bytes, start) = (self.text.as_bytes(), self.offset());
        let length = bytes[start..].iter().take_while(|&&it| is_space(it) || is_break(it)).count();
        let gap = &self.text[start..start + length];
        let kind = if gap.bytes().any(is_break) { LINE_BREAK } else { WHITESPACE };
        self.push_unless_empty(kind, length);

        let rest = &bytes[start + length..];
        let line = &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
        self.line_end = self.offset() + line.len();
        self.trimmed_end = self.offset() + trim_end(line).len();
        (!rest.is_empty()).then_some(gap)
    }

    fn level(&self) -> usize {
        level_at(self.text, self.offset())
    }

    /// Whether a space follows the next `length` bytes, be it a trailing one.
    #[inline]
    fn space_after(&self, length: usize) -> bool {
        self.text.as_bytes().get(self.offset() + length).is_some_and(|&byte| is_space(byte))
    }

    /// Takes spaces, and a comment if `opener` follows them. Returns whether the line goes on.
    #[inline]
    fn spaces(&mut self, opener: &[u8]) -> bool {
        let length = leading_spaces(self.rest());
        if length > 0 {
            self.push(WHITESPACE, length);
            if self.rest().starts_with(opener) {
                self.push(COMMENT, self.rest().len());
            }
        }
        !self.rest().is_empty()
    }

    /// Takes one token of an expression. The line must not be finished.
    #[inline]
    fn token(&mut self) -> SyntaxKind {
        let (kind, length) = Expression::first(self.rest()).unwrap_or((UNKNOWN, 1));
        self.push(kind, length);
        kind
    }

    fn report_tabs(&mut self, body: usize) {
        let bytes = &self.text.as_bytes()[body..];
        let (mut previous, mut is_indentation) = (0, true);
        for at in memchr::memchr_iter(b'\t', bytes) {
            if let Some(&byte) = bytes[previous..at].iter().rfind(|&&byte| byte != b' ') {
                is_indentation = is_break(byte);
            }
            self.tokens
                .report(diagnostics::tab(text_range(body + at, body + at + 1), is_indentation));
            previous = at + 1;
        }
    }
}
