//! A workspace, kept in step with the disk and with an editor's buffers. A buffer always wins.

mod load;

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    path::{Path, PathBuf},
    sync::OnceLock,
};

use reynir_core::{Language, LineIndex, TextEdit};
use reynir_ide::{FileId, Workspace};

use self::load::{Imports, Stamp};
use crate::{Depth, Identity, Languages, SettingsCache, find, project_root};

/// A [`Workspace`], and where each of its texts comes from.
///
/// Nothing is read until it is asked for. Asking again reads only what has changed since, going by
/// each file's size and time of last write. Paths are absolute, and spelt as the workspace's are.
/// What goes wrong with a path is kept as its [trouble](Workspace::trouble), for the lints.
pub struct Project {
    languages: Languages,
    roots: Vec<String>,
    workspace: Workspace,
    /// One for each file that has a text.
    entries: HashMap<FileId, Entry>,
}

struct Entry {
    language: &'static dyn Language,
    /// Whether its text is an editor's.
    is_open: bool,
    /// Of the file on disk when it was read, unless it is said to have changed since.
    stamp: Option<Stamp>,
    is_utf16: bool,
    lines: OnceLock<LineIndex>,
}

impl Entry {
    fn new(language: &'static dyn Language) -> Entry {
        Entry { language, is_open: false, stamp: None, is_utf16: false, lines: OnceLock::new() }
    }
}

impl Project {
    /// A project of these languages, with no folders and no files yet.
    pub fn new(languages: Languages) -> Project {
        Project {
            languages,
            roots: Vec::new(),
            workspace: Workspace::new(),
            entries: HashMap::new(),
        }
    }

    /// The languages that its files may be in.
    pub fn languages(&self) -> &Languages {
        &self.languages
    }

    /// The files that have been opened or loaded, to ask questions of.
    pub fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    /// The folders that [`Project::load_all`] and [`Project::load_related`] search.
    pub fn roots(&self) -> &[String] {
        &self.roots
    }

    /// Adds a folder to the [roots](Project::roots).
    pub fn add_root(&mut self, folder: String) {
        if !self.roots.contains(&folder) {
            self.roots.push(folder);
        }
    }

    /// Takes a folder from the [roots](Project::roots).
    pub fn remove_root(&mut self, folder: &str) {
        self.roots.retain(|root| root != folder);
    }

    /// The lines of a file that has a text.
    pub fn lines(&self, file: FileId) -> Option<&LineIndex> {
        let text = self.workspace.text(file)?;
        Some(self.entries.get(&file)?.lines.get_or_init(|| LineIndex::new(text)))
    }

    /// Has `text` stand for whatever is on disk at `path`, until it is [closed](Project::close).
    pub fn open(&mut self, path: &str, language: &'static dyn Language, text: String) -> FileId {
        let file = self.workspace.set_file_as(path, language, text);
        self.workspace.set_trouble(path, None);
        self.entries.insert(file, Entry { is_open: true, ..Entry::new(language) });
        file
    }

    /// Changes an open buffer. Any other file is left as it is.
    pub fn edit(&mut self, file: FileId, edit: &TextEdit) {
        if let Some(entry) = self.entries.get_mut(&file).filter(|it| it.is_open) {
            entry.lines.take();
            self.workspace.edit(file, edit);
        }
    }

    /// Forgets a file's text, so that it comes from the disk when it is next loaded.
    pub fn close(&mut self, file: FileId) {
        self.entries.remove(&file);
        self.workspace.remove_file(file);
        let path = self.workspace.path(file).to_owned();
        self.workspace.set_trouble(&path, None);
    }

    /// Has the next load of `path` read it again, even if its size and time are the same.
    pub fn mark_changed(&mut self, path: &str) {
        let entry = self.workspace.file(path).and_then(|file| self.entries.get_mut(&file));
        if let Some(entry) = entry {
            entry.stamp = None;
        }
    }

