//! Applying the fixes that cannot change what an author meant.
//!
//! A round collects the safe edits of all files and tries them together. If that does harm, it
//! bisects them, and keeps those that do none.

use std::collections::BTreeMap;

use foldhash::HashMap;
use reynir_core::{Diagnostic, Fix, TextEdit, names::File, typing};

use super::{
    Findings, Rules,
    harm::{ImportGraph, Problems},
};
use crate::{FileId, Workspace};

/// One fix may uncover the next, and two faulty ones might undo each other for ever.
const MAX_ROUNDS: usize = 100;
/// A round stops bisecting after this many failed trials, or once they have linted this many bytes.
const MAX_FAILED_TRIALS: usize = 128;
const MAX_WASTED_BYTES: usize = 32 << 20;

/// What is to be fixed in one file.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) rules: &'a Rules,
    /// A code and a label, if only the fixes that have them are wanted.
    kind: Option<(&'a str, &'a str)>,
}

impl Job<'_> {
    /// The fix that this job would apply for `finding`.
    pub(super) fn fix_for<'d>(&self, finding: &'d Diagnostic) -> Option<&'d Fix> {
        let is_wanted = |fix: &Fix| self.kind.is_none_or(|it| it == (finding.code(), &fix.label));
        finding.fixes().iter().find(|fix| fix.is_safe && is_wanted(fix))
    }
}

/// What a fix mends. Each stage waits for those before it, as its findings depend on theirs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// A syntax error with only one reading.
    Syntax,
    /// A line that is read as something other than it seems.
    Reading,
    /// Anything else.
    Meaning,
}

impl Workspace {
    /// Applies the [safe](crate::Fix::is_safe) fixes of what [`Workspace::lint`] finds in each file
    /// under its rules, until none is left. Returns how many were applied to each, in order.
    ///
    /// A fix that would add an error is left out, and so is a file with a merge conflict. Only the
    /// workspace's texts change.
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
        let jobs = files.iter().map(|&(file, rules)| (file, Job { rules, kind: None })).collect();
        let applied = self.run(&jobs);
        files.iter().map(|(file, _)| applied.get(file).copied().unwrap_or(0)).collect()
    }

    /// The same for one file, and only for the fixes that have this code and label.
    pub fn fix_kind(&mut self, file: FileId, rules: &Rules, code: &str, label: &str) -> usize {
        let job = Job { rules, kind: Some((code, label)) };
        self.run(&BTreeMap::from([(file, job)])).into_values().sum()
    }

    fn run(&mut self, jobs: &BTreeMap<FileId, Job<'_>>) -> HashMap<FileId, usize> {
        let mut applied = HashMap::default();
        for _ in 0..MAX_ROUNDS {
            let mut stages = BTreeMap::<Stage, Vec<(FileId, TextEdit)>>::new();
            for (&id, job) in jobs {
                let Some(file) = self.get(id) else { continue };
                for (stage, edit) in safe_edits(file, job) {
                    stages.entry(stage).or_default().push((id, edit));
                }
            }
            // A stage is tried only if those before it kept nothing.
            let run = |(stage, edits)| Round::run(self, jobs, stage, edits);
            let Some(kept) = stages.into_iter().map(run).find(|it| !it.is_empty()) else { break };
            for (file, edits) in kept {
                *applied.entry(file).or_default() += edits.len();
            }
        }
        applied
    }
}

