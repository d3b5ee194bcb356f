//! Byte offsets, and the lines and columns of the protocol.

use std::cell::Cell;

use gen_lsp_types::{Position, Range};
use reynir_core::{LineIndex, TextRange, TextSize};

/// What a column counts.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Unit {
    Utf8,
    #[default]
    Utf16,
}

pub(crate) struct Positions<'a> {
    text: &'a str,
    lines: &'a LineIndex,
    unit: Unit,
    /// The last answer. Counting on from it keeps the many positions of one long line linear.
    last: Cell<(usize, Position)>,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(text: &'a str, lines: &'a LineIndex, unit: Unit) -> Positions<'a> {
        Positions { text, lines, unit, last: Cell::default() }
    }

    /// The line without its break. To an editor, a byte-order mark that it sent is a character.
    fn line(&self, line: u32) -> std::ops::Range<usize> {
        let range = self.lines.line(line, self.text);
        (if line == 0 { 0 } else { range.start().into() })..range.end().into()
    }

    fn width(&self, text: &str) -> u32 {
        let counts_bytes = self.unit == Unit::Utf8 || text.is_ascii();
        if counts_bytes { text.len() as u32 } else { text.encode_utf16().count() as u32 }
    }

    /// A column past the line's end is its end, and one inside a character is that character's start.
    pub(crate) fn offset(&self, position: Position) -> TextSize {
        let line = self.line(position.line);
        let mut column = 0;
        let passed = self.text[line.clone()].char_indices().find(|&(_, letter)| {
            column += if self.unit == Unit::Utf8 { letter.len_utf8() } else { letter.len_utf16() };
            column > position.character as usize
        });
        TextSize::new(passed.map_or(line.end, |(at, _)| line.start + at) as u32)
    }

    pub(crate) fn text_range(&self, range: Range) -> TextRange {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        TextRange::new(start.min(end), start.max(end))
    }

    pub(crate) fn position(&self, offset: TextSize) -> Position {
        let line = self.lines.line_of(offset);
        let (bounds, (last_offset, last)) = (self.line(line), self.last.get());
        let offset = usize::from(offset).min(bounds.end);
        let character = match last.line == line {
            true if last_offset <= offset => {
                last.character + self.width(&self.text[last_offset..offset])
            }
            true => last.character - self.width(&self.text[offset..last_offset]),
            false => self.width(&self.text[bounds.start..offset]),
        };
        self.last.set((offset, Position { line, character }));
        Position { line, character }
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range { start: self.position(range.start()), end: self.position(range.end()) }
    }

    /// The part of `range` that lies on each of its lines.
    pub(crate) fn by_line(&self, range: TextRange) -> impl Iterator<Item = Range> {
        let lines = self.lines.line_of(range.start())..=self.lines.line_of(range.end());
        let parts = lines.filter_map(move |line| self.lines.line(line, self.text).intersect(range));
        parts.filter(|part| !part.is_empty()).map(|part| self.range(part))
    }
}
