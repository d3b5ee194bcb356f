//! All that is wrong with a file, under a user's choice of rules.

mod codes;
mod comments;
mod fix;
mod harm;
mod rules;

use reynir_core::{Diagnostic, Severity, names::File, typing::Review};

pub use self::{
    codes::{UnknownCode, find_code},
    comments::drop_allowed,
    rules::{Level, Rules},
};
use crate::{FileId, Workspace};

impl Workspace {
    /// The file's syntax errors and all that its language's lints find, in source order.
    ///
    /// `rules` and `reynir: allow` comments apply to all but the syntax errors. The file is judged
    /// among the files that are set, so a host should first set those that may import it.
    ///
    /// ```
    /// use reynir_ide::{Level, Rules, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let story = workspace.set_file("/tale/a.urd.md", "->quay\n").unwrap();
    /// let mut rules = Rules::new();
    /// assert_eq!(workspace.lint(story, &rules)[0].code(), "URD905");
    ///
    /// rules.set("URD905", Level::Allow)?;
    /// assert_eq!(workspace.lint(story, &rules), []);
    /// # Ok::<(), reynir_ide::UnknownCode>(())
    /// ```
    pub fn lint(&self, file: FileId, rules: &Rules) -> Vec<Diagnostic> {
        self.get(file).map(|file| Findings::of(file).under(rules)).unwrap_or_default()
    }
}

/// A file's diagnostics, before any rule or comment applies.
#[derive(Clone)]
struct Findings<'a> {
    file: File<'a>,
    all: Vec<Diagnostic>,
    syntax_codes: Vec<&'static str>,
    slip_codes: Vec<&'static str>,
}

impl<'a> Findings<'a> {
    fn of(file: File<'a>) -> Findings<'a> {
        let (language, errors) = (file.language(), file.tree().diagnostics().to_vec());
        let review = Review::new(language, file.path(), file.text(), errors);
        let syntax_codes = distinct_codes(review.syntax().filter(|it| is_error(it)));
        let slip_codes = distinct_codes(review.slips().iter());
        let mut all =
            review.finish(|found| language.lints().into_iter().for_each(|it| it.lint(file, found)));
        if let Some(lints) = language.lints() {
            lints.confirm_fixes(file, &mut all);
        }
        Findings { file, all, syntax_codes, slip_codes }
    }

    fn under(self, rules: &Rules) -> Vec<Diagnostic> {
        let Findings { file, all, syntax_codes, .. } = self;
        let (mut kept, mut others): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|it| syntax_codes.contains(&it.code()));
        comments::apply(file, rules, &kept, &mut others);
        kept.extend(others.into_iter().filter_map(|it| rules.apply(it, file.language())));
        kept.sort_by_key(|diagnostic| diagnostic.range().start());
        kept
    }
}

fn distinct_codes<'a>(found: impl Iterator<Item = &'a Diagnostic>) -> Vec<&'static str> {
    let mut codes: Vec<_> = found.map(Diagnostic::code).collect();
    codes.sort_unstable();
    codes.dedup();
    codes
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Error
}
