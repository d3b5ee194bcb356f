//! Types, generics and `where` clauses.

use super::*;

const FIRST: TokenSet<SyntaxKind> =
    sets::SEGMENT.union(token_set![L_BRACKET, L_BRACE, L_PAREN, IMPL_KW]);
const CONSTANT_FIRST: TokenSet<SyntaxKind> =
    sets::LITERAL_TOKEN.union(token_set![DOLLAR, MINUS, BANG, TILDE]);
/// All that a type is usually made of.
const PARTS: TokenSet<SyntaxKind> = FIRST.union(token_set![
    R_BRACKET, R_BRACE, R_PAREN, LT, GT, COMMA, COLON, DOT, ARROW, PLUS, INTEGER, DOLLAR, TRUE_KW,
    FALSE_KW
]);

pub(super) fn is_primitive(name: &str) -> bool {
    matches!(name, "int" | "float" | "bool" | "str" | "char" | "byte")
}

/// Whether a token that satisfies `is_end` comes before anything that no type holds. Asking this
/// first keeps speculation rare and short.
pub(super) fn may_run_to(p: &Parser<'_>, is_end: impl Fn(SyntaxKind) -> bool) -> bool {
    const LONGEST_TYPE: usize = 64;
    let mut ahead = p.lookahead().map(|(kind, _)| kind).take(LONGEST_TYPE);
    ahead.find(|&kind| is_end(kind) || !PARTS.contains(kind)).is_some_and(is_end)
}

pub(super) fn any_type(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let kind = chain!(one_of!(path_type(p), compound_type(p)));
    if kind != PATH_TYPE || !p.at(PLUS) || !sets::SEGMENT.contains(p.nth(1)) {
        return Outcome::ConsumedOk(kind);
    }
    p.rule_from(start, BOUNDS_TYPE, further_bounds)
}

/// The type after `as`, where `+` adds and `<` may compare.
pub(super) fn cast_type(p: &mut Parser<'_>) -> Parsed {
    let with_arguments = |p: &mut Parser<'_>| {
        if is_primitive(p.text()) { Outcome::EmptyErr } else { p.try_parse(path_type) }
    };
    one_of!(with_arguments(p), p.rule_at(sets::SEGMENT, PATH_TYPE, segments), compound_type(p))
}

pub(super) fn path_type(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(sets::SEGMENT, PATH_TYPE, |p| {
        segments(p) && p.at(LT) && type_arguments(p).ok().is_some()
    })
}

pub(super) fn segments(p: &mut Parser<'_>) -> bool {
    p.bump();
    while p.at(DOT) && p.nth(1) == IDENTIFIER {
        p.bump();
        p.bump();
    }
    true
}

fn compound_type(p: &mut Parser<'_>) -> Parsed {
    match p.current() {
        L_BRACKET => p.nested_rule(LIST_TYPE, |p| {
            p.bracketed(R_BRACKET, |p| {
                require!(p, any_type, TYPE);
                if p.eat(COMMA) {
                    committed!(eat_word(p, "max", MAX_KW) || p.expect(MAX_KW));
                    chain!(value(p, Context::FREE));
                }
                Outcome::ConsumedOk(())
            })
        }),
        L_BRACE => p.nested_rule(MAP_TYPE, |p| {
            p.bracketed(R_BRACE, |p| {
                require!(p, any_type, TYPE);
                committed!(p.expect(COLON));
                p.require(any_type, TYPE)
            })
        }),
        L_PAREN => tuple_or_function(p),
        IMPL_KW if p.indentation().is_none() || p.previous() != R_BRACE => {
            p.nested_rule(IMPL_TYPE, impl_type)
        }
        _ => p.decline(token_set![TYPE]),
    }
}

fn tuple_or_function(p: &mut Parser<'_>) -> Parsed {
    const ELEMENTS: List<SyntaxKind> = List::new(TYPE, FIRST, COMMA, R_PAREN);
    let start = p.start();
    chain!(p.nested_rule(TUPLE_TYPE, |p| p.list(&ELEMENTS, any_type)));
    if !p.at(ARROW) {
        return Outcome::ConsumedOk(TUPLE_TYPE);
    }
    p.rule_from(start, FUNCTION_TYPE, |p| {
        p.bump();
        p.deeper(|p| _ = p.require(any_type, TYPE));
    })
}

