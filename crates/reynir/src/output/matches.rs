//! One file's matches of a query, and a mistake in its pattern.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use reynir_core::{LineIndex, Span, TextRange, syntax::RawKind, text::BREAKS};
use reynir_ide::query::{Match, PatternError};
use serde_json::{Value, json};

use super::{
    escape::{JsonWriter, for_terminal},
    snippet,
};
use crate::{Failure, args::QueryFormat, inputs::Input};

/// How many characters of a match a person is shown.
const REACH: usize = 120;

/// Many matches can each hold the text of one large node.
const MAX_JSON_BYTES: usize = 1 << 30;

/// For JSON, the result is the objects with commas between them.
pub(crate) fn render(
    format: QueryFormat,
    input: &Input,
    text: &str,
    found: &[Match<'_>],
) -> Result<String, Failure> {
    let file = File { input, text, lines: LineIndex::new(text) };
    if format == QueryFormat::Human {
        return Ok(found.iter().map(|it| file.human(it)).collect());
    }
    let ranges = found.iter().flat_map(|it| it.captures.iter().map(|capture| capture.range));
    if ranges.map(|it| usize::from(it.len())).sum::<usize>() > MAX_JSON_BYTES {
        return Err(Failure::about(&input.name, "the captures hold over 1 GiB of text"));
    }
    let mut out = JsonWriter(Vec::new());
    for (index, found) in found.iter().enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { "," }, file.json(found))?;
    }
    Ok(String::from_utf8(out.0).map_err(io::Error::other)?)
}

pub(crate) fn pattern_error(pattern: &str, error: &PatternError) -> String {
    let mut group = Group::with_title(Level::ERROR.primary_title(for_terminal(&error.message)));
    if !pattern.is_empty() {
        let lines = LineIndex::new(pattern);
        let line =
            snippet::marked_line(pattern, &lines, error.range, AnnotationKind::Primary, None);
        group = group.element(line.path("<pattern>"));
    }
    let help = error.help.iter().map(|help| Level::HELP.message(for_terminal(help)));
    Renderer::styled().render(&[group.elements(help)]) + "\n"
}

struct File<'a> {
    input: &'a Input,
    text: &'a str,
    lines: LineIndex,
}

impl File<'_> {
    fn human(&self, found: &Match<'_>) -> String {
        let mut lines = self.line(&format!("{}:", self.input.name), found.kind, found.range);
        for capture in &found.captures {
            lines += &self.line(&format!("  @{} ", capture.name), capture.kind, capture.range);
        }
        lines
    }

    fn line(&self, lead: &str, kind: RawKind, range: TextRange) -> String {
        let Span { start_line, start_col, .. } = self.lines.span("", range);
        let (text, language) = (&self.text[range], self.input.language);
        let mut shown: String =
            text.chars().take_while(|&it| !BREAKS.contains(&it)).take(REACH).collect();
        if !text[shown.len()..].trim_start().is_empty() {
            shown += " …";
        }
        shown += &language.expected(kind).join(" ");
        let line = format!("{lead}{start_line}:{start_col}: {} {shown}", language.kind(kind).name);
        format!("{}\n", for_terminal(line.trim_end()))
    }

    fn json(&self, found: &Match<'_>) -> Value {
        let captures = found.captures.iter().map(|capture| {
            let mut object = self.element(capture.kind, capture.range);
            object["name"] = capture.name.into();
            object["text"] = self.text[capture.range].into();
            object
        });
        let mut object = self.element(found.kind, found.range);
        object["pattern"] = found.pattern.into();
        object["captures"] = captures.collect();
        object
    }

    fn element(&self, kind: RawKind, range: TextRange) -> Value {
        json!({
            "kind": self.input.language.kind(kind).name,
            "range": [u32::from(range.start()), u32::from(range.end())],
            "span": self.lines.span(&self.input.name, range),
        })
    }
}
