//! What counts as a space, a line and a level of indentation.

#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(crate) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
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
    let first_break = if gap.starts_with("\r\n") { 2 } else { 1 };
    gap.bytes().skip(first_break).any(is_break)
}
