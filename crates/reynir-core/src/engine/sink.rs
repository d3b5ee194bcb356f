//! Events in, green tree out.
//!
//! Think of a stack: each token is pushed in turn, and each event replaces the top of the stack by
//! one node.

use rowan::GreenNode;

use crate::{
    engine::{Kind, interner::Interner, tokens::Entry},
    syntax::RawKind,
};

/// A finished node. Events come in post-order, so a node follows its children.
#[derive(Debug, Clone, Copy)]
pub(super) struct Event {
    pub(super) kind: RawKind,
    /// The place of the node's first child on the stack, which the node then takes.
    pub(super) place: u32,
    /// The first token after the node.
    pub(super) end_token: u32,
}

impl Event {
    /// The place that `token` gets if this is the last event before it.
    #[inline]
    pub(super) fn place_of(&self, token: u32) -> u32 {
        self.place + 1 + token.saturating_sub(self.end_token)
    }
}

pub(super) fn build<K: Kind>(
    text: &str,
    tokens: Vec<Entry<K>>,
    events: &[Event],
    root: RawKind,
) -> GreenNode {
    let mut interner = Interner::new(tokens.len());
    let ids: Vec<_> = tokens
        .windows(2)
        .map(|pair| {
            interner.token(pair[0].kind.raw(), text, pair[0].start as usize, pair[1].start as usize)
        })
        .collect();
    // The tree is the peak of memory, so what is no longer needed goes first.
    drop(tokens);

    let (mut stack, mut next_token) = (Vec::with_capacity(256), 0);
    for event in events {
        let end_token = event.end_token as usize;
        // A loop beats a call to `memcpy` for the one or two tokens that are usual here.
        for &id in &ids[next_token..end_token] {
            stack.push(id);
        }
        next_token = end_token;
        // Only a grammar whose nodes overlap names a place past the top.
        let place = stack.len().min(event.place as usize);
        let id = interner.node(event.kind, &stack[place..]);
        stack.truncate(place);
        stack.push(id);
    }
    stack.extend(&ids[next_token..]);
    interner.build(root, &stack)
}
