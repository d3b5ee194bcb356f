//! `reynir test`

mod corpus;
mod sexp;

use std::{
    collections::HashSet,
    io::Write,
    path::{Path, PathBuf},
};

use reynir_core::{DEFAULT_SIZE_LIMIT, Language, LineIndex};
use reynir_project::{GrammarFile, Identity, ReadError, SettingsCache, Source, read};

use self::corpus::ENDING;
use super::rewrite;
use crate::{
    Failure, Status,
    args::{InputOptions, Test},
    inputs::{Selector, without_dot},
    output::{self, counted, escape::for_terminal},
};

#[derive(Default)]
struct Run {
    passed: usize,
    differing: usize,
    /// The inputs of each language.
    inputs: Vec<(&'static dyn Language, Vec<String>)>,
}

pub(crate) fn run(arguments: &Test) -> Result<Status, Failure> {
    let (lang, grammar) = (arguments.lang.clone(), arguments.grammar.clone());
    let options = InputOptions { lang, stdin_filename: None, grammar };
    let selector = Selector::new(&options)?;
    reynir_project::survive_size_limits();
    let (mut run, mut status, mut out) = (Run::default(), Status::Clean, output::plain_stdout());
    for path in files(&arguments.paths)? {
        let is_named = arguments.paths.contains(&path);
        let Some(language) = selector.of_tests(&path, ENDING, is_named).transpose() else {
            continue;
        };
        match language.and_then(|it| run.file(&path, it, arguments.update)) {
            Ok(report) => out.write_all(report.as_bytes())?,
            Err(failure) => status = output::fail(&failure),
        }
        out.flush()?;
    }
    let total = run.passed + run.differing;
    if total == 0 {
        let none = format!("found no test; tests are in files that end in {ENDING}");
        return if status == Status::Clean { Err(Failure::Other(none)) } else { Ok(status) };
    }
    for (language, inputs) in &run.inputs {
        write_unreached(&selector, *language, inputs, &mut out)?;
    }
    let verb = if arguments.update { "updated" } else { "failed" };
    let rest = if status == Status::Clean { "" } else { " Some files could not be run." };
    let (total, passed, differing) = (counted(total, "test"), run.passed, run.differing);
    writeln!(out, "Ran {total}: {passed} passed, {differing} {verb}.{rest}")?;
    if differing > 0 && !arguments.update {
        writeln!(out, "If the new trees are right, run `reynir test --update`.")?;
        status = status.max(Status::Findings);
    }
    out.flush()?;
    Ok(status)
}

fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let (mut files, mut settings) = (Vec::new(), SettingsCache::default());
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        for found in reynir_project::find_ending(path, ENDING) {
            let found = found.map_err(|error| Failure::Other(error.to_string()))?;
            if !settings.skips(path, &found)? {
                files.push(without_dot(&found).to_owned());
            }
        }
    }
    let mut seen = HashSet::new();
    files.retain(|path| seen.insert(Identity::of(path)));
    Ok(files)
}

impl Run {
    /// Runs the tests of one file, and returns what is to be printed of them.
    fn file(
        &mut self,
        path: &Path,
        language: &'static dyn Language,
        updates: bool,
    ) -> Result<String, Failure> {
        let name = path.to_string_lossy();
        let failed = |problem| Failure::about(&name, problem);
        let (text, encoding) = match read(path, DEFAULT_SIZE_LIMIT).map_err(failed)? {
            Source::Text(text, encoding) => (text, encoding),
            Source::TooLarge(size) => return Err(failed(ReadError::TooLarge(size))),
        };
        let cases = corpus::parse(&text)
            .map_err(|(line, problem)| Failure::about(&format!("{name}:{line}"), problem))?;
        let (mut updated, mut copied) = (String::new(), 0);
        let (mut report, mut differing) = (String::new(), 0);
        for case in &cases {
            let tree = language.parse(case.input.to_owned());
            let found = sexp::of_tree(&tree, language);
            if found == case.expected {
                continue;
            }
            differing += 1;
            let verb = if updates { "updated" } else { "failed" };
            let heading = format!("{name}:{}: {verb}: {}", case.line, case.title);
            report.extend([&for_terminal(&heading), "\n"]);
            let [before, after] = [&case.expected, &found].map(|it| match it[..] {
                [] => String::new(),
                _ => sexp::layout(it, "\n") + "\n",
            });
            report += &rewrite::diff(["expected", "found"], &before, &after);
            if let Some(error) = tree.diagnostics().first() {
                let line = LineIndex::new(case.input).line_of(error.range().start()) as usize;
                let note =
                    format!("{name}:{}: in the input: {}", case.line + 2 + line, error.message());
                report.extend([&for_terminal(&note), "\n"]);
            }
            report.push('\n');
            let (kept, gap) = (&text[copied..case.tree_range.start], case.line_break);
            updated.extend([kept, gap, &sexp::layout(&found, gap)]);
            copied = case.tree_range.end;
        }
        if updates && differing > 0 {
            rewrite::write(&name, path, &encoding.encode(&(updated + &text[copied..])))?;
        }
        self.differing += differing;
        self.passed += cases.len() - differing;
        let inputs = cases.iter().map(|it| it.input.to_owned());
        match self.inputs.iter_mut().find(|(it, _)| *it == language) {
            Some((_, known)) => known.extend(inputs),
            None => self.inputs.push((language, inputs.collect())),
        }
        Ok(report)
    }
}

fn write_unreached(
    selector: &Selector<'_>,
    language: &dyn Language,
    inputs: &[String],
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Some(GrammarFile { path, text, .. }) = selector.grammars.source(language) else {
        return Ok(());
    };
    let current = std::env::current_dir().unwrap_or_default();
    let name = path.strip_prefix(current).unwrap_or(&path).to_string_lossy();
    let name = for_terminal(&name);
    let Ok(unreached) = reynir_gib::unreached_parsers(&text, inputs.iter().map(String::as_str))
    else {
        return Ok(writeln!(out, "{name}: cannot tell which rules the tests reach")?);
    };
    if unreached.is_empty() {
        writeln!(out, "{name}: the tests reach every rule")?;
    }
    let lines = LineIndex::new(&text);
    for range in unreached {
        let line = lines.line_of(range.start()) + 1;
        writeln!(out, "{name}:{line}: no test reaches `{}`", &text[range])?;
    }
    Ok(())
}
