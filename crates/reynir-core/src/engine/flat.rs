//! A tree that is listed and never built.

use std::ops::Range;

use text_size::TextRange;

use super::{sink::Event, tokens::Entry};
use crate::syntax::RawKind;

/// The tokens and nodes of a tree, as two lists, which is enough to compare it with another tree.
/// If the formatter built a tree for its checks instead, it would take a third more instructions.
#[derive(Debug)]
pub struct FlatTree {
    pub(super) tokens: Vec<Entry<RawKind>>,
    pub(super) events: Vec<Event>,
}

/// A node of a [`FlatTree`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlatNode {
    /// Its kind.
    pub kind: RawKind,
    /// The places in [`FlatTree::tokens`] of all tokens under it.
    pub tokens: Range<usize>,
    /// The places in [`FlatTree::nodes`] of all nodes under it. They end at its own.
    pub nodes: Range<usize>,
}

impl FlatTree {
    /// Its tokens in order, with the empty ones that a built tree leaves out.
    #[inline]
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = (RawKind, TextRange)> {
        let pairs = self.tokens.windows(2);
        pairs.map(|pair| (pair[0].kind, TextRange::new(pair[0].start.into(), pair[1].start.into())))
    }

    /// Its nodes but for the root, each after those under it.
    #[inline]
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = FlatNode> {
        // The nodes that have no parent yet, each with the count of nodes up to and including it.
        let mut orphans: Vec<(Event, usize)> = Vec::new();
        self.events.iter().enumerate().map(move |(index, &event)| {
            let top = orphans.last().map_or(event.end_token, |it| it.0.place_of(event.end_token));
            let place = event.place.min(top);
            while orphans.pop_if(|(child, _)| child.place >= place).is_some() {}
            let (first_token, first_node) = match orphans.last() {
                Some(&(before, count)) => (before.end_token + (place - before.place - 1), count),
                None => (place, 0),
            };
            orphans.push((Event { place, ..event }, index + 1));
            let tokens = first_token as usize..event.end_token as usize;
            FlatNode { kind: event.kind, tokens, nodes: first_node..index }
        })
    }
}
