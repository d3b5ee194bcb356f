//! The nodes that can be parsed alone.

use reynir_core::{
    TextRange,
    reparse::{Candidate, Reuse, unbalanced},
    syntax::{Node, Step},
};

use crate::{
    SyntaxKind::{self, *},
    grammar::LONGEST_PARAMETER_LIST,
};

pub(crate) struct Anchors;

impl Reuse<SyntaxKind> for Anchors {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        let Candidate { node, text, ancestors, indentation, .. } = *candidate;
        match (ancestors, node.kind()) {
            // An import is none: it leaves open whether a declaration has come before it.
            ([_], FUNCTION | TEST | TYPE_DEF | TRAIT | IMPL | EXTEND | CONST | EXTERN_BLOCK) => {
                indentation == 0 && ends_recovery(node, text)
            }
            ([.., ITEM_LIST], FUNCTION | TEST | ASSOC_TYPE) => true,
            (_, STMT) => text.ends_with(';') && !ancestors.iter().any(|&it| is_bracketed(it)),
            _ => false,
        }
    }

    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        let mut ranges = bracket_pairs(root);
        ranges.extend(unbalanced(root, [L_BRACE, R_BRACE]));
        ranges.extend(broken_template(root).map(|it| it.cover_offset(root.range().end())));
        ranges
    }
}

/// Whether an item is sure to be taken for one, whatever stands before it.
fn ends_recovery(item: Node<'_, SyntaxKind>, text: &str) -> bool {
    match text.as_bytes() {
        [b'#', next, ..] => next.is_ascii_alphabetic(),
        [b'@', ..] => item.node(PARAM_LIST).is_some_and(|list| {
            usize::from(list.range().end() - item.range().start()) < LONGEST_PARAMETER_LIST
        }),
        _ => !text.starts_with('$'),
    }
}

/// Whether a node of this kind may have `(` or `[` around a block.
fn is_bracketed(kind: SyntaxKind) -> bool {
    !matches!(kind, SOURCE_FILE | FUNCTION | TEST | TRAIT | IMPL | EXTEND | ITEM_LIST | STMT)
        && !matches!(kind, BLOCK_EXPR | LET_EXPR | IF_EXPR | FOR_EXPR | WHILE_EXPR | LOOP_EXPR)
}

/// The grammar looks ahead to the closer of a `(` or a `[`, but only so far.
fn bracket_pairs(root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
    let (mut parens, mut both, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
    for token in root.leaves() {
        let pair = |start| TextRange::new(start, token.start);
        both.extend(matches!(token.kind, L_PAREN | L_BRACKET).then_some(token.start));
        match token.kind {
            L_PAREN => parens.push(token.start),
            R_PAREN => pairs.extend(parens.pop().into_iter().chain(both.pop()).map(pair)),
            R_BRACKET => pairs.extend(both.pop().map(pair)),
            _ => {}
        }
    }
    pairs
}

/// The first sign that the lexer may still be in a template that the grammar has left.
fn broken_template(root: Node<'_, SyntaxKind>) -> Option<TextRange> {
    let mut parents = Vec::new();
    for step in root.walk() {
        match step {
            Step::Token(it) if it.kind == BACKTICK && parents.last() != Some(&TEMPLATE_EXPR) => {
                return Some(it.range());
            }
            Step::Enter(node) => {
                let is_part = matches!(node.kind(), TEMPLATE_EXPR | INTERPOLATION);
                if is_part && node.node(MISSING).or(node.node(ERROR)).is_some() {
                    return Some(node.range());
                }
                parents.push(node.kind());
            }
            Step::Leave(_) => _ = parents.pop(),
            Step::Token(_) => {}
        }
    }
    None
}
