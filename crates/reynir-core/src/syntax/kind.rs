//! The kinds of nodes and tokens.

use crate::engine::Kind;

/// A kind as it is stored in a tree.
///
/// A `MISSING` node keeps what it stands for in its own kind, so that the fact travels with the
/// node when a subtree is reused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RawKind(pub u16);

impl RawKind {
    /// The first three kinds are the same in every language.
    pub const EOF: RawKind = RawKind(0);
    pub const ERROR: RawKind = RawKind(1);
    pub const MISSING: RawKind = RawKind(2);

    const MISSING_FLAG: u16 = 1 << 15;

    pub const fn missing(expected: RawKind) -> RawKind {
        RawKind(expected.0 | RawKind::MISSING_FLAG)
    }

    /// What is absent, if this is the kind of a `MISSING` node.
    #[inline]
    pub fn expected(self) -> Option<RawKind> {
        (self.0 & RawKind::MISSING_FLAG != 0).then_some(RawKind(self.0 & !RawKind::MISSING_FLAG))
    }
}

impl From<RawKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: RawKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind.0)
    }
}

impl From<rowan::SyntaxKind> for RawKind {
    #[inline]
    fn from(kind: rowan::SyntaxKind) -> RawKind {
        RawKind(kind.0)
    }
}

impl Kind for RawKind {
    const EOF: RawKind = RawKind::EOF;

    #[inline]
    fn raw(self) -> RawKind {
        self
    }

    #[inline]
    fn from_raw(raw: RawKind) -> RawKind {
        raw
    }

    #[inline]
    fn is_skipped(self) -> bool {
        false
    }
}

/// The broad sort of a kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Punctuation,
    /// Spaces, comments and the byte-order mark.
    Trivia,
    /// Any other token.
    Token,
    Node,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct KindInfo<'a> {
    /// As dumps print it: `R_PAREN`.
    pub name: &'a str,
    /// As messages say it: "`)`", "an expression".
    pub description: &'a str,
    pub class: Class,
}

/// The generated `SyntaxKind` of a built-in language.
pub trait Syntax: Kind + rowan::Language<Kind = Self> {
    const ROOT: Self;

    fn info(self) -> KindInfo<'static>;
}

/// A language whose AST is its typed tree, as its `.ungram` file describes it.
pub trait Shaped: Syntax {
    /// The name of a node's rule in the `.ungram` file, and its labelled parts.
    fn shape(self) -> (&'static str, &'static [Field<Self>]);
}

/// A labelled part of a rule.
pub struct Field<K: 'static> {
    pub name: &'static str,
    /// The kinds of the children that can fill it.
    pub kinds: &'static [K],
    /// What a `MISSING` node in its place stands for, if it is a node.
    pub label: Option<K>,
    /// Which of those children it is, or `None` for all of them.
    pub index: Option<usize>,
}
