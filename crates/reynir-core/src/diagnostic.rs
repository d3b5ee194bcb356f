//! What is wrong with a text, where, and how to mend it.

use std::{borrow::Cow, fmt, sync::Arc};

use serde::Serialize;
use text_size::{TextRange, TextSize};

use crate::{Code, TextEdit, lines::LineCursor};

/// How serious a [`Diagnostic`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The text is not valid.
    Error,
    /// The text is valid, but probably not what its author meant.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        })
    }
}

/// An edit that mends a [`Diagnostic`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What the edit does, as a menu would say it.
    pub label: Cow<'static, str>,
    /// The change to make.
    pub edit: TextEdit,
    /// Whether it cannot change what the author meant, and so may be applied unasked.
    pub is_safe: bool,
    /// Whether it changes what a line is, and so is safe only once the rest of the file has
    /// confirmed that reading. Only a lint of the whole file can tell.
    pub needs_confirmation: bool,
}

/// What the language's own compiler makes of valid text, from the mildest to the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Consequence {
    /// It accepts the text, but drops it or gives it another meaning.
    Misread,
    /// It misreads the text, which may lead to an error.
    MayBeRejected,
    /// It reports an error.
    Rejected,
}

/// One finding about a text, placed by byte range.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    code: &'static str,
    severity: Severity,
    consequence: Option<Consequence>,
    range: TextRange,
    message: String,
    mention: Option<Mention>,
    help: Option<Cow<'static, str>>,
    related: Option<Related>,
    fixes: Vec<Fix>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Related {
    /// `None` for the diagnostic's own file.
    path: Option<Arc<str>>,
    range: TextRange,
    label: &'static str,
}

/// The part of a message that spells out the position, which an edit higher up makes stale.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Mention {
    start: u8,
    end: u8,
    with_column: bool,
}

impl Diagnostic {
    /// The stable code, such as `URD112`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What the language's compiler makes of the text, if this warns of a fault of that compiler.
    pub fn consequence(&self) -> Option<Consequence> {
        self.consequence
    }

    /// The exact spot. It is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What is wrong. It may quote the source, control characters included.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Advice on what was expected and how to mend it.
    pub fn help(&self) -> impl Iterator<Item = &str> {
        self.help.as_deref().into_iter()
    }

    /// Other spots of the same text that explain this one, each with a label.
    pub fn related(&self) -> impl Iterator<Item = (TextRange, &str)> {
        self.related.iter().filter(|it| it.path.is_none()).map(|it| (it.range, it.label))
    }

    /// Such spots in other files, each with that file's path in its workspace.
    pub fn related_elsewhere(&self) -> impl Iterator<Item = (&str, TextRange, &str)> {
        self.related.iter().filter_map(|it| Some((it.path.as_deref()?, it.range, it.label)))
    }

    /// The likeliest edit that mends it, if there is one.
    pub fn fix(&self) -> Option<&Fix> {
        self.fixes.first()
    }

