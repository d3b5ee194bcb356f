//! What can be folded: any node of several lines, and any run of comment lines.

use reynir_core::{
    Highlight, LineIndex, TextRange, TextSize,
    names::File,
    syntax::{RawKind, Step},
};

/// A stretch of several lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// From its first token to its last.
    pub range: TextRange,
    /// Whether it is all comment.
    pub is_comment: bool,
}

pub(crate) fn folds(file: File<'_>) -> Vec<Fold> {
    let (text, root) = (file.text(), super::root(file));
    let lines = LineIndex::new(text);
    let (mut nodes, mut comments) = (Vec::new(), Vec::<Fold>::new());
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
                let start = node.range().start();
                let range =
                    ink_end.filter(|&end| end > start).map(|end| TextRange::new(start, end));
                nodes.extend(range.map(|range| Fold { range, is_comment: false }));
            }
            _ => {}
        }
    }
    let first_line = |fold: &Fold| lines.line_of(fold.range.start());
    let mut folds: Vec<_> = comments
        .into_iter()
        .chain(nodes)
        .filter(|it| first_line(it) < lines.line_of(it.range.end()))
        .collect();
    folds.sort_by_key(|fold| (first_line(fold), std::cmp::Reverse(fold.range.end())));
    folds.dedup_by_key(|fold| first_line(fold));
    folds
}
