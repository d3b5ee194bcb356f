//! Short paths through a tree, and what they match.

use reynir_core::{
    TextRange,
    syntax::{Node, RawKind, Token},
};

use crate::program::{
    TRIVIA_FLAG,
    description::{Path, Place},
};

/// How many tokens and nodes are looked at to find where the code of a node starts or ends.
const LONGEST_MARGIN: usize = 1024;

/// A node or a token.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    kind: RawKind,
    range: TextRange,
    node: Option<Node<'a, RawKind>>,
}

/// A token is the same to a path whether it was skipped or not.
pub(super) fn plain(kind: RawKind) -> RawKind {
    if kind.expected().is_some() { kind } else { RawKind(kind.0 & !TRIVIA_FLAG) }
}

impl From<Token<'_, RawKind>> for Spot<'_> {
    fn from(token: Token<'_, RawKind>) -> Self {
        Spot { kind: plain(token.kind), range: token.range(), node: None }
    }
}

impl<'a> From<&Node<'a, RawKind>> for Spot<'a> {
    fn from(node: &Node<'a, RawKind>) -> Self {
        Spot { kind: node.kind(), range: node.range(), node: Some(*node) }
    }
}

impl<'a> Spot<'a> {
    /// `last`, and then the nodes around it from the innermost.
    pub(super) fn chain(
        last: impl Into<Spot<'a>>,
        ancestors: &[Node<'a, RawKind>],
    ) -> impl Iterator<Item = Spot<'a>> + Clone {
        std::iter::once(last.into()).chain(ancestors.iter().rev().map(Spot::from))
    }
}

/// The range of a node without the skipped tokens at its ends.
pub(super) fn code_range(node: Node<'_, RawKind>) -> TextRange {
    let code = node.trimmed_range(LONGEST_MARGIN, |kind, _| plain(kind) != kind);
    code.unwrap_or(TextRange::empty(node.range().start()))
}

impl Place {
    fn holds(self, own: Spot<'_>, parent: Spot<'_>) -> bool {
        let (own, around) = (own.range, || parent.node.map_or(parent.range, code_range));
        match self {
            Place::Anywhere => true,
            Place::First => own.contains(around().start()),
            Place::Last => own.start() < around().end() && around().end() <= own.end(),
            Place::Only => own.contains_range(around()),
        }
    }
}

impl Path {
    /// Whether it ends with the first of a [chain](Spot::chain).
    pub(super) fn fits<'a>(&self, chain: impl Iterator<Item = Spot<'a>>) -> bool {
        let mut chain = chain.peekable();
        self.0.iter().rev().all(|&(kind, place)| {
            let own = chain.next().filter(|it| it.kind == kind);
            own.is_some_and(|own| chain.peek().is_none_or(|it| place.holds(own, *it)))
        })
    }

    /// Whether it ends with every such token in every such parent.
    pub(super) fn fits_kinds(&self, token: RawKind, parent: RawKind) -> bool {
        let steps = [(parent, Place::Anywhere), (plain(token), Place::Anywhere)];
        steps.ends_with(&self.0)
    }

    /// Where it first leads, if it starts at `node`.
    pub(super) fn descend(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        fn follow(steps: &[(RawKind, Place)], node: Node<'_, RawKind>) -> Option<TextRange> {
            let Some((&(kind, place), rest)) = steps.split_first() else {
                return Some(code_range(node));
            };
            let fits = |it: Spot<'_>| it.kind == kind && place.holds(it, (&node).into());
            let inner = node.nodes().filter(|it| fits(it.into())).find_map(|it| follow(rest, it));
            inner.or_else(|| Some(node.tokens().find(|&it| fits(it.into()))?.range()))
        }
        (self.0[0].0 == node.kind()).then(|| follow(&self.0[1..], node)).flatten()
    }
}