    /// Every way to mend it, the likeliest first.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// A finding with the severity that its code declares.
    pub fn new(code: Code, range: TextRange, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code: code.id(),
            severity: code.severity(),
            consequence: None,
            range,
            message: message.into(),
            mention: None,
            help: None,
            related: None,
            fixes: Vec::new(),
        }
    }

    /// The usual error for a file of `size` bytes, which is past `limit`.
    pub fn too_large(code: Code, path: &str, size: u64, limit: usize) -> Diagnostic {
        let limit = match limit % (1 << 20) {
            0 => format!("{} MiB", limit >> 20),
            _ => format!("{limit} bytes"),
        };
        let message = format!("{path} is {size} bytes, past the limit of {limit}");
        Diagnostic::new(code, TextRange::default(), message)
            .with_help("Split it into smaller files.")
    }

    /// Whether this has that code.
    pub fn is(&self, code: Code) -> bool {
        self.code == code.id()
    }

    /// Has the line number written into the message, after its first `at` bytes, and kept current
    /// when an edit moves the finding. `at` is at most 200.
    pub fn mentioning_line(mut self, at: usize, with_column: bool) -> Diagnostic {
        let at = self.message.floor_char_boundary(at.min(200)) as u8;
        self.mention = Some(Mention { start: at, end: at, with_column });
        self
    }

    /// The same finding under another code, with that code's severity.
    pub fn with_code(self, code: Code) -> Diagnostic {
        Diagnostic { code: code.id(), severity: code.severity(), ..self }
    }

    /// The same finding at another spot.
    pub fn at(self, range: TextRange) -> Diagnostic {
        Diagnostic { range, ..self }
    }

    /// Sets the advice.
    pub fn with_help(mut self, help: impl Into<Cow<'static, str>>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    /// The same finding with another severity.
    pub fn with_severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    /// Says what the language's compiler makes of the text.
    pub fn with_consequence(self, consequence: Consequence) -> Diagnostic {
        Diagnostic { consequence: Some(consequence), ..self }
    }

    /// Sets another spot of the same text that explains this one.
    pub fn with_related(self, range: TextRange, label: &'static str) -> Diagnostic {
        Diagnostic { related: Some(Related { path: None, range, label }), ..self }
    }

    /// Sets such a spot in the file at `path`.
    pub fn with_related_in(self, path: &str, range: TextRange, label: &'static str) -> Diagnostic {
        Diagnostic { related: Some(Related { path: Some(path.into()), range, label }), ..self }
    }

    /// Adds an edit that may mend it. It is offered, and never applied unasked.
    pub fn with_fix(mut self, label: impl Into<Cow<'static, str>>, edit: TextEdit) -> Diagnostic {
        let label = label.into();
        self.fixes.push(Fix { label, edit, is_safe: false, needs_confirmation: false });
        self
    }

    /// Adds an edit that mends it, and cannot change what the author meant.
    pub fn with_safe_fix(mut self, label: impl Into<Cow<'static, str>>, edit: TextEdit) -> Self {
        let label = label.into();
        self.fixes.push(Fix { label, edit, is_safe: true, needs_confirmation: false });
        self
    }

    /// The same finding, whose safe fixes now [need confirmation](Fix::needs_confirmation).
    pub fn needing_confirmation(mut self) -> Diagnostic {
        for fix in self.fixes.iter_mut().filter(|it| it.is_safe) {
            (fix.is_safe, fix.needs_confirmation) = (false, true);
        }
        self
    }

    /// Its fixes, for a later check to confirm or adjust.
    pub fn fixes_mut(&mut self) -> &mut [Fix] {
        &mut self.fixes
    }

    /// The same finding, with `replacement` for each `quoted` in its message, after any position.
    #[cfg(feature = "tools")]
    pub(crate) fn requoted(self, quoted: &str, replacement: &str) -> Diagnostic {
        let (position, rest) = self.message.split_at(self.mention.map_or(0, |it| it.end.into()));
        Diagnostic { message: position.to_owned() + &rest.replace(quoted, replacement), ..self }
    }

    /// The same finding, with no way to mend it.
    pub fn without_fixes(self) -> Diagnostic {
        Diagnostic { fixes: Vec::new(), ..self }
    }

    /// The same finding, with the advice and the fixes of `other`.
    #[cfg(feature = "tools")]
    pub(crate) fn advised_as(self, other: &Diagnostic) -> Diagnostic {
        Diagnostic { help: other.help.clone(), fixes: other.fixes.clone(), ..self }
    }

    /// The same finding, after the text that was at `from` has moved to `to`.
    pub fn moved(self, from: TextSize, to: TextSize) -> Diagnostic {
        self.mapped(|range| range + to - from)
    }

    /// The same finding, with each of its ranges in its own file where `place` puts it.
    pub(crate) fn mapped(mut self, place: impl Fn(TextRange) -> TextRange) -> Diagnostic {
        let related =
            self.related.iter_mut().filter(|it| it.path.is_none()).map(|it| &mut it.range);
        let fixed = self.fixes.iter_mut().map(|fix| &mut fix.edit.range);
        for range in related.chain(fixed).chain([&mut self.range]) {
            *range = place(*range);
        }
        self
    }
}

/// Puts diagnostics in source order, and writes their positions into the messages that give one.
pub fn settle(diagnostics: &mut [Diagnostic], text: &str) {
    let start = |diagnostic: &Diagnostic| diagnostic.range.start();
    if !diagnostics.is_sorted_by_key(start) {
        diagnostics.sort_by_key(start);
    }
    let mut cursor = LineCursor::new(text);
    for Diagnostic { mention, range, message, .. } in diagnostics {
        let Some(mention) = mention else { continue };
        let position = match cursor.seek(range.start().into()) {
            (line, column) if mention.with_column => format!("{line}, column {column}"),
            (line, _) => line.to_string(),
        };
        message.replace_range(usize::from(mention.start)..usize::from(mention.end), &position);
        mention.end = mention.start + position.len() as u8;
    }
}
