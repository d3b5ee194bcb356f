//! The white space of Ori.

use std::ops::RangeInclusive;

use reynir_core::{
    engine::Kind,
    layout::{Bracket, Gap, Indent, Layout, Spacing},
    rowan::NodeOrToken,
    syntax::{Node, RawKind},
};

use crate::{
    SyntaxKind::{self, *},
    views::Function,
};

pub(crate) struct Style;

impl Layout for Style {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        let (left, right) = gap.kinds();
        let (left_parent, right_parent) = gap.parents();
        let within = within(gap);
        // Without its gap, each of these pairs may be one token.
        let could_join = matches!(
            (left, right),
            (INTEGER | FLOAT, DOT)
                | (DOT, INTEGER)
                | (QUESTION, QUESTION)
                | (DOT2 | DOT2_EQ, DOT | DOT2 | DOT2_EQ)
        );
        if could_join || matches!(within, TEMPLATE_EXPR | INTERPOLATION) {
            Spacing::AsWritten
        } else if (left, right) == (L_BRACE, R_BRACE)
            || holds_next(left, left_parent, within) && right != BY_KW
            || holds_previous(right, right_parent)
        {
            Spacing::Tight
        } else {
            Spacing::Space
        }
    }

    fn bracket(&self, token: RawKind, parent: RawKind) -> Option<Bracket> {
        match (SyntaxKind::from_raw(token), SyntaxKind::from_raw(parent)) {
            (L_BRACE | L_BRACKET | L_PAREN, _) | (LT, GENERICS | TYPE_ARGS) => Some(Bracket::Open),
            (R_BRACE | R_BRACKET | R_PAREN, _) | (GT, GENERICS | TYPE_ARGS) => Some(Bracket::Close),
            _ => None,
        }
    }

    fn opens_body(&self, gap: &Gap<'_>) -> bool {
        matches!(
            (within(gap), gap.parents().1),
            (_, ITEM_LIST) | (FUNCTION | TEST, BLOCK_EXPR) | (TYPE_DEF, FIELD_LIST)
        ) && gap.opened.len() == 1
    }

    fn indent(&self, gap: &Gap<'_>) -> Indent {
        let (left, right) = gap.kinds();
        let (_, right_parent) = gap.parents();
        let level = Indent::Hanging(self.indent_width());
        match (within(gap), right) {
            (EXTERN_FUNCTION, _) => level,
            _ if gap.closed.last().map(kind) == Some(ATTRIBUTE) => Indent::Hanging(0),
            (_, COMMENT) if follows_attributes(gap) => Indent::Hanging(0),
            (OR_PATTERN, _) => Indent::Hanging(0),
            // What follows attributes and a comment, or a header of several lines.
            _ if starts_part(right, right_parent) => Indent::Hanging(0),
            (IF_EXPR, ELSE_KW) | (FOR_EXPR, FOR_KW | DO_KW | YIELD_KW) | (WITH_EXPR, IN_KW)
                if !matches!(left, DO_KW | YIELD_KW) =>
            {
                Indent::Under
            }
            (IF_EXPR, COMMENT) if left != ELSE_KW => Indent::Under,
            // The constraints of a list stand one below the other, after `where `.
            (WHERE_CLAUSE, _) if left != WHERE_KW => Indent::Hanging("where ".len()),
            _ => level,
        }
    }

    fn blank_lines(&self, gap: &Gap<'_>) -> RangeInclusive<usize> {
        let (above, below) = (gap.closed.last(), gap.opened.first().map(kind));
        let is_apart = match (within(gap), above.map(kind), below) {
            (SOURCE_FILE, _, None | Some(USE | EXTENSION_IMPORT | ERROR)) => false,
            (SOURCE_FILE, None | Some(CONST), Some(CONST)) => false,
            (SOURCE_FILE, None | Some(CAPSET), Some(CAPSET)) => false,
            (SOURCE_FILE, ..) => true,
            (ITEM_LIST, Some(FUNCTION), _) => {
                let body = above.and_then(|it| Function::cast(it.cast())?.body());
                gap.kinds::<SyntaxKind>().1 != R_BRACE && body.is_some()
            }
            _ => false,
        };
        usize::from(is_apart)..=1
    }

    fn guides_recovery(&self) -> bool {
        true
    }
}

/// Whether no space follows a token. `within` is the node that also holds the next one.
fn holds_next(token: SyntaxKind, parent: SyntaxKind, within: SyntaxKind) -> bool {
    match token {
        L_PAREN | L_BRACKET | DOT | DOT3 | DOLLAR | COLON2 | HASH_BANG => true,
        DOT2 | DOT2_EQ => within == parent,
        L_BRACE => parent == MAP_TYPE,
        LT => matches!(parent, GENERICS | TYPE_ARGS),
        MINUS | BANG | TILDE => matches!(parent, PREFIX_EXPR | LITERAL_PATTERN),
        AT => !matches!(parent, BINARY_EXPR | AT_PATTERN),
        HASH => parent == ATTRIBUTE,
        COLON => parent == LABEL,
        _ => false,
    }
}

/// Whether no space precedes a token.
fn holds_previous(token: SyntaxKind, parent: SyntaxKind) -> bool {
    match token {
        R_PAREN | R_BRACKET | COMMA | SEMICOLON | COLON | QUESTION => true,
        DOT => parent != PIPE_METHOD_EXPR,
        DOT2 | DOT2_EQ => parent != REST_PATTERN,
        R_BRACE => parent == MAP_TYPE,
        LT | GT => matches!(parent, GENERICS | TYPE_ARGS),
        L_BRACKET => parent == INDEX_EXPR,
        L_PAREN => {
            matches!(parent, ARG_LIST | FIELD_LIST | VARIANT_PATTERN | MATCH_METHOD_EXPR)
                || matches!(parent, CAPABILITY | CONTRACT | GUARD)
        }
        _ => false,
    }
}

/// Whether a line that starts with this token stands where its declaration does.
fn starts_part(token: SyntaxKind, parent: SyntaxKind) -> bool {
    match token {
        PUB_KW | TYPE_KW | TRAIT_KW | DEF_KW | EXTEND_KW | EXTERN_KW | USE_KW | EXTENSION_KW
        | CAPSET_KW => true,
        AT | EQ => matches!(parent, FUNCTION | TEST),
        HASH => parent == ATTRIBUTE,
        IMPL_KW => parent == IMPL,
        LET_KW | DOLLAR => parent == CONST,
        L_BRACE => matches!(parent, ITEM_LIST | MATCH_EXPR | EXTERN_BLOCK),
        _ => false,
    }
}

/// Whether only attributes and comments precede a gap in its node, which has few of them if so.
fn follows_attributes(gap: &Gap<'_>) -> bool {
    const REACH: usize = 32;
    let Some(node) = gap.enclosing.last() else { return false };
    let code = node.cast::<SyntaxKind>().children().take(REACH).find_map(|child| match child {
        NodeOrToken::Node(it) => (it.kind() != ATTRIBUTE).then(|| it.range().start()),
        NodeOrToken::Token(it) => (!matches!(it.kind, WHITESPACE | COMMENT)).then_some(it.start),
    });
    code.is_some_and(|start| start > gap.right.start)
}

fn within(gap: &Gap<'_>) -> SyntaxKind {
    gap.enclosing.last().map_or(SOURCE_FILE, kind)
}

fn kind(node: &Node<'_, RawKind>) -> SyntaxKind {
    SyntaxKind::from_raw(node.kind())
}
