//! `reynir lint`

mod fix;

use std::{collections::HashMap, io::Write};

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

struct Run<'a> {
    arguments: &'a Lint,
    selector: Selector<'a>,
    progress: Progress,
    /// The inputs that have been loaded, and the rules of each.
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
    let mut run = Run { arguments, selector, progress, stories: Vec::new(), rules: HashMap::new() };
    if arguments.fix {
        return fix::run(run, inputs);
    }
    run.load(&inputs)?;
    run.report(inputs, &mut output::stdout())
}

impl Run<'_> {
    fn load(&mut self, inputs: &Inputs) -> Result<(), Failure> {
        let (flags, mut settings) = (flags(self.arguments)?, SettingsCache::default());
        for input in inputs.iter().flatten() {
            let mut rules = settings.of_file(input.place())?.rules().clone();
            rules.override_with(&flags);
            self.rules.insert(input.key(), rules);
        }
        // A file that no lint will look at need not stay in memory.
        let is_kept = |input: &Input| self.arguments.fix || input.language.lints().is_some();
        let reach = Reach::Projects(self.selector.tracked.as_ref());
        self.stories = stories::load(&self.selector.languages, inputs, is_kept, reach);
        Ok(())
    }

    fn report(&self, inputs: Inputs, out: &mut dyn Write) -> Result<Status, Failure> {
        let format = self.arguments.format;
        let tally = Tally::print(inputs, &self.progress, format, out, |input| self.lint(input))?;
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
