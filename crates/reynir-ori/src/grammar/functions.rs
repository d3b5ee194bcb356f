//! Functions, tests and their signatures.

use super::*;

/// How many tokens of a signature are searched for its `->`.
pub(crate) const LONGEST_PARAMETER_LIST: usize = 512;

/// Whether the `@` here starts a function, rather than multiplying matrices.
pub(super) fn at_signature(p: &Parser<'_>) -> bool {
    if p.nth(1) != IDENTIFIER {
        return false;
    }
    let follows_item = matches!(p.previous(), R_BRACE | SEMICOLON | L_BRACE | EOF);
    match p.nth(2) {
        TESTS_KW => true,
        _ if follows_item && p.nth_raw(1) == IDENTIFIER => true,
        L_PAREN | LT => {
            let kinds = p.lookahead().map(|(kind, _)| kind).take(LONGEST_PARAMETER_LIST);
            let mut ahead = kinds.skip(2).skip_while(|it| !matches!(it, L_PAREN | SEMICOLON | AT));
            let mut open = 0;
            ahead.any(|kind| {
                open += i32::from(kind == L_PAREN) - i32::from(kind == R_PAREN);
                open <= 0
            }) && ahead.next() == Some(ARROW)
        }
        _ => false,
    }
}

pub(super) fn function(p: &mut Parser<'_>, start: Marker, needs_body: bool) -> Parsed {
    if !p.at(AT) {
        return p.decline(token_set![AT]);
    }
    let (kind, context) =
        if p.nth(2) == TESTS_KW { (TEST, "a test") } else { (FUNCTION, "a function") };
    p.rule_from(start, kind, |p| {
        p.in_context(context, |p| p.stopping_at(token_set![EQ, SEMICOLON], signature));
        if !needs_body && !p.at(EQ) {
            p.eat(SEMICOLON);
            return;
        }
        if !p.expect(EQ) {
            let landmarks = token_set![EQ, L_BRACE, SEMICOLON];
            p.skip_until(|p| p.at_stop() || p.at_any(landmarks) || p.indentation().is_some());
            p.eat(EQ);
        }
        p.stopping_at(token_set![SEMICOLON], |p| blocks::body(p, Context::FREE));
        if items::terminator(p).ok().is_none() {
            items::skip_rest(p);
        }
    })
}

fn signature(p: &mut Parser<'_>) {
    p.bump();
    p.expect(IDENTIFIER);
    while p.at(TESTS_KW) {
        p.rule(TEST_TARGET, |p| {
            p.bump();
            p.eat(UNDERSCORE) || p.expect(AT) && p.expect(IDENTIFIER)
        });
    }
    types::generics(p);
    p.stopping_at(token_set![ARROW], |p| {
        if p.require(|p| parameters(p, parameter), L_PAREN).ok().is_none() {
            p.synchronize();
        }
    });
    p.expect(ARROW);
    p.require(types::any_type, TYPE);
    p.rule_at(token_set![USES_KW], USES_CLAUSE, |p| {
        p.bump();
        capabilities(p)
    });
    types::where_clause(p);
    clauses(p);
}

/// A guard and contracts.
fn clauses(p: &mut Parser<'_>) {
    let recode = |it: Diagnostic| {
        if !it.is(codes::UNEXPECTED) && !it.is(codes::EXPECTED_EXPRESSION) {
            return it;
        }
        let help = "A contract looks like `pre(n > 0 | \"why\")` or `post(result -> result > 0)`.";
        it.with_code(codes::BAD_ATTRIBUTE).with_help(help)
    };
    control::guard(p, Context::FREE);
    while at_word(p, "pre") || at_word(p, "post") {
        p.in_context("a function clause", |p| p.map_err(|p| p.rule(CONTRACT, contract), recode));
    }
}

fn contract(p: &mut Parser<'_>) -> Outcome {
    let is_post = p.text() == "post";
    p.bump_as(if is_post { POST_KW } else { PRE_KW });
    let opener = p.range();
    committed!(p.expect(L_PAREN));
    if is_post && !operands::at_lambda(p) {
        p.problem(Problem::Missing(LAMBDA_EXPR));
    }
    value(p, Context { in_contract: true, ..Context::FREE });
    committed!(!p.eat(PIPE) || p.expect(STRING));
    p.close(opener, R_PAREN);
    Outcome::ConsumedOk(())
}

pub(super) fn capabilities(p: &mut Parser<'_>) -> Outcome {
    let capability = |p: &mut Parser<'_>| {
        p.rule_at(token_set![IDENTIFIER], CAPABILITY, |p| {
            p.bump();
            p.eat(L_PAREN) && p.expect(STRING) && p.expect(R_PAREN)
        })
    };
    require!(p, capability, IDENTIFIER);
    while p.eat(COMMA) {
        try_outcome!(capability(p));
    }
    Outcome::ConsumedOk(())
}

pub(super) fn parameters(
    p: &mut Parser<'_>,
    parameter: impl FnMut(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    const PARAMETERS: List<SyntaxKind> = List::new(PARAM, patterns::FIRST, COMMA, R_PAREN);
    p.rule_at(token_set![L_PAREN], PARAM_LIST, |p| p.list(&PARAMETERS, parameter))
}

fn parameter(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(patterns::FIRST, PARAM, |p| {
        chain!(patterns::refutable(p));
        if p.eat(COLON) {
            p.eat(DOT3);
            require!(p, types::any_type, TYPE);
        }
        if p.eat(EQ) {
            chain!(value(p, Context::FREE));
        }
        Outcome::ConsumedOk(())
    })
}

/// What follows the `@` of a foreign function.
pub(super) fn extern_signature(p: &mut Parser<'_>) -> Outcome {
    let ownership = |p: &mut Parser<'_>| {
        !matches!(p.nth(1), COMMA | R_PAREN)
            && (eat_word(p, "owned", OWNED_KW) || eat_word(p, "borrowed", BORROWED_KW))
    };
    let parameter = |p: &mut Parser<'_>| {
        if p.at(DOT3) && p.previous() == COMMA && p.nth(1) == R_PAREN {
            return p.rule(PARAM, Parser::bump);
        }
        p.rule_at(token_set![IDENTIFIER], PARAM, |p| {
            _ = p.nth(1) == IDENTIFIER
                && (eat_word(p, "out", OUT_KW) || eat_word(p, "mut", MUT_KW));
            p.node(NAME_PATTERN, Parser::bump);
            committed!(p.expect(COLON));
            ownership(p);
            p.require(types::any_type, TYPE)
        })
    };
    committed!(p.expect(IDENTIFIER));
    require!(p, |p| parameters(p, parameter), L_PAREN);
    committed!(p.expect(ARROW));
    ownership(p);
    require!(p, types::any_type, TYPE);
    committed!(!p.eat(AS_KW) || p.expect(STRING));
    Outcome::ConsumedOk(())
}
