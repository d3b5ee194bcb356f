//! What is wrong with a file beyond its syntax.

use crate::{Code, Diagnostic, names::File};

/// The checks of a language that look at meaning, and at other files. They do no I/O.
///
/// They report all that they find, [optional](Code::optional) codes included. The tools apply the
/// user's choice of rules, and `reynir: allow` comments.
pub trait Lints: Send + Sync {
    /// Adds to `found`, which holds the file's syntax errors, in any order.
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>);

    /// The part of [`Lints::lint`] that `check --lint` gives. It adds only warnings, as it fails no build.
    fn advise(&self, _file: File<'_>, _found: &mut Vec<Diagnostic>) {}

    /// Warnings about valid lines that are not what they seem. `check` gives these too, so it works on
    /// the text alone. It may also sharpen the syntax `errors`. A line with an error gets at most one.
    fn proofread(&self, _text: &str, _errors: &mut Vec<Diagnostic>) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Makes safe those fixes of `found` that [need confirmation](crate::Fix::needs_confirmation)
    /// and have it.
    fn confirm_fixes(&self, _file: File<'_>, _found: &mut [Diagnostic]) {}

    /// Whether [`Lints::lint`] adds nothing to proofreading, so that `check` finds all there is.
    fn only_proofreads(&self) -> bool {
        false
    }

    /// The code for a merge conflict, if it is not the one that all languages share.
    fn conflict(&self) -> Option<Code> {
        None
    }

    /// The code for a `reynir: allow` comment that silences nothing.
    fn needless_allow(&self) -> Option<Code> {
        None
    }

    /// Whether findings of `code` are held back in `file` for now, as by an error elsewhere. A
    /// comment that allows it is then not needless.
    fn withholds(&self, _file: File<'_>, _code: Code) -> bool {
        false
    }
}