    /// Brings up to date every file that could mention a name of `file`: what
    /// [`Project::load_all`] does, for that one language.
    pub fn load_related(&mut self, file: FileId) {
        if let Some(entry) = self.entries.get(&file) {
            let name = entry.language.name();
            self.synchronize(|language| language.name() == name, Some(file));
        }
    }

    /// Brings up to date every file that could bear on the lints of an open buffer: what
    /// [`Project::load_all`] does, for those of their languages that have lints. Of the other
    /// buffers, it loads the imports.
    pub fn load_importers(&mut self) {
        let open = self.entries.iter().filter(|(_, entry)| entry.is_open);
        let (linted, others): (Vec<_>, Vec<_>) = open
            .map(|(&file, entry)| (file, entry.language))
            .partition(|(_, language)| language.lints().is_some());
        let names: HashSet<_> = linted.iter().map(|(_, language)| language.name()).collect();
        if !names.is_empty() {
            self.synchronize(|language| names.contains(language.name()), None);
        }
        self.follow_imports(others.into_iter().map(|(file, _)| file).collect(), Imports::All);
    }

    /// Brings up to date the files in the roots, those in the [project](project_root) of an open
    /// buffer or else beside it, and what any of them imports. A search leaves out what
    /// [settings](crate::Settings) exclude. Others that were loaded before are forgotten.
    pub fn load_all(&mut self) {
        self.synchronize(|_| true, None);
    }

    fn synchronize(&mut self, is_covered: impl Fn(&dyn Language) -> bool, kept: Option<FileId>) {
        let covered = self.entries.iter().filter(|(_, entry)| is_covered(entry.language));
        let (files, others): (Vec<_>, Vec<_>) = covered
            .map(|(&file, _)| file)
            .partition(|&file| kept == Some(file) || self.entries[&file].is_open);

        let mut paths: Vec<_> =
            files.iter().map(|&it| self.workspace.path(it).to_owned()).collect();
        let mut seen: HashSet<_> = paths.iter().map(Path::new).map(Identity::of).collect();
        let mut settings = SettingsCache::default();
        for (folder, depth) in self.folders_around(&files) {
            for found in find(&folder, &self.languages, depth).into_iter().flatten() {
                // Settings that have a mistake exclude nothing.
                if is_covered(found.language)
                    && settings.skips(&folder, &found.path) != Ok(true)
                    && seen.insert(found.identity)
                {
                    paths.push(found.path.to_string_lossy().into_owned());
                }
            }
        }
        let files: Vec<_> = self.load_many(&paths).into_iter().flatten().collect();
        let mut reached = self.follow_imports(files.clone(), Imports::All);
        reached.extend(files);
        others.into_iter().filter(|it| !reached.contains(it)).for_each(|file| self.close(file));
    }

    /// Where to search for each of `files`, unless the roots cover that, and then the roots. If a root
    /// is a link to such a folder, its files so get the spelling under which they import `files`.
    fn folders_around(&self, files: &[FileId]) -> Vec<(PathBuf, Depth)> {
        let is_outside = |folder: &Path| !self.roots.iter().any(|root| folder.starts_with(root));
        let around = files.iter().filter_map(|&file| around(Path::new(self.workspace.path(file))));
        let outside: BTreeSet<_> = around.filter(|(folder, _)| is_outside(folder)).collect();
        outside.into_iter().chain(self.roots.iter().map(|it| (it.into(), Depth::Deep))).collect()
    }
}

/// The project that the file at `path` is in, or else its own folder. A stray file may lie anywhere,
/// so neither what is below that folder nor a whole disk is searched.
fn around(path: &Path) -> Option<(PathBuf, Depth)> {
    let top = path.ancestors().last().filter(|_| path.is_absolute());
    let marked = top.map(|top| project_root(path, Some(top))).filter(|it| it.parent().is_some());
    marked.map(|root| (root, Depth::Deep)).or(path.parent().map(|it| (it.into(), Depth::Shallow)))
}
