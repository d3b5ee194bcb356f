//! `reynir lint --fix`

use std::{collections::HashMap, io};

use reynir_core::text::MARK;
use reynir_ide::{FileId, Rules, Workspace};
use reynir_project::Source;

use super::{Run, Tally};
use crate::{
    Failure, Status,
    args::Lint,
    commands::rewrite,
    inputs::{Input, InputKey, Inputs, Selector},
    output::{self, counted},
    progress::Progress,
    stories::{Loaded, Stories},
};

/// An input whose text in the workspace has been fixed.
struct Change<'a> {
    input: &'a Input,
    file: FileId,
    fixes: usize,
    before: String,
}

pub(super) fn run(
    arguments: &Lint,
    selector: &Selector,
    inputs: Inputs,
    progress: &Progress,
) -> Result<Status, Failure> {
    let is_piped = inputs.iter().flatten().any(|input| input.path.is_none());
    if is_piped && !arguments.diff {
        return match <[_; 1]>::try_from(inputs) {
            Ok([input]) => filter(arguments, selector, input?, progress),
            Err(_) => Err(Failure::Other(
                "`--fix` prints standard input fixed, so `-` must be the only path".into(),
            )),
        };
    }
    reynir_project::survive_size_limits();
    let mut run = Run::load(arguments, selector, &inputs)?;
    let (mut status, mut fixes, mut files) = (Status::Clean, 0, 0);
    for stories in &mut run.stories {
        for change in fix(stories, &run.rules, &inputs) {
            let workspace = &mut stories.workspace;
            let done = progress.hidden(|| {
                let result =
                    if arguments.diff { change.show(workspace) } else { change.write(workspace) };
                result.map_err(|failure| output::fail(&failure))
            });
            match done {
                Ok(()) => (fixes, files) = (fixes + change.fixes, files + 1),
                Err(failed) => {
                    status = failed;
                    let path = workspace.path(change.file).to_owned();
                    workspace.set_file_as(&path, change.input.language, change.before);
                }
            }
        }
    }
    let done = format!("{} in {}", counted(fixes, "finding"), counted(files, "file"));
    if !arguments.diff {
        progress.hidden(|| output::note(&format!("Fixed {done}.")));
        return Ok(status.max(run.report(inputs, progress, &mut output::stdout())?));
    }
    // What would remain is only counted, as its places are in texts that nobody has.
    let rest =
        Tally::print(inputs, progress, arguments.format, &mut io::sink(), |it| run.lint(it))?;
    output::note(&format!("Would fix {done}, leaving {}.", rest.counts(super::clean(&rest))));
    Ok(status.max(rest.status).max(if files > 0 { Status::Findings } else { Status::Clean }))
}

/// Standard input to standard output, with what remains on standard error.
fn filter(
    arguments: &Lint,
    selector: &Selector,
    input: Input,
    progress: &Progress,
) -> Result<Status, Failure> {
    rewrite::filter(&input.clone(), |source| {
        let inputs = vec![Ok(Input { source: Some(source), ..input })];
        let mut run = Run::load(arguments, selector, &inputs)?;
        let mut bytes = None;
        if let Some(stories) = run.stories.first_mut()
            && let Some(change) = fix(stories, &run.rules, &inputs).pop()
        {
            bytes = Some(change.bytes(&stories.workspace)?);
        }
        Ok((run.report(inputs, progress, &mut anstream::stderr())?, bytes))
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
        let before = old.text(file).filter(|&it| Some(it) != stories.workspace.text(file))?;
        Some(Change { input, file, fixes, before: before.to_owned() })
    };
    inputs.into_iter().zip(&files).zip(counts).filter_map(change).collect()
}

impl Change<'_> {
    fn show(&self, workspace: &Workspace) -> Result<(), Failure> {
        // A patch must match the file, byte-order mark and all.
        let source = self.input.path.as_ref().filter(|it| it.is_file()).map(|_| self.input.read());
        let has_mark = matches!(source, Some(Ok(Source::Text(text, _))) if text.strip_prefix(MARK) == Some(&self.before));
        let [before, after] = [&self.before, workspace.text(self.file).unwrap_or_default()]
            .map(|text| [if has_mark { MARK } else { "" }, text].concat());
        Ok(output::print(rewrite::diff([&*self.input.name; 2], &before, &after))?)
    }

    fn write(&self, workspace: &Workspace) -> Result<(), Failure> {
        match &self.input.path {
            Some(path) if path.is_file() => {
                rewrite::write(&self.input.name, path, &self.bytes(workspace)?)
            }
            _ => Err(Failure::about(&self.input.name, "left as it was; it is not a regular file")),
        }
    }

    /// The fixed file. The workspace knows neither its encoding nor its byte-order mark, so it is
    /// read again, which also shows whether it has been saved meanwhile.
    fn bytes(&self, workspace: &Workspace) -> Result<Vec<u8>, Failure> {
        if let Source::Text(text, encoding) = self.input.read()?
            && let Some(mark @ ("" | MARK)) = text.strip_suffix(&self.before)
        {
            let after = workspace.text(self.file).unwrap_or_default();
            return Ok(encoding.encode(&[mark, after].concat()));
        }
        Err(Failure::about(&self.input.name, "left as it was; it changed while it was being fixed"))
    }
}
