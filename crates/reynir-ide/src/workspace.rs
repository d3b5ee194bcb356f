//! The files that questions are asked about.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use reynir_core::{Grammar, Language, SmolStr, TextEdit, TextRange, Tree};
use reynir_urd::SourceFile;

use crate::{languages, paths, urd::Index};

/// Names a path in one [`Workspace`]. It stays valid when the file is changed or removed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(usize);

/// A stretch of one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FileRange {
    /// The file.
    pub file: FileId,
    /// The bytes within it.
    pub range: TextRange,
}

/// A set of parsed files. Cloning it is cheap, and gives a snapshot.
///
/// Paths are plain text with `/` between their parts; an import is resolved against the importing
/// file's path, and finds its target if a file was set under the result.
#[derive(Clone, Default)]
pub struct Workspace {
    ids: HashMap<SmolStr, FileId>,
    entries: Vec<(SmolStr, Option<Arc<File>>)>,
    revision: u64,
}

pub(crate) struct File {
    pub(crate) language: &'static dyn Language,
    pub(crate) tree: Tree,
    /// `None` for a language other than Urd.
    pub(crate) index: Option<Index>,
    /// The target of each import, in order, whether or not it has been set.
    pub(crate) imports: Vec<FileId>,
    revision: u64,
}

impl Workspace {
    /// A workspace with no files.
    pub fn new() -> Workspace {
        Workspace::default()
    }

    /// Adds or replaces a file. Returns `None` if its ending names no language that Reynir knows.
    pub fn set_file(&mut self, path: &str, text: impl Into<String>) -> Option<FileId> {
        Some(self.set_file_as(path, languages::by_path(path)?, text.into()))
    }

    #[doc(hidden)]
    pub fn set_file_as(
        &mut self,
        path: &str,
        language: &'static dyn Language,
        text: String,
    ) -> FileId {
        let file = self.intern(&paths::normalize(path));
        self.store(file, language, language.parse(text));
        file
    }

    /// Applies an edit, reparsing only what it can have changed.
    pub fn edit(&mut self, file: FileId, edit: &TextEdit) {
        if let Some(File { language, tree, .. }) = self.get(file) {
            self.store(file, *language, language.reparse(tree, edit));
        }
    }

    /// Forgets a file's text.
    pub fn remove_file(&mut self, file: FileId) {
        if let Some((_, content)) = self.entries.get_mut(file.0) {
            *content = None;
        }
    }

    /// The id of a path that has been set or imported.
    pub fn file(&self, path: &str) -> Option<FileId> {
        self.ids.get(paths::normalize(path).as_str()).copied()
    }

    /// The path of a file, without `.` and `..` parts.
    pub fn path(&self, file: FileId) -> &str {
        self.entries.get(file.0).map_or("", |(path, _)| path)
    }

    /// The text of a file, or `None` if it is only imported, or has been removed.
    pub fn text(&self, file: FileId) -> Option<&str> {
        self.get(file).map(|file| file.tree.text())
    }

    /// The files that `file` imports directly. A host should set those that have no text yet.
    pub fn imports(&self, file: FileId) -> &[FileId] {
        self.get(file).map_or(&[], |file| &file.imports)
    }

    /// Has `load` bring each file up to date that `file` imports at any remove.
    #[doc(hidden)]
    pub fn load_imports(&mut self, file: FileId, mut load: impl FnMut(&mut Workspace, FileId)) {
        let (mut pending, mut seen) = (vec![file], HashSet::from_iter([file]));
        while let Some(importer) = pending.pop() {
            for import in self.imports(importer).to_vec() {
                if seen.insert(import) {
                    load(self, import);
                    pending.push(import);
                }
            }
        }
    }

    /// Changes whenever the diagnostics of `file` may have.
    #[doc(hidden)]
    pub fn fingerprint(&self, file: FileId) -> Vec<Option<u64>> {
        self.with_all_imports(file).into_iter().map(|file| Some(self.get(file)?.revision)).collect()
    }

    pub(crate) fn get(&self, file: FileId) -> Option<&File> {
        self.entries.get(file.0)?.1.as_deref()
    }

    pub(crate) fn index(&self, file: FileId) -> Option<&Index> {
        self.get(file)?.index.as_ref()
    }

    /// The files that have a text, by path.
    pub(crate) fn files(&self) -> Vec<FileId> {
        let mut files: Vec<_> =
            (0..self.entries.len()).map(FileId).filter(|&it| self.get(it).is_some()).collect();
        files.sort_by_key(|&file| self.path(file));
        files
    }

    /// `file`, and then what it imports at any remove, each once.
    pub(crate) fn with_all_imports(&self, file: FileId) -> Vec<FileId> {
        let (mut found, mut seen, mut next) = (vec![file], HashSet::from_iter([file]), 0);
        while let Some(&importer) = found.get(next) {
            found.extend(self.imports(importer).iter().filter(|&&import| seen.insert(import)));
            next += 1;
        }
        found
    }

    fn intern(&mut self, path: &str) -> FileId {
        *self.ids.entry(path.into()).or_insert_with(|| {
            self.entries.push((path.into(), None));
            FileId(self.entries.len() - 1)
        })
    }

    fn store(&mut self, file: FileId, language: &'static dyn Language, tree: Tree) {
        let index =
            (language.name() == SourceFile::NAME).then(|| Index::new(&tree, self.index(file)));
        let targets = index.iter().flat_map(|index| &index.imports);
        let imports =
            targets.map(|(path, _)| self.intern(&paths::resolve(self.path(file), path))).collect();
        self.revision += 1;
        self.entries[file.0].1 =
            Some(Arc::new(File { language, tree, index, imports, revision: self.revision }));
    }
}
