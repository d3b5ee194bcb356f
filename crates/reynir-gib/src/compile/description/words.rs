//! The vocabulary of the statements that describe tools.

use reynir_core::{Highlight, SymbolKind};

use crate::program::description::{Arrangement, Place};

pub(crate) const PLACES: [(&str, Place); 3] =
    [("first", Place::First), ("last", Place::Last), ("only", Place::Only)];

pub(super) const COLOURS: [(&str, Option<Highlight>); 13] = [
    ("comment", Some(Highlight::Comment)),
    ("keyword", Some(Highlight::Keyword)),
    ("operator", Some(Highlight::Operator)),
    ("string", Some(Highlight::String)),
    ("number", Some(Highlight::Number)),
    ("regexp", Some(Highlight::Regexp)),
    ("type", Some(Highlight::Type)),
    ("variable", Some(Highlight::Variable)),
    ("property", Some(Highlight::Property)),
    ("constant", Some(Highlight::EnumMember)),
    ("function", Some(Highlight::Function)),
    ("namespace", Some(Highlight::Namespace)),
    ("none", None),
];

pub(super) const SYMBOLS: [(&str, SymbolKind); 10] = [
    ("module", SymbolKind::Module),
    ("namespace", SymbolKind::Namespace),
    ("type", SymbolKind::Type),
    ("interface", SymbolKind::Interface),
    ("function", SymbolKind::Function),
    ("event", SymbolKind::Event),
    ("variable", SymbolKind::Variable),
    ("constant", SymbolKind::Constant),
    ("property", SymbolKind::Property),
    ("variant", SymbolKind::EnumMember),
];

/// `width` is the one that takes a number, and no paths.
pub(super) const ARRANGEMENTS: [(&str, Option<Arrangement>); 14] = [
    ("width", None),
    ("open", Some(Arrangement::Open)),
    ("body", Some(Arrangement::Body)),
    ("middle", Some(Arrangement::Middle)),
    ("close", Some(Arrangement::Close)),
    ("list", Some(Arrangement::List)),
    ("verbatim", Some(Arrangement::Verbatim)),
    ("tight", Some(Arrangement::Tight([true, true]))),
    ("tight_before", Some(Arrangement::Tight([true, false]))),
    ("tight_after", Some(Arrangement::Tight([false, true]))),
    ("space", Some(Arrangement::Space([true, true]))),
    ("space_before", Some(Arrangement::Space([true, false]))),
    ("space_after", Some(Arrangement::Space([false, true]))),
    ("aligned", Some(Arrangement::Aligned)),
];

pub(crate) fn names<T>(table: &[(&'static str, T)]) -> Vec<&'static str> {
    table.iter().map(|it| it.0).collect()
}

/// The words that may follow `tool`.
#[cfg(feature = "tools")]
pub(crate) fn roles(tool: &str) -> Vec<&'static str> {
    match tool {
        "highlight" => names(&COLOURS),
        "outline" | "declare" => names(&SYMBOLS),
        "layout" => names(&ARRANGEMENTS),
        _ => Vec::new(),
    }
}
