//! A diagnostic drawn on its source line.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use reynir_core::{Diagnostic, LineIndex, Severity, TextRange};

use super::escape::for_terminal;
use crate::stories::Stories;

/// How many bytes of a long line are marked, and kept after the mark.
const REACH: usize = 160;

pub(super) fn render(
    diagnostic: &Diagnostic,
    name: &str,
    text: &str,
    lines: &LineIndex,
    stories: Option<&Stories>,
) -> String {
    let level =
        if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
    let message = for_terminal(diagnostic.message());
    let mut group = Group::with_title(level.primary_title(message).id(diagnostic.code()));
    if !text.is_empty() {
        let primary = marked_line(text, lines, diagnostic.range(), AnnotationKind::Primary, None);
        group = group.element(primary.path(name));
    }
    for (range, label) in diagnostic.related() {
        let related = marked_line(text, lines, range, AnnotationKind::Context, Some(label));
        group = group.element(related.path(name));
    }
    for (path, range, label) in diagnostic.related_elsewhere() {
        if let Some((name, text, lines)) = stories.and_then(|stories| stories.source(path)) {
            let related = marked_line(text, &lines, range, AnnotationKind::Context, Some(label));
            group = group.element(related.path(for_terminal(name)));
        }
    }
    let help = diagnostic.help().map(|help| Level::HELP.message(for_terminal(help)));
    Renderer::styled().render(&[group.elements(help)])
}

/// The line that `range` starts on, with its part of the range marked.
pub(super) fn marked_line<'a>(
    text: &str,
    lines: &LineIndex,
    range: TextRange,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, Annotation<'a>> {
    let number = lines.line_of(range.start());
    let line = lines.line(number, text);
    let (line_start, line_end) = (usize::from(line.start()), usize::from(line.end()));
    let start = usize::from(range.start()).clamp(line_start, line_end);
    let end = text
        .floor_char_boundary(usize::from(range.end()).clamp(start, line_end).min(start + REACH));
    let shown_end = text.floor_char_boundary(line_end.min(end + REACH));

    let [before, marked, after] =
        [line_start..start, start..end, end..shown_end].map(|part| for_terminal(&text[part]));
    let mark = kind.span(before.len()..before.len() + marked.len()).label(label);
    Snippet::source([before, marked, after].concat())
        .line_start(number as usize + 1)
        .annotation(mark)
}
