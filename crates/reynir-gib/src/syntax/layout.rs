//! The white space of a grammar file.

use reynir_core::{
    TextRange,
    engine::Kind,
    layout::{Bracket, Gap, Layout, Role, Spacing},
    syntax::{Node, RawKind, Step},
};

use crate::{
    SyntaxKind::{self, *},
    views::{Any, ParenExpr},
};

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
        let is_in_parentheses =
            ancestors.last().and_then(|it| ParenExpr::cast(it.cast())).is_some();
        match Any::of(node.cast()) {
            Any::ChoiceExpr(_) | Any::SequenceExpr(_) | Any::FoldExpr(_) if is_in_parentheses => {
                Role::List
            }
            _ => Role::Plain,
        }
    }

    /// One mistake makes the rest of its definition a guess.
    fn damage(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let node = node.cast::<SyntaxKind>();
        let is_fault = |node| matches!(Any::of(node), Any::Error(_) | Any::Missing);
        let is_damaged = match Any::of(node) {
            Any::TokenDef(_) | Any::KeywordDef(_) | Any::ParserDef(_) | Any::ToolDef(_) => {
                node.walk().any(|step| matches!(step, Step::Enter(inner) if is_fault(inner)))
            }
            _ => is_fault(node),
        };
        is_damaged.then(|| node.range())
    }
}
