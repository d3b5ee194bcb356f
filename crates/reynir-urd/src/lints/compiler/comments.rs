//! Comments that the compiler reads as part of the story.

use reynir_core::{Diagnostic, TextEdit, TextSize, engine::text_range, text};

use super::{Difference, differs};
use crate::views::{Node, Token};

/// A fix holds all the text that its comment passes, so without a limit they would be quadratic.
const FARTHEST_MOVE: TextSize = TextSize::new(2048);

/// A finding on `comment`, which ends a line of `anchor`. Above that, it would change nothing.
pub(super) fn misread_comment(comment: Token<'_>, anchor: Node<'_>, how: &str) -> Difference {
    let anchor = anchor.range().start();
    Difference {
        finding: differs(comment.range(), how).with_help("Put the comment on a line of its own."),
        moves_above: (comment.start - anchor <= FARTHEST_MOVE).then_some(anchor),
    }
}

/// Adds the fix that moves the comment of `finding` above the line that starts at `anchor`. A
/// `reynir: allow` comment is about the next line, so it passes those too.
pub(super) fn with_move(finding: Diagnostic, text: &str, anchor: TextSize) -> Diagnostic {
    let mut top = usize::from(anchor);
    while let Some(above) = allow_above(text, top) {
        top = above;
    }
    let comment = &text[finding.range()];
    let words = comment.strip_prefix("//").map(str::trim_start);
    let note = words.map_or(comment.to_owned(), |words| format!("// {words}"));
    let indentation = &text[text::line_start(text, top)..top];
    let passed = text[top..finding.range().start().into()].trim_end();
    let moved = format!("{}\n{indentation}{passed}", note.trim_end());
    let edit = TextEdit::replace(text_range(top, finding.range().end().into()), moved);
    finding.with_safe_fix("Move the comment up", edit)
}

/// The start of the `reynir: allow` comment on the line above that of `offset`, if there is one.
fn allow_above(text: &str, offset: usize) -> Option<usize> {
    let before = &text[..text::line_start(text, offset)];
    let before = before.strip_suffix("\r\n").or_else(|| before.strip_suffix(text::BREAKS))?;
    let line = text::line_at(text, before.len());
    let comment = text[line.clone()].trim_ascii_start();
    let words = comment.strip_prefix("//").or_else(|| comment.strip_prefix('#'))?;
    words.trim_start().starts_with("reynir:").then(|| line.end - comment.len())
}
