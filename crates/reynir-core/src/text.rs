//! Line breaks and the byte-order mark, as every language and tool sees them.
//!
//! LF, CRLF and a lone CR each end a line. A byte-order mark comes before the first line, and is no
//! part of it.

use std::{iter, ops::Range};

/// The byte-order mark.
pub const MARK: &str = "\u{feff}";
/// The characters that line breaks are made of, as a pattern for the methods of `str`.
pub const BREAKS: [char; 2] = ['\n', '\r'];

/// `text` without its byte-order mark.
#[inline]
pub fn without_mark(text: &str) -> &str {
    text.strip_prefix(MARK).unwrap_or(text)
}

/// Whether `byte` is part of a line break.
#[inline]
pub const fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether the byte at `at` is the last of a line break.
#[inline]
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    match bytes.get(at) {
        Some(b'\r') => bytes.get(at + 1) != Some(&b'\n'),
        byte => byte == Some(&b'\n'),
    }
}

/// The line break that `bytes` start with, if any.
#[inline]
pub fn leading_break(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'\n', ..] => Some("\n"),
        [b'\r', b'\n', ..] => Some("\r\n"),
        [b'\r', ..] => Some("\r"),
        _ => None,
    }
}

/// Where the line that holds `offset` starts.
#[inline]
pub fn line_start(text: &str, offset: usize) -> usize {
    let before = &text.as_bytes()[..offset.min(text.len())];
    match memchr::memrchr2(b'\n', b'\r', before) {
        Some(line_break) => line_break + 1,
        None => text.len() - without_mark(text).len(),
    }
}

/// Whether a line starts at `offset`.
#[inline]
pub fn is_line_start(text: &str, offset: usize) -> bool {
    let before = &text.as_bytes()[..offset.min(text.len())];
    before.last().is_none_or(|&byte| is_break(byte)) || before == MARK.as_bytes()
}

/// Where the first line break from `from` on starts, or else the end of `text`.
#[inline]
pub fn line_end(text: &(impl AsRef<[u8]> + ?Sized), from: usize) -> usize {
    let bytes = text.as_ref();
    let rest = bytes.get(from..).unwrap_or_default();
    memchr::memchr2(b'\n', b'\r', rest).map_or(bytes.len(), |length| from + length)
}

/// The line that holds `offset`, without its line break.
pub fn line_at(text: &str, offset: usize) -> Range<usize> {
    let start = line_start(text, offset);
    start..line_end(text, offset.max(start))
}

/// Each line with the line break after it, which for the last is empty. A mark is not taken off.
pub fn lines_with_breaks(text: &str) -> impl Iterator<Item = (&str, &'static str)> + Clone {
    let mut rest = Some(text);
    iter::from_fn(move || {
        let (line, after) = rest?.split_at(line_end(rest?, 0));
        let line_break = leading_break(after.as_bytes());
        rest = line_break.map(|it| &after[it.len()..]);
        Some((line, line_break.unwrap_or_default()))
    })
}

/// The lines of `text`. Unlike [`str::lines`], it gives an empty one after a final line break.
pub fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines_with_breaks(text).map(|(line, _)| line)
}

/// The line breaks in `text`.
pub fn breaks(text: &str) -> impl Iterator<Item = &'static str> + Clone {
    lines_with_breaks(text).map(|(_, line_break)| line_break).filter(|it| !it.is_empty())
}

/// The line ending of a file that has these [`breaks`]: the commonest. A tie goes to LF, and then to CRLF.
pub fn line_ending<'a>(breaks: impl IntoIterator<Item = &'a str>) -> &'static str {
    let mut counts = [("\r", 0), ("\r\n", 0), ("\n", 0)];
    for line_break in breaks {
        for (ending, count) in &mut counts {
            *count += usize::from(*ending == line_break);
        }
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(ending, _)| ending)
}

#[test]
fn lines_end_at_any_break_and_start_after_a_mark() {
    let text = "\u{feff}a\r\nb\rc\n";
    assert_eq!(Vec::from_iter(lines(without_mark(text))), ["a", "b", "c", ""]);
    assert_eq!([0, 4, 6, 99].map(|at| &text[line_at(text, at)]), ["a", "a", "b", ""]);
    assert_eq!([3, 4, 8].map(|at| is_line_start(text, at)), [true, false, true]);
    let endings = [text, "a\nb\r\nc\r\n", ""].map(|it| line_ending(breaks(it)));
    assert_eq!(endings, ["\n", "\r\n", "\n"]);
}
