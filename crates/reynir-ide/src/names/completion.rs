//! What could be typed next.

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    names::{Offer, Offers},
};

use crate::{FileId, Workspace};

/// What could be typed at one place.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// What has been typed of it so far, which a chosen item replaces.
    pub range: TextRange,
    /// The items, unfiltered.
    pub items: Vec<Completion>,
    /// Whether they are other files' paths, so that a host should set them all and ask again.
    pub are_paths: bool,
}

/// One thing that could be typed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub label: String,
    /// What it names.
    pub kind: SymbolKind,
    /// A few words on it, such as its type.
    pub detail: String,
}

impl Workspace {
    /// What could be typed at `offset`.
    pub fn completions(&self, file: FileId, offset: TextSize) -> Option<Completions> {
        self.offers(file, offset).filter(|it| !it.items.is_empty())
    }

    /// The same, but also where there are no items, as there may be once more files are set.
    pub fn offers(&self, file: FileId, offset: TextSize) -> Option<Completions> {
        let file = self.get(file)?;
        let mut offers = Offers::new(file, offset)?;
        file.language().names()?.complete(&mut offers);
        let (range, are_paths) = (offers.typed(), offers.lists_files());
        let item = |Offer { label, kind, detail, .. }| Completion { label, kind, detail };
        let items = offers.into_items().into_iter().map(item).collect();
        Some(Completions { range, items, are_paths })
    }
}
