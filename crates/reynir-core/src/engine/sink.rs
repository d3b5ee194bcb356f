//! Events in, green tree out.
//!
//! Allocation and reference counting are most of a parse. So equal short tokens, and equal small
//! nodes made of them, are built once, and wait for their parent as plain numbers.

use rowan::{GreenNode, GreenToken, NodeOrToken};

use crate::{
    engine::{Kind, tokens::Entry},
    syntax::RawKind,
};

type Green = NodeOrToken<GreenNode, GreenToken>;

/// A finished node. Events come in post-order, so a node follows its children.
#[derive(Debug, Clone, Copy)]
pub(super) struct Event {
    pub(super) kind: RawKind,
    /// How many tokens and events come before the node's first child.
    pub(super) start: u32,
    /// The first token after the node.
    pub(super) end_token: u32,
}

pub(super) fn build<K: Kind>(
    text: &str,
    tokens: &[Entry<K>],
    events: &[Event],
    root: RawKind,
) -> GreenNode {
    let mut sink = Sink::new(text, tokens.len());
    let mut next_token = 0;
    for (index, event) in events.iter().enumerate() {
        let end_token = event.end_token as usize;
        sink.tokens(&tokens[next_token..=end_token], next_token + index);
        sink.node(event, end_token + index);
        next_token = end_token;
    }
    sink.tokens(&tokens[next_token..], next_token + events.len());
    sink.take_children(root, 0)
}

/// An element that waits for its parent.
#[derive(Clone, Copy)]
struct Pending {
    /// How many tokens and events came before it.
    order: u32,
    /// One more than its index in `Sink::shared`, or `UNIQUE`.
    id: u32,
}

/// The id of an element that waits in `Sink::unique`, and of an empty cache slot.
const UNIQUE: u32 = 0;
const SHORT_TOKEN: usize = 16;
const SMALL_NODE: usize = 7;
const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy, Default, PartialEq)]
struct TokenKey {
    text: [u64; 2],
    kind_and_length: u32,
}

/// A node's kind and then its children's ids, padded with zeros.
type NodeKey = [u32; SMALL_NODE + 1];

/// A direct-mapped cache: a collision only costs an allocation, so no input can make it slow.
struct Cache<Key> {
    slots: Vec<(Key, u32)>,
    shift: u32,
}

impl<Key: Copy + Default> Cache<Key> {
    fn new(wanted: usize) -> Cache<Key> {
        let size = wanted.clamp(16, 8192).next_power_of_two();
        Cache { slots: vec![(Key::default(), UNIQUE); size], shift: 64 - size.ilog2() }
    }

    #[inline]
    fn slot(&mut self, hash: u64) -> &mut (Key, u32) {
        &mut self.slots[(hash >> self.shift) as usize]
    }
}

struct Sink<'t> {
    text: &'t str,
    pending: Vec<Pending>,
    unique: Vec<Green>,
    shared: Vec<Green>,
    token_cache: Cache<TokenKey>,
    node_cache: Cache<NodeKey>,
}

impl<'t> Sink<'t> {
    fn new(text: &'t str, token_count: usize) -> Sink<'t> {
        Sink {
            text,
            pending: Vec::with_capacity(256),
            unique: Vec::with_capacity(128),
            shared: Vec::with_capacity(token_count / 8),
            token_cache: Cache::new(token_count / 8),
            node_cache: Cache::new(token_count / 8),
        }
    }

    /// Adds all of `tokens` but the last, which only says where its neighbour ends.
    #[inline]
    fn tokens<K: Kind>(&mut self, tokens: &[Entry<K>], first_order: usize) {
        for (pair, order) in tokens.windows(2).zip(first_order as u32..) {
            let (start, end) = (pair[0].start as usize, pair[1].start as usize);
            if start != end {
                let id = self.token(pair[0].kind.raw(), start, end);
                self.pending.push(Pending { order, id });
            }
        }
    }

    #[inline]
    fn token(&mut self, kind: RawKind, start: usize, end: usize) -> u32 {
        let length = end - start;
        let build = |text: &str| GreenToken::new(kind.into(), &text[start..end]).into();
        // Reading a fixed width and masking it is far cheaper than copying `length` bytes.
        let window = self.text.as_bytes()[start..].first_chunk::<SHORT_TOKEN>();
        let Some(window) = window.filter(|_| length <= SHORT_TOKEN) else {
            self.unique.push(build(self.text));
            return UNIQUE;
        };
        let bits = u128::from_le_bytes(*window) & (u128::MAX >> (8 * (SHORT_TOKEN - length)));
        let key = TokenKey {
            text: [bits as u64, (bits >> 64) as u64],
            kind_and_length: u32::from(kind.0) << 8 | length as u32,
        };
        let mixed = key.text[0] ^ key.text[1].rotate_left(29) ^ u64::from(kind.0) << 40;
        let slot = self.token_cache.slot(mixed.wrapping_mul(MIX));
        if slot.0 != key {
            self.shared.push(build(self.text));
            *slot = (key, self.shared.len() as u32);
        }
        slot.1
    }

    #[inline]
    fn node(&mut self, event: &Event, order: usize) {
        let children = self.pending.iter().rev().take_while(|child| child.order >= event.start);
        let first = self.pending.len() - children.count();
        let id = match node_key(event.kind, &self.pending[first..]) {
            None => {
                let node = self.take_children(event.kind, first);
                self.unique.push(node.into());
                UNIQUE
            }
            Some((key, hash)) if self.node_cache.slot(hash).0 == key => {
                self.pending.truncate(first);
                self.node_cache.slot(hash).1
            }
            Some((key, hash)) => {
                let node = self.take_children(event.kind, first);
                self.shared.push(node.into());
                *self.node_cache.slot(hash) = (key, self.shared.len() as u32);
                self.shared.len() as u32
            }
        };
        self.pending.push(Pending { order: order as u32, id });
    }

    fn take_children(&mut self, kind: RawKind, first: usize) -> GreenNode {
        let children = &self.pending[first..];
        let unique_count = children.iter().filter(|child| child.id == UNIQUE).count();
        let mut unique = self.unique.drain(self.unique.len() - unique_count..);
        let children = children.iter().map(|child| match child.id {
            UNIQUE => unique.next().expect("counted above"),
            id => self.shared[id as usize - 1].clone(),
        });
        let node = GreenNode::new(kind.into(), children);
        self.pending.truncate(first);
        node
    }
}

/// The cache key of a node and its hash, if the node is small and all its children are shared.
#[inline]
fn node_key(kind: RawKind, children: &[Pending]) -> Option<(NodeKey, u64)> {
    if children.len() > SMALL_NODE {
        return None;
    }
    let mut key = NodeKey::default();
    // One more than the kind, so that no key equals that of an empty slot.
    key[0] = u32::from(kind.0) + 1;
    let mut hash = u64::from(key[0]).wrapping_mul(MIX);
    for (child, place) in children.iter().zip(&mut key[1..]) {
        if child.id == UNIQUE {
            return None;
        }
        *place = child.id;
        hash = (hash.rotate_left(5) ^ u64::from(child.id)).wrapping_mul(MIX);
    }
    Some((key, hash))
}
