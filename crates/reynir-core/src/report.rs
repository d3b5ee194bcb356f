//! Diagnostics placed in a named file.

use std::{ops::Deref, sync::Arc};

use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::{Diagnostic, LineIndex, Severity, Span};

/// A [`Diagnostic`] with its file, line and column.
///
/// It serialises as `{"code", "severity", "message", "span", "help"}`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Report {
    diagnostic: Diagnostic,
    file: Arc<str>,
    span: Span<'static>,
}

impl Report {
    /// The exact spot, in lines and columns.
    pub fn span(&self) -> Span<'_> {
        Span { file: &self.file, ..self.span }
    }
}

impl Deref for Report {
    type Target = Diagnostic;

    fn deref(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Report", 5)?;
        object.serialize_field("code", self.code())?;
        object.serialize_field("severity", &self.severity())?;
        object.serialize_field("message", self.message())?;
        object.serialize_field("span", &self.span())?;
        object.serialize_field("help", &self.help().collect::<Vec<_>>())?;
        object.end()
    }
}

/// The [`Report`]s of any number of files, in the order they were added.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct DiagnosticCollector {
    reports: Vec<Report>,
}

impl DiagnosticCollector {
    /// An empty collector.
    pub fn new() -> DiagnosticCollector {
        DiagnosticCollector::default()
    }

    /// Adds the diagnostics of the file at `path`, whose content is `text`.
    pub fn add(&mut self, path: &str, text: &str, found: impl IntoIterator<Item = Diagnostic>) {
        let mut found = found.into_iter().peekable();
        if found.peek().is_none() {
            return;
        }
        let (file, lines) = (Arc::<str>::from(path), LineIndex::new(text));
        self.reports.extend(found.map(|diagnostic| Report {
            span: lines.span("", diagnostic.range()),
            file: file.clone(),
            diagnostic,
        }));
    }

    /// Everything collected so far.
    pub fn all(&self) -> &[Report] {
        &self.reports
    }

    /// The number of reports.
    pub fn len(&self) -> usize {
        self.reports.len()
    }

    /// Whether nothing has been reported.
    pub fn is_empty(&self) -> bool {
        self.reports.is_empty()
    }

    /// Whether any report is an error.
    pub fn has_errors(&self) -> bool {
        self.reports.iter().any(|report| report.severity() == Severity::Error)
    }
}
