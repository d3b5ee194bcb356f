//! Between bytes of UTF-8, which Reynir counts, and units of UTF-16, which JavaScript does.

use reynir_core::{TextRange, TextSize};

use crate::answers::Span;

/// For each character outside ASCII, where it ends in bytes and in units.
#[derive(Default)]
pub(crate) struct Offsets(Vec<(u32, u32)>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Offsets {
        let mut saved = 0;
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| {
            saved += c.len_utf8() - c.len_utf16();
            let end = at + c.len_utf8();
            (end as u32, (end - saved) as u32)
        });
        Offsets(wide.collect())
    }

    pub(crate) fn units(&self, offset: TextSize) -> u32 {
        let offset = u32::from(offset);
        let (bytes, units) = self.last(|it| it.0 <= offset);
        units + (offset - bytes)
    }

    /// An offset inside a character, or past the end, moves back.
    pub(crate) fn bytes(&self, offset: u32, text: &str) -> TextSize {
        let (bytes, units) = self.last(|it| it.1 <= offset);
        let offset = bytes.saturating_add(offset - units);
        TextSize::new(text.floor_char_boundary(offset as usize) as u32)
    }

    pub(crate) fn span(&self, range: TextRange) -> Span {
        Span { from: self.units(range.start()), to: self.units(range.end()) }
    }

    fn last(&self, is_before: impl Fn(&(u32, u32)) -> bool) -> (u32, u32) {
        self.0[..self.0.partition_point(is_before)].last().copied().unwrap_or_default()
    }
}

#[test]
fn offsets_agree_with_encoding_the_text() {
    let text = "aé→ 🌳🌳b\n日";
    let offsets = Offsets::new(text);
    for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        let (bytes, units) = (TextSize::new(at as u32), text[..at].encode_utf16().count() as u32);
        assert_eq!((offsets.units(bytes), offsets.bytes(units, text)), (units, bytes));
    }
    assert_eq!(offsets.bytes(5, text), TextSize::of("aé→ "));
    assert_eq!(offsets.bytes(u32::MAX, text), TextSize::of(text));
}