/// The edits that `job` wants in `file`, in order. One that meets another of its stage waits for
/// the next round.
fn safe_edits(file: File<'_>, job: &Job<'_>) -> Vec<(Stage, TextEdit)> {
    let text = file.text();
    if !typing::conflicts(text).is_empty() {
        return Vec::new();
    }
    let findings = Findings::of(file);
    let mut edits = Vec::new();
    for finding in findings.clone().under(job.rules) {
        let Some(fix) = job.fix_for(&finding) else { continue };
        let stage = if fix.needs_confirmation || findings.slip_codes.contains(&finding.code()) {
            Stage::Reading
        } else if findings.syntax_codes.contains(&finding.code()) {
            Stage::Syntax
        } else {
            Stage::Meaning
        };
        let edit = fix.edit.clone();
        if text.get(std::ops::Range::from(edit.range)).is_some_and(|old| old != edit.insert) {
            edits.push((stage, edit));
        }
    }
    edits.sort_by_key(|(stage, edit)| (*stage, edit.range.start()));
    edits.dedup_by(|(stage, next), (kept_stage, kept)| {
        let start = next.range.start();
        stage == kept_stage && (start < kept.range.end() || start == kept.range.start())
    });
    edits
}

/// The search for the harmless edits of one stage.
struct Round<'a> {
    jobs: &'a BTreeMap<FileId, Job<'a>>,
    stage: Stage,
    /// The texts that all edits refer to.
    start: Workspace,
    imports: ImportGraph,
    /// The start, with the edits that are kept so far.
    current: Workspace,
    kept: HashMap<FileId, Vec<TextEdit>>,
    /// Of the files of `current` that a trial has looked at.
    problems: HashMap<FileId, Problems>,
    failed_trials: usize,
    wasted_bytes: usize,
}

impl<'a> Round<'a> {
    /// Applies those of `edits` that do no harm, and returns them.
    fn run(
        workspace: &mut Workspace,
        jobs: &'a BTreeMap<FileId, Job<'a>>,
        stage: Stage,
        edits: Vec<(FileId, TextEdit)>,
    ) -> HashMap<FileId, Vec<TextEdit>> {
        let mut round = Round {
            jobs,
            stage,
            start: workspace.clone(),
            imports: ImportGraph::of(workspace),
            current: workspace.clone(),
            kept: HashMap::default(),
            problems: HashMap::default(),
            failed_trials: 0,
            wasted_bytes: 0,
        };
        round.bisect(&edits);
        *workspace = round.current;
        round.kept
    }

    fn bisect(&mut self, edits: &[(FileId, TextEdit)]) {
        if self.keep_if_harmless(edits) {
            return;
        }
        self.failed_trials += 1;
        if edits.len() > 1
            && self.failed_trials < MAX_FAILED_TRIALS
            && self.wasted_bytes < MAX_WASTED_BYTES
        {
            let (first, second) = edits.split_at(edits.len() / 2);
            self.bisect(first);
            self.bisect(second);
        }
    }

    fn keep_if_harmless(&mut self, edits: &[(FileId, TextEdit)]) -> bool {
        let mut trial = self.current.clone();
        let mut edited = HashMap::default();
        for of_file in edits.chunk_by(|a, b| a.0 == b.0) {
            let file = of_file[0].0;
            let mut all = self.kept.get(&file).cloned().unwrap_or_default();
            all.extend(of_file.iter().map(|(_, edit)| edit.clone()));
            let old = self.start.text(file).unwrap_or_default();
            let Some(text) = TextEdit::apply(&all, old) else { return false };
            trial.edit(file, &TextEdit::between(trial.text(file).unwrap_or_default(), &text));
            edited.insert(file, all);
        }
        let watched = match self.stage {
            Stage::Syntax => edited.keys().copied().collect(),
            Stage::Reading | Stage::Meaning => self.imports.connected_to(edited.keys().copied()),
        };
        let mut problems = Vec::new();
        for &id in &watched {
            let (Some(old), Some(new)) = (self.current.get(id), trial.get(id)) else { continue };
            let (job, stage) = (self.jobs.get(&id), self.stage);
            let before = self.problems.entry(id).or_insert_with(|| Problems::of(old, job, stage));
            let after = Problems::of(new, job, stage);
            if after.exceed(before) {
                let size = |&id| trial.text(id).map_or(0, str::len);
                self.wasted_bytes += watched.iter().map(size).sum::<usize>();
                return false;
            }
            problems.push((id, after));
        }
        self.current = trial;
        self.kept.extend(edited);
        self.problems.extend(problems);
        true
    }
}
