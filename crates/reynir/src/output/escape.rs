//! Keeping users' text from acting as commands to a terminal or a CI log.

use std::{
    borrow::Cow,
    io::{self, Write},
};

/// Control characters, and the marks that reorder or break a displayed line.
fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// One visible character in place of each active one but the tab, so columns stay true.
pub(crate) fn for_terminal(text: &str) -> Cow<'_, str> {
    const CONTROL_PICTURES: u32 = 0x2400;
    if !text.contains(is_active) {
        return text.into();
    }
    let visible = |letter: char| match letter {
        '\t' => letter,
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + letter as u32).unwrap_or('\u{fffd}'),
        _ if is_active(letter) => '\u{fffd}',
        _ => letter,
    };
    text.chars().map(visible).collect()
}

/// The message of a GitHub Actions workflow command.
pub(crate) fn for_github_message(text: &str) -> String {
    let escaped = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    for_terminal(&escaped).into_owned()
}

/// The value of one of its properties.
pub(crate) fn for_github_property(text: &str) -> String {
    for_github_message(text).replace(':', "%3A").replace(',', "%2C")
}

/// Escapes the active characters that JSON allows raw. Each write must hold whole characters.
pub(crate) struct JsonWriter<W>(pub(crate) W);

impl<W: Write> Write for JsonWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|&byte| byte < 0x7f) {
            return self.0.write(bytes);
        }
        for letter in str::from_utf8(bytes).map_err(io::Error::other)?.chars() {
            if letter > '~' && is_active(letter) {
                write!(self.0, "\\u{:04x}", letter as u32)?;
            } else {
                self.0.write_all(letter.encode_utf8(&mut [0; 4]).as_bytes())?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
