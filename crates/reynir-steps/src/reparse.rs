//! The nodes that can be parsed alone.

use reynir_core::reparse::{Candidate, Reuse};

use crate::{
    SyntaxKind::{self, *},
    views::Stmt,
};

pub(crate) struct Anchors;

impl Reuse<SyntaxKind> for Anchors {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        match (candidate.ancestors, candidate.node.kind()) {
            // Which lines may stand here depends on those before them.
            ([.., FLOOR | STEP | RISER | DECLARE, BLOCK], _) => false,
            // The block that a note belongs to depends on the code after it.
            ([.., BLOCK], kind) => Stmt::cast(candidate.node).is_some() && kind != NOTE_STMT,
            _ => false,
        }
    }
}
