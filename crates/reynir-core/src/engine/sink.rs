//! Events in, green tree out.
//!
//! Think of a stack: each token is pushed in turn, and each event replaces the top of the stack by
//! one node.

use rowan::GreenNode;

use super::interner::{Id, Interner};
use super::{Kind, tokens::Entry};
use crate::syntax::RawKind;

/// Below this many events, their memory is not worth a copy. At 1 MB, the peak of the heap is 8%
/// higher if the lists are not shrunk, and 11% higher if they are not halved.
const LONG_LIST: usize = 4096;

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
    mut tokens: Vec<Entry<K>>,
    mut events: Vec<Event>,
    root: RawKind,
) -> GreenNode {
    if events.len() > LONG_LIST {
        tokens.shrink_to_fit();
        events.shrink_to_fit();
    }
    let mut interner = Interner::new(tokens.len());
    let intern = |pair: &[Entry<K>]| {
        interner.token(pair[0].kind.raw(), text, pair[0].start as usize, pair[1].start as usize)
    };
    let mut ids: Vec<_> = tokens.windows(2).map(intern).collect();
    // The tree is the peak of memory, so what is no longer needed goes first.
    drop(tokens);

    let (mut stack, mut dropped) = (Vec::with_capacity(256), 0);
    // The same goes for the first half of a long list, once the tree has taken it.
    while events.len() > LONG_LIST {
        let half = events.len() / 2;
        let taken = run(&events[..half], &ids, dropped, &mut stack, &mut interner);
        (events, ids, dropped) = (events[half..].to_vec(), ids[taken..].to_vec(), dropped + taken);
    }
    let taken = run(&events, &ids, dropped, &mut stack, &mut interner);
    stack.extend(&ids[taken..]);
    interner.build(root, &stack)
}

/// `ids` are those of the tokens from `first_token` on. Returns how many of them it has pushed.
fn run(
    events: &[Event],
    ids: &[Id],
    first_token: usize,
    stack: &mut Vec<Id>,
    interner: &mut Interner,
) -> usize {
    let mut next = 0;
    for event in events {
        let end = event.end_token as usize - first_token;
        stack.extend(&ids[next..end]);
        next = end;
        // Only a grammar whose nodes overlap names a place past the top.
        let place = stack.len().min(event.place as usize);
        let id = interner.node(event.kind, &stack[place..]);
        stack.truncate(place);
        stack.push(id);
    }
    next
}
