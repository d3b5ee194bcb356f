//! The steps that running a building would load.

use std::collections::{HashMap, HashSet};

use reynir_core::{
    names::{File, FileKey, Files, Signature},
    paths,
};

use crate::{
    names::{definitions, project, routine, routine::Routine},
    views::{Definition, Section},
};

/// How each name is called, unless damage or a second definition leaves that in doubt.
#[derive(Default)]
pub(super) struct Callees(pub(super) HashMap<String, Option<Signature>>);

impl Callees {
    pub(super) fn add(&mut self, callee: Routine<'_>, file: File<'_>) {
        let name = callee.name.text;
        let parameters = callee.parameters().map(|(name, _)| (name, name));
        // An error before the statements may have cost it a parameter.
        let body = callee.sections().find(|it| matches!(it, Section::Do(_)));
        let errors = file.tree().diagnostics();
        let first = errors.partition_point(|it| it.range().start() < callee.range.start());
        let is_sound = body.is_some_and(|body| {
            errors.get(first).is_none_or(|it| it.range().start() >= body.range().start())
        });
        let signature = is_sound.then(|| routine::signature(name, parameters));
        self.0.entry(name.to_owned()).and_modify(|it| *it = None).or_insert(signature);
    }
}

#[derive(Default)]
pub(super) struct Program {
    pub(super) steps: Callees,
    /// Its building, and the step files that its floors list.
    files: HashSet<FileKey>,
    /// Whether a file that is damaged or unread may hold more steps.
    pub(super) may_have_more: bool,
}

/// By their folders.
struct Programs(HashMap<String, Program>);

impl Program {
    /// The program that loads `file`, if one does.
    pub(super) fn of(file: File<'_>) -> Option<&Program> {
        let Programs(all) = file.files().memo(|| Programs::new(file));
        all.get(project::root(file.path())).filter(|it| it.files.contains(&file.key()))
    }

    fn add_floor(&mut self, floor: File<'_>) {
        self.may_have_more |= !floor.tree().diagnostics().is_empty();
        for import in floor.imports() {
            let Some(file) = floor.imported(import) else {
                // The floor's line is reported, so the calls need not be.
                self.steps.0.insert(import.path.to_string(), None);
                continue;
            };
            if !self.files.insert(file.key()) {
                continue;
            }
            let step = definitions(file.tree().root()).find(|it| matches!(it, Definition::Step(_)));
            match step.and_then(|it| Routine::cast(it.syntax())) {
                Some(step) => self.steps.add(step, file),
                None => self.may_have_more = true,
            }
        }
    }
}

impl Programs {
    fn new(any: File<'_>) -> Programs {
        let files = any.files();
        let mut all = HashMap::<_, Program>::new();
        let peers = any.peers();
        let is_building = |path: &str| path.ends_with(".building") && is_placed(path);
        for file in peers.iter().filter(|it| is_building(it.path())) {
            let preferred = at(files, &project::folder_file(file.path(), ".building"));
            let program = all.entry(project::root(file.path()).to_owned()).or_default();
            if preferred.is_none_or(|it| it == *file) {
                program.files.insert(file.key());
            }
        }
        let is_floor = |path: &str| path == project::folder_file(path, ".floor");
        for &file in &peers {
            let aliases = files.aliases(file.key()).iter().map(|&key| files.path(key));
            for path in aliases.chain([file.path()]).filter(|it| is_floor(it)) {
                if let Some(program) = all.get_mut(project::root(path)) {
                    program.add_floor(file);
                }
            }
        }
        for path in files.unread().filter(|it| is_floor(it) || it.ends_with(".step")) {
            if let Some(program) = all.get_mut(project::root(path)) {
                program.may_have_more = true;
            }
        }
        Programs(all)
    }
}

/// Whether the files around `path` can be looked for, as they cannot in an editor's own store.
fn is_placed(path: &str) -> bool {
    paths::origin(path).is_none_or(|drive| drive.len() <= "c:".len())
}

pub(super) fn at<'a>(files: &'a Files, path: &str) -> Option<File<'a>> {
    files.get(files.key(path)?)
}

/// Whether `file` lies in a project, loaded or not.
pub(super) fn is_in_project(file: File<'_>) -> bool {
    let Programs(all) = file.files().memo(|| Programs::new(file));
    all.contains_key(project::root(file.path()))
}
