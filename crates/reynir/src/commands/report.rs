//! Printing the findings of many inputs, and a summary of them.

use std::{
    collections::BTreeSet,
    io::{self, IsTerminal, Write},
};

use reynir_core::{Consequence, Diagnostic, Language, Severity};
use reynir_ide::{FileId, Rules, Workspace};
use reynir_project::Source;

use crate::{
    Failure, Status,
    args::CheckFormat,
    inputs::Input,
    output::{
        self, counted,
        diagnostics::{self, Style},
    },
    progress::Progress,
    stories::{self, Loaded, Stories},
};

/// What was found in one input.
pub(super) struct Checked {
    output: String,
    language: &'static dyn Language,
    errors: usize,
    warnings: usize,
    fixable: usize,
    first_code: Option<&'static str>,
    worst_consequence: Option<(Consequence, &'static str)>,
}

impl Checked {
    /// An input that is among the `stories` is judged by `in_story`. Any other is read now, and checked
    /// alone under `rules`.
    pub(super) fn of(
        input: &Input,
        stories: &[Stories],
        rules: &Rules,
        style: Style<'_>,
        in_story: impl FnOnce(&Workspace, FileId) -> Vec<Diagnostic>,
    ) -> Result<Checked, Failure> {
        let Input { language, name, .. } = input;
        let source = match stories::find(stories, input) {
            Some((stories, &Loaded::File(file))) => {
                let text = stories.workspace.text(file).unwrap_or_default();
                let style = Style { stories: Some(stories), ..style };
                return Ok(Checked::new(input, text, in_story(&stories.workspace, file), style));
            }
            Some((_, &Loaded::TooLarge(size))) => Source::TooLarge(size),
            Some((_, Loaded::Failed(failure))) => return Err(failure.clone()),
            None => input.read()?,
        };
        let (text, found) = match &source {
            Source::Text(text, _) => (&**text, reynir_ide::check(*language, name, text, rules)),
            Source::TooLarge(size) => ("", vec![language.too_large(name, *size)]),
        };
        Ok(Checked::new(input, text, found, style))
    }

    fn new(input: &Input, text: &str, found: Vec<Diagnostic>, style: Style<'_>) -> Checked {
        let errors = found.iter().filter(|it| it.severity() == Severity::Error).count();
        let consequences = found.iter().filter_map(|it| Some((it.consequence()?, it.code())));
        Checked {
            language: input.language,
            errors,
            warnings: found.len() - errors,
            fixable: found.iter().filter(|it| it.fixes().iter().any(|fix| fix.is_safe)).count(),
            first_code: found.first().map(Diagnostic::code),
            worst_consequence: consequences.max(),
            output: style.render(&input.name, text, found),
        }
    }
}

/// What was found in all of them.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) status: Status,
    /// How many files are of a language that has lints.
    pub(super) with_lints: usize,
    pub(super) without_lints: BTreeSet<&'static str>,
    /// Whether `lint` looks at more than `check` in any of them.
    pub(super) lint_finds_more: bool,
    pub(super) fixable: usize,
    /// The worst that a compiler makes of valid text, and the code that warns of it.
    worst_consequence: Option<(Consequence, &'static str)>,
    files: usize,
    unread: usize,
    of_unknown_language: usize,
    errors: usize,
    warnings: usize,
    first_code: Option<&'static str>,
}

impl Tally {
    /// Prints what `work` finds in each input.
    pub(super) fn print(
        inputs: Vec<Result<Input, Failure>>,
        progress: &Progress,
        format: CheckFormat,
        out: &mut dyn Write,
        work: impl Fn(&Input) -> Result<Checked, Failure> + Sync,
    ) -> Result<Tally, Failure> {
        let (mut tally, total) = (Tally::default(), inputs.len());
        let is_json = format == CheckFormat::Json;
        let is_unknown = |it: &&Result<_, _>| matches!(it, Err(Failure::UnknownLanguage(_)));
        tally.of_unknown_language = inputs.iter().filter(is_unknown).count();
        if is_json {
            write!(out, "[")?;
        }
        let print = |checked: Checked| {
            if !checked.output.is_empty() {
                if is_json && io::stdout().is_terminal() {
                    // The array is one unfinished line, which the next redraw would erase.
                    progress.stop();
                }
                let follows_json = is_json && tally.errors + tally.warnings > 0;
                write!(out, "{}{}", if follows_json { "," } else { "" }, checked.output)?;
                out.flush()?;
            }
            tally.add(&checked);
            Ok(if checked.errors > 0 { Status::Findings } else { Status::Clean })
        };
        let status = super::for_each_input(inputs, progress, work, print)?;
        Ok(Tally { status, unread: total - tally.files - tally.of_unknown_language, ..tally })
    }

    fn add(&mut self, checked: &Checked) {
        self.files += 1;
        self.errors += checked.errors;
        self.warnings += checked.warnings;
        self.fixable += checked.fixable;
        self.worst_consequence = self.worst_consequence.max(checked.worst_consequence);
        self.first_code = self.first_code.or(checked.first_code);
        match checked.language.lints() {
            Some(lints) => {
                self.with_lints += 1;
                self.lint_finds_more |= !lints.only_proofreads();
            }
            None => _ = self.without_lints.insert(checked.language.name()),
        }
    }

    /// The counts. Without errors they start with `clean`, unless the compiler may yet fail.
    pub(super) fn counts(&self, clean: &str) -> String {
        let rejection = match self.worst_consequence {
            Some((Consequence::Rejected, code)) => Some(("will", code)),
            Some((Consequence::MayBeRejected, code)) => Some(("may", code)),
            _ => None,
        };
        let mut parts = Vec::new();
        if self.errors > 0 {
            parts.push(counted(self.errors, "error"));
        } else if rejection.is_none() {
            parts.push(clean.to_owned());
        }
        if self.warnings > 0 {
            parts.push(counted(self.warnings, "warning"));
        }
        parts.extend(self.left_out(" more"));
        if let Some((verb, code)) = rejection.filter(|_| self.errors == 0) {
            parts.push(format!("and the compiler {verb} reject the story ({code})"));
        }
        parts.join(", ")
    }

    fn left_out(&self, more: &str) -> impl Iterator<Item = String> {
        [(self.unread, "could not be read"), (self.of_unknown_language, "of no known language")]
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(move |(count, why)| format!("{count}{more} {why}"))
    }

    pub(super) fn summary(&self, clean: &str) -> String {
        // What was not checked is not called clean.
        let counts = match self.files {
            0 => Vec::from_iter(self.left_out("")).join(", "),
            _ => self.counts(clean),
        };
        let colon = if counts.is_empty() { "" } else { ": " };
        format!("Checked {}{colon}{counts}.", counted(self.files, "file"))
    }

    /// Ends the output. Only a person is given `advice`.
    pub(super) fn finish(
        &self,
        format: CheckFormat,
        out: &mut dyn Write,
        summary: &str,
        advice: Option<String>,
    ) -> Result<Status, Failure> {
        match format {
            CheckFormat::Json => writeln!(out, "]")?,
            CheckFormat::Concise | CheckFormat::Github => output::note(summary),
            CheckFormat::Human => {
                writeln!(out, "{summary}")?;
                let explain = self.first_code.map(diagnostics::pointer_to_explain);
                advice.into_iter().chain(explain).try_for_each(|line| writeln!(out, "{line}"))?;
            }
        }
        out.flush()?;
        Ok(self.status)
    }
}
