//! One file among others: its imports, and the names that it can use.

use foldhash::HashSet;
use text_size::TextSize;

use super::{FileKey, Files, Import, Mention, Namespace, Reach, files::Content, index::Spot};
use crate::{Language, Tree};

/// One file among its [`Files`].
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub(super) files: &'a Files,
    pub(super) key: FileKey,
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

    /// A number that changes whenever it is set, and that no other file or snapshot is given.
    pub fn revision(self) -> u64 {
        self.content.revision
    }

    /// The files of its language, itself included, by path.
    pub fn peers(self) -> Vec<File<'a>> {
        let mut files = self.files.all();
        files.retain(|other| other.language() == self.language());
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
        found.find(|other| other.language() == self.language())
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

    /// What it imports at any remove, and then the rest of what its importers do, each once.
    pub(super) fn together(self) -> impl Iterator<Item = File<'a>> {
        let wholes = std::iter::once(self)
            .chain(std::iter::once_with(move || self.peers()).flatten())
            .map(File::with_all_imports);
        let mut seen = HashSet::default();
        wholes.filter(move |it| it.contains(&self)).flatten().filter(move |it| seen.insert(it.key))
    }

    /// The root folder of its [project](super::Collector::anchor_project), with a final `/`.
    pub fn project(self) -> &'a str {
        self.files.projects().root_of(self)
    }

    /// The mentions of all the files of its language in its [project](File::project).
    pub fn project_mentions(self) -> impl Iterator<Item = Mention<'a>> {
        let peers = self.peers().into_iter();
        peers.filter(move |peer| peer.project() == self.project()).flat_map(File::mentions)
    }

    pub(super) fn is_anchor(self) -> bool {
        self.content.index.parts.iter().any(|it| it.1.is_anchor)
    }

    /// Every place where it declares or uses a name, part by part.
    pub fn mentions(self) -> impl Iterator<Item = Mention<'a>> {
        (0..).zip(&self.content.index.parts).flat_map(move |(at, (_, part))| {
            (0..part.records.len() as u32)
                .map(move |record| self.mention(Spot { part: at, record }))
        })
    }

    /// The mention that a cursor at `offset` is in, just after, or on the sigil of. Of several that
    /// [share](Mention::sharers) a word, it is the last.
    pub fn mention_at(self, offset: TextSize) -> Option<Mention<'a>> {
        let (rest, sigils) = (self.text().get(offset.into()..)?, self.language().names()?.sigils());
        let offset =
            offset + TextSize::of(rest) - TextSize::of(rest.strip_prefix(sigils).unwrap_or(rest));
        self.content.index.parts_at(offset).find_map(|(at, part, inside)| {
            let before = part.records.partition_point(|it| it.range.start() <= inside);
            let last = part.records[..before].last().filter(|it| inside <= it.range.end())?;
            self.mention(Spot { part: at, record: part.record_at(last.range.start())? })
                .sharers()
                .last()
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
        self.declared(namespace, key)
            .or_else(|| self.find_imported((namespace, key)))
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
