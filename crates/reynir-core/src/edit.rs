//! Changes to a text.

use rowan::{TextRange, TextSize};
use smol_str::SmolStr;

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
    fn edits_that_do_not_fit_are_refused() {
        assert_eq!(TextEdit::apply(&[delete(0, 1), delete(1, 3)], "aéb").unwrap(), "b");
        assert_eq!(TextEdit::apply(&[delete(0, 2)], "aéb"), None);
        assert_eq!(TextEdit::apply(&[delete(0, 9)], "abc"), None);
        assert_eq!(TextEdit::apply(&[delete(0, 2), delete(1, 3)], "abc"), None);
    }
}
