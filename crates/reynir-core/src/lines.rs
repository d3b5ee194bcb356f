//! Lines and columns, by the line breaks of [`text`].

use std::mem;

use serde::Serialize;
use text_size::{TextRange, TextSize};

use crate::text::{self, ends_line};

/// A stretch of a file in lines and byte columns, both counted from 1. The end is exclusive.
///
/// The columns of line 1 count from after a byte-order mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Span<'a> {
    /// The path that the caller gave for the file.
    pub file: &'a str,
    /// The line of the first byte.
    pub start_line: u32,
    /// The column of the first byte.
    pub start_col: u32,
    /// The line of the end.
    pub end_line: u32,
    /// The column just after the last byte.
    pub end_col: u32,
}

/// Where each line of a text starts. Lines and columns count from 0 here.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LineIndex {
    starts: Vec<u32>,
    /// For each 64 bytes, how many lines start before them, and a bit for each that starts inside.
    /// Every FileAST span asks for a line. With a binary search instead, parsing and reading a
    /// FileAST takes 4 to 6% more instructions.
    blocks: Vec<(u32, u64)>,
}

impl LineIndex {
    /// Indexes `text`. The first line starts after a byte-order mark.
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let ((whole, rest), mut last) = (bytes.as_chunks::<64>(), [0; 64]);
        last[..rest.len()].copy_from_slice(rest);
        let mut carry = 0;
        let after_line_feeds = whole.iter().chain([&last]).map(|block| {
            let feeds = line_feeds(block);
            (0, feeds << 1 | mem::replace(&mut carry, feeds >> 63))
        });
        let mut blocks: Vec<_> = after_line_feeds.collect();
        let returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| ends_line(bytes, at));
        for start in returns.map(|at| at + 1) {
            blocks[start / 64].1 |= 1 << (start % 64);
        }

        let mut starts = Vec::with_capacity(bytes.len() / 24 + 2);
        starts.push(text::line_start(text, 0) as u32);
        for (index, (before, inside)) in blocks.iter_mut().enumerate() {
            *before = starts.len() as u32 - 1;
            let mut left = *inside;
            while left != 0 {
                starts.push(index as u32 * 64 + left.trailing_zeros());
                left &= left - 1;
            }
        }
        LineIndex { starts, blocks }
    }

    /// The line that holds `offset`. Past the end of the text, it is the last line.
    #[inline]
    pub fn line_of(&self, offset: TextSize) -> u32 {
        let offset = usize::from(offset);
        match self.blocks.get(offset / 64) {
            Some((before, inside)) => before + (inside << (63 - offset % 64)).count_ones(),
            None => self.starts.len() as u32 - 1,
        }
    }

    /// The range of a line without its break, where `text` is the text that was indexed.
    /// Past the last line, it is the end of the text.
    #[inline]
    pub fn line(&self, line: u32, text: &str) -> TextRange {
        let Some(&start) = self.starts.get(line as usize) else {
            return TextRange::empty(TextSize::of(text));
        };
        let end = match self.starts.get(line as usize + 1) {
            Some(&next) if text.as_bytes()[..next as usize].ends_with(b"\r\n") => next - 2,
            Some(&next) => next - 1,
            None => text.len() as u32,
        };
        TextRange::new(start.into(), end.into())
    }

    /// `range` in lines and columns, which count from 1 in a [`Span`].
    pub fn span<'a>(&self, file: &'a str, range: TextRange) -> Span<'a> {
        self.span_on(file, (self.line_of(range.start()), self.line_of(range.end())), range)
    }

    /// [`LineIndex::span`] for a caller that knows the first and last line already.
    ///
    /// # Panics
    ///
    /// If the text has no such line.
    #[inline]
    pub fn span_on<'a>(&self, file: &'a str, lines: (u32, u32), range: TextRange) -> Span<'a> {
        let column = |line: u32, offset: TextSize| {
            u32::from(offset).saturating_sub(self.starts[line as usize]) + 1
        };
        Span {
            file,
            start_line: lines.0 + 1,
            start_col: column(lines.0, range.start()),
            end_line: lines.1 + 1,
            end_col: column(lines.1, range.end()),
        }
    }
}

/// The width of the spaces and tabs before `offset`, if nothing else is before it on its line.
pub(crate) fn indentation_before(text: &str, offset: usize) -> Option<usize> {
    let before = text.as_bytes()[..offset].iter().rev();
    let width = before.take_while(|&&byte| matches!(byte, b' ' | b'\t')).count();
    text::is_line_start(text, offset - width).then_some(width)
}

/// Finds the positions of ascending offsets. With an index instead, an edit takes 5% more
/// instructions at 37 KB, and 12% more at 1 MB.
pub(crate) struct LineCursor<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: usize,
    line_start: usize,
}

impl<'a> LineCursor<'a> {
    pub(crate) fn new(text: &'a str) -> LineCursor<'a> {
        let line_start = text::line_start(text, 0);
        LineCursor { bytes: text.as_bytes(), offset: 0, line: 1, line_start }
    }

    /// The line and column of `offset`, counted from 1.
    pub(crate) fn seek(&mut self, offset: usize) -> (usize, usize) {
        let passed = &self.bytes[self.offset..offset];
        if let Some(last) = memchr::memrchr2(b'\n', b'\r', passed) {
            let returns = memchr::memchr_iter(b'\r', passed);
            self.line += returns.filter(|at| ends_line(self.bytes, self.offset + at)).count();
            self.line += memchr::memchr_iter(b'\n', passed).count();
            self.line_start = self.offset + last + 1;
        }
        self.offset = offset;
        (self.line, offset.saturating_sub(self.line_start) + 1)
    }
}

/// A bit for each byte that is a line feed. Setting them one by one adds 5% to the instructions
/// of parsing and reading a FileAST.
fn line_feeds(block: &[u8; 64]) -> u64 {
    let flags = block.map(|byte| u8::from(byte == b'\n'));
    // The product has the lowest bits of eight bytes side by side in its top byte.
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | gather(eight))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "\u{feff}ab\r\ncd\ref\n\ngh";

    #[test]
    fn every_line_ending_counts_once() {
        let index = LineIndex::new(TEXT);
        let lines: Vec<_> = (0..6).map(|line| &TEXT[index.line(line, TEXT)]).collect();
        assert_eq!(lines, ["ab", "cd", "ef", "", "gh", ""]);
    }

    #[test]
    fn a_break_counts_at_any_place_in_a_block() {
        for (length, ending) in
            (0..130).flat_map(|it| ["\n", "\r", "\r\n"].map(|ending| (it, ending)))
        {
            let text = ("x".repeat(length) + ending).repeat(2);
            let (index, step) = (LineIndex::new(&text), (length + ending.len()) as u32);
            assert_eq!(index.starts, [0, step, step * 2]);
            let lines = [step - 1, step, step * 2].map(|at| index.line_of(at.into()));
            assert_eq!(lines, [0, 1, 2]);
        }
    }

    #[test]
    fn the_cursor_agrees_with_the_index() {
        let (index, mut cursor) = (LineIndex::new(TEXT), LineCursor::new(TEXT));
        for (offset, _) in TEXT.match_indices(char::is_alphabetic) {
            let span = index.span("", TextRange::empty((offset as u32).into()));
            assert_eq!(cursor.seek(offset), (span.start_line as usize, span.start_col as usize));
        }
    }
}
