//! One file's diagnostics in each `--format`.

use reynir_core::{Diagnostic, DiagnosticCollector, LineIndex, Report, Span};

use super::{
    counted,
    escape::{JsonWriter, for_terminal},
    github, snippet,
};
use crate::{args::CheckFormat, stories::Stories};

/// How many diagnostics of one file a person is shown.
const HUMAN_LIMIT: usize = 25;

/// How a command shows diagnostics.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    pub(crate) format: CheckFormat,
    /// The command that can list them all.
    pub(crate) command: &'static str,
    /// The other files that they may point into.
    pub(crate) stories: Option<&'a Stories>,
}

/// The syntax errors of a file on its own, for a person.
pub(crate) fn render(name: &str, text: &str, found: Vec<Diagnostic>) -> String {
    Style { format: CheckFormat::Human, command: "check", stories: None }.render(name, text, found)
}

impl Style<'_> {
    /// For JSON, the result is the objects with commas between them.
    pub(crate) fn render(&self, name: &str, text: &str, found: Vec<Diagnostic>) -> String {
        if found.is_empty() {
            return String::new();
        }
        let reports = |found| {
            let mut reports = DiagnosticCollector::new();
            reports.add(name, text, found);
            reports
        };
        match self.format {
            CheckFormat::Human => self.human(name, text, &found),
            CheckFormat::Concise => reports(found).all().iter().map(concise).collect(),
            CheckFormat::Github => github::render(name, text, reports(found).all()),
            CheckFormat::Json => Vec::from_iter(reports(found).all().iter().map(json)).join(","),
        }
    }

    fn human(&self, name: &str, text: &str, found: &[Diagnostic]) -> String {
        let (name, lines) = (for_terminal(name), LineIndex::new(text));
        let mut output = String::new();
        for diagnostic in found.iter().take(HUMAN_LIMIT) {
            output += &(snippet::render(diagnostic, &name, text, &lines, self.stories) + "\n\n");
        }
        if found.len() > HUMAN_LIMIT {
            let left_out = counted(found.len() - HUMAN_LIMIT, "more diagnostic");
            let command = format!("reynir {} --format concise", self.command);
            output += &format!("{name}: {left_out} not shown; `{command}` lists all.\n\n");
        }
        output
    }
}

/// The last line of a run that has shown diagnostics to a person.
pub(crate) fn pointer_to_explain(code: &str) -> String {
    format!("For an explanation with examples, run `reynir explain {code}`.")
}

fn concise(report: &Report) -> String {
    let Span { file, start_line, start_col, .. } = report.span();
    let (severity, code, message) = (report.severity(), report.code(), report.message());
    let line = format!("{file}:{start_line}:{start_col}: {severity}[{code}]: {message}");
    format!("{}\n", for_terminal(&line))
}

fn json(report: &Report) -> String {
    let mut out = JsonWriter(Vec::new());
    serde_json::to_writer(&mut out, report).expect("a report is plain data");
    String::from_utf8(out.0).expect("JSON is UTF-8")
}
