//! `reynir lint --fix`

use std::{collections::HashMap, io};

use reynir_core::text::MARK;
use reynir_ide::{FileId, Rules};
use reynir_project::Source;

use super::{Run, Tally};
use crate::{
    Failure, Status,
    commands::rewrite,
    inputs::{Input, InputKey, Inputs},
    output::{self, counted},
    stories::{Loaded, Stories},
};

/// An input whose text in the workspace has been fixed.
struct Change<'a> {
    input: &'a Input,
    file: FileId,
    fixes: usize,
    before: String,
    after: String,
}

pub(super) fn run(mut run: Run, inputs: Inputs) -> Result<Status, Failure> {
    let arguments = run.arguments;
    let is_piped = inputs.iter().flatten().any(|input| input.path.is_none());
    if is_piped && !arguments.diff {
        let problem = "`--fix` prints standard input fixed, so `-` must be the only path";
        let [input] = <[_; 1]>::try_from(inputs).map_err(|_| Failure::Other(problem.into()))?;
        return filter(run, input?);
    }
    reynir_project::survive_size_limits();
    run.load(&inputs)?;
    let (mut status, mut fixes, mut files) = (Status::Clean, 0, 0);
    for stories in &mut run.stories {
        for change in fix(stories, &run.rules, &inputs) {
            match run
                .progress
                .hidden(|| if arguments.diff { change.show() } else { change.write() })
            {
                Ok(()) => (fixes, files) = (fixes + change.fixes, files + 1),
                Err(failure) => {
                    status = run.progress.hidden(|| output::fail(&failure));
                    let path = stories.workspace.path(change.file).to_owned();
                    stories.workspace.set_file_as(&path, change.input.language, change.before);
                }
            }
        }
    }
    let done = format!("{} in {}", counted(fixes, "finding"), counted(files, "file"));
    if !arguments.diff {
        run.progress.hidden(|| output::note(&format!("Fixed {done}.")));
        return Ok(status.max(run.report(inputs, &mut output::stdout())?));
    }
    // What would remain is only counted, as its places are in texts that nobody has.
    let rest =
        Tally::print(inputs, &run.progress, arguments.format, &mut io::sink(), |it| run.lint(it))?;
    output::note(&format!("Would fix {done}, leaving {}.", rest.counts(super::clean(&rest))));
    Ok(status.max(rest.status).max(if files > 0 { Status::Findings } else { Status::Clean }))
}

/// Standard input to standard output, with what remains on standard error.
fn filter(mut run: Run, input: Input) -> Result<Status, Failure> {
    rewrite::filter(&input.clone(), |source| {
        let inputs = vec![Ok(Input { source: Some(source), ..input })];
        run.load(&inputs)?;
        let change = run.stories.first_mut().and_then(|it| fix(it, &run.rules, &inputs).pop());
        let bytes = change.map(|it| it.bytes()).transpose()?;
        Ok((run.report(inputs, &mut anstream::stderr())?, bytes))
    })
}

fn fix<'a>(
    stories: &mut Stories,
    rules: &HashMap<InputKey, Rules>,
    inputs: &'a Inputs,
) -> Vec<Change<'a>> {
    let loaded = inputs.iter().flatten().filter_map(|input| match stories.get(input)? {
        &Loaded::File(file) => Some((input, (file, &rules[&input.key()]))),
        Loaded::TooLarge(_) | Loaded::Failed(_) => None,
    });
    let (inputs, files): (Vec<_>, Vec<_>) = loaded.unzip();
    let old = stories.workspace.clone();
    let counts = stories.workspace.fix(&files);
    let change = |((input, &(file, _)), fixes)| {
        let (before, after) = (old.text(file)?, stories.workspace.text(file)?);
        let is_changed = before != after;
        is_changed.then(|| Change {
            input,
            file,
            fixes,
            before: before.into(),
            after: after.into(),
        })
    };
    inputs.into_iter().zip(&files).zip(counts).filter_map(change).collect()
}

impl Change<'_> {
    fn show(&self) -> Result<(), Failure> {
        // A patch must match the file, byte-order mark and all.
        let source = self.input.path.as_ref().filter(|it| it.is_file()).map(|_| self.input.read());
        let has_mark = matches!(source, Some(Ok(Source::Text(text, _))) if text.strip_prefix(MARK) == Some(&self.before));
        let mark = if has_mark { MARK } else { "" };
        let [before, after] = [&self.before, &self.after].map(|text| [mark, text].concat());
        Ok(output::print(rewrite::diff([&*self.input.name; 2], &before, &after))?)
    }

    fn write(&self) -> Result<(), Failure> {
        match &self.input.path {
            Some(path) if path.is_file() => rewrite::write(&self.input.name, path, &self.bytes()?),
            _ => Err(Failure::about(&self.input.name, "left as it was; it is not a regular file")),
        }
    }

    /// The fixed file. The workspace knows neither its encoding nor its byte-order mark, so it is
    /// read again, which also shows whether it has been saved meanwhile.
    fn bytes(&self) -> Result<Vec<u8>, Failure> {
        if let Source::Text(text, encoding) = self.input.read()?
            && let Some(mark @ ("" | MARK)) = text.strip_suffix(&self.before)
        {
            return Ok(encoding.encode(&[mark, &self.after].concat()));
        }
        Err(Failure::about(&self.input.name, "left as it was; it changed while it was being fixed"))
    }
}
