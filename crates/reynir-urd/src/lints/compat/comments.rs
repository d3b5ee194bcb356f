//! Comments that the compiler reads as part of the story.

use std::cell::OnceCell;

use reynir_core::{
    Diagnostic, TextEdit, TextRange, TextSize,
    engine::text_range,
    typing::{line_at, line_ending},
};

use super::differs;
use crate::{
    SyntaxKind::LINE_BREAK,
    names::{Node, Token},
};

/// A fix holds all the text that its comment passes, so without a limit they would be quadratic.
const FARTHEST_MOVE: TextSize = TextSize::new(2048);

const MOVE_UP: &str = "Move the comment up";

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
        found.with_safe_fix(MOVE_UP, TextEdit::replace(range, lines.concat()))
    }
}

/// A `reynir: allow` comment is about the next line, so a comment that moves up must pass it.
pub(crate) fn keep_allows_in_place(mut finding: Diagnostic, text: &str) -> Diagnostic {
    let Some(fix) = finding.fixes_mut().iter_mut().find(|it| it.label == MOVE_UP) else {
        return finding;
    };
    let line_start = usize::from(fix.edit.range.start());
    let mut top = line_start;
    while let Some(above) = allow_above(text, top) {
        top = above;
    }
    if top < line_start
        && let Some((note, rest)) = fix.edit.insert.split_once('\n')
    {
        let indentation = &text[line_at(text, top).start..top];
        let lines = [note, "\n", indentation, &text[top..line_start], rest.trim_ascii_start()];
        fix.edit = TextEdit::replace(text_range(top, fix.edit.range.end().into()), lines.concat());
    }
    finding
}

/// The start of the `reynir: allow` comment on the line above that of `offset`, if there is one.
fn allow_above(text: &str, offset: usize) -> Option<usize> {
    let before = &text[..line_at(text, offset).start];
    let before = before.strip_suffix("\r\n").or_else(|| before.strip_suffix(['\n', '\r']))?;
    let line = line_at(text, before.len());
    let comment = text[line.clone()].trim_ascii_start();
    let words = comment.strip_prefix("//").or_else(|| comment.strip_prefix('#'))?;
    words.trim_start().starts_with("reynir:").then(|| line.end - comment.len())
}
