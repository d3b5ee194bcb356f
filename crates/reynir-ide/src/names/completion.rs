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
    pub(crate) fn of(offers: Offers<'_>) -> Option<Completions> {
        let item = |Offer { label, kind, detail, .. }| Completion { label, kind, detail };
        let (range, items) = (offers.typed(), offers.into_items());
        (!items.is_empty())
            .then(|| Completions { range, items: items.into_iter().map(item).collect() })
    }
}
