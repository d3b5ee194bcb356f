//! The words that mean something to the compiler.

use reynir_core::{Highlight, SymbolKind, wording};

use crate::program::description::{Arrangement, Position, Side};

pub(crate) type Table<T> = [(&'static str, T)];

/// What defines the tokens for the start and the end of an indented block.
pub(crate) const BUILTINS: [&str; 2] = ["indent", "dedent"];

/// Each method, and what it takes.
pub(crate) const TOKEN_METHODS: [(&str, &str); 2] = [
    ("contextual", "takes no arguments"),
    ("until", "takes the text that closes a token, in quotes"),
];

pub(crate) const PARSER_METHODS: [(&str, &str); 8] = [
    ("or_not", "takes no arguments"),
    ("repeated", "takes no arguments"),
    ("sep_by", "takes one parser"),
    ("delim_by", "takes two parsers"),
    ("skip", "takes the name of one token"),
    ("unskip", "takes the name of one token"),
    ("labelled", "takes one name"),
    ("break_at", "takes one parser"),
];

pub(crate) const POSITIONS: [(&str, Position); 3] =
    [("first", Position::First), ("last", Position::Last), ("only", Position::Only)];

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
    ("tight", Some(Arrangement::Tight(Side::Both))),
    ("tight_before", Some(Arrangement::Tight(Side::Before))),
    ("tight_after", Some(Arrangement::Tight(Side::After))),
    ("space", Some(Arrangement::Space(Side::Both))),
    ("space_before", Some(Arrangement::Space(Side::Before))),
    ("space_after", Some(Arrangement::Space(Side::After))),
    ("aligned", Some(Arrangement::Aligned)),
];

pub(super) fn find<T: Copy>(table: &Table<T>, word: &str) -> Option<T> {
    table.iter().find(|it| it.0 == word).map(|it| it.1)
}

pub(crate) fn names<T>(table: &Table<T>) -> Vec<&'static str> {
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

/// The known name that a misspelt `word` stands for, if any is near. Case and underscores do not count.
pub(crate) fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let bare = |it: &str| it.replace('_', "").to_lowercase();
    let written = bare(word);
    // One letter is a slip away from any other.
    let keys = known.iter().map(|&it| (bare(it), it));
    let keys = keys.filter(|(key, _)| written.len() > 1 || *key == written);
    wording::nearest(&written, keys).filter(|_| !known.contains(&word))
}
