//! Comments that the compiler reads as part of the story.

use std::cell::OnceCell;

use reynir_core::{Diagnostic, TextEdit, TextRange, TextSize, typing::line_ending};

use super::differs;
use crate::{
    SyntaxKind::LINE_BREAK,
    names::{Node, Token},
};

/// A fix holds all the text that its comment passes, so without a limit they would be quadratic.
const FARTHEST_MOVE: TextSize = TextSize::new(2048);

/// The line ending of a group, looked for when a fix first needs it.
pub(super) struct Ending<'a>(Node<'a>, OnceCell<&'static str>);

impl<'a> Ending<'a> {
    pub(super) fn of(group: Node<'a>) -> Ending<'a> {
        Ending(group, OnceCell::new())
    }

    pub(super) fn get(&self) -> &'static str {
        let first_break = || self.0.leaves().find(|token| token.kind == LINE_BREAK);
        self.1.get_or_init(|| line_ending(first_break().map_or("", |it| it.text)))
    }
}

/// A line that a comment line may stand above without changing anything.
#[derive(Clone, Copy)]
pub(super) struct Perch<'a> {
    pub(super) node: Node<'a>,
    pub(super) indentation: &'a str,
    pub(super) ending: &'a Ending<'a>,
}

impl Perch<'_> {
    /// A finding on `comment`, which ends a line of this node.
    pub(super) fn misread(self, comment: Token<'_>, how: &str) -> Diagnostic {
        let found =
            differs(comment.range(), how).with_help("Put the comment on a line of its own.");
        let range = TextRange::new(self.node.range().start(), comment.range().end());
        if comment.start - range.start() > FARTHEST_MOVE {
            return found;
        }
        let before = self.node.leaves().take_while(|token| token.start < comment.start);
        let before: String = before.map(|token| token.text).collect();
        let note = match comment.text.strip_prefix("//") {
            Some(words) => format!("// {}", words.trim_start()),
            None => comment.text.to_owned(),
        };
        let lines = [note.trim_end(), self.ending.get(), self.indentation, before.trim_end()];
        found.with_safe_fix("Move the comment up", TextEdit::replace(range, lines.concat()))
    }
}
