//! The white space of a grammar file.

use reynir_core::{
    TextRange,
    engine::Kind,
    layout::{Bracket, Gap, Layout, Role, Spacing},
    syntax::{Node, RawKind, Step},
};

use crate::SyntaxKind::{self, *};

pub(crate) struct Style;

impl Layout for Style {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        match gap.kinds() {
            (L_PAREN | DOT, _) | (_, R_PAREN | DOT | COMMA | SEMICOLON) => Spacing::Tight,
            (IDENTIFIER, L_PAREN) => Spacing::Tight,
            _ => Spacing::Space,
        }
    }

    fn bracket(&self, token: RawKind, _parent: RawKind) -> Option<Bracket> {
        match SyntaxKind::from_raw(token) {
            L_PAREN => Some(Bracket::Open),
            R_PAREN => Some(Bracket::Close),
            _ => None,
        }
    }

    /// The operands that fill a pair of parentheses stand one below the other.
    fn role(&self, node: Node<'_, RawKind>, ancestors: &[Node<'_, RawKind>]) -> Role {
        match (kind(&node), ancestors.last().map(kind)) {
            (CHOICE_EXPR | SEQUENCE_EXPR | FOLD_EXPR, Some(PAREN_EXPR)) => Role::List,
            _ => Role::Plain,
        }
    }

    /// One mistake makes the rest of its definition a guess.
    fn damage(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let is_fault =
            |step| matches!(step, Step::Enter(it) if matches!(kind(&it), ERROR | MISSING));
        let is_whole = matches!(
            kind(&node),
            TOKEN_DEF | KEYWORD_DEF | PARSER_DEF | TOOL_DEF | ERROR | MISSING
        );
        (is_whole && node.walk().any(is_fault)).then(|| node.range())
    }
}

fn kind(node: &Node<'_, RawKind>) -> SyntaxKind {
    SyntaxKind::from_raw(node.kind())
}
