//! A set of parsed files, with their names and imports.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use smol_str::SmolStr;

use super::memo::{self, Memo};
use super::part::WrittenImport;
use super::{File, Import, Trouble, exports::Exports, index::Index, projects::Projects};
use crate::{Language, Tree, paths};

/// How many files have been set. Snapshots share memos, so they must not share revisions.
static SET: AtomicU64 = AtomicU64::new(0);

/// Names a path in one set of [`Files`]. It stays valid when the file is changed or removed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileKey(u32);

impl FileKey {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Parsed files, by their [paths](crate::paths). Cloning it is cheap, and gives a snapshot.
#[derive(Clone, Default)]
pub struct Files {
    keys: HashMap<SmolStr, FileKey>,
    entries: Vec<(SmolStr, Option<Arc<Content>>)>,
    /// The file that each alias leads to, and each such file's aliases.
    pub(super) homes: HashMap<FileKey, FileKey>,
    pub(super) aliases: HashMap<FileKey, Vec<FileKey>>,
    troubles: HashMap<FileKey, Trouble>,
    revision: u64,
    projects: Arc<OnceLock<Projects>>,
    exports: Arc<OnceLock<Exports>>,
    pub(super) memo: Arc<Memo>,
    /// The values of [`File::memo`], and what they replace.
    pub(super) per_file: Arc<Memo>,
    pub(super) predecessors: Vec<memo::Value>,
}

pub(super) struct Content {
    pub(super) language: &'static dyn Language,
    pub(super) tree: Tree,
    pub(super) index: Index,
    pub(super) imports: Vec<Import>,
    /// Each file that an import of a whole file may mean, and the number of that import. Sorted.
    pub(super) openings: Vec<(FileKey, usize)>,
    pub(super) revision: u64,
}

impl Files {
    /// The key of a path, which need not have a file yet.
    pub fn intern(&mut self, path: &str) -> FileKey {
        let path = SmolStr::from(paths::normalize(path));
        *self.keys.entry(path.clone()).or_insert_with(|| {
            self.entries.push((path, None));
            FileKey(self.entries.len() as u32 - 1)
        })
    }

    /// Adds or replaces a file, and reads its names.
    pub fn set(&mut self, key: FileKey, language: &'static dyn Language, tree: Tree) {
        self.set_alias(key, None);
        let (mut index, mut imports) = (Index::default(), Vec::new());
        let bases = self.bases(key);
        if let Some(names) = language.names() {
            let old = self.get(key).filter(|old| old.language() == language);
            index = Index::new(names, &tree, old.map(|old| &old.content.index));
            for (start, part) in &index.parts {
                for WrittenImport { range, path, is_open } in &part.imports {
                    let meant = |&base| names.import_paths(self.path(base), path);
                    let paths: Vec<_> = bases.iter().flat_map(meant).collect();
                    let candidates = paths.iter().map(|it| self.intern(it)).collect();
                    let (range, path) = (*range + start, path.clone());
                    imports.push(Import { range, path, candidates, is_open: *is_open });
                }
            }
            imports.sort_by_key(|import| import.range.start());
        }
        let open = imports.iter().enumerate().filter(|(_, import)| import.is_open);
        let mut openings: Vec<_> =
            open.flat_map(|(at, it)| it.candidates.iter().map(move |&key| (key, at))).collect();
        openings.sort_unstable();
        let revision = SET.fetch_add(1, Ordering::Relaxed);
        let content = Content { language, tree, index, imports, openings, revision };
        self.replace(key, Some(Arc::new(content)));
    }

    /// Forgets a file's text, and its aliases.
    pub fn remove(&mut self, key: FileKey) {
        self.set_alias(key, None);
        self.drop_aliases(key);
        if self.get(key).is_some() {
            self.replace(key, None);
        }
    }

    fn replace(&mut self, key: FileKey, content: Option<Arc<Content>>) {
        if let Some((_, place)) = self.entries.get_mut(key.index()) {
            *place = content;
            self.note_change();
        }
    }

    pub(super) fn note_change(&mut self) {
        self.revision += 1;
        self.per_file.retire(&mut self.predecessors);
        (self.projects, self.exports, self.memo, self.per_file) = Default::default();
    }

    /// Records what the host met at a path, or that it met nothing unusual.
    pub fn set_trouble(&mut self, key: FileKey, trouble: Option<Trouble>) {
        if self.trouble(key) != trouble.as_ref() {
            match trouble {
                Some(trouble) => self.troubles.insert(key, trouble),
                None => self.troubles.remove(&key),
            };
            self.note_change();
        }
    }

    /// What the host met at a path.
    pub fn trouble(&self, key: FileKey) -> Option<&Trouble> {
        self.troubles.get(&key)
    }

    /// The paths at which the host met something, and got no text.
    pub fn unread(&self) -> impl Iterator<Item = &str> {
        self.troubles.keys().filter(|&&key| self.get(key).is_none()).map(|&key| self.path(key))
    }

    /// A number that changes whenever anything here does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub(super) fn has_text(&self, index: usize) -> bool {
        self.entries[index].1.is_some()
    }

    /// How many keys there are.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The key of a path that has been set or imported.
    pub fn key(&self, path: &str) -> Option<FileKey> {
        self.keys.get(paths::normalize(path).as_str()).copied()
    }

    /// The path of a key, without `.` and `..` parts.
    pub fn path(&self, key: FileKey) -> &str {
        self.entries.get(key.index()).map_or("", |(path, _)| path)
    }

    /// The file that a key or its [alias](Files::set_alias) names, unless it is only imported, or
    /// has been removed.
    #[inline]
    pub fn get(&self, key: FileKey) -> Option<File<'_>> {
        self.held(key).or_else(|| self.held(*self.homes.get(&key)?))
    }

    #[inline]
    pub(super) fn held(&self, key: FileKey) -> Option<File<'_>> {
        Some(File { files: self, key, content: self.entries.get(key.index())?.1.as_deref()? })
    }

    /// Every file once, by path.
    pub fn all(&self) -> Vec<File<'_>> {
        let keys = (0..self.entries.len() as u32).map(FileKey);
        let mut files: Vec<_> = keys.filter_map(|key| self.held(key)).collect();
        files.sort_by_key(|file| file.path());
        files
    }

    pub(super) fn exports(&self) -> &Exports {
        self.exports.get_or_init(|| Exports::new(self))
    }

    pub(super) fn projects(&self) -> &Projects {
        self.projects.get_or_init(|| Projects::new(self))
    }
}
