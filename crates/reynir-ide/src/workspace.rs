//! The files that questions are asked about.

use foldhash::HashMap;
use reynir_core::{
    Language, TextEdit, TextRange, Tree,
    names::{File, FileKey, Files, Trouble},
};
use reynir_fmt::Refusal;

use crate::languages;

/// Names a path in one [`Workspace`]. It stays valid when the file is changed or removed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(crate) FileKey);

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
///
/// A question gets an empty answer for a file that has no text, or an offset past its end.
#[derive(Clone, Default)]
pub struct Workspace {
    pub(crate) files: Files,
    imports: HashMap<FileId, Vec<FileId>>,
}

impl Workspace {
    /// A workspace with no files.
    pub fn new() -> Workspace {
        Workspace::default()
    }

    /// Adds or replaces a file. Returns `None` if its ending names no built-in language.
    pub fn set_file(&mut self, path: &str, text: impl Into<String>) -> Option<FileId> {
        Some(self.set_file_as(path, languages::by_path(path)?, text.into()))
    }

    /// Adds or replaces a file of any language, whatever its ending.
    pub fn set_file_as(
        &mut self,
        path: &str,
        language: &'static dyn Language,
        text: String,
    ) -> FileId {
        self.set_tree(path, language, language.parse(text))
    }

    /// Adds or replaces a file that `language` has parsed already, perhaps on another thread.
    pub fn set_tree(&mut self, path: &str, language: &'static dyn Language, tree: Tree) -> FileId {
        let file = FileId(self.files.intern(path));
        self.set_alias(path, None);
        self.store(file, language, tree);
        file
    }

    /// Makes `path` a second path of the file `home`, as a link is, or of no file. It holds until
    /// `path` is set or `home` is removed. The imports of `home` are looked for from each of its paths.
    pub fn set_alias(&mut self, path: &str, home: Option<FileId>) {
        let key = home.map_or(self.files.key(path), |_| Some(self.files.intern(path)));
        let Some(key) = key else { return };
        let (old, revision) = (self.home(FileId(key)), self.revision());
        self.files.set_alias(key, home.map(|it| it.0));
        if self.revision() != revision {
            [old, self.home(FileId(key))].into_iter().for_each(|file| self.list_imports(file));
        }
    }

    /// The path of a file, and then its [second ones](Workspace::set_alias).
    pub fn paths(&self, file: FileId) -> impl Iterator<Item = &str> {
        let aliases = self.files.aliases(file.0).iter().copied();
        [file.0].into_iter().chain(aliases).map(|key| self.files.path(key))
    }

    /// Tells the lints what the host met at `path`, or that it met nothing unusual.
    pub fn set_trouble(&mut self, path: &str, trouble: Option<Trouble>) {
        if trouble.is_some() || self.file(path).is_some() {
            let key = self.files.intern(path);
            self.files.set_trouble(key, trouble);
        }
    }

    /// What the host last met at a file's path.
    pub fn trouble(&self, file: FileId) -> Option<&Trouble> {
        self.files.trouble(file.0)
    }

    /// Applies an edit, reparsing only what it can have changed.
    pub fn edit(&mut self, file: FileId, edit: &TextEdit) {
        if let Some(old) = self.get(file) {
            self.store(self.home(file), old.language(), old.language().reparse(old.tree(), edit));
        }
    }

    /// Forgets a file's text.
    pub fn remove_file(&mut self, file: FileId) {
        self.files.remove(file.0);
        self.imports.remove(&file);
    }

    /// The id of a path that has been set or imported. A second path gives that of its file.
    pub fn file(&self, path: &str) -> Option<FileId> {
        self.files.key(path).map(|key| self.home(FileId(key)))
    }

    /// The path of a file, without `.` and `..` parts.
    pub fn path(&self, file: FileId) -> &str {
        self.files.path(file.0)
    }

    /// The text of a file, or `None` if it is only imported, or has been removed.
    pub fn text(&self, file: FileId) -> Option<&str> {
        self.get(file).map(File::text)
    }

    /// The syntax tree of a file that has a text.
    pub fn tree(&self, file: FileId) -> Option<&Tree> {
        self.get(file).map(File::tree)
    }

    /// The language of a file that has a text.
    pub fn language(&self, file: FileId) -> Option<&'static dyn Language> {
        self.get(file).map(File::language)
    }

    /// The files that `file` may import directly. A host should set those that have no text yet.
    pub fn imports(&self, file: FileId) -> &[FileId] {
        self.imports.get(&self.home(file)).map_or(&[], Vec::as_slice)
    }

    /// A number that changes whenever any file or trouble does.
    pub fn revision(&self) -> u64 {
        self.files.revision()
    }

    /// A value that changes whenever `file` or one of its imports does.
    #[deprecated(note = "it misses the files that import `file`; use `Workspace::revision`")]
    pub fn fingerprint(&self, file: FileId) -> Vec<Option<u64>> {
        let story = self.get(file).map(File::with_all_imports).unwrap_or_default();
        story.into_iter().map(|file| Some(file.revision())).collect()
    }

    /// The edits that format the file. A language that has no layout gets none.
    pub fn format(&self, file: FileId) -> Result<Vec<TextEdit>, Refusal> {
        let Some(file) = self.get(file) else { return Ok(Vec::new()) };
        reynir_fmt::format_tree(file.language(), file.tree())
    }

    pub(crate) fn get(&self, file: FileId) -> Option<File<'_>> {
        self.files.get(file.0)
    }

    fn home(&self, file: FileId) -> FileId {
        self.get(file).map_or(file, |it| FileId(it.key()))
    }

    fn store(&mut self, file: FileId, language: &'static dyn Language, tree: Tree) {
        self.files.set(file.0, language, tree);
        self.list_imports(file);
    }

    fn list_imports(&mut self, file: FileId) {
        let imports = self.get(file).into_iter().flat_map(File::imports);
        let imports = imports.flat_map(|it| &it.candidates).copied().map(FileId).collect();
        self.imports.insert(file, imports);
    }
}
