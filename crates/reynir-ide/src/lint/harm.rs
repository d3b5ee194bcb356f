//! What a fix must not add to a file, and which files it can affect.

use foldhash::{HashMap, HashSet};
use reynir_core::names::File;

use super::{
    Findings, comments,
    fix::{Job, Stage},
    is_error,
};
use crate::{FileId, Workspace};

/// What is wrong with a file, without the places, which edits move.
pub(super) struct Problems {
    is_too_large: bool,
    syntax_errors: usize,
    others: HashMap<Problem, usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Problem {
    /// An error, or text that the language's compiler gets wrong, whatever the rules say of it.
    Fault(&'static str, String),
    /// A finding that is shown, although the file allows its code on some line.
    Unsilenced(&'static str, String),
}

impl Problems {
    /// Leaves out what `job` will mend in a later round.
    pub(super) fn of(file: File<'_>, job: Option<&Job<'_>>, stage: Stage) -> Problems {
        let mut problems = Problems {
            is_too_large: file.text().len() > file.language().size_limit(),
            syntax_errors: file.tree().diagnostics().iter().filter(|it| is_error(it)).count(),
            others: HashMap::default(),
        };
        // Mending syntax may uncover errors of meaning, which were there before.
        if stage == Stage::Syntax {
            return problems;
        }
        let findings = Findings::of(file);
        let allowed = comments::allowed_codes(file);
        let mut to_be_mended = HashSet::default();
        for shown in job.map(|job| findings.clone().under(job.rules)).unwrap_or_default() {
            if job.is_some_and(|job| job.fix_for(&shown).is_some()) {
                to_be_mended.insert((shown.code(), shown.range()));
            } else if allowed.contains(&shown.code()) {
                problems.add(Problem::Unsilenced(shown.code(), shown.message().to_owned()));
            }
        }
        for found in &findings.all {
            if (is_error(found) || found.consequence().is_some())
                && !findings.syntax_codes.contains(&found.code())
                && !to_be_mended.contains(&(found.code(), found.range()))
            {
                problems.add(Problem::Fault(found.code(), found.message().to_owned()));
            }
        }
        problems
    }

    fn add(&mut self, problem: Problem) {
        *self.others.entry(problem).or_default() += 1;
    }

    /// Whether any of these is new since `before`.
    pub(super) fn exceed(&self, before: &Problems) -> bool {
        self.is_too_large
            || self.syntax_errors > before.syntax_errors
            || self.others.iter().any(|(problem, count)| Some(count) > before.others.get(problem))
    }
}

/// The files that each file imports or is imported by.
pub(super) struct ImportGraph(HashMap<FileId, Vec<FileId>>);

impl ImportGraph {
    pub(super) fn of(workspace: &Workspace) -> ImportGraph {
        let mut neighbours = HashMap::<_, Vec<_>>::default();
        for file in workspace.files.all() {
            for imported in file.imports().iter().filter_map(|it| file.imported(it)) {
                let [from, to] = [file, imported].map(|it| FileId(it.key()));
                neighbours.entry(from).or_default().push(to);
                neighbours.entry(to).or_default().push(from);
            }
        }
        ImportGraph(neighbours)
    }

    /// `files`, and then all that imports join them to, in either direction.
    pub(super) fn connected_to(&self, files: impl Iterator<Item = FileId>) -> Vec<FileId> {
        let mut found: Vec<_> = files.collect();
        let mut seen: HashSet<_> = found.iter().copied().collect();
        let mut next = 0;
        while let Some(file) = found.get(next) {
            let neighbours = self.0.get(file).into_iter().flatten();
            found.extend(neighbours.filter(|&&it| seen.insert(it)));
            next += 1;
        }
        found
    }
}
