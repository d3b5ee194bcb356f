//! The nodes that can be parsed alone.

use reynir_core::{
    TextRange,
    reparse::{Candidate, Reuse},
    syntax::Node,
};

use crate::{
    SyntaxKind::{self, *},
    grammar::rank,
};

pub(crate) struct Anchors;

impl Reuse<SyntaxKind> for Anchors {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        match *candidate.ancestors {
            // Only an unindented key can hold a line of the first level.
            [_, FRONTMATTER, TYPES | ENTITIES] => {
                candidate.indentation == 2 && candidate.node.kind() != COMMENT_LINE
            }
            // An unindented line closes every choice, exit, rule and `? any:`.
            [.., parent] if parent == SOURCE_FILE || rank(parent).is_some() => {
                candidate.indentation == 0 && candidate.node.kind() != FRONTMATTER
            }
            _ => false,
        }
    }

    fn is_self_contained(&self, anchor: &Candidate<'_, SyntaxKind>) -> bool {
        !anchor.ancestors.contains(&FRONTMATTER)
    }

    /// Any line might close frontmatter that is open, and until one does, all errors are muted.
    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        let open = root.node(FRONTMATTER).and_then(|it| it.node(MISSING));
        open.map(|_| root.range()).into_iter().collect()
    }
}