fn impl_type(p: &mut Parser<'_>) -> Outcome {
    let at_equality =
        |p: &Parser<'_>| p.nth(1) == IDENTIFIER && p.nth(2) == EQ2 && FIRST.contains(p.nth(3));
    p.bump();
    require!(p, bounds, BOUNDS);
    if p.at(WHERE_KW) && at_equality(p) {
        p.rule(WHERE_CLAUSE, |p| {
            while (p.at(WHERE_KW) || p.at(COMMA)) && at_equality(p) {
                p.bump();
                p.rule(CONSTRAINT, |p| {
                    p.node(PATH, Parser::bump);
                    p.bump();
                    any_type(p)
                });
            }
        });
    }
    Outcome::ConsumedOk(())
}

pub(super) fn bounds(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(sets::SEGMENT, BOUNDS, |p| path_type(p).and_then(|_| further_bounds(p)))
}

fn further_bounds(p: &mut Parser<'_>) -> Outcome {
    while p.eat(PLUS) {
        require!(p, path_type, PATH_TYPE);
    }
    Outcome::EmptyOk(())
}

pub(super) fn type_arguments(p: &mut Parser<'_>) -> Parsed {
    const ARGUMENTS: List<SyntaxKind> = List::new(TYPE_ARG, FIRST.union(CONSTANT_FIRST), COMMA, GT);
    p.nested_rule(TYPE_ARGS, |p| {
        if p.nth(1) == GT {
            p.bump();
            p.lack(TYPE_ARG);
            return p.bump();
        }
        p.list(&ARGUMENTS, type_argument);
    })
}

fn type_argument(p: &mut Parser<'_>) -> Parsed {
    let is_sum = |p: &Parser<'_>| {
        matches!(p.nth(1), STAR | MINUS | SLASH | PERCENT)
            || p.nth(1) == PLUS && CONSTANT_FIRST.contains(p.nth(2))
    };
    let is_constant = match p.current() {
        IDENTIFIER => is_sum(p),
        L_PAREN => CONSTANT_FIRST.contains(p.nth(1)),
        kind => CONSTANT_FIRST.contains(kind),
    };
    if is_constant {
        expression(p, Context { ends_at_angle: true, no_struct: true, ..Context::FREE })
    } else {
        any_type(p)
    }
}

pub(super) fn generics(p: &mut Parser<'_>) -> Parsed {
    const PARAMETERS: List<SyntaxKind> =
        List::new(GENERIC_PARAM, token_set![IDENTIFIER, DOLLAR], COMMA, GT);
    let parameter = |p: &mut Parser<'_>| {
        let is_constant = p.eat(DOLLAR);
        committed!(p.expect(IDENTIFIER));
        if p.eat(COLON) || is_constant && !p.expect(COLON) {
            require!(p, bounds, BOUNDS);
        }
        if p.eat(EQ) {
            require!(p, type_argument, TYPE_ARG);
        }
        Outcome::ConsumedOk(())
    };
    p.rule_at(token_set![LT], GENERICS, |p| {
        p.stopping_at(token_set![L_PAREN], |p| {
            p.list(&PARAMETERS, |p| p.rule_at(PARAMETERS.first, GENERIC_PARAM, parameter))
        });
    })
}

pub(super) fn where_clause(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(token_set![WHERE_KW], WHERE_CLAUSE, |p| {
        p.bump();
        require!(p, constraint, CONSTRAINT);
        while p.eat(COMMA) && !p.at(L_BRACE) {
            try_outcome!(constraint(p));
        }
        Outcome::ConsumedOk(())
    })
}

fn constraint(p: &mut Parser<'_>) -> Parsed {
    if p.at_any(sets::SEGMENT) && p.look_ahead(|p| segments(p) && p.at(COLON)) {
        return p.rule(CONSTRAINT, |p| {
            p.node(PATH, segments);
            p.bump();
            p.require(bounds, BOUNDS)
        });
    }
    let first = CONSTANT_FIRST.union(sets::SEGMENT).union(token_set![L_PAREN]);
    p.rule_at(first, CONSTRAINT, |p| value(p, Context { no_struct: true, ..Context::FREE }))
}
