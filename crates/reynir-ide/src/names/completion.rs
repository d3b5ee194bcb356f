//! What could be typed next.

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    names::{File, Offer, Offers},
};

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

pub(crate) fn offers(file: File<'_>, offset: TextSize) -> Option<Offers<'_>> {
    let mut offers = Offers::new(file, offset)?;
    file.language().names()?.complete(&mut offers);
    Some(offers)
}

impl Completions {
    pub(crate) fn of(offers: Offers<'_>) -> Completions {
        let item = |Offer { label, kind, detail, .. }| Completion { label, kind, detail };
        let (range, are_paths) = (offers.typed(), offers.lists_files());
        Completions { range, are_paths, items: offers.into_items().into_iter().map(item).collect() }
    }
}
