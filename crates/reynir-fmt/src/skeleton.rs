//! A tree without its white space.

use reynir_core::{TextRange, engine::FlatNode, syntax::RawKind};

/// What an AST is read from. The root is left out.
pub(crate) struct Skeleton {
    /// The tokens that are not white space, each without the blanks that belong to a gap.
    pub(crate) words: Vec<(RawKind, TextRange)>,
    /// Each node follows those under it.
    pub(crate) nodes: Vec<Branch>,
}

/// A node, by its place among words and nodes. Two trees that have the same list of these, and as
/// many words, have the same shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Branch {
    pub(crate) kind: RawKind,
    pub(crate) start: Counts,
    /// How many words there are up to its end.
    pub(crate) end: u32,
}

impl From<FlatNode> for Branch {
    /// Every token counts as a word.
    #[inline]
    fn from(FlatNode { kind, tokens, nodes, .. }: FlatNode) -> Branch {
        let start = Counts { words: tokens.start as u32, nodes: nodes.start as u32 };
        Branch { kind, start, end: tokens.end as u32 }
    }
}

/// How many words and nodes have ended before some point.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Counts {
    pub(crate) words: u32,
    pub(crate) nodes: u32,
}

impl Skeleton {
    /// An empty one, with room for what `text` is likely to need. That saves 1% of the instructions.
    pub(crate) fn for_text(text: &str) -> Skeleton {
        let words = Vec::with_capacity(text.len() / 5);
        let nodes = Vec::with_capacity(text.len() / 10);
        Skeleton { words, nodes }
    }

    #[inline]
    pub(crate) fn counts(&self) -> Counts {
        Counts { words: self.words.len() as u32, nodes: self.nodes.len() as u32 }
    }

    /// Adds a node that holds all that was added since `start`.
    #[inline]
    pub(crate) fn finish(&mut self, start: Counts, kind: RawKind) {
        self.nodes.push(Branch { kind, start, end: self.words.len() as u32 });
    }
}
