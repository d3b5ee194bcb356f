//! `reynir fmt`

use std::io::Write;

use reynir_core::{Diagnostic, Language, TextEdit};
use reynir_fmt::Refusal;
use reynir_ide::languages;
use reynir_project::Source;

use super::rewrite;
use crate::{
    Failure, Status,
    args::Fmt,
    inputs::{Input, Selector},
    output::{self, counted, diagnostics, escape::for_terminal},
    progress::Progress,
};

#[derive(Default)]
struct Outcome {
    /// The formatted file in its own encoding, if it differs.
    changed: Option<Vec<u8>>,
    /// What `--check` or `--diff` says of that.
    report: String,
    /// The errors that formatting does not mend, rendered.
    errors: String,
    first_code: Option<&'static str>,
}

impl Outcome {
    fn with_errors(input: &Input, text: &str, found: Vec<Diagnostic>) -> Outcome {
        Outcome {
            first_code: found.first().map(Diagnostic::code),
            errors: diagnostics::render(&input.name, text, found),
            ..Outcome::default()
        }
    }
}

pub(crate) fn run(arguments: &Fmt) -> Result<Status, Failure> {
    let mut selector = Selector::new(&arguments.input)?;
    selector.assumed = Some(languages::DEFAULT);
    let writes = !arguments.check && !arguments.diff;
    reynir_project::survive_size_limits();

    let work = |input: &Input| {
        if writes && input.path.is_none() {
            return rewrite::filter(input, |source| {
                let mut outcome = format(input, source, arguments)?;
                let bytes = outcome.changed.take();
                Ok((outcome, bytes))
            });
        }
        let outcome = format(input, input.read()?, arguments)?;
        if writes && let (Some(path), Some(bytes)) = (&input.path, &outcome.changed) {
            rewrite::write(&input.name, path, bytes)?;
        }
        Ok(outcome)
    };
    let (mut out, mut files, mut changed) = (output::plain_stdout(), 0, 0);
    let mut first_code = None;
    let print = |outcome: Outcome| {
        out.write_all(outcome.report.as_bytes())?;
        out.flush()?;
        output::to_stderr(&outcome.errors);
        (files, changed) = (files + 1, changed + usize::from(outcome.changed.is_some()));
        first_code = first_code.or(outcome.first_code);
        let is_clean = outcome.errors.is_empty() && outcome.report.is_empty();
        Ok(if is_clean { Status::Clean } else { Status::Findings })
    };
    let progress =
        Progress::start(if writes { "Formatting" } else { "Checking" }, &arguments.paths);
    let (inputs, passed_over) = selector.expand_formatted(&arguments.paths, &progress)?;
    let status = super::for_each_input(inputs, &progress, work, print)?;
    if arguments.paths.iter().any(|path| path != "-") {
        let verb = if writes { "Formatted" } else { "Would format" };
        let (changed, unchanged) = (counted(changed, "file"), files - changed);
        output::note(&format!("{verb} {changed}; {unchanged} unchanged."));
    }
    if passed_over > 0 {
        let files = counted(passed_over, "file");
        let advice = "use --lang, or list them under `[fmt] languages` in reynir.toml";
        output::note(&format!("Passed over {files} in other languages; {advice}."));
    }
    if let Some(code) = first_code {
        output::note(&diagnostics::pointer_to_explain(code));
    }
    Ok(status)
}

fn format(input: &Input, source: Source, arguments: &Fmt) -> Result<Outcome, Failure> {
    let language = input.language;
    if language.layout().is_none() {
        return Err(Failure::about(&input.name, no_formatter(language)));
    }
    let (text, encoding) = match source {
        Source::Text(text, encoding) => (text, encoding),
        Source::TooLarge(size) => {
            let found = vec![language.too_large(&input.name, size)];
            return Ok(Outcome::with_errors(input, "", found));
        }
    };
    let tree = language.parse(text);
    let text = tree.text();
    let writes = !arguments.check && !arguments.diff;
    let edits_for = if writes { reynir_fmt::format_tree } else { reynir_fmt::preview };
    let edits = match edits_for(language, &tree) {
        Ok(edits) => edits,
        Err(Refusal::Unparsed) => Vec::new(),
        Err(refusal) => {
            return Err(Failure::about(&input.name, format!("left as it was: {refusal}")));
        }
    };
    let Some(formatted) = TextEdit::apply(&edits, text).filter(|_| !edits.is_empty()) else {
        return Ok(Outcome::with_errors(input, text, tree.diagnostics().to_vec()));
    };

    // Errors are placed in the text that the user will have afterwards.
    let (shown, found): (&str, _) = match tree.diagnostics() {
        [_, ..] if writes => (&formatted, language.check(&formatted)),
        found => (text, found.to_vec()),
    };
    let report = match (arguments.diff, arguments.check) {
        (true, _) => rewrite::diff([&*input.name; 2], text, &formatted),
        (_, true) => format!("Would format {}\n", for_terminal(&input.name)),
        _ => String::new(),
    };
    let changed = Some(encoding.encode(&formatted));
    Ok(Outcome { changed, report, ..Outcome::with_errors(input, shown, found) })
}

fn no_formatter(language: &dyn Language) -> String {
    let formatted = languages::ALL.iter().filter(|it| it.layout().is_some());
    let endings = Vec::from_iter(formatted.flat_map(|it| it.endings()).copied()).join(", ");
    format!("there is no formatter for {}; reynir fmt formats {endings}", language.name())
}
