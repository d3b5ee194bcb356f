//! A set of parsed files, with their names and imports.

use std::{
    any::Any,
    sync::{Arc, OnceLock},
};

use foldhash::{HashMap, HashSet};
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::{
    Mention, Namespace, Reach, Trouble,
    index::{Index, Spot},
    memo::Memo,
    projects::Projects,
};
use crate::{Language, Tree, paths};

/// Names a path in one set of [`Files`]. It stays valid when the file is changed or removed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileKey(u32);

/// Parsed files, by their [paths](crate::paths). Cloning it is cheap, and gives a snapshot.
#[derive(Clone, Default)]
pub struct Files {
    keys: HashMap<SmolStr, FileKey>,
    entries: Vec<(SmolStr, Option<Arc<Content>>)>,
    troubles: HashMap<FileKey, Trouble>,
    revision: u64,
    projects: Arc<OnceLock<Projects>>,
    memo: Arc<Memo>,
}

pub(super) struct Content {
    language: &'static dyn Language,
    tree: Tree,
    pub(super) index: Index,
    imports: Vec<Import>,
    revision: u64,
}

/// An import, and the files that it may mean.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Import {
    /// Where its path is written.
    pub range: TextRange,
    /// That path.
    pub path: SmolStr,
    /// The first of these that is there, in the same language, is meant.
    pub candidates: Vec<FileKey>,
    is_open: bool,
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
        let (mut index, mut imports) = (Index::default(), Vec::new());
        if let Some(names) = language.names() {
            let old = self.get(key).filter(|old| is_same(old.language(), language));
            index = Index::new(names, &tree, old.map(|old| &old.content.index));
            for (start, part) in &index.parts {
                imports.extend(part.imports.iter().map(|import| {
                    let paths = names.import_paths(self.path(key), &import.path);
                    Import {
                        range: import.range + start,
                        path: import.path.clone(),
                        candidates: paths.iter().map(|path| self.intern(path)).collect(),
                        is_open: import.is_open,
                    }
                }));
            }
            imports.sort_by_key(|import| import.range.start());
        }
        let content = Content { language, tree, index, imports, revision: self.revision + 1 };
        self.replace(key, Some(Arc::new(content)));
    }

    /// Forgets a file's text.
    pub fn remove(&mut self, key: FileKey) {
        if self.get(key).is_some() {
            self.replace(key, None);
        }
    }

    fn replace(&mut self, key: FileKey, content: Option<Arc<Content>>) {
        if let Some((_, place)) = self.entries.get_mut(key.0 as usize) {
            *place = content;
            self.note_change();
        }
    }

    fn note_change(&mut self) {
        (self.revision, self.projects, self.memo) =
            (self.revision + 1, Arc::default(), Arc::default());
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

    /// A number that changes whenever anything here does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// What `make` gives. The value is kept, by its type, until anything here changes, and `make`
    /// must not ask for another.
    pub fn memo<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.memo.get(make)
    }

    /// The key of a path that has been set or imported.
    pub fn key(&self, path: &str) -> Option<FileKey> {
        self.keys.get(paths::normalize(path).as_str()).copied()
    }

    /// The path of a key, without `.` and `..` parts.
    pub fn path(&self, key: FileKey) -> &str {
        self.entries.get(key.0 as usize).map_or("", |(path, _)| path)
    }

    /// The file, unless it is only imported, or has been removed.
    #[inline]
    pub fn get(&self, key: FileKey) -> Option<File<'_>> {
        Some(File { files: self, key, content: self.entries.get(key.0 as usize)?.1.as_deref()? })
    }

    /// Every file, by path.
    pub fn all(&self) -> Vec<File<'_>> {
        let keys = (0..self.entries.len() as u32).map(FileKey);
        let mut files: Vec<_> = keys.filter_map(|key| self.get(key)).collect();
        files.sort_by_key(|file| file.path());
        files
    }

    pub(super) fn projects(&self) -> &Projects {
        self.projects.get_or_init(|| Projects::new(self))
    }
}

/// One file among its [`Files`].
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub(super) files: &'a Files,
    key: FileKey,
    pub(super) content: &'a Content,
}

impl PartialEq for File<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for File<'_> {}

