//! A borrowed, downward-only view of a green tree.
//!
//! Rowan's own cursor allocates for each node it visits, which costs more than the parse did.

use std::{iter, marker::PhantomData};

use rowan::{GreenNodeData, NodeOrToken};
use text_size::{TextRange, TextSize};

use crate::engine::Kind;

/// A node of a tree, borrowed. It knows its children and its range, but not its parent.
///
/// `K` is the language's `SyntaxKind`, or [`RawKind`](super::RawKind) for any language.
#[derive(Debug, Clone, Copy)]
pub struct Node<'a, K> {
    green: &'a GreenNodeData,
    start: TextSize,
    kind: PhantomData<K>,
}

/// A token of a tree, borrowed.
#[derive(Debug, Clone, Copy)]
pub struct Token<'a, K> {
    /// Its kind.
    pub kind: K,
    /// Its text, which is never empty.
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: TextSize,
}

/// A child of a [`Node`].
pub type Element<'a, K> = NodeOrToken<Node<'a, K>, Token<'a, K>>;

/// One step of a walk in source order.
#[derive(Debug, Clone, Copy)]
pub enum Step<'a, K> {
    /// The start of a node, before its children.
    Enter(Node<'a, K>),
    /// A token.
    Token(Token<'a, K>),
    /// The end of a node, after its children.
    Leave(Node<'a, K>),
}

impl<K> Token<'_, K> {
    /// Where it is in the text.
    #[inline]
    pub fn range(&self) -> TextRange {
        TextRange::at(self.start, TextSize::new(self.text.len() as u32))
    }
}

impl<'a, K: Kind> Node<'a, K> {
    /// A view of `green`, whose text starts at the offset `start`.
    #[inline]
    pub fn new(green: &'a GreenNodeData, start: TextSize) -> Node<'a, K> {
        Node { green, start, kind: PhantomData }
    }

    /// A view of `green` as a whole tree.
    pub fn root(green: &'a GreenNodeData) -> Node<'a, K> {
        Node::new(green, TextSize::new(0))
    }

    /// The same node, with its kinds read as another type.
    #[inline]
    pub fn cast<Other: Kind>(self) -> Node<'a, Other> {
        Node::new(self.green, self.start)
    }

    /// The node as rowan holds it.
    #[inline]
    pub fn green(self) -> &'a GreenNodeData {
        self.green
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().into())
    }

    /// Where it is in the text.
    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// Its child nodes and tokens in order, trivia included.
    #[inline]
    pub fn children(self) -> Children<'a, K> {
        Children { green: self.green.children(), next_start: self.start, kind: PhantomData }
    }

    /// Its child nodes.
    #[inline]
    pub fn nodes(self) -> impl Iterator<Item = Node<'a, K>> + Clone {
        self.children().filter_map(NodeOrToken::into_node)
    }

    /// Its child tokens, trivia included.
    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = Token<'a, K>> + Clone {
        self.children().filter_map(NodeOrToken::into_token)
    }

    /// The first child node of this kind.
    #[inline]
    pub fn node(self, kind: K) -> Option<Node<'a, K>> {
        self.nodes().find(|node| node.kind() == kind)
    }

    /// The first child token of this kind.
    #[inline]
    pub fn token(self, kind: K) -> Option<Token<'a, K>> {
        self.tokens().find(|token| token.kind == kind)
    }

    /// This node and everything under it, without recursion.
    pub fn walk(self) -> impl Iterator<Item = Step<'a, K>> {
        let mut open = vec![(self, self.children())];
        iter::once(Step::Enter(self)).chain(iter::from_fn(move || {
            Some(match open.last_mut()?.1.next() {
                Some(NodeOrToken::Token(token)) => Step::Token(token),
                Some(NodeOrToken::Node(node)) => {
                    open.push((node, node.children()));
                    Step::Enter(node)
                }
                None => Step::Leave(open.pop()?.0),
            })
        }))
    }

    /// This node and those under it that hold the byte at `offset`, outermost first.
    pub fn path_to(self, offset: TextSize) -> impl Iterator<Item = Node<'a, K>> {
        let inner = move |node: &Self| node.nodes().find(|it| it.range().contains(offset));
        iter::successors(Some(self), inner)
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(self, offset: TextSize) -> Option<Token<'a, K>> {
        self.path_to(offset).last()?.tokens().find(|token| token.range().contains(offset))
    }

    /// This node and every node under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a, K>> {
        self.walk().filter_map(|step| match step {
            Step::Enter(node) => Some(node),
            _ => None,
        })
    }

    /// Every token under this node, at any depth.
    pub fn leaves(self) -> impl Iterator<Item = Token<'a, K>> {
        self.walk().filter_map(|step| match step {
            Step::Token(token) => Some(token),
            _ => None,
        })
    }
}

/// The iterator of [`Node::children`].
#[derive(Debug, Clone)]
pub struct Children<'a, K> {
    green: rowan::Children<'a>,
    next_start: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Kind> Iterator for Children<'a, K> {
    type Item = Element<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Element<'a, K>> {
        let start = self.next_start;
        Some(match self.green.next()? {
            NodeOrToken::Node(green) => {
                self.next_start += green.text_len();
                NodeOrToken::Node(Node::new(green, start))
            }
            NodeOrToken::Token(green) => {
                let (kind, text) = (K::from_raw(green.kind().into()), green.text());
                self.next_start += TextSize::new(text.len() as u32);
                NodeOrToken::Token(Token { kind, text, start })
            }
        })
    }
}
