//! Where Steps wants white space. Indentation is syntax, so it stays as it is.

use std::ops::RangeInclusive;

use reynir_core::{
    TextRange, Tree,
    engine::Kind,
    layout::{Gap, Indent, Layout, Spacing, Unfit},
    syntax::{Node, RawKind},
};

use crate::{
    SyntaxKind::{self, *},
    codes,
};

pub(crate) struct Style;

impl Layout for Style {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        // With one space between them, these would be read as a phrase.
        if let ("length" | "type", "of")
        | ("added", "to")
        | ("starts" | "ends", "with")
        | ("is", "in") = (gap.left.text, gap.right.text)
        {
            return Spacing::Aligned;
        }
        match (gap.kinds(), gap.parents()) {
            ((MINUS, NUMBER), (PREFIX_EXPR, _)) => Spacing::AsWritten,
            ((MINUS, _), (PREFIX_EXPR, _))
            | ((_, L_BRACKET), (_, INDEX | INDEX_EXPR))
            | ((L_PAREN | L_BRACKET | DECIMAL_KW, _), _)
            | ((_, R_PAREN | R_BRACKET | COMMA | COLON), _) => Spacing::Tight,
            _ => Spacing::Space,
        }
    }

    fn level(&self, indentation: &str) -> Option<usize> {
        Some(indentation.len() / crate::lexer::LEVEL)
    }

    fn indent(&self, _: &Gap<'_>) -> Indent {
        Indent::AsWritten
    }

    fn blank_lines(&self, gap: &Gap<'_>) -> RangeInclusive<usize> {
        // The reference rejects a blank line at the start of some blocks.
        let starts_block = gap.opened.iter().any(|it| it.kind() == BLOCK.raw());
        let (left, right) = gap.kinds();
        let is_apart = right == DO_KW && !starts_block && !matches!(left, NOTE | NOTE_BLOCK);
        if is_apart { 1..=1 } else { 0..=1 }
    }

    /// A mistake never reaches past its line.
    fn damage(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let node = node.cast::<SyntaxKind>();
        match node.kind() {
            ERROR => Some(node.range()),
            // A line that is nothing at all is an `ERROR` as well.
            BLOCK => None,
            _ => node.node(MISSING).map(Node::range),
        }
    }

    fn refuses(&self, tree: &Tree) -> Option<Unfit> {
        let mut errors = tree.diagnostics().iter();
        errors.any(|it| it.is(codes::INDENTATION)).then_some(Unfit::Unparsed)
    }

    fn is_white_space(&self, token: RawKind) -> bool {
        matches!(SyntaxKind::from_raw(token), LINE_BREAK | ODD_INDENTATION)
    }
}
