//! Text to tokens, a line at a time. How a line starts decides which mode reads the rest.

mod content;
pub(crate) mod frontmatter;
mod modes;

use reynir_core::{
    engine::{Tokens, text_range},
    text::{self, MARK, is_break},
};

use self::modes::{Expression, Mode, identifier};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    lines::{is_space, leading_spaces, level_at, trim_end},
};

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer = Lexer::new(text);
    if text.starts_with(MARK) {
        lexer.push(BYTE_ORDER_MARK, MARK.len());
    }
    let body = lexer.offset();
    let is_closed = lexer.frontmatter();
    lexer.content();
    if is_closed {
        lexer.report_tabs(body);
    }
    lexer.tokens
}

struct Lexer<'t> {
    text: &'t str,
    tokens: Tokens<SyntaxKind>,
    /// What is left of the current line, without its trailing spaces.
    rest: &'t [u8],
    /// Where the current line ends, trailing spaces included.
    line_end: usize,
    /// Most lines have none, and need no second search for a comment.
    has_slash: bool,
}

impl<'t> Lexer<'t> {
    fn new(text: &'t str) -> Lexer<'t> {
        Lexer { text, tokens: Tokens::for_text(text), rest: &[], line_end: 0, has_slash: false }
    }

    #[inline]
    fn offset(&self) -> usize {
        self.tokens.offset()
    }

    #[inline(always)]
    fn push(&mut self, kind: SyntaxKind, length: usize) {
        self.rest = self.rest.get(length..).unwrap_or_default();
        self.tokens.push(kind, self.offset() + length);
    }

    #[inline]
    fn push_unless_empty(&mut self, kind: SyntaxKind, length: usize) {
        if length > 0 {
            self.push(kind, length);
        }
    }

    /// Finishes the current line and moves to the first token of the next that is not blank.
    /// Returns how many line breaks lie between them, or `None` at the end of the text.
    #[inline(always)]
    fn next_line(&mut self) -> Option<usize> {
        self.push_unless_empty(WHITESPACE, self.line_end.saturating_sub(self.offset()));
        let (mut rest, mut breaks) = (&self.text.as_bytes()[self.offset()..], 0);
        loop {
            rest = match rest {
                [b' ' | b'\t', after @ ..] => after,
                [b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [b'\r', after @ ..] => {
                    breaks += 1;
                    after
                }
                _ => break,
            };
        }
        let start = self.text.len() - rest.len();
        let gap = if breaks > 0 { LINE_BREAK } else { WHITESPACE };
        self.push_unless_empty(gap, start - self.offset());

        let mut length = memchr::memchr3(b'\n', b'\r', b'/', rest).unwrap_or(rest.len());
        self.has_slash = rest.get(length) == Some(&b'/');
        if self.has_slash {
            length = text::line_end(rest, length);
        }
        let line = &rest[..length];
        self.line_end = start + line.len();
        self.rest = trim_end(line);
        (!rest.is_empty()).then_some(breaks)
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
    #[inline(always)]
    fn spaces(&mut self, opener: &[u8]) -> bool {
        let rest = self.rest;
        let length = leading_spaces(rest);
        if length == 0 {
            return !rest.is_empty();
        }
        self.push(WHITESPACE, length);
        let is_comment = rest[length..].starts_with(opener);
        if is_comment {
            self.push(COMMENT, rest.len() - length);
        }
        !is_comment
    }

    /// Takes one token of an expression. The line must not be finished.
    #[inline(always)]
    fn token(&mut self) -> SyntaxKind {
        // The commonest tokens are not worth starting a lexer for.
        let (kind, length) = match self.rest {
            [b'@', ..] => (AT, 1),
            [b'.', ..] => (DOT, 1),
            [b':', ..] => (COLON, 1),
            [b',', ..] => (COMMA, 1),
            rest @ [b'a'..=b'z', ..] if let Some(length) = identifier(rest) => (IDENTIFIER, length),
            rest => Expression::first(rest).unwrap_or((UNKNOWN, 1)),
        };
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
