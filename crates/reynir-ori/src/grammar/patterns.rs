//! Patterns. Those of `let` and `for` are the subset that always matches.

use super::*;

pub(super) const FIRST: TokenSet<SyntaxKind> = sets::LITERAL_TOKEN
    .union(token_set![L_PAREN, L_BRACKET, L_BRACE])
    .union(token_set![IDENTIFIER, SELF_KW, SELF_TYPE_KW, DOLLAR, UNDERSCORE, MINUS]);

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Binding,
    Refutable,
}

pub(super) fn binding(p: &mut Parser<'_>) -> Parsed {
    single(p, Mode::Binding)
}

pub(super) fn refutable(p: &mut Parser<'_>) -> Parsed {
    pattern(p, Mode::Refutable)
}

fn pattern(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    let start = p.start();
    let kind = chain!(single(p, mode));
    if mode == Mode::Binding || !p.at(PIPE) {
        return Outcome::ConsumedOk(kind);
    }
    p.rule_from(start, OR_PATTERN, |p| {
        while p.eat(PIPE) {
            require!(p, |p| single(p, mode), PATTERN);
        }
        Outcome::ConsumedOk(())
    })
}

fn single(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    let (start, errors) = (p.start(), p.error_count());
    let kind = chain!(one_of!(named(p, mode), bracketed(p, mode), literal(p)));
    let is_refutable = matches!(kind, LITERAL_PATTERN | VARIANT_PATTERN);
    if mode == Mode::Binding && is_refutable && p.error_count() == errors {
        p.error(|p| diagnostics::refutable(p.range_since(start)));
        return Outcome::ConsumedErr;
    }
    match (kind, p.current(), mode) {
        (NAME_PATTERN, AT, Mode::Refutable) => p.rule_from(start, AT_PATTERN, |p| {
            p.bump();
            p.deeper(|p| _ = p.require(|p| single(p, mode), PATTERN));
        }),
        (NAME_PATTERN | LITERAL_PATTERN, DOT2 | DOT2_EQ, Mode::Refutable) => {
            p.rule_from(start, RANGE_PATTERN, |p| {
                p.bump();
                let constant =
                    |p: &mut Parser<'_>| p.rule_at(token_set![DOLLAR], NAME_PATTERN, name);
                p.require(|p| one_of!(literal(p), constant(p)), PATTERN)
            })
        }
        _ => Outcome::ConsumedOk(kind),
    }
}

fn name(p: &mut Parser<'_>) -> bool {
    p.eat(DOLLAR);
    p.eat(SELF_KW) || p.expect(IDENTIFIER)
}

#[inline]
fn named(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    let has_path =
        matches!(p.nth(1), L_PAREN | L_BRACE) || p.nth(1) == DOT && p.nth(2) == IDENTIFIER;
    match p.current() {
        IDENTIFIER | SELF_TYPE_KW if has_path => {
            let start = p.start();
            p.node(PATH, types::segments);
            if p.at(L_BRACE) {
                return p.rule_from(start, STRUCT_PATTERN, |p| members(p, R_BRACE, mode, field));
            }
            p.rule_from(start, VARIANT_PATTERN, |p| {
                p.at(L_PAREN).then(|| members(p, R_PAREN, mode, variant_field))
            })
        }
        IDENTIFIER | SELF_KW | DOLLAR => p.rule(NAME_PATTERN, name),
        _ => p.rule_at(token_set![UNDERSCORE], WILDCARD_PATTERN, Parser::bump),
    }
}

fn bracketed(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    match p.current() {
        L_PAREN => p.rule(TUPLE_PATTERN, |p| members(p, R_PAREN, mode, pattern)),
        L_BRACKET => p.rule(LIST_PATTERN, |p| {
            members(p, R_BRACKET, mode, |p, mode| one_of!(rest(p), pattern(p, mode)))
        }),
        L_BRACE => p.rule(STRUCT_PATTERN, |p| members(p, R_BRACE, mode, field)),
        _ => Outcome::EmptyErr,
    }
}

fn literal(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(sets::LITERAL_TOKEN.union(token_set![MINUS]), LITERAL_PATTERN, |p| {
        if p.eat(MINUS) && !p.at(FLOAT) { _ = p.expect(INTEGER) } else { p.bump() }
    })
}

fn members(
    p: &mut Parser<'_>,
    closer: SyntaxKind,
    mode: Mode,
    member: fn(&mut Parser<'_>, Mode) -> Parsed,
) {
    let list = List::new(PATTERN, FIRST, COMMA, closer);
    p.deeper(|p| {
        p.list(&list, |p| {
            let outcome = member(p, mode);
            // The grammar has no comma before a rest, and real files do.
            if closer != R_PAREN && outcome.ok().is_some_and(|kind| kind != REST_PATTERN) {
                rest(p);
            }
            outcome
        });
    });
}

fn rest(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(token_set![DOT2], REST_PATTERN, |p| {
        p.bump();
        (p.at(DOLLAR) || p.at(IDENTIFIER)) && name(p)
    })
}

fn field(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    let named = |p: &mut Parser<'_>| {
        if name(p) && p.eat(COLON) {
            p.require(|p| pattern(p, mode), PATTERN);
        }
    };
    one_of!(rest(p), p.rule_at(token_set![IDENTIFIER, DOLLAR], FIELD_PATTERN, named))
}

fn variant_field(p: &mut Parser<'_>, mode: Mode) -> Parsed {
    if !p.at(IDENTIFIER) || p.nth(1) != COLON {
        return pattern(p, mode);
    }
    p.rule(FIELD_PATTERN, |p| {
        p.bump();
        p.bump();
        pattern(p, mode)
    })
}
