//! Short paths through a tree, and what they match.

use reynir_core::{
    TextRange,
    syntax::{Node, RawKind, Token},
};

use crate::program::TRIVIA_FLAG;

/// Each step is a child of the one before. There is at least one.
#[derive(Clone)]
pub(crate) struct Path(pub(crate) Vec<(RawKind, Place)>);

/// Where something stands in its parent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Anywhere,
    First,
    Last,
    Only,
}

/// A node or a token.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) kind: RawKind,
    pub(crate) range: TextRange,
}

/// A token is the same to a path whether it was skipped or not.
pub(crate) fn plain(kind: RawKind) -> RawKind {
    if kind.expected().is_some() { kind } else { RawKind(kind.0 & !TRIVIA_FLAG) }
}

impl From<Token<'_, RawKind>> for Spot {
    fn from(token: Token<'_, RawKind>) -> Spot {
        Spot { kind: plain(token.kind), range: token.range() }
    }
}

impl From<&Node<'_, RawKind>> for Spot {
    fn from(node: &Node<'_, RawKind>) -> Spot {
        Spot { kind: node.kind(), range: node.range() }
    }
}

impl Spot {
    /// `last`, and then the nodes around it from the innermost.
    pub(crate) fn chain(
        last: impl Into<Spot>,
        ancestors: &[Node<'_, RawKind>],
    ) -> impl Iterator<Item = Spot> + Clone {
        std::iter::once(last.into()).chain(ancestors.iter().rev().map(Spot::from))
    }
}

impl Place {
    /// No node but the root starts or ends with a skipped token.
    fn holds(self, own: TextRange, parent: TextRange) -> bool {
        match self {
            Place::Anywhere => true,
            Place::First => own.start() == parent.start(),
            Place::Last => own.end() == parent.end(),
            Place::Only => own == parent,
        }
    }
}

impl Path {
    /// Whether it ends with the first of a [chain](Spot::chain).
    pub(crate) fn fits(&self, chain: impl Iterator<Item = Spot>) -> bool {
        let mut chain = chain.peekable();
        self.0.iter().rev().all(|&(kind, place)| {
            let own = chain.next().filter(|it| it.kind == kind);
            own.is_some_and(|own| chain.peek().is_none_or(|it| place.holds(own.range, it.range)))
        })
    }

    /// Whether it ends with every such token in every such parent.
    pub(crate) fn fits_kinds(&self, token: RawKind, parent: RawKind) -> bool {
        let steps = [(parent, Place::Anywhere), (plain(token), Place::Anywhere)];
        steps.ends_with(&self.0)
    }

    /// Where it first leads, if it starts at `node`.
    pub(crate) fn descend(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        fn follow(steps: &[(RawKind, Place)], node: Node<'_, RawKind>) -> Option<TextRange> {
            let Some((&(kind, place), rest)) = steps.split_first() else {
                return Some(node.range());
            };
            let fits = |it: Spot| it.kind == kind && place.holds(it.range, node.range());
            let inner = node.nodes().filter(|it| fits(it.into())).find_map(|it| follow(rest, it));
            inner.or_else(|| Some(node.tokens().find(|&it| fits(it.into()))?.range()))
        }
        (self.0[0].0 == node.kind()).then(|| follow(&self.0[1..], node)).flatten()
    }
}
