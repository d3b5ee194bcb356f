//! Applying the fixes that cannot change what an author meant.

use reynir_core::{Diagnostic, TextEdit, names::File, typing};

use super::{Findings, Rules, is_error};
use crate::{FileId, Workspace};

/// One fix may uncover the next, and two faulty ones might undo each other for ever.
const MAX_ROUNDS: usize = 100;

/// A file that may have more to fix.
struct Job<'a> {
    file: FileId,
    rules: &'a Rules,
    applied: usize,
    /// The codes whose fixes have added errors.
    barred: Vec<&'static str>,
}

/// The fixes of one code in one file, so that a fix that does harm holds up no other kind.
struct Round {
    code: &'static str,
    count: usize,
    text: String,
    /// Mending syntax may uncover errors of meaning, which were there before.
    mends_syntax: bool,
    errors_before: usize,
}

impl Workspace {
    /// Applies the [safe](crate::Fix::is_safe) fixes of what [`Workspace::lint`] finds in each file
    /// under its rules, until none is left. Returns how many were applied to each, in order.
    ///
    /// Fixes that would add errors are left out, and so is a file with a merge conflict. Only the workspace's texts change.
    ///
    /// ```
    /// use reynir_ide::{Rules, Workspace};
    ///
    /// let mut workspace = Workspace::new();
    /// let story = workspace.set_file("/tale/a.urd.md", "== hub\n+ Wait\n\t-> hub\n").unwrap();
    /// assert_eq!(workspace.fix(&[(story, &Rules::new())]), [1]);
    /// assert_eq!(workspace.text(story), Some("== hub\n+ Wait\n  -> hub\n"));
    /// ```
    pub fn fix(&mut self, files: &[(FileId, &Rules)]) -> Vec<usize> {
        let job = |&(file, rules)| Job { file, rules, applied: 0, barred: Vec::new() };
        let mut jobs: Vec<_> = files.iter().map(job).collect();
        let mut pending: Vec<_> = jobs.iter_mut().collect();
        for _ in 0..MAX_ROUNDS {
            if pending.is_empty() {
                break;
            }
            pending = self.fix_once(pending);
        }
        jobs.iter().map(|job| job.applied).collect()
    }

    /// All files move in step, as any change makes the lints do their shared work anew.
    fn fix_once<'a, 'b>(&mut self, jobs: Vec<&'a mut Job<'b>>) -> Vec<&'a mut Job<'b>> {
        let plan = |job: &'a mut Job<'b>| Some((Round::plan(self.get(job.file)?, job)?, job));
        let rounds: Vec<_> = jobs.into_iter().filter_map(plan).collect();
        let before = self.clone();
        for (round, job) in &rounds {
            self.rewrite(job.file, &round.text);
        }
        let did_harm = |(round, job): &(Round, &mut Job<'_>)| {
            self.get(job.file).is_none_or(|file| {
                file.text().len() > file.language().size_limit()
                    || errors(file, round.mends_syntax) > round.errors_before
            })
        };
        let verdicts: Vec<_> = rounds.iter().map(did_harm).collect();
        let settle = |((round, job), did_harm): ((Round, &'a mut Job<'b>), bool)| {
            if did_harm {
                self.rewrite(job.file, before.text(job.file).unwrap_or_default());
                job.barred.push(round.code);
            } else {
                job.applied += round.count;
            }
            job
        };
        rounds.into_iter().zip(verdicts).map(settle).collect()
    }

    fn rewrite(&mut self, file: FileId, text: &str) {
        let edit = TextEdit::between(self.text(file).unwrap_or_default(), text);
        self.edit(file, &edit);
    }
}

impl Round {
    fn plan(file: File<'_>, job: &Job<'_>) -> Option<Round> {
        if !typing::conflicts(file.text()).is_empty() {
            return None;
        }
        let findings = Findings::of(file);
        let syntax_codes = [&findings.syntax_codes[..], &findings.slip_codes].concat();
        let mut found = findings.under(job.rules);
        found.retain(|it| safe_edit(it).is_some() && !job.barred.contains(&it.code()));
        let code =
            found.iter().map(Diagnostic::code).min_by_key(|it| !syntax_codes.contains(it))?;
        let mends_syntax = syntax_codes.contains(&code);

        let of_code = found.iter().filter(|it| it.code() == code);
        let mut edits: Vec<_> = of_code.filter_map(safe_edit).cloned().collect();
        edits.sort_by_key(|edit| edit.range.start());
        // An edit that meets an earlier one waits for the next round.
        edits.dedup_by(|next, kept| {
            next.range.start() < kept.range.end() || next.range.start() == kept.range.start()
        });
        keep_line_ends(&mut edits, file.text());
        Some(Round {
            code,
            count: edits.len(),
            text: TextEdit::apply(&edits, file.text()).filter(|it| it != file.text())?,
            mends_syntax,
            errors_before: errors(file, mends_syntax),
        })
    }
}

fn safe_edit(diagnostic: &Diagnostic) -> Option<&TextEdit> {
    diagnostic.fixes().iter().find(|fix| fix.is_safe).map(|fix| &fix.edit)
}

fn errors(file: File<'_>, syntax_only: bool) -> usize {
    let count = |found: &[Diagnostic]| found.iter().filter(|it| is_error(it)).count();
    if syntax_only { count(file.tree().diagnostics()) } else { count(&Findings::of(file).all) }
}

/// In a text whose lines end in CRLF, so do those that a fix adds.
fn keep_line_ends(edits: &mut [TextEdit], text: &str) {
    if typing::line_ending(text) == "\r\n" {
        for edit in edits.iter_mut().filter(|edit| !edit.insert.contains('\r')) {
            edit.insert = edit.insert.replace('\n', "\r\n").into();
        }
    }
}
