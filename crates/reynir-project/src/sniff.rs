//! Telling from its first bytes what a file without a byte-order mark is.

use reynir_core::text::{MARK, is_break};

/// Why a file that starts with `head` is not to be read as text, if it shows its format.
pub(crate) fn other_format(head: &[u8]) -> Option<String> {
    const SIGNATURES: &[(&[u8], &str)] = &[
        (b"{\\rtf", "an RTF document"),
        (b"PK\x03\x04", "a zip archive, such as a .docx or .odt document"),
        (b"PK\x05\x06", "an empty zip archive"),
        (b"%PDF-", "a PDF document"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an Office document, such as a .doc"),
        (b"\x1f\x8b\x08", "a gzip archive"),
        (b"\x89PNG", "a PNG image"),
        (b"\xff\xd8\xff", "a JPEG image"),
    ];
    let content = head.strip_prefix(MARK.as_bytes()).unwrap_or(head);
    let (_, format) = SIGNATURES.iter().find(|(start, _)| content.starts_with(start))?;
    Some(format!("the file is {format}, not plain text; save its text as plain UTF-8"))
}

pub(crate) fn is_utf32(head: &[u8]) -> bool {
    let (units, _) = head.as_chunks::<4>();
    let all_fit = |unit: fn([u8; 4]) -> u32| {
        units.len() >= 2 && units.iter().all(|&it| (1..0x2_0000).contains(&unit(it)))
    };
    matches!(head, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..])
        || all_fit(u32::from_le_bytes)
        || all_fit(u32::from_be_bytes)
}

/// A stray NUL in what is otherwise text is left for a diagnostic to point at.
pub(crate) fn is_binary(head: &[u8]) -> bool {
    let controls = || head.iter().filter(|&&byte| is_control(byte)).count();
    head.contains(&0) && (!is_utf8(head) || controls() > 3.max(head.len() / 8))
}

/// If `head` is UTF-16, whether the high byte of each unit comes first.
pub(crate) fn utf16_order(head: &[u8]) -> Option<bool> {
    // Without a short circuit, this is vectorised.
    if !head.iter().fold(false, |seen, &byte| seen | is_control(byte)) {
        return None;
    }
    let [little, big] = [u16::from_le_bytes, u16::from_be_bytes].map(|unit| evidence(head, unit));
    (little != big).then_some(big > little)
}

/// How well `head` reads as UTF-16 in one byte order, if it does at all. Spaces and line ends weigh
/// most, since with their bytes swapped they are characters that nobody types.
fn evidence(head: &[u8], unit: fn([u8; 2]) -> u16) -> Option<(usize, usize)> {
    let units: Vec<_> = head.as_chunks::<2>().0.iter().copied().map(unit).collect();
    let count = |test: &dyn Fn(u16) -> bool| units.iter().filter(|&&it| test(it)).count();
    let blanks = count(&|it| matches!(it, 0x0a | 0x0d | 0x20));
    let controls = count(&|it| u8::try_from(it).is_ok_and(is_control));
    let latin = count(&|it| (1..0x100).contains(&it));
    // The high byte of an alphabet is a control character. Those of the Indic scripts and of kana
    // are also common in UTF-8, so they need a blank to vouch for them.
    let alphabetic = count(&|it| {
        let [high, _] = it.to_be_bytes();
        is_control(high) || (blanks > 0 && matches!(high, b'\t'..=b'\r' | 0x30))
    });
    // Ideographs and Hangul show only in being neither UTF-8 nor mostly ASCII.
    let is_ideographic = || {
        let unusual = head.iter().filter(|&&byte| !byte.is_ascii() || is_control(byte)).count();
        // The sample may end inside a pair.
        let broken = char::decode_utf16(units.iter().copied()).filter(Result::is_err).count();
        blanks > 0 && controls == 0 && broken <= 1 && unusual * 8 > head.len() && !is_utf8(head)
    };
    let is_text = (units.len() >= 2 && latin * 3 > units.len())
        || (units.len() >= 4 && alphabetic * 3 > units.len() * 2)
        || is_ideographic();
    (is_text && controls * 8 <= units.len()).then_some((blanks, alphabetic))
}

fn is_control(byte: u8) -> bool {
    byte < b' ' && byte != b'\t' && !is_break(byte)
}

/// The sample may end inside a character.
fn is_utf8(head: &[u8]) -> bool {
    str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none())
}
