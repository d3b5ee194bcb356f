//! The range of a node without the trivia at its ends.

use rowan::{Children, GreenNodeData, GreenTokenData, NodeOrToken};
use text_size::{TextRange, TextSize};

use super::{Class, Node, RawKind};
use crate::Language;

type Child<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;

impl Node<'_, RawKind> {
    /// From its first to its last token that is neither trivia nor white space, if it has any.
    ///
    /// This is the range to show a user: [`Node::range`] may take in the comments that follow.
    /// A comment that has a node to itself, as a line of comment in Urd does, is significant.
    pub fn significant_range(self, language: &dyn Language) -> Option<TextRange> {
        self.trimmed_range(usize::MAX, |kind, text| {
            language.kind(kind).class == Class::Trivia || text.trim_start().is_empty()
        })
    }

    /// Its range without the tokens at either end whose kind and text pass `is_margin`, or `None`
    /// if nothing is left. A node that holds only such tokens loses just its white space.
    /// At each end, at most `limit` tokens and nodes are looked at.
    pub fn trimmed_range(
        self,
        limit: usize,
        is_margin: impl Fn(RawKind, &str) -> bool,
    ) -> Option<TextRange> {
        let range = self.range();
        let start = range.start() + margin(self.green(), Children::next, limit, &is_margin);
        let end = range.end() - margin(self.green(), Children::next_back, limit, &is_margin);
        (start < end).then(|| TextRange::new(start, end))
    }
}

/// The length of the margin at the end of `node` that `next` reads from.
fn margin<'a>(
    node: &'a GreenNodeData,
    next: impl Fn(&mut Children<'a>) -> Option<Child<'a>>,
    limit: usize,
    is_margin: impl Fn(RawKind, &str) -> bool,
) -> TextSize {
    let is_margin = |token: &GreenTokenData| is_margin(token.kind().into(), token.text());
    let is_all_margin = |node: &GreenNodeData| {
        let mut children = node.children();
        children.len() <= limit && children.all(|it| it.into_token().is_some_and(is_margin))
    };
    let mut children = node.children();
    let mut keeps_comments = is_all_margin(node);
    let mut ancestors = Vec::new();
    let mut length = TextSize::new(0);
    for _ in 0..limit {
        match next(&mut children) {
            Some(NodeOrToken::Token(token)) => {
                if !is_margin(token) || keeps_comments && !token.text().trim_start().is_empty() {
                    break;
                }
                length += token.text_len();
            }
            Some(NodeOrToken::Node(child)) if child.text_len() == TextSize::new(0) => {}
            Some(NodeOrToken::Node(child)) => {
                ancestors.push(children);
                children = child.children();
                keeps_comments = is_all_margin(child);
            }
            None => {
                let Some(rest) = ancestors.pop() else { break };
                children = rest;
                keeps_comments = false;
            }
        }
    }
    length
}
