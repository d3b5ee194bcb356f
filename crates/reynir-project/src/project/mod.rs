//! A workspace, kept in step with the disk and with an editor's buffers. A buffer always wins.

mod faults;
mod links;
mod load;
mod rename;
mod search;

use std::{
    collections::{HashMap, HashSet},
    path::Path,
    sync::OnceLock,
};

use reynir_core::{Language, LineIndex, TextEdit};
use reynir_ide::{FileId, Workspace};

use self::{
    faults::Faults,
    load::{Imports, Stamp, Unread},
};
pub use self::{rename::Refused, search::project_root};
use crate::{Identity, Languages};

/// A [`Workspace`], and where each of its texts comes from.
///
/// Nothing is read until it is asked for. Asking again reads only what has changed since, going by
/// each file's size and time of last write. Paths are absolute, and spelt as the workspace's are.
/// One that is not is never looked for on disk. Paths that have one [`Identity`] are one file.
/// What goes wrong with a path is kept as its [trouble](Workspace::trouble), for the lints.
///
/// A language's panic on a file from the disk is a [`ReadError::Fault`](crate::ReadError::Fault).
/// One in [`Project::open`] or [`Project::edit`] reaches the caller, and leaves the old text in place.
pub struct Project {
    languages: Languages,
    roots: Vec<String>,
    workspace: Workspace,
    /// One for each file that has a text.
    entries: HashMap<FileId, Entry>,
    /// Which of them holds each real file, in each language.
    homes: HashMap<(Identity, &'static dyn Language), FileId>,
    /// The real folder of each root.
    real_roots: HashMap<String, Identity>,
    /// The files whose projects have been searched, since any file was closed or said to have changed.
    searched: HashSet<FileId>,
    faults: Faults,
}

struct Entry {
    language: &'static dyn Language,
    /// `None` if its path is not one of the disk.
    identity: Option<Identity>,
    /// Whether its text is an editor's.
    is_open: bool,
    /// Of the file on disk when it was read, unless it is said to have changed since.
    stamp: Option<Stamp>,
    is_utf16: bool,
    lines: OnceLock<LineIndex>,
}

impl Entry {
    fn new(language: &'static dyn Language, identity: Option<Identity>) -> Entry {
        let lines = OnceLock::new();
        Entry { language, identity, is_open: false, stamp: None, is_utf16: false, lines }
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
            homes: HashMap::new(),
            real_roots: HashMap::new(),
            searched: HashSet::new(),
            faults: Faults::default(),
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
            self.real_roots.insert(folder.clone(), Identity::of(Path::new(&folder)));
            self.roots.push(folder);
            self.searched.clear();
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
        self.settle(file, Entry { is_open: true, ..Entry::new(language, links::identity(path)) });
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
        self.forget(file);
        self.searched.clear();
        let path = self.workspace.path(file).to_owned();
        self.workspace.set_trouble(&path, None);
    }

    /// Has the next load of `path` read it again, even if its size and time are the same.
    pub fn mark_changed(&mut self, path: &str) {
        self.searched.clear();
        self.faults.forget_file(path);
        let entry = self.workspace.file(path).and_then(|file| self.entries.get_mut(&file));
        if let Some(entry) = entry {
            entry.stamp = None;
        }
    }

    /// Brings up to date the files that could declare a name that `file` uses: its imports, and its
    /// project if its language's names span one. It is cheap enough for each keystroke, as folders
    /// are searched only the first time.
    pub fn load_scope(&mut self, file: FileId) {
        let spans = |it: &&dyn Language| it.names().is_some_and(|names| names.spans_project());
        let Some(language) = self.workspace.language(file).filter(spans) else {
            return self.load_imports(file);
        };
        if self.searched.contains(&file) {
            let kin = self.entries.iter().filter(|(_, it)| it.language == language);
            let paths: Vec<_> = kin.map(|(&it, _)| self.workspace.path(it).to_owned()).collect();
            self.load_many(&paths);
        } else {
            self.load_related(file);
            self.searched.insert(file);
        }
    }

    /// Brings up to date every file that could mention a name of `file`: what
    /// [`Project::load_all`] does, for that one language.
    pub fn load_related(&mut self, file: FileId) {
        self.load_around(&[file]);
    }

    /// Does that for files of one language, and returns what could not be read.
    fn load_around(&mut self, files: &[FileId]) -> Vec<Unread> {
        let own = files.first().and_then(|&it| self.workspace.language(it));
        self.synchronize(|language| own.is_some_and(|own| own == language), files)
    }

    /// Brings up to date every file that could bear on the lints of an open buffer: what
    /// [`Project::load_all`] does, for those of their languages that have lints. Of the other
    /// buffers, it loads the imports.
    pub fn load_importers(&mut self) {
        let open = self.entries.iter().filter(|(_, entry)| entry.is_open);
        let (linted, others): (Vec<_>, Vec<_>) = open
            .map(|(&file, entry)| (file, entry.language))
            .partition(|(_, language)| language.lints().is_some());
        if !linted.is_empty() {
            self.synchronize(|language| linted.iter().any(|&(_, it)| it == language), &[]);
        }
        self.follow_imports(others.into_iter().map(|(file, _)| file).collect(), Imports::All);
    }

    /// Brings up to date the files in the roots, those in the [project](project_root) of an open
    /// buffer or else beside it, and what any of them imports. A search leaves out what
    /// [settings](crate::Settings) exclude. Others that were loaded before are forgotten.
    pub fn load_all(&mut self) {
        self.synchronize(|_| true, &[]);
    }

    /// Returns what could not be read.
    fn synchronize(
        &mut self,
        is_covered: impl Fn(&dyn Language) -> bool,
        kept: &[FileId],
    ) -> Vec<Unread> {
        let covered = self.entries.iter().filter(|(_, entry)| is_covered(entry.language));
        let (files, others): (Vec<_>, Vec<_>) = covered
            .map(|(&file, _)| file)
            .partition(|file| kept.contains(file) || self.entries[file].is_open);

        let (paths, mut unread) = self.search(&files, None, &self.languages, &is_covered);
        let mut files = Vec::new();
        for (result, path) in self.load_many(&paths).into_iter().zip(paths) {
            match result {
                Ok(file) => files.push(file),
                Err(error) => unread.push(Unread::File(path, error)),
            }
        }
        let (mut reached, unread_imports) = self.follow_imports(files.clone(), Imports::All);
        reached.extend(files);
        for file in others {
            if !reached.contains(&file) && self.entries.contains_key(&file) {
                self.close(file);
            }
        }
        unread.extend(unread_imports);
        unread.extend(self.faults.unread_buffers(is_covered));
        unread
    }
}
