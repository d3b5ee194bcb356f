//! Bytes to text and back, never lossily.

use reynir_core::{LineIndex, TextSize};

use crate::sniff;

/// How a file spells its text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// A byte-order mark stays in the text, and so in the tree.
    Utf8,
    /// A byte-order mark is no part of the text.
    Utf16 {
        /// Whether the high byte of each unit comes first.
        big_endian: bool,
        /// Whether the file starts with a byte-order mark.
        has_mark: bool,
    },
}

impl Encoding {
    /// How many bytes `detect` wants to see.
    pub(crate) const SAMPLE: usize = 4096;

    pub(crate) fn detect(head: &[u8]) -> Result<Encoding, String> {
        if sniff::is_utf32(head) {
            return Err("the file is UTF-32, which Reynir does not read; save it as UTF-8".into());
        }
        if let Some(refusal) = sniff::other_format(head) {
            return Err(refusal);
        }
        let utf16 = |big_endian, has_mark| Encoding::Utf16 { big_endian, has_mark };
        Ok(match head {
            [0xff, 0xfe, ..] => utf16(false, true),
            [0xfe, 0xff, ..] => utf16(true, true),
            [0xef, 0xbb, 0xbf, ..] => Encoding::Utf8,
            _ => sniff::utf16_order(head).map_or(Encoding::Utf8, |order| utf16(order, false)),
        })
    }

    /// The most bytes that a text of `length` bytes can take in this encoding.
    pub(crate) fn longest(self, length: usize) -> u64 {
        match self {
            Encoding::Utf8 => length as u64,
            Encoding::Utf16 { .. } => (length as u64).saturating_add(1).saturating_mul(2),
        }
    }

    /// The bytes of a file that holds `text` in this encoding.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let Encoding::Utf16 { big_endian, has_mark } = self else { return text.into() };
        let units = has_mark.then_some(0xfeff).into_iter().chain(text.encode_utf16());
        units.flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
    }

    pub(crate) fn decode(self, bytes: Vec<u8>) -> Result<String, String> {
        let Encoding::Utf16 { big_endian, has_mark } = self else {
            if sniff::is_binary(&bytes[..bytes.len().min(Encoding::SAMPLE)]) {
                let problem = "the file has NUL bytes: it is binary, or UTF-16 without a byte-order \
                               mark that cannot be recognised; save it as UTF-8";
                return Err(problem.into());
            }
            return String::from_utf8(bytes).map_err(|error| {
                let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
                format!(
                    "line {} is not UTF-8 (byte 0x{:02X}). The file may be in a legacy code page \
                     such as Windows-1252, or UTF-16 without a byte-order mark; \
                     save it as UTF-8",
                    last_line(&String::from_utf8_lossy(valid)),
                    rest[0],
                )
            });
        };
        let (units, odd_byte) = bytes.as_chunks::<2>();
        let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let broken = |text: &str, cause| {
            let line = last_line(text);
            format!("line {line} is not valid UTF-16 ({cause}); save the file as UTF-8")
        };
        let mut text = String::with_capacity(units.len());
        for decoded in char::decode_utf16(units.iter().skip(has_mark.into()).copied().map(unit)) {
            text.push(decoded.map_err(|_| broken(&text, "half of a surrogate pair"))?);
        }
        if !odd_byte.is_empty() {
            return Err(broken(&text, "it ends inside a character"));
        }
        Ok(text)
    }
}

fn last_line(text: &str) -> u32 {
    LineIndex::new(text).line_of(TextSize::of(text)) + 1
}
