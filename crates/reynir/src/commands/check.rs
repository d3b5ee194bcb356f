//! `reynir check`

use reynir_core::typing::Review;
use reynir_project::Source;

use super::report::{Checked, Tally};
use crate::{
    Failure, Status,
    args::{Check, CheckFormat},
    inputs::{Input, Selector},
    output::{self, diagnostics::Style},
    progress::Progress,
    stories::{Loaded, Loader, Stories},
};

const POINTER_TO_LINT: &str = "To check names, types and flow across files too, run `reynir lint`.";

pub(crate) fn run(arguments: &Check) -> Result<Status, Failure> {
    let progress = Progress::start("Checking", &arguments.paths);
    let selector = Selector::new(&arguments.input).with_grammar(&arguments.grammar)?;
    let mut inputs = selector.expand(&arguments.paths, &progress)?;
    let is_linted = |input: &Input| arguments.lint && input.language.lints().is_some();
    let stories = Loader::new(selector.languages(), &mut inputs, is_linted).finish();

    let (format, out) = (arguments.format, &mut output::stdout());
    let tally = Tally::print(inputs, &progress, format, out, |it| check(it, format, &stories))?;
    let advice = tally.lint_finds_more.then(|| POINTER_TO_LINT.to_owned());
    tally.finish(format, out, &tally.summary("no syntax errors"), advice)
}

fn check(input: &Input, format: CheckFormat, stories: &Stories) -> Result<Checked, Failure> {
    let (language, name, workspace) = (input.language, &input.name, &stories.workspace);
    let style = Style { format, command: "check", stories: Some(stories) };
    let checked = |text, mut found| {
        reynir_ide::drop_allowed(language, text, &mut found);
        Checked::new(input, found, |it| style.render(name, text, it))
    };
    let source = match stories.get(input) {
        Some(Loaded::File(file)) => {
            return Ok(checked(
                workspace.text(file).unwrap_or_default(),
                workspace.diagnostics(file),
            ));
        }
        Some(Loaded::TooLarge(size)) => Source::TooLarge(size),
        None => input.read()?,
    };
    Ok(match &source {
        Source::Text(text, _) => {
            checked(text, Review::new(language, name, text, language.check(text)).finish(|_| {}))
        }
        Source::TooLarge(size) => checked("", vec![language.too_large(name, *size)]),
    })
}
