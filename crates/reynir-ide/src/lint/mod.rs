//! All that is wrong with a file, under a user's choice of rules.
//!
//! [`Findings`] is the one path from a text to its diagnostics. The entry points differ only in their
//! [`Scope`].

mod codes;
mod comments;
mod fix;
mod harm;
mod rules;

use std::{cell::LazyCell, collections::BTreeSet};

use reynir_core::{
    Diagnostic, Language, Severity,
    names::File,
    typing::{Review, line_ending},
};

#[allow(deprecated)]
pub use self::comments::drop_allowed;
pub use self::{
    codes::{UnknownCode, find_code},
    rules::{Level, Rules},
};
use crate::{FileId, Workspace};

/// What `reynir check` finds in the `text` of the file at `path`: syntax errors, and valid lines that
/// are not what they seem. `rules` and `reynir: allow` comments apply as in [`Workspace::lint`].
///
/// It looks at no other file, and builds a tree only to read such comments.
///
/// ```
/// use reynir_ide::{Rules, check, languages::URD};
///
/// assert_eq!(check(URD, "a.urd.md", "->quay\n", &Rules::new())[0].code(), "URD905");
/// ```
pub fn check(language: &dyn Language, path: &str, text: &str, rules: &Rules) -> Vec<Diagnostic> {
    Findings::new(language, path, text, Scope::Text).under(rules)
}

impl Workspace {
    /// What `reynir check --lint` finds: all that [`check`] does, and the warnings that the language
    /// [advises](reynir_core::lints::Lints::advise), in source order and with their fixes.
    pub fn diagnostics(&self, file: FileId) -> Vec<Diagnostic> {
        let Some(file) = self.get(file) else { return Vec::new() };
        let found = Findings::new(file.language(), file.path(), file.text(), Scope::Advice(file));
        found.under(&Rules::new())
    }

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

/// How much is looked at.
#[derive(Clone, Copy)]
enum Scope<'a> {
    /// The text alone.
    Text,
    /// Also the lints that fail no build.
    Advice(File<'a>),
    /// All lints.
    Lints(File<'a>),
}

/// A file's diagnostics, before any rule or comment applies.
#[derive(Clone)]
struct Findings<'a> {
    language: &'a dyn Language,
    text: &'a str,
    scope: Scope<'a>,
    all: Vec<Diagnostic>,
    syntax_codes: BTreeSet<&'static str>,
    slip_codes: BTreeSet<&'static str>,
}

impl<'a> Findings<'a> {
    fn of(file: File<'a>) -> Findings<'a> {
        Findings::new(file.language(), file.path(), file.text(), Scope::Lints(file))
    }

    fn new(language: &'a dyn Language, path: &str, text: &'a str, scope: Scope<'a>) -> Self {
        let errors = match scope {
            Scope::Text => language.check(text),
            Scope::Advice(file) | Scope::Lints(file) => file.tree().diagnostics().to_vec(),
        };
        let review = Review::new(language, path, text, errors);
        let syntax_codes = review.syntax().filter(|it| is_error(it)).map(|it| it.code()).collect();
        let slip_codes = review.slips().iter().map(|it| it.code()).collect();
        let mut all = review.finish(|found| match (language.lints(), scope) {
            (Some(lints), Scope::Advice(file)) => lints.advise(file, found),
            (Some(lints), Scope::Lints(file)) => lints.lint(file, found),
            (None, _) | (_, Scope::Text) => {}
        });
        match_line_ending(text, &mut all);
        if let (Some(lints), Scope::Lints(file)) = (language.lints(), scope) {
            lints.confirm_fixes(file, &mut all);
        }
        Findings { language, text, scope, all, syntax_codes, slip_codes }
    }

    fn under(self, rules: &Rules) -> Vec<Diagnostic> {
        let Findings { language, text, scope, all: mut kept, syntax_codes, .. } = self;
        let mut others = kept.extract_if(.., |it| !syntax_codes.contains(it.code())).collect();
        match scope {
            // Only where every lint has run can a comment be known to be needless.
            Scope::Lints(file) => comments::apply(file, rules, &kept, &mut others),
            Scope::Advice(_) | Scope::Text => comments::silence(language, text, &mut others),
        }
        kept.extend(others.into_iter().filter_map(|it| rules.apply(it, language)));
        kept.sort_by_key(|diagnostic| diagnostic.range().start());
        kept
    }
}

/// Languages write `\n` in their fixes. The text is scanned for its own ending only if one does.
fn match_line_ending(text: &str, found: &mut [Diagnostic]) {
    let ending = LazyCell::new(|| line_ending(text));
    for fix in found.iter_mut().flat_map(Diagnostic::fixes_mut) {
        if fix.edit.insert.contains('\n') && *ending != "\n" {
            fix.edit.insert = fix.edit.insert.replace("\r\n", "\n").replace('\n', *ending).into();
        }
    }
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Error
}
