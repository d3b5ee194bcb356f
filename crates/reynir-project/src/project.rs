//! A workspace, kept in step with the disk and with an editor's buffers. A buffer always wins.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    path::Path,
    sync::OnceLock,
    time::SystemTime,
};

use reynir_core::{Language, LineIndex, TextEdit};
use reynir_ide::{FileId, Workspace, paths};

use crate::{Depth, Identity, Languages, ReadError, Source, find, read};

/// A [`Workspace`], and where each of its texts comes from.
///
/// Nothing is read until it is asked for. Asking again reads only what has changed since, going by
/// each file's size and time of last write. Paths are absolute, and spelt as the workspace's are.
pub struct Project {
    languages: Languages,
    roots: Vec<String>,
    workspace: Workspace,
    /// One for each file that has a text.
    entries: HashMap<FileId, Entry>,
}

struct Entry {
    language: &'static dyn Language,
    origin: Origin,
    lines: OnceLock<LineIndex>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Buffer,
    Disk {
        written: Option<SystemTime>,
        size: u64,
    },
    /// From the disk, where it is said to have changed since.
    Stale,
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
        self.set(path, language, text, Origin::Buffer)
    }

    /// Changes an open buffer. Any other file is left as it is.
    pub fn edit(&mut self, file: FileId, edit: &TextEdit) {
        if let Some(entry) = self.entries.get_mut(&file).filter(|it| it.origin == Origin::Buffer) {
            entry.lines.take();
            self.workspace.edit(file, edit);
        }
    }

    /// Forgets a file's text, so that it comes from the disk when it is next loaded.
    pub fn close(&mut self, file: FileId) {
        self.entries.remove(&file);
        self.workspace.remove_file(file);
    }

    /// Has the next load of `path` read it again, even if its size and time are the same.
    pub fn mark_changed(&mut self, path: &str) {
        let entry = self.workspace.file(path).and_then(|file| self.entries.get_mut(&file));
        if let Some(entry) = entry.filter(|it| it.origin != Origin::Buffer) {
            entry.origin = Origin::Stale;
        }
    }

    /// Brings the file at `path` up to date. A byte-order mark is left out, as an editor leaves it.
    ///
    /// # Errors
    ///
    /// The file cannot be read now. Any text that it had is forgotten.
    pub fn load(&mut self, path: &str) -> Result<FileId, ReadError> {
        let known = self.workspace.file(path);
        let held = known.and_then(|file| Some((file, self.entries.get(&file)?.origin)));
        let loaded = self.read_unless_current(path, held);
        if let (Err(_), Some((file, _))) = (&loaded, held) {
            self.close(file);
        }
        loaded
    }

    /// Brings up to date what `file` imports at any remove, of its own language.
    pub fn load_imports(&mut self, file: FileId) {
        self.follow_imports(vec![file]);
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
        let (mut files, others): (Vec<_>, Vec<_>) = covered
            .map(|(&file, _)| file)
            .partition(|&file| kept == Some(file) || self.entries[&file].origin == Origin::Buffer);

        let path_of = |&file| Path::new(self.workspace.path(file));
        let mut seen: HashSet<_> = files.iter().map(path_of).map(Identity::of).collect();
        for (folder, depth) in self.folders_around(&files) {
            for found in find(Path::new(&folder), &self.languages, depth).into_iter().flatten() {
                if is_covered(found.language) && seen.insert(found.identity) {
                    files.extend(self.load(&found.path.to_string_lossy()));
                }
            }
        }
        let reached = self.follow_imports(files);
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

    /// Returns `pending` and all that they import. Each is looked at once, however many import it.
    fn follow_imports(&mut self, mut pending: Vec<FileId>) -> HashSet<FileId> {
        let mut reached: HashSet<_> = pending.iter().copied().collect();
        while let Some(importer) = pending.pop() {
            let Some(language) = self.entries.get(&importer).map(|it| it.language) else {
                continue;
            };
            for import in self.workspace.imports(importer).to_vec() {
                if !reached.insert(import) {
                    continue;
                }
                let path = self.workspace.path(import).to_owned();
                if self.languages.by_path(&path).is_some_and(|it| it.name() == language.name()) {
                    // The importer's diagnostics tell of an import that has no text.
                    _ = self.load(&path);
                }
                pending.push(import);
            }
        }
        reached
    }

    fn read_unless_current(
        &mut self,
        path: &str,
        held: Option<(FileId, Origin)>,
    ) -> Result<FileId, ReadError> {
        if let Some((file, Origin::Buffer)) = held {
            return Ok(file);
        }
        let language = self.languages.by_path(path).ok_or(ReadError::UnknownLanguage)?;
        let metadata = Path::new(path).metadata()?;
        // Opening a pipe would block.
        if !metadata.is_file() {
            return Err(ReadError::NotAFile);
        }
        let origin = Origin::Disk { written: metadata.modified().ok(), size: metadata.len() };
        if let Some((file, _)) = held.filter(|&(_, held)| held == origin) {
            return Ok(file);
        }
        match read(Path::new(path), language.size_limit())? {
            Source::Text(text, _) => {
                let text = text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text);
                Ok(self.set(path, language, text, origin))
            }
            Source::TooLarge(size) => Err(ReadError::TooLarge(size)),
        }
    }

    fn set(
        &mut self,
        path: &str,
        language: &'static dyn Language,
        text: String,
        origin: Origin,
    ) -> FileId {
        let file = self.workspace.set_file_as(path, language, text);
        self.entries.insert(file, Entry { language, origin, lines: OnceLock::new() });
        file
    }
}
