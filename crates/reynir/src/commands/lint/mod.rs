//! `reynir lint`

mod fix;

use std::{collections::HashMap, io::Write, path::Path};

use reynir_ide::{Level, Rules};
use reynir_project::SettingsCache;

use super::report::{Checked, Tally};
use crate::{
    Failure, Status,
    args::Lint,
    inputs::{Input, InputKey, Inputs, Selector, Tracked},
    output::{self, counted, diagnostics::Style},
    progress::Progress,
    stories::{self, Reach, Stories},
};

/// The inputs, loaded, and the rules of each.
struct Run<'a> {
    arguments: &'a Lint,
    stories: Vec<Stories>,
    rules: HashMap<InputKey, Rules>,
}

pub(crate) fn run(arguments: &Lint) -> Result<Status, Failure> {
    let progress = Progress::start("Linting", &arguments.paths);
    let mut selector = Selector::new(&arguments.input)?;
    if arguments.tracked {
        selector.tracked = Some(Tracked::list().map_err(|it| Failure::about("--tracked", it))?);
    }
    let inputs = selector.expand(&arguments.paths, &progress)?;
    if arguments.fix {
        return fix::run(arguments, &selector, inputs, &progress);
    }
    let run = Run::load(arguments, &selector, &inputs)?;
    run.report(inputs, &progress, &mut output::stdout())
}

impl<'a> Run<'a> {
    fn load(arguments: &'a Lint, selector: &Selector, inputs: &Inputs) -> Result<Self, Failure> {
        let (flags, mut settings) = (flags(arguments)?, SettingsCache::default());
        let mut rules = HashMap::new();
        for input in inputs.iter().flatten() {
            let path = input.path.as_deref().unwrap_or(Path::new(&input.name));
            let mut own = settings.of_file(path)?.rules().clone();
            own.override_with(&flags);
            rules.insert(input.key(), own);
        }
        // A file that no lint will look at need not stay in memory.
        let is_kept = |input: &Input| arguments.fix || input.language.lints().is_some();
        let reach = Reach::Projects(selector.tracked.as_ref());
        let stories = stories::load(&selector.languages, inputs, is_kept, reach);
        Ok(Run { arguments, stories, rules })
    }

    fn report(
        &self,
        inputs: Inputs,
        progress: &Progress,
        out: &mut dyn Write,
    ) -> Result<Status, Failure> {
        let format = self.arguments.format;
        let tally = Tally::print(inputs, progress, format, out, |input| self.lint(input))?;
        let mut summary = tally.summary(clean(&tally));
        if !tally.without_lints.is_empty() {
            let languages = Vec::from_iter(tally.without_lints.iter().copied()).join(", ");
            let languages = output::escape::for_terminal(&languages);
            summary +=
                &format!(" There are no lints for {languages}: only the syntax was checked.");
        }
        let advice = (tally.fixable > 0 && !self.arguments.fix).then(|| {
            format!("`reynir lint --fix` can mend {}.", counted(tally.fixable, "finding"))
        });
        tally.finish(format, out, &summary, advice)
    }

    fn lint(&self, input: &Input) -> Result<Checked, Failure> {
        let rules = &self.rules[&input.key()];
        let style = Style { format: self.arguments.format, command: "lint", stories: None };
        Checked::of(input, &self.stories, rules, style, |workspace, file| {
            workspace.lint(file, rules)
        })
    }
}

/// What can be said of a run that found no error.
fn clean(tally: &Tally) -> &'static str {
    let only_syntax = tally.with_lints == 0 && !tally.without_lints.is_empty();
    if only_syntax { "no syntax errors" } else { "no errors" }
}

/// Of two flags that name one code, the stricter holds.
fn flags(Lint { allow, warn, deny, .. }: &Lint) -> Result<Rules, Failure> {
    let mut rules = Rules::new();
    for (flag, words, level) in [
        ("--allow", allow, Level::Allow),
        ("--warn", warn, Level::Warn),
        ("--deny", deny, Level::Deny),
    ] {
        for word in words {
            rules.set(word.trim(), level).map_err(|unknown| Failure::about(flag, unknown))?;
        }
    }
    Ok(rules)
}
