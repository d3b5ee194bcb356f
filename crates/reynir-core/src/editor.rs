//! What a language tells an editor about its tokens and nodes.

use serde::Serialize;

/// How a token is coloured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Highlight {
    /// A comment.
    Comment,
    /// A keyword, or a sigil that acts as one.
    Keyword,
    /// An operator.
    Operator,
    /// A string, or text that is spoken or offered.
    String,
    /// A number.
    Number,
    /// A regular expression.
    Regexp,
    /// A type or a trait.
    Type,
    /// A variable or an entity.
    Variable,
    /// A property, a field or a key.
    Property,
    /// One of a fixed set of values.
    EnumMember,
    /// Something that is called or jumped to.
    Function,
    /// A heading or a place.
    Namespace,
}

/// What sort of thing an outline entry or a completion is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum SymbolKind {
    /// A file.
    File,
    /// A unit that holds others, such as a location.
    Module,
    /// A part of such a unit, such as a sequence or a phase.
    Namespace,
    /// A type.
    Type,
    /// A trait.
    Interface,
    /// Something that is called or jumped to.
    Function,
    /// A rule or an exit: something that happens.
    Event,
    /// A variable or an entity.
    Variable,
    /// A constant.
    Constant,
    /// A property or a field.
    Property,
    /// One of a fixed set of values.
    EnumMember,
    /// A keyword.
    Keyword,
}
