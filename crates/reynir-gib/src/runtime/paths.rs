//! Short paths through a tree, and what they match.

use reynir_core::{TextRange, syntax::RawKind};

use super::{Element, Node};
use crate::program::{
    base_kind,
    description::{Path, Position, Step},
    is_skipped,
};

/// How many tokens and nodes are looked at to find where the code of a node starts or ends.
const MAX_MARGIN: usize = 1024;

/// The range of a node without the skipped tokens at its ends.
pub(super) fn code_range(node: Node<'_>) -> TextRange {
    let code = node.trimmed_range(MAX_MARGIN, |kind, _| is_skipped(kind));
    code.unwrap_or(TextRange::empty(node.range().start()))
}

impl Step {
    /// An element with no `parent` stands in every position.
    fn matches(&self, element: Element<'_>, parent: Option<Node<'_>>) -> bool {
        let (kind, own) = match element {
            Element::Node(node) => (node.kind(), node.range()),
            Element::Token(token) => (base_kind(token.kind), token.range()),
        };
        let holds = |code: TextRange| match self.position {
            Position::Anywhere => true,
            Position::First => own.contains(code.start()),
            Position::Last => own.start() < code.end() && code.end() <= own.end(),
            Position::Only => own.contains_range(code),
        };
        let parent = parent.filter(|_| self.position != Position::Anywhere);
        self.kind == kind && parent.is_none_or(|it| holds(code_range(it)))
    }
}

impl Path {
    /// Whether it ends with `last`, whose `ancestors` start at the root.
    pub(super) fn fits<'a>(&self, last: Element<'a>, ancestors: &[Node<'a>]) -> bool {
        self.fits_in(last, ancestors.iter().rev().copied())
    }

    /// The same, for the nodes `around` it from the innermost.
    pub(super) fn fits_in<'a>(
        &self,
        last: Element<'a>,
        mut around: impl Iterator<Item = Node<'a>>,
    ) -> bool {
        let mut element = Some(last);
        for step in self.steps.iter().rev() {
            let parent = around.next();
            if !element.is_some_and(|it| step.matches(it, parent)) {
                return false;
            }
            element = parent.map(Element::Node);
        }
        true
    }

    /// Whether it ends with every such token in every such parent.
    pub(super) fn fits_kinds(&self, token: RawKind, parent: RawKind) -> bool {
        let steps =
            [parent, base_kind(token)].map(|kind| Step { kind, position: Position::Anywhere });
        steps.ends_with(&self.steps)
    }

    /// Where it first leads, if it starts at `node`.
    pub(super) fn descend(&self, node: Node<'_>) -> Option<TextRange> {
        let (first, rest) = self.steps.split_first()?;
        if first.kind == node.kind() { follow(rest, node) } else { None }
    }
}

fn follow(steps: &[Step], node: Node<'_>) -> Option<TextRange> {
    let Some((step, rest)) = steps.split_first() else { return Some(code_range(node)) };
    let fits = |child| step.matches(child, Some(node));
    let inner = node.nodes().filter(|&it| fits(Element::Node(it))).find_map(|it| follow(rest, it));
    inner.or_else(|| Some(node.tokens().find(|&it| fits(Element::Token(it)))?.range()))
}
