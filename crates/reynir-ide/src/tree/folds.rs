//! What can be folded: any node of several lines, and any run of comment lines.

use reynir_core::{
    Highlight, LineIndex, TextRange, TextSize,
    names::File,
    syntax::{RawKind, Step},
    text::BREAKS,
};

use crate::{FileId, Workspace};

/// A stretch of several lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// From its first significant token to its last. It stops short of a line where another starts.
    pub range: TextRange,
    /// Whether it is all comment.
    pub is_comment: bool,
}

impl Workspace {
    /// The stretches of several lines that can be folded away, at most one from each line.
    pub fn folds(&self, file: FileId) -> Vec<Fold> {
        self.get(file).map(folds).unwrap_or_default()
    }
}

fn folds(file: File<'_>) -> Vec<Fold> {
    let (text, root) = (file.text(), file.tree().root::<RawKind>());
    let lines = LineIndex::new(text);
    let mut nodes = Vec::<Fold>::new();
    let mut comments = Vec::<Fold>::new();
    // Where the last token ends that is not whitespace, and whether it was a comment on its own line.
    let (mut ink_end, mut in_comments) = (None::<TextSize>, false);
    for step in root.walk().skip(1) {
        match step {
            Step::Token(token) if !token.text.trim().is_empty() => {
                let lines_down =
                    ink_end.map_or(1, |end| lines.line_of(token.start) - lines.line_of(end));
                let range = TextRange::at(token.start, TextSize::of(token.text.trim_end()));
                let is_comment = lines_down > 0
                    && file.language().highlight(token.kind, RawKind::ERROR)
                        == Some(Highlight::Comment);
                match comments.last_mut() {
                    Some(run) if is_comment && in_comments && lines_down == 1 => {
                        run.range = run.range.cover(range)
                    }
                    _ if is_comment => comments.push(Fold { range, is_comment }),
                    _ => {}
                }
                (ink_end, in_comments) = (Some(range.end()), is_comment);
            }
            Step::Leave(node) if node.kind() != RawKind::ERROR && node.kind() != root.kind() => {
                let range = node.significant_range(file.language());
                let range = range.map(|it| without_trailing_space(text, it));
                nodes.extend(range.map(|range| Fold { range, is_comment: false }));
            }
            _ => {}
        }
    }
    let first_line = |fold: &Fold| lines.line_of(fold.range.start());
    let spans_lines = |fold: &Fold| first_line(fold) < lines.line_of(fold.range.end());
    // Of nodes that start together the innermost wins, or a block would hide its first function.
    nodes.retain(spans_lines);
    nodes.sort_by_key(|fold| (fold.range.start(), fold.range.end()));
    nodes.dedup_by_key(|fold| fold.range.start());

    let mut folds: Vec<_> = comments.into_iter().filter(spans_lines).chain(nodes).collect();
    folds.sort_by_key(|fold| (first_line(fold), std::cmp::Reverse(fold.range.end())));
    folds.dedup_by_key(|fold| first_line(fold));

    // Editors fold whole lines, so two folds that share a line, as at `} else {`, would cross.
    let first_lines: Vec<_> = folds.iter().map(first_line).collect();
    for fold in &mut folds {
        let last_line = lines.line_of(fold.range.end());
        if first_lines.binary_search(&last_line).is_ok() {
            let above = text[fold.range].rfind(BREAKS).unwrap_or(0);
            let above = TextRange::at(fold.range.start(), TextSize::new(above as u32));
            fold.range = without_trailing_space(text, above);
        }
    }
    folds.retain(spans_lines);
    folds
}

fn without_trailing_space(text: &str, range: TextRange) -> TextRange {
    TextRange::at(range.start(), TextSize::of(text[range].trim_end()))
}
