//! What counts as a space and as a level of indentation.

use reynir_core::text;

#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(crate) fn leading_spaces(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| is_space(byte)).count()
}

#[inline]
pub(crate) fn trim_end(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1)]
}

/// The indent level of the line whose first token is at `offset`. A tab counts as two spaces.
#[inline]
pub(crate) fn level_at(text: &str, offset: usize) -> usize {
    let mut width = 0;
    for byte in text.as_bytes()[..offset].iter().rev() {
        match byte {
            b' ' => width += 1,
            b'\t' => width += 2,
            _ => break,
        }
    }
    width / 2
}

/// Whether the text of a `LINE_BREAK` token holds a blank line.
pub(crate) fn has_blank_line(gap: &str) -> bool {
    let first_break = text::leading_break(gap.as_bytes()).map_or(1, str::len);
    gap.bytes().skip(first_break).any(text::is_break)
}
