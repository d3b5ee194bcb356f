//! The nodes that can be parsed alone.

use reynir_core::{
    TextRange,
    reparse::{Candidate, Reuse, unbalanced},
    syntax::Node,
};

use crate::SyntaxKind::{self, *};

pub(crate) struct Anchors;

impl Reuse<SyntaxKind> for Anchors {
    /// Recovery ends at a header, and at a statement that starts with a keyword or a capital.
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        match candidate.node.kind() {
            FEATURE_SET | MATCH_STMT | FOR_EACH_STMT | RANGE_STMT | WHILE_STMT => true,
            ACTION_STMT | PUBLISH_STMT | REQUIRE_STMT => {
                candidate.text.trim_start_matches('<').starts_with(char::is_uppercase)
            }
            _ => false,
        }
    }

    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        unbalanced(root, [L_BRACE, R_BRACE]).into_iter().collect()
    }
}
