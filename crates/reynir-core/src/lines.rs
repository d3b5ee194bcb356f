//! Lines and columns. LF, CRLF and a lone CR each end a line.

use serde::Serialize;
use text_size::{TextRange, TextSize};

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
    /// Every FileAST span asks for a line, and this answers without a search.
    blocks: Vec<(u32, u64)>,
}

impl LineIndex {
    /// Indexes `text`. The first line starts after a byte-order mark.
    pub fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let mut starts = Vec::with_capacity(bytes.len() / 24 + 2);
        starts.push(first_line_start(text) as u32);
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
        starts.extend(breaks.filter(|&at| ends_line(bytes, at)).map(|at| at as u32 + 1));

        let mut blocks = vec![(0, 0u64); bytes.len() / 64 + 1];
        for &start in &starts[1..] {
            blocks[start as usize / 64].1 |= 1 << (start % 64);
        }
        let mut total = 0;
        for (before, inside) in &mut blocks {
            *before = total;
            total += inside.count_ones();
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

/// Finds the positions of ascending offsets. For a few of them it is far cheaper than an index.
pub(crate) struct LineCursor<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: usize,
    line_start: usize,
}

impl<'a> LineCursor<'a> {
    pub(crate) fn new(text: &'a str) -> LineCursor<'a> {
        LineCursor {
            bytes: text.as_bytes(),
            offset: 0,
            line: 1,
            line_start: first_line_start(text),
        }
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

fn first_line_start(text: &str) -> usize {
    text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len()
}

/// Whether the CR or LF at `at` is the last byte of its line break.
fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')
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
    fn the_cursor_agrees_with_the_index() {
        let (index, mut cursor) = (LineIndex::new(TEXT), LineCursor::new(TEXT));
        for (offset, _) in TEXT.match_indices(char::is_alphabetic) {
            let span = index.span("", TextRange::empty((offset as u32).into()));
            assert_eq!(cursor.seek(offset), (span.start_line as usize, span.start_col as usize));
        }
    }
}
