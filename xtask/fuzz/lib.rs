//! What every fuzz target checks.

use reynir_core::{TextEdit, engine::text_range, Language};

pub fn builtin(name: &str) -> &'static dyn Language {
    reynir_ide::languages::by_name(name).expect("a built-in language")
}

/// Reads `data` as a text and then edits, each after a 0xFF byte, which UTF-8 never holds.
/// An edit is two bytes of place, one of length, and the text to insert.
pub fn parse_and_reparse(language: &dyn Language, data: &[u8]) {
    let mut parts = data.split(|&byte| byte == 0xff);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let mut tree = test_support::sound_tree(language, &text);
    for part in parts.take(8) {
        let [high, low, removed, inserted @ ..] = part else { continue };
        let start = usize::from(u16::from_be_bytes([*high, *low])) % (tree.text().len() + 1);
        let range = text_range(start, start + usize::from(removed % 32));
        tree = language.reparse(&tree, &TextEdit::replace(range, String::from_utf8_lossy(inserted)));
        assert!(tree == language.parse(tree.text().to_owned()), "reparse differs: {:?}", tree.text());
    }
}
