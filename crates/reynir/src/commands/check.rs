//! `reynir check`

use std::{
    io::{self, IsTerminal, Write},
    path,
};

use reynir_core::{Diagnostic, Severity};
use reynir_project::{Languages, Project, Source};

use crate::{
    Failure, Status,
    args::{Check, CheckFormat},
    inputs::{Input, Selector},
    output::{self, counted, diagnostics},
    progress::Progress,
};

struct Checked {
    output: String,
    errors: usize,
    warnings: usize,
    first_code: Option<&'static str>,
}

pub(crate) fn run(arguments: &Check) -> Result<Status, Failure> {
    let format = arguments.format;
    let progress = Progress::start("Checking", &arguments.paths);
    let selector = Selector::new(&arguments.input).with_grammar(&arguments.grammar)?;
    let inputs = selector.expand(&arguments.paths);
    let (mut out, total) = (output::stdout(), inputs.len());
    let (mut files, mut errors, mut warnings) = (0, 0, 0);
    let mut first_code = None;
    if format == CheckFormat::Json {
        write!(out, "[")?;
    }
    let print = |checked: Checked| {
        if !checked.output.is_empty() {
            if format == CheckFormat::Json && io::stdout().is_terminal() {
                // The array is one unfinished line, which the next redraw would erase.
                progress.stop();
            }
            let follows_json = format == CheckFormat::Json && errors + warnings > 0;
            write!(out, "{}{}", if follows_json { "," } else { "" }, checked.output)?;
            out.flush()?;
        }
        (files, errors, warnings) =
            (files + 1, errors + checked.errors, warnings + checked.warnings);
        first_code = first_code.or(checked.first_code);
        Ok(if checked.errors > 0 { Status::Findings } else { Status::Clean })
    };
    let work = |input: &Input| check(input, arguments, selector.languages());
    let status = super::for_each_input(inputs, &progress, work, print)?;
    let summary = summary(files, errors, warnings, total - files);
    match format {
        CheckFormat::Json => writeln!(out, "]")?,
        CheckFormat::Human => writeln!(out, "{summary}")?,
        CheckFormat::Concise | CheckFormat::Github => output::note(&summary),
    }
    if let (CheckFormat::Human, Some(code)) = (format, first_code) {
        writeln!(out, "{}", diagnostics::pointer_to_explain(code))?;
    }
    out.flush()?;
    Ok(status)
}

fn check(input: &Input, arguments: &Check, languages: &Languages) -> Result<Checked, Failure> {
    let (found, text) = match input.read()? {
        Source::Text(text, _) if arguments.lint => (lint(input, &text, languages), text),
        Source::Text(text, _) => {
            (input.language.check_name(&input.name, &text, input.language.check(&text)), text)
        }
        Source::TooLarge(size) => {
            (vec![input.language.too_large(&input.name, size)], String::new())
        }
    };
    let errors = found.iter().filter(|it| it.severity() == Severity::Error).count();
    let warnings = found.len() - errors;
    Ok(Checked {
        first_code: found.first().map(Diagnostic::code),
        output: diagnostics::render(arguments.format, &input.name, &text, found),
        errors,
        warnings,
    })
}

fn lint(input: &Input, text: &str, languages: &Languages) -> Vec<Diagnostic> {
    let path = path::absolute(&input.name).unwrap_or_else(|_| input.name.as_str().into());
    let mut project = Project::new(languages.clone());
    let file = project.open(&path.to_string_lossy(), input.language, text.to_owned());
    project.load_imports(file);
    project.workspace().diagnostics(file)
}

fn summary(files: usize, errors: usize, warnings: usize, unread: usize) -> String {
    let mut parts =
        vec![if errors == 0 { "no errors".to_owned() } else { counted(errors, "error") }];
    if warnings > 0 {
        parts.push(counted(warnings, "warning"));
    }
    if unread > 0 {
        parts.push(format!("{unread} more could not be read"));
    }
    format!("Checked {}: {}.", counted(files, "file"), parts.join(", "))
}
