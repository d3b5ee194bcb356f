//! A workspace, kept in step with the disk and with an editor's buffers. A buffer always wins.

mod load;

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    path::Path,
    sync::OnceLock,
};

use reynir_core::{Language, LineIndex, TextEdit};
use reynir_ide::{FileId, Workspace, paths};

use self::load::{Imports, Stamp};
use crate::{Depth, Identity, Languages, find};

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
            self.synchronize(Some(entry.language), Some(file));
        }
    }

    /// Brings up to date the files in the roots, those beside an open buffer, and what any of them
    /// imports. Others that were loaded before are forgotten.
    pub fn load_all(&mut self) {
        self.synchronize(None, None);
    }

    fn synchronize(&mut self, only: Option<&'static dyn Language>, kept: Option<FileId>) {
        let is_covered = |it: &dyn Language| only.is_none_or(|only| only.name() == it.name());
        let covered = self.entries.iter().filter(|(_, entry)| is_covered(entry.language));
        let (files, others): (Vec<_>, Vec<_>) = covered
            .map(|(&file, _)| file)
            .partition(|&file| kept == Some(file) || self.entries[&file].is_open);

        let mut paths: Vec<_> = files.iter().map(|&it| self.workspace.path(it).to_owned()).collect();
        let mut seen: HashSet<_> = paths.iter().map(Path::new).map(Identity::of).collect();
        for (folder, depth) in self.folders_around(&files) {
            for found in find(Path::new(&folder), &self.languages, depth).into_iter().flatten() {
                if is_covered(found.language) && seen.insert(found.identity) {
                    paths.push(found.path.to_string_lossy().into_owned());
                }
            }
        }
        let files: Vec<_> = self.load_many(&paths).into_iter().flatten().collect();
        let mut reached = self.follow_imports(files.clone(), Imports::All);
        reached.extend(files);
        others.into_iter().filter(|it| !reached.contains(it)).for_each(|file| self.close(file));
    }

    /// The folder of each of `files` that lies outside the roots, and then the roots. If a root is
    /// a link to such a folder, its files so get the spelling under which they import `files`.
    fn folders_around(&self, files: &[FileId]) -> Vec<(String, Depth)> {
        let is_outside =
            |folder: &&str| !self.roots.iter().any(|root| Path::new(folder).starts_with(root));
        let beside = files.iter().map(|&file| paths::folder(self.workspace.path(file)));
        let outside: BTreeSet<_> = beside.filter(is_outside).collect();
        let roots = self.roots.iter().map(|root| (root.clone(), Depth::Deep));
        outside.into_iter().map(|it| (it.to_owned(), Depth::Shallow)).chain(roots).collect()
    }
}
