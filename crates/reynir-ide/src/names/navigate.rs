//! Definitions and references.

use foldhash::HashSet;
use reynir_core::{
    TextSize,
    names::{File, Mention},
};

use crate::{FileId, FileRange, Workspace};

/// One mention of a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name, without any sigil or quotes.
    pub place: FileRange,
    /// Whether the name is defined here.
    pub is_definition: bool,
}

fn place(mention: Mention<'_>) -> FileRange {
    FileRange { file: FileId(mention.file().key()), range: mention.range() }
}

impl Workspace {
    /// Where the name or import path at `offset` leads. A member has several definitions if its owner
    /// may have several types.
    pub fn definition(&self, file: FileId, offset: TextSize) -> Vec<FileRange> {
        let Some(file) = self.get(file) else { return Vec::new() };
        if let Some(mention) = file.mention_at(offset) {
            return mention.definitions().into_iter().map(place).collect();
        }
        let imports = file.imports().iter().filter(|it| it.range.contains_inclusive(offset));
        let imported = imports.filter_map(|import| file.imported(import));
        imported.map(|it| FileRange { file: FileId(it.key()), range: Default::default() }).collect()
    }

    /// Every mention of the name at `offset`, in all files.
    pub fn references(&self, file: FileId, offset: TextSize) -> Vec<Reference> {
        self.get(file).map(|it| references(it, offset, &it.peers())).unwrap_or_default()
    }

    /// Every mention of the name at `offset`, in its own file.
    pub fn references_in_file(&self, file: FileId, offset: TextSize) -> Vec<Reference> {
        self.get(file).map(|it| references(it, offset, &[it])).unwrap_or_default()
    }
}

/// The mentions in `files` that may mean any of `targets`, in order.
pub(super) fn mentions_of<'a>(
    targets: &HashSet<Mention<'a>>,
    files: &[File<'a>],
) -> Vec<Mention<'a>> {
    let keys: HashSet<_> = targets.iter().map(|it| it.key()).collect();
    let mut found = Vec::new();
    for file in files {
        let start = found.len();
        let namesakes = file.mentions().filter(|it| it.keys().any(|key| keys.contains(key)));
        found.extend(namesakes.filter(|it| it.targets().iter().any(|it| targets.contains(it))));
        found[start..].sort_by_key(|it| it.range().start());
    }
    found
}

fn references<'a>(file: File<'a>, offset: TextSize, among: &[File<'a>]) -> Vec<Reference> {
    let Some(mention) = file.mention_at(offset) else { return Vec::new() };
    let mut mentions = mentions_of(&HashSet::from_iter(mention.targets()), among);
    mentions.dedup_by_key(|it| place(*it));
    let reference = |it| Reference { place: place(it), is_definition: it.is_declaration() };
    mentions.into_iter().map(reference).collect()
}
