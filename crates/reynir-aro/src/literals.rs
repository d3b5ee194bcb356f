//! The values of literal tokens.

use reynir_core::text;

/// `None` if it does not fit 64 bits.
pub(crate) fn integer(text: &str) -> Option<i64> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits),
    };
    i64::from_str_radix(&[sign, digits].concat(), radix).ok()
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
pub(crate) fn escape(text: &str) -> Option<(char, usize)> {
    let simple = match text.as_bytes().get(1)? {
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'0' => '\0',
        &same @ (b'\\' | b'"' | b'\'' | b'$') => same.into(),
        _ => {
            let rest = text.strip_prefix("\\u{")?;
            let digits = &rest[..rest.bytes().take_while(u8::is_ascii_hexdigit).count()];
            let value =
                rest[digits.len()..].starts_with('}').then(|| u32::from_str_radix(digits, 16))?;
            return Some((char::from_u32(value.ok()?)?, digits.len() + 4));
        }
    };
    Some((simple, 2))
}

/// An escape that means nothing stays as it is written.
pub(crate) fn unescape(mut text: &str) -> String {
    let mut decoded = String::new();
    while let Some(at) = text.find('\\') {
        let (letter, length) = escape(&text[at..]).unwrap_or(('\\', 1));
        decoded.extend(text[..at].chars().chain([letter]));
        text = &text[at + length..];
    }
    decoded + text
}

/// The lines between the quotes, without the indentation of the closing ones.
pub(crate) fn multi_line(token: &str) -> String {
    let mut lines: Vec<_> = text::lines(&token[3..token.len() - 3]).skip(1).collect();
    let indentation = lines.pop_if(|last| last.trim().is_empty()).unwrap_or_default();
    let dedent = |line: &str| match line.strip_prefix(indentation) {
        Some(rest) => unescape(rest),
        None if line.trim().is_empty() => String::new(),
        None => unescape(line),
    };
    lines.into_iter().map(dedent).collect::<Vec<_>>().join("\n")
}
