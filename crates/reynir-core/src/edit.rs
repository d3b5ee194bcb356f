//! Changes to a text.

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use crate::engine::text_range;

/// The replacement of one byte range by new text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// The bytes to remove.
    pub range: TextRange,
    /// What takes their place.
    pub insert: SmolStr,
}

impl TextEdit {
    /// Replaces `range` by `text`.
    pub fn replace(range: TextRange, text: impl Into<SmolStr>) -> TextEdit {
        TextEdit { range, insert: text.into() }
    }

    /// Inserts `text` at `offset`.
    pub fn insert(offset: TextSize, text: impl Into<SmolStr>) -> TextEdit {
        TextEdit::replace(TextRange::empty(offset), text)
    }

    /// Removes `range`.
    pub fn delete(range: TextRange) -> TextEdit {
        TextEdit::replace(range, "")
    }

    /// The one smallest edit that turns `old` into `new`.
    pub fn between(old: &str, new: &str) -> TextEdit {
        let same_start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let start = old.floor_char_boundary(same_start);
        let ends = old[start..].bytes().rev().zip(new[start..].bytes().rev());
        let end = old.ceil_char_boundary(old.len() - ends.take_while(|(a, b)| a == b).count());
        TextEdit::replace(text_range(start, end), &new[start..new.len() - (old.len() - end)])
    }

    /// Applies `edits`, whose ranges all refer to `text` and come in order.
    ///
    /// Returns `None` if they overlap, are out of order, pass the end or split a character.
    ///
    /// ```
    /// use reynir_core::TextEdit;
    ///
    /// let edits = [TextEdit::insert(1.into(), " ")];
    /// assert_eq!(TextEdit::apply(&edits, "#Quay").as_deref(), Some("# Quay"));
    /// ```
    pub fn apply(edits: &[TextEdit], text: &str) -> Option<String> {
        let inserted: usize = edits.iter().map(|edit| edit.insert.len()).sum();
        let mut result = String::with_capacity(text.len() + inserted);
        let mut copied = 0;
        for edit in edits {
            result.push_str(text.get(copied..edit.range.start().into())?);
            result.push_str(&edit.insert);
            copied = edit.range.end().into();
        }
        result.push_str(text.get(copied..)?);
        Some(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn delete(start: u32, end: u32) -> TextEdit {
        TextEdit::delete(TextRange::new(start.into(), end.into()))
    }

    #[test]
    fn the_edit_between_two_texts_splits_no_character() {
        assert_eq!(TextEdit::between("aéb", "aèb"), TextEdit::replace(text_range(1, 3), "è"));
        assert_eq!(TextEdit::between("é", "©"), TextEdit::replace(text_range(0, 2), "©"));
        assert_eq!(TextEdit::between("aa", "a"), delete(1, 2));
    }

    #[test]
    fn edits_that_do_not_fit_are_refused() {
        assert_eq!(TextEdit::apply(&[delete(0, 1), delete(1, 3)], "aéb").unwrap(), "b");
        assert_eq!(TextEdit::apply(&[delete(0, 2)], "aéb"), None);
        assert_eq!(TextEdit::apply(&[delete(0, 9)], "abc"), None);
        assert_eq!(TextEdit::apply(&[delete(0, 2), delete(1, 3)], "abc"), None);
    }
}
