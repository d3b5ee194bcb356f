//! What goes between two tokens of a sound line.

use reynir_urd::SyntaxKind::{self, *};

type Token<'a> = reynir_core::syntax::Token<'a, SyntaxKind>;

/// Whether one space separates `left` from `right`, whose parent is a `parent`.
pub(crate) fn is_spaced(
    left: Token<'_>,
    right: Token<'_>,
    parent: SyntaxKind,
    was_spaced: bool,
) -> bool {
    match (left.kind, right.kind) {
        (AT | DOT | TILDE | L_BRACKET | L_PAREN, _) | (L_BRACE, R_BRACE) => false,
        (_, DOT | COMMA | COLON | R_BRACKET | L_PAREN | R_PAREN) => false,
        (COLON, _) if parent == JUMP => false,
        // In frontmatter, a new space would make a comment of `a:#1` and a block list of `{a: -}`.
        (_, TEXT) if right.text.starts_with('#') => was_spaced,
        (TEXT, R_BRACE) => left.text != "-",
        _ => true,
    }
}
