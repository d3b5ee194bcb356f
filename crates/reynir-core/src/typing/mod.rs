//! Text as people type it: look-alikes, odd spaces, invisible characters and merge conflicts.
//!
//! No language lists the places where such a character matters. A character is at fault if the
//! line reads differently, and soundly, with its plain form: [`minimal_fixes`] parses the text to
//! see. A [`Review`] does that for the lines that have an error, in any language. A language in which
//! a misread line can be valid does it for those too, in [`Lints::proofread`](crate::lints::Lints).

mod characters;
mod conflicts;
mod swap;
mod trials;

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

pub use self::{
    characters::{Oddity, describe, difference, stands_for},
    conflicts::conflicts,
    swap::{LineFix, Swap},
    trials::minimal_fixes,
};
pub use crate::text::line_at;
use crate::{Diagnostic, Language, Severity, text};

/// The former name of [`LineFix`].
#[deprecated(note = "renamed to `LineFix`")]
pub type Mending = LineFix;

/// The former name of [`minimal_fixes`].
#[deprecated(note = "renamed to `minimal_fixes`")]
pub fn rehearse(language: &dyn Language, text: &str, suspects: Vec<LineFix>) -> Vec<LineFix> {
    minimal_fixes(language, text, suspects)
}

/// What a combining mark is shown on when it has no letter.
const DOTTED_CIRCLE: char = '\u{25cc}';

/// What a fix ends its lines with: CRLF if that is the [line ending](text::line_ending), and otherwise LF.
pub fn line_ending(text: &str) -> &'static str {
    let is_crlf = text.contains('\r') && text::line_ending(text::breaks(text)) == "\r\n";
    if is_crlf { "\r\n" } else { "\n" }
}

/// What a writer is told of a file, given what its parser found.
///
/// Errors name the character that causes them, a merge conflict is one error, and the language
/// adds what it would misread in silence. It is the first step of `reynir_ide::check` and of linting.
#[derive(Debug, Default)]
pub struct Review {
    conflicts: Vec<Range<usize>>,
    on_conflicts: Vec<Diagnostic>,
    of_parser: Vec<Diagnostic>,
    /// In order, and at most one on a line with an error.
    slips: Vec<Diagnostic>,
}

impl Review {
    /// Reviews the `text` of the file at `path`, in which the parser `found` these.
    pub fn new(language: &dyn Language, path: &str, text: &str, found: Vec<Diagnostic>) -> Review {
        if text.len() > language.size_limit() {
            return Review { of_parser: found, ..Review::default() };
        }
        let conflicts = conflicts(text);
        let mut of_parser = found;
        if conflicts.is_empty() {
            let named = of_parser.into_iter().map(|it| name_mark(it, text)).collect();
            of_parser = language.check_name(path, text, blame(language, text, named));
        }
        let mut slips =
            language.lints().map(|it| it.proofread(text, &mut of_parser)).unwrap_or_default();
        slips.retain(|it| !conflicts::holds(&conflicts, it));
        slips.sort_by_key(|it| it.range().start());
        let on_conflicts = conflicts::report(language, text, &conflicts, &mut of_parser);
        Review { conflicts, on_conflicts, of_parser, slips }
    }

    /// What is wrong with the syntax.
    pub fn syntax(&self) -> impl Iterator<Item = &Diagnostic> {
        self.of_parser.iter().chain(&self.on_conflicts)
    }

    /// The warnings about valid lines that are not what they seem.
    pub fn slips(&self) -> &[Diagnostic] {
        &self.slips
    }

    /// All findings in source order, after `lint` has added to those of the parser.
    ///
    /// One character gives one report: an error takes over the advice and the fix of a slip that
    /// it overlaps. Nothing is added within a conflict.
    pub fn finish(self, lint: impl FnOnce(&mut Vec<Diagnostic>)) -> Vec<Diagnostic> {
        let Review { conflicts, on_conflicts: mut all, of_parser: mut found, slips } = self;
        lint(&mut found);
        let mut is_absorbed = vec![false; slips.len()];
        for finding in found.into_iter().filter(|it| !conflicts::holds(&conflicts, it)) {
            let range = finding.range();
            let index = slips.partition_point(|slip| slip.range().end() <= range.start());
            match slips.get(index).filter(|slip| slip.range().start() < range.end()) {
                Some(slip) if finding.severity() == Severity::Error => {
                    is_absorbed[index] = true;
                    all.push(finding.advised_as(slip));
                }
                _ => all.push(finding),
            }
        }
        for (slip, is_absorbed) in slips.into_iter().zip(is_absorbed) {
            if !is_absorbed {
                all.push(slip);
            }
        }
        all.sort_by_key(|it| it.range().start());
        all
    }
}

/// The lines that have an error, in order.
pub fn broken_lines(text: &str, found: &[Diagnostic]) -> Vec<Range<usize>> {
    let errors = found.iter().filter(|it| it.severity() == Severity::Error);
    let mut starts: Vec<usize> = errors.map(|it| it.range().start().into()).collect();
    starts.sort_unstable();
    let mut lines = Vec::<Range<usize>>::new();
    for start in starts {
        if lines.last().is_none_or(|line| line.end < start) {
            lines.push(line_at(text, start));
        }
    }
    lines
}

/// Leaves one error on each line that a character spoils, which names it and carries the fix.
fn blame(language: &dyn Language, text: &str, found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let suspects =
        broken_lines(text, &found).into_iter().map(|line| LineFix::of(text, line).composing(text));
    let suspects: Vec<_> = suspects.filter(|it| !it.swaps.is_empty()).collect();
    if suspects.is_empty() {
        return found;
    }
    let culprits = minimal_fixes(language, text, suspects.clone());
    let culprits = trials::doubting_new_comments(language, text, culprits);
    let echoes = trials::echoes(language, text, &culprits, &found);
    let (mut blamed, mut kept) = (None, Vec::new());
    for (error, is_echo) in found.into_iter().zip(echoes) {
        let start = usize::from(error.range().start());
        if let Some(fix) = swap::on_line(&culprits, start) {
            if blamed.replace(fix.line.start) != Some(fix.line.start) {
                kept.push(fix.explain(error, text));
            }
        } else if let Some(guess) = swap::on_line(&suspects, start).and_then(|it| it.only(start)) {
            // The line has another mistake too, so mending this one proved nothing.
            kept.push(guess.explain(error, text));
        } else if !is_echo {
            kept.push(error);
        }
    }
    kept
}

/// Names the combining mark that `error` starts at, if any. Quoted alone, it would sit on the quote.
fn name_mark(error: Diagnostic, text: &str) -> Diagnostic {
    let first = text.get(error.range().start().into()..).and_then(|it| it.chars().next());
    let Some(mark) = first.filter(|&it| is_combining_mark(it)) else { return error };
    let help = format!("This is {}, which cannot stand here.", describe(mark));
    let shown = |error: Diagnostic, quote: char| {
        error.requoted(&format!("{quote}{mark}"), &format!("{quote}{DOTTED_CIRCLE}{mark}"))
    };
    ['\'', '`', '"'].into_iter().fold(error, shown).with_help(help)
}
