//! Short paths through a tree, and what they match.

use reynir_core::{
    TextRange,
    syntax::{Node, RawKind, Token},
};

use crate::program::{
    base_kind,
    description::{Path, Position, Step},
    is_skipped,
};

/// How many tokens and nodes are looked at to find where the code of a node starts or ends.
const MAX_MARGIN: usize = 1024;

/// A node or a token.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    kind: RawKind,
    range: TextRange,
    node: Option<Node<'a, RawKind>>,
}

impl From<Token<'_, RawKind>> for Element<'_> {
    fn from(token: Token<'_, RawKind>) -> Self {
        Element { kind: base_kind(token.kind), range: token.range(), node: None }
    }
}

impl<'a> From<&Node<'a, RawKind>> for Element<'a> {
    fn from(node: &Node<'a, RawKind>) -> Self {
        Element { kind: node.kind(), range: node.range(), node: Some(*node) }
    }
}

impl<'a> Element<'a> {
    /// `last`, and then the nodes around it from the innermost.
    pub(super) fn chain(
        last: impl Into<Element<'a>>,
        ancestors: &[Node<'a, RawKind>],
    ) -> impl Iterator<Item = Element<'a>> + Clone {
        std::iter::once(last.into()).chain(ancestors.iter().rev().map(Element::from))
    }
}

/// The range of a node without the skipped tokens at its ends.
pub(super) fn code_range(node: Node<'_, RawKind>) -> TextRange {
    let code = node.trimmed_range(MAX_MARGIN, |kind, _| is_skipped(kind));
    code.unwrap_or(TextRange::empty(node.range().start()))
}

impl Step {
    /// An element with no `parent` stands in every position.
    fn matches(&self, element: Element<'_>, parent: Option<Element<'_>>) -> bool {
        let own = element.range;
        let holds = |parent: Element<'_>| {
            let code = || parent.node.map_or(parent.range, code_range);
            match self.position {
                Position::Anywhere => true,
                Position::First => own.contains(code().start()),
                Position::Last => own.start() < code().end() && code().end() <= own.end(),
                Position::Only => own.contains_range(code()),
            }
        };
        self.kind == element.kind && parent.is_none_or(holds)
    }
}

impl Path {
    /// Whether it ends with the first of a [chain](Element::chain).
    pub(super) fn fits<'a>(&self, chain: impl Iterator<Item = Element<'a>>) -> bool {
        let mut chain = chain.peekable();
        self.steps.iter().rev().all(|step| {
            let element = chain.next().filter(|it| it.kind == step.kind);
            element.is_some_and(|it| step.matches(it, chain.peek().copied()))
        })
    }

    /// Whether it ends with one of the first `count` of a chain.
    #[cfg(feature = "tools")]
    pub(super) fn fits_any<'a>(
        &self,
        mut chain: impl Iterator<Item = Element<'a>> + Clone,
        count: usize,
    ) -> bool {
        for _ in 0..count {
            if self.fits(chain.clone()) {
                return true;
            }
            chain.next();
        }
        false
    }

    /// Whether it ends with every such token in every such parent.
    pub(super) fn fits_kinds(&self, token: RawKind, parent: RawKind) -> bool {
        let steps =
            [parent, base_kind(token)].map(|kind| Step { kind, position: Position::Anywhere });
        steps.ends_with(&self.steps)
    }

    /// Where it first leads, if it starts at `node`.
    pub(super) fn descend(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let (first, rest) = self.steps.split_first()?;
        if first.kind == node.kind() { follow(rest, node) } else { None }
    }
}

fn follow(steps: &[Step], node: Node<'_, RawKind>) -> Option<TextRange> {
    let Some((step, rest)) = steps.split_first() else { return Some(code_range(node)) };
    let fits = |child: Element<'_>| step.matches(child, Some((&node).into()));
    let inner = node.nodes().filter(|it| fits(it.into())).find_map(|it| follow(rest, it));
    inner.or_else(|| Some(node.tokens().find(|&it| fits(it.into()))?.range()))
}
