//! Text to tokens, a line at a time.
//!
//! Indents and dedents are empty tokens. They come before the line break of the line that causes
//! them, so that a block ends with its last word.

mod words;

use std::ops::Range;

use reynir_core::{
    engine::{Tokens, text_range},
    text::{is_break, line_end, line_start},
};

use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    generated::kinds::sets,
};

pub(crate) const LEVEL: usize = 4;

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer =
        Lexer { text, tokens: Tokens::for_text(text), levels: vec![0], opens_block: false };
    lexer.tokens.push_byte_order_mark(BYTE_ORDER_MARK, text);
    let mut notes = Vec::new();
    loop {
        // A note may stand at any indentation, so where it belongs depends on the code after it.
        let code = next_code_line(text, lexer.tokens.offset(), |note| notes.push(note));
        for note in notes.drain(..) {
            lexer.note_line(&note, code.as_ref());
        }
        let Some(line) = code else { break };
        lexer.code_line(&line);
    }
    lexer.move_to_width(0);
    lexer.gap(WHITESPACE, text.len());
    lexer.tokens
}

/// The first token of the first line that is not a note, with its range.
pub(crate) fn header(text: &str) -> Option<(SyntaxKind, Range<usize>)> {
    let line = next_code_line(text, line_start(text, 0), drop)?;
    Some((line.first, line.text.start..line.text.start + line.first_length))
}

struct Line {
    /// From its first token to its end. A note block runs on to its `end note`.
    text: Range<usize>,
    /// Of its indentation, with a tab as one level.
    width: usize,
    first: SyntaxKind,
    first_length: usize,
}

fn next_code_line(text: &str, mut offset: usize, mut note: impl FnMut(Line)) -> Option<Line> {
    let bytes = text.as_bytes();
    loop {
        let mut width = 0;
        loop {
            width = match *bytes.get(offset)? {
                b' ' => width + 1,
                b'\t' => width + LEVEL,
                byte if is_break(byte) => 0,
                _ => break,
            };
            offset += 1;
        }
        let end = line_end(text, offset);
        let (first, first_length) = words::first(&text[offset..end]);
        let (first, end) =
            if first == NOTE_BLOCK { note_block(text, offset) } else { (first, end) };
        let line = Line { text: offset..end, width, first, first_length };
        if !matches!(first, NOTE | NOTE_BLOCK) {
            return Some(line);
        }
        note(line);
        offset = end;
    }
}

/// The block runs to the first line that ends with `end note`, or else to the end of the text.
fn note_block(text: &str, start: usize) -> (SyntaxKind, usize) {
    const END: &str = "end note";
    let ends = memchr::memmem::find_iter(&text.as_bytes()[start..], END).map(|at| start + at);
    let mut closers =
        ends.filter(|&at| !text[..at].ends_with(char::is_alphanumeric)).map(|at| at + END.len());
    let ends_line =
        |&end: &usize| text[end..].bytes().find(|&byte| byte != b' ').is_none_or(is_break);
    closers.find(ends_line).map_or((UNCLOSED_NOTE, text.len()), |end| (NOTE_BLOCK, end))
}

struct Lexer<'t> {
    text: &'t str,
    tokens: Tokens<SyntaxKind>,
    /// The widths of the open blocks.
    levels: Vec<usize>,
    /// Whether the last line is of a kind that has a block under it.
    opens_block: bool,
}

