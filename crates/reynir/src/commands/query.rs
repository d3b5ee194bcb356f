//! `reynir query`

use std::io::{self, IsTerminal, Write};

use reynir_ide::query::Query;
use reynir_project::Source;

use crate::{
    Failure, Status,
    args::{self, QueryFormat},
    inputs::{Input, Selector},
    output::{self, counted, matches},
    progress::Progress,
};

/// What was found in one input.
struct Searched {
    name: String,
    output: String,
    matches: usize,
    syntax_errors: usize,
}

pub(crate) fn run(arguments: &args::Query) -> Result<Status, Failure> {
    let progress = Progress::start("Searching", &arguments.paths);
    let selector = Selector::new(&arguments.input)?;
    let inputs = selector.expand(&arguments.paths, &progress)?;
    let mut languages = Vec::new();
    for input in inputs.iter().flatten() {
        if !languages.contains(&input.language) {
            languages.push(input.language);
        }
    }
    let query = match Query::new(&arguments.pattern, &languages) {
        Ok(query) => query,
        Err(error) => {
            progress.stop();
            output::to_stderr(&matches::pattern_error(&arguments.pattern, &error));
            return Ok(Status::Failed);
        }
    };

    let (is_json, mut out) = (arguments.format == QueryFormat::Json, output::plain_stdout());
    let (total, mut files, mut found) = (inputs.len(), 0, 0);
    if is_json {
        if io::stdout().is_terminal() {
            // The array is one unfinished line, which the next redraw would erase.
            progress.stop();
        }
        write!(out, "[")?;
    }
    let work = |input: &Input| search(input, &query, arguments.format);
    let status = super::for_each_input(inputs, &progress, work, |searched| {
        let searched = match searched {
            Ok(searched) => searched,
            Err(too_large) => {
                output::note(&format!("error: {too_large}"));
                return Ok(Status::Findings);
            }
        };
        let comma = if is_json && found > 0 && searched.matches > 0 { "," } else { "" };
        write!(out, "{comma}{}", searched.output)?;
        out.flush()?;
        (files, found) = (files + 1, found + searched.matches);
        if searched.syntax_errors == 0 {
            return Ok(Status::Clean);
        }
        let (name, errors) = (searched.name, counted(searched.syntax_errors, "syntax error"));
        output::note(&format!("warning: {name} has {errors}, so matches may be missing"));
        Ok(Status::Findings)
    })?;
    if is_json {
        writeln!(out, "]")?;
        out.flush()?;
    } else {
        output::note(&summary(files, found, total - files));
    }
    Ok(status)
}

/// The inner error is the message for a file past its size limit.
fn search(
    input: &Input,
    query: &Query,
    format: QueryFormat,
) -> Result<Result<Searched, String>, Failure> {
    let (language, name) = (input.language, &input.name);
    let tree = match input.read()? {
        Source::Text(text, _) => language.parse(text),
        Source::TooLarge(size) => return Ok(Err(language.too_large(name, size).message().into())),
    };
    let found = query.matches(&tree, language).map_err(|error| Failure::about(name, error))?;
    Ok(Ok(Searched {
        name: name.clone(),
        output: matches::render(format, input, tree.text(), &found)?,
        matches: found.len(),
        syntax_errors: tree.diagnostics().len(),
    }))
}

fn summary(files: usize, found: usize, unsearched: usize) -> String {
    let noun = if found == 1 { "match" } else { "matches" };
    let summary = format!("Searched {}: {found} {noun}", counted(files, "file"));
    match unsearched {
        0 => format!("{summary}."),
        _ => format!("{summary}; {unsearched} could not be searched."),
    }
}
