//! `reynir check`

use reynir_ide::{Rules, Workspace};

use super::report::{Checked, Tally};
use crate::{
    Failure, Status,
    args::Check,
    inputs::{Input, Selector},
    output::{self, diagnostics::Style},
    progress::Progress,
    stories::{self, Reach},
};

const POINTER_TO_LINT: &str = "To check names, types and flow across files too, run `reynir lint`.";

pub(crate) fn run(arguments: &Check) -> Result<Status, Failure> {
    let progress = Progress::start("Checking", &arguments.paths);
    let selector = Selector::new(&arguments.input)?;
    let inputs = selector.expand(&arguments.paths, &progress)?;
    let is_linted = |input: &Input| arguments.lint && input.language.lints().is_some();
    let stories = stories::load(&selector.languages, &inputs, is_linted, Reach::Imports);

    let (format, out) = (arguments.format, &mut output::stdout());
    let style = Style { format, command: "check", stories: None };
    let check =
        |it: &Input| Checked::of(it, &stories, &Rules::new(), style, Workspace::diagnostics);
    let tally = Tally::print(inputs, &progress, format, out, check)?;
    let advice = tally.lint_finds_more.then(|| POINTER_TO_LINT.to_owned());
    tally.finish(format, out, &tally.summary("no syntax errors"), advice)
}
