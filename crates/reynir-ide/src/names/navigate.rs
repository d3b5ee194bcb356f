//! Definitions and references.

use foldhash::HashSet;
use reynir_core::{
    TextRange, TextSize,
    names::{File, Mention},
};

use crate::{FileId, FileRange};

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

pub(crate) fn definition(file: File<'_>, offset: TextSize) -> Vec<FileRange> {
    if let Some(mention) = file.mention_at(offset) {
        return mention.definitions().into_iter().map(place).collect();
    }
    let imports = file.imports().iter().filter(|import| import.range.contains_inclusive(offset));
    let start_of =
        |file: File<'_>| FileRange { file: FileId(file.key()), range: TextRange::default() };
    imports.filter_map(|import| file.imported(import)).map(start_of).collect()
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

pub(crate) fn references<'a>(
    file: File<'a>,
    offset: TextSize,
    among: &[File<'a>],
) -> Vec<Reference> {
    let Some(mention) = file.mention_at(offset) else { return Vec::new() };
    let reference =
        |it: Mention<'_>| Reference { place: place(it), is_definition: it.is_declaration() };
    let mut mentions = mentions_of(&HashSet::from_iter(mention.targets()), among);
    mentions.dedup_by_key(|it| place(*it));
    mentions.into_iter().map(reference).collect()
}