impl<'a> File<'a> {
    /// The set that it is in.
    pub fn files(self) -> &'a Files {
        self.files
    }

    /// Its key there.
    pub fn key(self) -> FileKey {
        self.key
    }

    /// Its path.
    pub fn path(self) -> &'a str {
        self.files.path(self.key)
    }

    /// Its language.
    pub fn language(self) -> &'static dyn Language {
        self.content.language
    }

    /// Its tree.
    pub fn tree(self) -> &'a Tree {
        &self.content.tree
    }

    /// Its text.
    pub fn text(self) -> &'a str {
        self.content.tree.text()
    }

    /// A number that changes whenever it is set.
    pub fn revision(self) -> u64 {
        self.content.revision
    }

    /// The files of its language, itself included, by path.
    pub fn peers(self) -> Vec<File<'a>> {
        let mut files = self.files.all();
        files.retain(|other| is_same(other.language(), self.language()));
        files
    }

    /// Its imports, in order.
    pub fn imports(self) -> &'a [Import] {
        &self.content.imports
    }

    /// The file that one of its imports means.
    #[inline]
    pub fn imported(self, import: &Import) -> Option<File<'a>> {
        let mut found = import.candidates.iter().filter_map(|&key| self.files.get(key));
        found.find(|other| is_same(other.language(), self.language()))
    }

    /// The files whose names it [imports whole](super::Collector::import_all).
    #[inline]
    pub(super) fn opened(self) -> impl Iterator<Item = File<'a>> {
        self.imports().iter().filter(|it| it.is_open).filter_map(move |it| self.imported(it))
    }

    /// Itself, and then what it imports at any remove, each once.
    pub fn with_all_imports(self) -> Vec<File<'a>> {
        let (mut found, mut seen, mut next) = (vec![self], HashSet::from_iter([self.key]), 0);
        while let Some(&importer) = found.get(next) {
            let imported = importer.imports().iter().filter_map(|it| importer.imported(it));
            found.extend(imported.filter(|file| seen.insert(file.key)));
            next += 1;
        }
        found
    }

    /// The root folder of its [project](super::Collector::anchor_project), with a final `/`.
    pub fn project(self) -> &'a str {
        self.files.projects().root_of(self)
    }

    /// Every place where it declares or uses a name, part by part.
    pub fn mentions(self) -> impl Iterator<Item = Mention<'a>> {
        (0..).zip(&self.content.index.parts).flat_map(move |(at, (_, part))| {
            (0..part.records.len() as u32)
                .map(move |record| self.mention(Spot { part: at, record }))
        })
    }

    /// The mention that a cursor at `offset` is in, just after, or on the sigil of.
    pub fn mention_at(self, offset: TextSize) -> Option<Mention<'a>> {
        let (rest, sigils) = (self.text().get(offset.into()..)?, self.language().names()?.sigils());
        let offset =
            offset + TextSize::of(rest) - TextSize::of(rest.strip_prefix(sigils).unwrap_or(rest));
        self.content.index.parts_at(offset).find_map(|(at, part, inside)| {
            let before = part.records.partition_point(|it| it.range.start() <= inside);
            let last = part.records[..before].last().filter(|it| inside <= it.range.end())?;
            Some(self.mention(Spot { part: at, record: part.record_at(last.range.start())? }))
        })
    }

    /// Its declarations in a namespace, in order: members and duplicates too, but no scoped ones.
    pub fn declarations(self, namespace: Namespace) -> impl Iterator<Item = Mention<'a>> {
        self.content.index.declared(namespace).iter().map(move |&(_, spot)| self.mention(spot))
    }

    /// The last of those before `offset`.
    pub fn latest(self, namespace: Namespace, offset: TextSize) -> Option<Mention<'a>> {
        self.content.index.latest(namespace, offset).map(|spot| self.mention(spot))
    }

    /// Its own first declaration of a name, outside any scope or owner.
    #[inline]
    pub fn declared(self, namespace: Namespace, key: &str) -> Option<Mention<'a>> {
        self.content.index.get(None, (namespace, key)).map(|spot| self.mention(spot))
    }

    /// What a name means outside any scope: its own, then an imported one, then its project's.
    #[inline]
    pub fn find(self, namespace: Namespace, key: &str) -> Option<Mention<'a>> {
        let exported = |file: File<'a>| {
            file.declared(namespace, key).filter(|it| it.reach() == Some(Reach::Importers))
        };
        self.declared(namespace, key)
            .or_else(|| self.opened().find_map(exported))
            .or_else(|| self.files.projects().declared(self, (namespace, key)).next())
    }

    /// The declaration of each name that can be used at `offset`, the nearest first.
    pub fn visible(self, offset: TextSize, wanted: impl Fn(Namespace) -> bool) -> Vec<Mention<'a>> {
        let locals = self.content.index.parts_at(offset).flat_map(|(at, part, inside)| {
            part.locals_at(inside)
                .into_iter()
                .map(move |record| self.mention(Spot { part: at, record }))
        });
        let tabled = |file: File<'a>| {
            let count = file.content.index.by_namespace.len();
            let namespaces = (0..=u8::MAX).take(count).map(Namespace).filter(|&it| wanted(it));
            namespaces.flat_map(move |namespace| file.declarations(namespace))
        };
        let own = tabled(self).filter(|it| it.declaration().is_some_and(|it| it.is_top_level()));
        let imported =
            self.opened().flat_map(tabled).filter(|it| it.reach() == Some(Reach::Importers));
        let shared = self.files.projects().files_with(self).flat_map(tabled);
        let shared = shared.filter(|it| it.reach() == Some(Reach::Project));
        let mut seen = HashSet::default();
        let is_new = |it: &Mention<'a>| {
            !it.key().is_empty()
                && wanted(it.namespace())
                && seen.insert((it.namespace(), it.key()))
        };
        locals.chain(own).chain(imported).chain(shared).filter(is_new).collect()
    }

    #[inline]
    pub(super) fn mention(self, spot: Spot) -> Mention<'a> {
        Mention { file: self, spot }
    }
}

/// A language is known by its address, as two grammars may have one name.
#[inline]
pub(super) fn identity(language: &dyn Language) -> usize {
    std::ptr::from_ref(language).addr()
}

#[inline]
fn is_same(one: &dyn Language, other: &dyn Language) -> bool {
    identity(one) == identity(other)
}
