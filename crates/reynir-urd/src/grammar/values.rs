//! Values in frontmatter: scalars, flow lists and inline objects.

use super::{
    Parser,
    expressions::entity_ref,
    slip::{self, Parsed, expect, missing},
};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    generated::kinds::sets,
};

pub(super) fn key(p: &mut Parser<'_>, help: &'static str) -> Parsed {
    if !p.at_any(sets::KEY) {
        return missing(p, KEY, help);
    }
    p.bump();
    Ok(())
}

pub(super) fn scalar(p: &mut Parser<'_>) -> Parsed {
    match p.current() {
        STRING | NUMBER | TRUE_KW | FALSE_KW | TEXT => {
            p.bump();
            Ok(())
        }
        AT => entity_ref(p),
        L_BRACKET => nested(p, FLOW_LIST, |p| {
            list(p, R_BRACKET, "Expected `,` and another item, or `]` on the same line.", scalar)
        }),
        L_BRACE => inline_object(p),
        _ => missing(p, SCALAR, "Expected a value."),
    }
}

pub(super) fn inline_object(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "Values in braces look like `{ name: \"Key\", weight: 2 }`, on one line.";
    let field = |p: &mut Parser<'_>| {
        key(p, FORM)?;
        expect(p, COLON, FORM)?;
        scalar(p)
    };
    nested(p, INLINE_OBJECT, |p| list(p, R_BRACE, FORM, |p| p.node(FIELD, field)))
}

/// A node that may hold others of its kind, and so counts towards the depth limit.
pub(super) fn nested(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rule: impl FnOnce(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    p.nested(|p| p.node(kind, rule))
        .unwrap_or_else(|| slip::specific(diagnostics::too_deep(p.range())))
}

/// An opener, items with commas between or after them, and `closer`.
pub(super) fn list(
    p: &mut Parser<'_>,
    closer: SyntaxKind,
    help: &'static str,
    mut item: impl FnMut(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    p.bump();
    while !p.at(closer) && !super::at_line_end(p) {
        item(p)?;
        if !p.eat(COMMA) {
            break;
        }
    }
    expect(p, closer, help)
}
