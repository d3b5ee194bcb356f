//! Building each short token and small node once.
//!
//! Allocation and reference counting are most of a parse. So elements are handled as plain numbers,
//! and one that was seen before costs a look-up and nothing else. Parsing Urd takes 50% more
//! instructions if longer tokens are not shared, 11 to 16% more if nodes are not, and 5 to 8% more
//! without the table of one-byte tokens.

use rowan::{GreenNode, GreenToken, NodeOrToken};

use crate::syntax::RawKind;

const SHORT_TOKEN: usize = 16;
/// The ids of a small node's children fit side by side in one `u128`.
const ID_BITS: usize = 21;
const SMALL_NODE: usize = 128 / ID_BITS;

/// One more than an element's index, and a flag if no other element is known to equal it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Id(u32);

impl Id {
    const UNIQUE: u32 = 1 << 31;
    /// The id of an empty token, which stays out of the tree.
    const NONE: Id = Id(0);
}

/// All that there is to know about an element that is small enough to share, and its id.
#[derive(Clone, Copy)]
struct Slot {
    /// A token's text, or the ids of a node's children.
    content: [u64; 2],
    /// The kind, and a token's length or 0xff for a node. It is zero only in an empty slot.
    tag: u32,
    id: Id,
}

pub(super) struct Interner {
    elements: Vec<NodeOrToken<GreenNode, GreenToken>>,
    /// Direct-mapped: a collision only costs an allocation, so no input can make this slow.
    slots: Vec<Slot>,
    shift: u32,
    /// More than half of all tokens are one byte long, and need no hashing.
    by_byte: [(RawKind, Id); 256],
    /// Spares most texts a search of each node's children: 1.4% of the instructions of a parse.
    has_empty_tokens: bool,
}

impl Interner {
    pub(super) fn new(token_count: usize) -> Interner {
        let size = (token_count / 4).clamp(256, 16384).next_power_of_two();
        Interner {
            elements: Vec::with_capacity(token_count / 3 + token_count.min(512)),
            slots: vec![Slot { content: [0; 2], tag: 0, id: Id::NONE }; size],
            shift: 64 - size.ilog2(),
            by_byte: [(RawKind::EOF, Id::NONE); 256],
            has_empty_tokens: false,
        }
    }

    #[inline(always)]
    pub(super) fn token(&mut self, kind: RawKind, text: &str, start: usize, end: usize) -> Id {
        let length = end - start;
        // Reading a fixed width and masking it saves about 1% of a parse over copying `length` bytes.
        match (length, text.as_bytes().get(start..start + SHORT_TOKEN)) {
            (1, Some(window)) => {
                let byte = usize::from(window[0]);
                if self.by_byte[byte].0 != kind {
                    self.by_byte[byte] = (kind, self.add_token(kind, text, start, end));
                }
                self.by_byte[byte].1
            }
            (2..=SHORT_TOKEN, Some(window)) => {
                let mask = u128::MAX >> (8 * (SHORT_TOKEN - length));
                let content = u128::from_le_bytes(window.try_into().unwrap_or_default()) & mask;
                self.share(kind, length, content, |it| it.add_token(kind, text, start, end))
            }
            (0, _) => {
                self.has_empty_tokens = true;
                Id::NONE
            }
            _ => Id(self.add_token(kind, text, start, end).0 | Id::UNIQUE),
        }
    }

    #[inline(always)]
    pub(super) fn node(&mut self, kind: RawKind, children: &[Id]) -> Id {
        if children.len() <= SMALL_NODE {
            let id = |index: usize| children.get(index).map_or(0, |id| u64::from(id.0));
            let ids: [u64; SMALL_NODE] = std::array::from_fn(id);
            if ids.iter().fold(0, |all, id| all | id) >> ID_BITS == 0 {
                let pack = |ids: &[u64]| ids[0] | ids[1] << ID_BITS | ids[2] << (2 * ID_BITS);
                let content = u128::from(pack(&ids[..3])) | u128::from(pack(&ids[3..])) << 64;
                return self.share(kind, 0xff, content, |it| it.add_node(kind, children));
            }
        }
        Id(self.add_node(kind, children).0 | Id::UNIQUE)
    }

    #[inline(always)]
    fn share(
        &mut self,
        kind: RawKind,
        length: usize,
        content: u128,
        add: impl FnOnce(&mut Self) -> Id,
    ) -> Id {
        let [low, high] = [content as u64, (content >> 64) as u64];
        let tag = u32::from(kind.0) << 8 | length as u32;
        let mixed = low ^ high.rotate_left(29) ^ u64::from(tag) << 37;
        let index = (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        let slot = &self.slots[index];
        if slot.content[0] == low && slot.content[1] == high && slot.tag == tag {
            return slot.id;
        }
        let id = add(self);
        self.slots[index] = Slot { content: [low, high], tag, id };
        id
    }

    #[inline(never)]
    fn add_token(&mut self, kind: RawKind, text: &str, start: usize, end: usize) -> Id {
        self.elements.push(GreenToken::new(kind.into(), &text[start..end]).into());
        Id(self.elements.len() as u32)
    }

    #[inline(never)]
    fn add_node(&mut self, kind: RawKind, children: &[Id]) -> Id {
        self.elements.push(self.build(kind, children).into());
        Id(self.elements.len() as u32)
    }

    #[inline(always)]
    pub(super) fn build(&self, kind: RawKind, children: &[Id]) -> GreenNode {
        let real: Vec<_>;
        let mut children = children;
        if self.has_empty_tokens && children.contains(&Id::NONE) {
            real = children.iter().copied().filter(|&id| id != Id::NONE).collect();
            children = &real;
        }
        // Moving unique children out instead is slower: rowan's loop is then too large to inline.
        let element = |id: &Id| self.elements[(id.0 & !Id::UNIQUE) as usize - 1].clone();
        GreenNode::new(kind.into(), children.iter().map(element))
    }
}
