//! `reynir graph`

use std::io::Write;

use reynir_ide::{Severity, graph};
use reynir_project::SettingsCache;

use crate::{
    Failure, Status,
    args::{Graph, GraphFormat},
    inputs::Selector,
    output::{self, counted, diagnostics, escape::JsonWriter},
    stories::{self, Loaded, Reach},
};

pub(crate) fn run(arguments: &Graph) -> Result<Status, Failure> {
    let selector = Selector::new(&arguments.input)?;
    let input = selector.named(&arguments.file)?;
    if input.language.graphs().is_none() {
        let language = input.language.name();
        let problem =
            format!("there is no graph for the language {language}; only stories have one");
        return Err(Failure::about(&input.name, problem));
    }
    let rules = SettingsCache::default().of_file(input.place())?.rules().clone();
    let inputs = vec![Ok(input.clone())];
    let stories = &stories::load(&selector.languages, &inputs, |_| true, Reach::Projects(None))[0];
    let workspace = &stories.workspace;

    let (file, mut status) = match stories.get(&input) {
        Some(&Loaded::File(file)) => (Some(file), Status::Clean),
        Some(&Loaded::TooLarge(size)) => {
            let refusal = vec![input.language.too_large(&input.name, size)];
            output::to_stderr(&diagnostics::render(&input.name, "", refusal));
            (None, Status::Findings)
        }
        Some(Loaded::Failed(failure)) => return Err(failure.clone()),
        None => (None, Status::Clean),
    };
    let map = file.and_then(|it| workspace.graph(it)).unwrap_or_default();
    // The input goes by the name that it was given, as in its diagnostics.
    let name = |path: &str| match workspace.file(path) == file {
        true => input.name.clone(),
        false => stories.source(path).map_or(path, |(name, ..)| name).to_owned(),
    };
    let mut out = output::plain_stdout();
    match arguments.format {
        GraphFormat::Mermaid => out.write_all(graph::mermaid(&map).as_bytes())?,
        GraphFormat::Dot => out.write_all(graph::dot(&map).as_bytes())?,
        GraphFormat::Json => {
            writeln!(JsonWriter(&mut out), "{}", graph::json(&map, workspace, name))?
        }
    }
    out.flush()?;

    for path in map.paths() {
        let found = workspace.file(path).map(|it| workspace.lint(it, &rules)).unwrap_or_default();
        let errors = found.iter().filter(|it| it.severity() == Severity::Error).count();
        if errors > 0 {
            let (name, errors) = (name(path), counted(errors, "error"));
            output::note(&format!("{name} has {errors}, which `reynir lint` shows."));
            status = Status::Findings;
        }
    }
    Ok(status)
}
