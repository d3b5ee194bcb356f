//! What the fuzz targets share. Their data is cut at the bytes 0xFE and 0xFF, which UTF-8 never holds.

use std::borrow::Cow;

use reynir_core::{Language, TextEdit, engine::text_range};
use reynir_ide::languages;

pub fn builtin(name: &str) -> &'static dyn Language {
    languages::by_name(name).expect("a built-in language")
}

/// The language that the first byte numbers, or else the default one, and the rest of `data`.
pub fn any_language(data: &[u8]) -> (&'static dyn Language, &[u8]) {
    let numbered = |(&first, rest)| Some((*languages::ALL.get(usize::from(first))?, rest));
    data.split_first().and_then(numbered).unwrap_or((languages::DEFAULT, data))
}

/// Two bytes of place, one of length, and the text to insert.
pub struct Edit<'a>(&'a [u8; 3], &'a [u8]);

impl Edit<'_> {
    /// The edit as it falls on `text`, where it may split a character or pass the end.
    pub fn on(&self, text: &str) -> TextEdit {
        let Edit(&[high, low, removed], inserted) = *self;
        let start = usize::from(u16::from_be_bytes([high, low])) % (text.len() + 1);
        let range = text_range(start, start + usize::from(removed % 32));
        TextEdit::replace(range, String::from_utf8_lossy(inserted))
    }
}

/// Reads `data` as a text and then edits, each after a 0xFF byte.
pub fn text_and_edits(data: &[u8]) -> (Cow<'_, str>, impl Iterator<Item = Edit<'_>>) {
    let mut parts = data.split(|&byte| byte == 0xff);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let edits = parts.take(8).filter_map(<[u8]>::split_first_chunk);
    (text, edits.map(|(place, inserted)| Edit(place, inserted)))
}

/// Asserts the invariants of a text's tree, and of reparsing it after each edit.
pub fn parse_and_reparse(language: &dyn Language, data: &[u8]) {
    let (text, edits) = text_and_edits(data);
    let mut tree = test_support::sound_tree(language, &text);
    for edit in edits {
        tree = language.reparse(&tree, &edit.on(tree.text()));
        let fresh = language.parse(tree.text().to_owned());
        assert!(tree == fresh, "reparse differs: {:?}", tree.text());
    }
}