impl Lexer<'_> {
    fn width(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }

    /// Opens or closes blocks. An odd width goes to the nearest level; returns whether it was even.
    fn move_to_width(&mut self, width: usize) -> bool {
        let (current, offset) = (self.width(), self.tokens.offset());
        let is_true_level = width.is_multiple_of(LEVEL) && !current.is_multiple_of(LEVEL);
        if width > current && (self.opens_block || width - current > LEVEL / 2) {
            self.levels.push(width);
            self.tokens.push(INDENT, offset);
            return width == current + LEVEL || is_true_level;
        }
        while let [.., outer, inner] = self.levels[..]
            && 2 * width < outer + inner
        {
            self.levels.pop();
            self.tokens.push(DEDENT, offset);
        }
        // If only a block's first line was out of line, the others are no further mistakes.
        if let [.., outer, inner] = &mut self.levels[..]
            && width == *outer + LEVEL
        {
            *inner = width;
        }
        width == self.width()
    }

    #[inline]
    fn gap(&mut self, kind: SyntaxKind, end: usize) {
        let start = self.tokens.offset();
        if let Some(at) = self.text.as_bytes()[start..end].iter().position(|&byte| byte == b'\t') {
            self.tokens.report(diagnostics::tab(text_range(start + at, start + at + 1)));
        }
        self.tokens.push(kind, end);
    }

    fn note_line(&mut self, note: &Line, code: Option<&Line>) {
        let (current, next) = (self.width(), code.map_or(0, |line| line.width));
        let deepest =
            if next > current { next } else { current + LEVEL * usize::from(self.opens_block) };
        let width = (note.width / LEVEL * LEVEL).clamp(next.min(deepest), deepest);
        let joins_parts = code.is_some_and(|line| width == next && is_continuation(line.first));
        if joins_parts {
            self.gap(WHITESPACE, note.text.start);
            return self.tokens.push(COMMENT, note.text.end);
        }
        let is_even = self.move_to_width(width) || width != next;
        let kind = if is_even || self.width() == current { LINE_BREAK } else { ODD_INDENTATION };
        self.gap(kind, note.text.start);
        self.tokens.push(note.first, note.text.end);
        self.opens_block = false;
    }

    fn code_line(&mut self, line: &Line) {
        let is_even = self.move_to_width(line.width);
        self.gap(if is_even { LINE_BREAK } else { ODD_INDENTATION }, line.text.start);
        self.opens_block = match line.first {
            STEP_KW => self.levels.len() == 1,
            BUILDING_KW | FLOOR_KW | RISER_KW | DECLARE_KW | DO_KW | IF_KW | REPEAT_KW
            | ATTEMPT_KW => true,
            first => is_continuation(first),
        };
        if line.first == UNCLOSED_NOTE && self.text[line.text.clone()].starts_with("note block:") {
            return self.tokens.push(UNCLOSED_NOTE, line.text.end);
        }

        let (mut start, mut end, mut previous) = (line.text.start, line.text.end, EOF);
        let mut next = (line.first, line.first_length);
        loop {
            let (mut kind, mut token_end) = (next.0, start + next.1);
            let is_digit = |at: usize| self.text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
            match kind {
                WHITESPACE => {}
                NOTE => (kind, token_end) = (COMMENT, end),
                NOTE_BLOCK => {
                    (kind, token_end) = note_block(self.text, start);
                    kind = if kind == NOTE_BLOCK { COMMENT } else { kind };
                    end = line_end(self.text, token_end);
                }
                STRING => self.check_escapes(start, token_end),
                MINUS if !ends_operand(previous) && is_digit(token_end) => {
                    kind = NUMBER;
                    token_end += words::first(&self.text[token_end..end]).1;
                }
                _ => {}
            }
            if kind == WHITESPACE {
                self.gap(kind, token_end);
            } else {
                self.tokens.push(kind, token_end);
                previous = kind;
            }
            start = token_end;
            next = match self.text.as_bytes()[start..end] {
                [] => return,
                // The commonest token is not worth starting a lexer for.
                [b' ', next, ..] if next > b' ' => (WHITESPACE, 1),
                _ => words::first(&self.text[start..end]),
            };
        }
    }

    fn check_escapes(&mut self, mut start: usize, end: usize) {
        while let Some(found) = memchr::memchr(b'\\', &self.text.as_bytes()[start..end]) {
            let at = start + found;
            let escaped = self.text[at + 1..].chars().next().unwrap_or('"');
            start = at + 1 + escaped.len_utf8();
            if !matches!(escaped, 'n' | 't' | 'r' | '\\' | '"') {
                self.tokens.report(diagnostics::unknown_escape(text_range(at, start), escaped));
                return;
            }
        }
    }
}

pub(crate) fn is_continuation(first: SyntaxKind) -> bool {
    matches!(first, OTHERWISE_KW | OTHERWISE_IF_KW | IF_UNSUCCESSFUL_KW | THEN_CONTINUE_KW)
}

/// After such a token, a `-` subtracts.
pub(crate) fn ends_operand(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        NAME | NUMBER | STRING | R_PAREN | R_BRACKET | TRUE_KW | FALSE_KW | NOTHING_KW | INPUT_KW
    ) || sets::TYPE_NAME.contains(kind)
}
