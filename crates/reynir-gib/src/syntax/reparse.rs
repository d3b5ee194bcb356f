//! The nodes that can be parsed alone.

use reynir_core::{
    TextRange,
    reparse::{Candidate, Reuse},
    syntax::Node,
};

use crate::SyntaxKind::{self, *};

pub(crate) struct Anchors;

impl Reuse<SyntaxKind> for Anchors {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        [KEYWORD_DEF, TOKEN_DEF, PARSER_DEF, TOOL_DEF].is_anchor(candidate)
    }

    /// Whether a string is unclosed depends on the next quote, however far off that is.
    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        let unclosed = root.leaves().find(|token| token.kind == UNCLOSED_STRING);
        unclosed.map(|it| TextRange::new(it.start, root.range().end())).into_iter().collect()
    }
}
