//! The white space of ARO.

use std::ops::RangeInclusive;

use reynir_core::{
    engine::Kind,
    layout::{Bracket, Gap, Indent, Layout, Spacing},
    syntax::{Node, RawKind},
};

use crate::SyntaxKind::{self, *};

/// How many nodes above a gap an interpolation is looked for. The other rules are safe in one too.
const INTERPOLATION_REACH: usize = 16;

pub(crate) struct Style;

impl Layout for Style {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        let around = gap.enclosing.iter().rev().map(kind);
        let (left, right) = gap.kinds();
        let within = around.clone().next().unwrap_or(SOURCE_FILE);
        if around.take(INTERPOLATION_REACH).any(|it| it == INTERPOLATED_STRING) {
            return Spacing::AsWritten;
        }
        match (within, left, right) {
            (IMPORT, ..) => Spacing::Space,
            // These gaps decide what is a number, a regular expression, a name or an operator.
            (_, SLASH, _) | (_, _, SLASH) => Spacing::AsWritten,
            (PREFIX_EXPR | PHRASE, MINUS, _) | (PHRASE, _, MINUS | LT) => Spacing::AsWritten,
            (NAME | IMPORT_PATH | SUFFIX | DATE_OFFSET | INDICES | MEMBER_EXPR, ..) => {
                Spacing::AsWritten
            }
            (WHERE_OP, LT | GT, EQ) | (OBJECT, _, UNIT) => Spacing::AsWritten,
            (VERB, ..) => Spacing::Tight,
            (QUALIFIER_PATH | CHAIN_LINK, DOT, _) | (QUALIFIER_PATH, _, LT) => Spacing::Tight,
            (BINARY_EXPR | WHERE_CLAUSE, ..) => Spacing::Space,
            (AGGREGATION, ..) | (INDEX_EXPR, _, L_BRACKET) => Spacing::Tight,
            (_, L_PAREN | L_BRACKET | LT, _) | (_, L_BRACE, R_BRACE) => Spacing::Tight,
            (_, _, R_PAREN | R_BRACKET | GT | COMMA | COLON | DOT) => Spacing::Tight,
            _ => Spacing::Space,
        }
    }

    fn bracket(&self, token: RawKind, parent: RawKind) -> Option<Bracket> {
        match (SyntaxKind::from_raw(token), SyntaxKind::from_raw(parent)) {
            (_, INTERPOLATION | SUFFIX) => None,
            (L_BRACE | L_BRACKET | L_PAREN, _) => Some(Bracket::Open),
            (R_BRACE | R_BRACKET | R_PAREN, _) => Some(Bracket::Close),
            _ => None,
        }
    }

    fn opens_body(&self, gap: &Gap<'_>) -> bool {
        matches!(gap.parents().1, BLOCK | MATCH_STMT)
    }

    fn indent(&self, gap: &Gap<'_>) -> Indent {
        match (gap.kinds().1, gap.parents().1, gap.enclosing.last().map(kind)) {
            (L_BRACE, BLOCK | MATCH_STMT, _) => Indent::Item,
            (DOT, ..) => Indent::Auto,
            // Between the actions of a pipeline.
            (_, _, Some(ACTION_STMT)) => Indent::Hanging(2),
            (_, _, Some(ACTION)) => Indent::Hanging(self.indent_width()),
            _ => Indent::Auto,
        }
    }

    fn blank_lines(&self, gap: &Gap<'_>) -> RangeInclusive<usize> {
        usize::from(gap.opened.first().map(kind) == Some(FEATURE_SET))..=1
    }

    fn guides_recovery(&self) -> bool {
        true
    }
}

fn kind(node: &Node<'_, RawKind>) -> SyntaxKind {
    SyntaxKind::from_raw(node.kind())
}
