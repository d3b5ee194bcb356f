//! The kinds of nodes and tokens.

use crate::engine::Kind;

/// A kind as it is stored in a tree, whatever the language. The first three are the same in all.
///
/// A `MISSING` node keeps what it stands for in its own kind, by the top bit, so that the fact
/// travels with the node when a subtree is reused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RawKind(pub u16);

impl RawKind {
    /// The end of the text. It is in no tree.
    pub const EOF: RawKind = RawKind(0);
    /// A node of tokens that do not belong where they are.
    pub const ERROR: RawKind = RawKind(1);
    /// What a language's own kinds call every [`RawKind::missing`].
    pub const MISSING: RawKind = RawKind(2);

    const MISSING_FLAG: u16 = 1 << 15;

    /// The kind of the empty node that stands where `expected` should have been.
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
#[non_exhaustive]
pub enum Class {
    /// A word of the language.
    Keyword,
    /// An operator, bracket or separator.
    Punctuation,
    /// Spaces, comments and the byte-order mark.
    Trivia,
    /// Any other token.
    Token,
    /// A node, or a label for several kinds, such as "an expression".
    Node,
}

/// What the tools know of a kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindInfo<'a> {
    /// As dumps print it: `R_PAREN`.
    pub name: &'a str,
    /// As messages say it: "`)`", "an expression".
    pub description: &'a str,
    /// Its broad sort.
    pub class: Class,
}

impl<'a> KindInfo<'a> {
    /// A kind with this name in dumps, and this description in messages.
    pub const fn new(name: &'a str, description: &'a str, class: Class) -> KindInfo<'a> {
        KindInfo { name, description, class }
    }
}

/// The kinds of a language that is written in Rust. [`syntax_kinds!`](crate::syntax_kinds) implements it.
pub trait Syntax: Kind + rowan::Language<Kind = Self> {
    /// The kind of every tree's root.
    const ROOT: Self;
    /// The kinds that stand for several others, as "an expression" does, and so are in no tree.
    const LABELS: &'static [Self] = &[];

    /// The name, description and class of this kind.
    fn info(self) -> KindInfo<'static>;
}

/// A language whose AST is its typed tree, so that [`by_shape`](crate::ast_json::by_shape) can write it.
pub trait Shaped: Syntax {
    /// The name of this kind of node in the AST, and its labelled parts.
    fn shape(self) -> (&'static str, &'static [Field<Self>]);
}

/// A labelled part of a rule.
#[derive(Debug, Clone, Copy)]
pub struct Field<K: 'static> {
    pub(crate) name: &'static str,
    pub(crate) label: Option<K>,
    pub(crate) index: Option<usize>,
    pub(crate) kinds: &'static [K],
}

impl<K> Field<K> {
    /// The part `name`: of the children with one of `kinds`, the one at `index`, or else all. A
    /// `MISSING` node that stands for `label` counts as such a child.
    pub const fn new(
        name: &'static str,
        label: Option<K>,
        index: Option<usize>,
        kinds: &'static [K],
    ) -> Field<K> {
        Field { name, label, index, kinds }
    }
}
