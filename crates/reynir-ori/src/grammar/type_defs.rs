//! What follows `type`.

use super::*;

pub(super) fn type_def(p: &mut Parser<'_>) -> Outcome {
    p.expect(IDENTIFIER);
    types::generics(p);
    types::where_clause(p);
    p.expect(EQ);
    match (p.current(), p.nth(1)) {
        // `{[int]: str}` can only be a map type. `{str: int}` could be either, and is a struct.
        (L_BRACE, L_BRACKET | L_PAREN) => _ = require!(p, types::any_type, TYPE),
        (L_BRACE, _) => _ = fields(p, R_BRACE),
        (IDENTIFIER, PIPE | L_PAREN) => {
            require!(p, variant, IDENTIFIER);
            while p.eat(PIPE) {
                require!(p, variant, IDENTIFIER);
            }
        }
        _ => _ = require!(p, types::any_type, TYPE),
    }
    items::terminator(p)
}

fn variant(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(token_set![IDENTIFIER], VARIANT, |p| {
        p.bump();
        p.at(L_PAREN).then(|| fields(p, R_PAREN))
    })
}

fn fields(p: &mut Parser<'_>, closer: SyntaxKind) -> Parsed {
    let list = List::new(FIELD_DEF, token_set![IDENTIFIER], COMMA, closer);
    let field = |p: &mut Parser<'_>| {
        p.bump();
        committed!(p.expect(COLON));
        p.require(types::any_type, TYPE)
    };
    p.rule(FIELD_LIST, |p| p.list(&list, |p| p.rule_at(list.first, FIELD_DEF, field)))
}

pub(super) fn assoc_type(p: &mut Parser<'_>) -> Outcome {
    let after = |p: &mut Parser<'_>, token, rule: fn(&mut Parser<'_>) -> Parsed, label| {
        if p.eat(token) { p.require(rule, label) } else { Outcome::EmptyErr }
    };
    committed!(p.expect(IDENTIFIER));
    try_outcome!(after(p, COLON, types::bounds, BOUNDS));
    try_outcome!(after(p, EQ, types::any_type, TYPE));
    p.eat(SEMICOLON);
    Outcome::ConsumedOk(())
}
