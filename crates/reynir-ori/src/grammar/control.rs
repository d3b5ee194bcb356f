//! The expressions that start with a keyword.

use super::{blocks::body, *};

/// The keywords that a `:label` may follow.
pub(super) const LABELLED: TokenSet<SyntaxKind> =
    token_set![FOR_KW, WHILE_KW, LOOP_KW, BREAK_KW, CONTINUE_KW];
pub(super) const FIRST: TokenSet<SyntaxKind> =
    LABELLED.union(token_set![LET_KW, LET_QUESTION_KW, IF_KW, MATCH_KW, UNSAFE_KW, WITH_KW]);

pub(super) fn keyword_expression(p: &mut Parser<'_>, context: Context) -> Parsed {
    let (kind, description, rule): (_, _, fn(&mut Parser<'_>, Context)) = match p.current() {
        LET_KW | LET_QUESTION_KW => (LET_EXPR, "a let binding", binding),
        IF_KW => (IF_EXPR, "an if expression", conditional),
        MATCH_KW => (MATCH_EXPR, "a match expression", match_expression),
        FOR_KW if p.nth(1) == L_PAREN && p.nth(3) == COLON => {
            return calls::compiler_pattern(p, context);
        }
        WITH_KW if p.nth(1) == L_PAREN => return calls::compiler_pattern(p, context),
        FOR_KW => (FOR_EXPR, "a for loop", for_loop),
        WHILE_KW => (WHILE_EXPR, "a while loop", while_loop),
        WITH_KW => (WITH_EXPR, "a with expression", with),
        BREAK_KW | CONTINUE_KW => (JUMP_EXPR, "a jump", jump),
        keyword @ (LOOP_KW | UNSAFE_KW) => return marked_block(p, keyword, context),
        _ => return Outcome::EmptyErr,
    };
    p.nested_rule(kind, |p| p.in_context(description, |p| rule(p, context)))
}

/// Consumes `keyword`. If it is not here but later on the line, what stands before it is skipped.
fn expect_soon(p: &mut Parser<'_>, keywords: TokenSet<SyntaxKind>, label: SyntaxKind) {
    const REACH: usize = 32;
    if !p.at_any(keywords) {
        p.problem(Problem::Missing(label));
        let landmarks = keywords.union(FIRST).union(token_set![SEMICOLON, L_BRACE, R_BRACE]);
        let landmark = p.lookahead().take(REACH).find(|&(kind, _)| landmarks.contains(kind));
        if landmark.is_some_and(|(kind, _)| keywords.contains(kind)) {
            p.skip_until(|p| p.at_any(keywords));
        }
    }
    p.expect_any(keywords, label);
}

fn binding(p: &mut Parser<'_>, context: Context) {
    let pattern = if p.at(LET_KW) { patterns::binding } else { patterns::refutable };
    p.bump();
    p.stopping_at(token_set![EQ], |p| {
        // Nothing at all is a missing name; something else is a bad pattern.
        let is_absent =
            matches!(p.current(), EQ | COLON | SEMICOLON | EOF) || is_any_word(p.current());
        if is_absent && !p.at_any(patterns::FIRST) {
            p.lack(IDENTIFIER)
        } else {
            _ = p.require(pattern, PATTERN)
        }
        if p.eat(COLON) {
            p.require(types::any_type, TYPE);
        }
    });
    expect_soon(p, token_set![EQ], EQ);
    value(p, context);
}

/// `else if` chains are parsed by a loop, so their length is no nesting.
fn conditional(p: &mut Parser<'_>, context: Context) {
    loop {
        p.node(IF_BRANCH, |p| {
            p.bump();
            let condition = Context { no_struct: true, ..context.inside() };
            p.stopping_at(token_set![THEN_KW], |p| value(p, condition));
            expect_soon(p, token_set![THEN_KW], THEN_KW);
            p.stopping_at(token_set![ELSE_KW], |p| body(p, context));
        });
        if !p.eat(ELSE_KW) {
            return;
        }
        if !p.at(IF_KW) {
            return body(p, context);
        }
    }
}

fn match_expression(p: &mut Parser<'_>, context: Context) {
    p.bump();
    // With its subject missing, the arms would be taken for a block.
    let at_arm = |p: &mut Parser<'_>| patterns::refutable(p).ok().is_some() && p.at(ARROW);
    if p.at(L_BRACE) && p.look_ahead(|p| p.eat(L_BRACE) && at_arm(p)) {
        p.lack(EXPR);
    } else {
        value(p, Context { no_struct: true, no_lambda: true, ..context.inside() });
    }
    if !p.at(L_BRACE) {
        p.problem(Problem::Missing(L_BRACE));
        p.skip_until(|p| p.at(L_BRACE) || p.at_stop() || p.indentation().is_some());
    }
    if p.at(L_BRACE) { arms(p, R_BRACE, context) } else { p.missing(L_BRACE) }
}

pub(super) fn arms(p: &mut Parser<'_>, closer: SyntaxKind, context: Context) {
    p.list(&List::new(MATCH_ARM, patterns::FIRST, COMMA, closer), |p| arm(p, context));
}

pub(super) fn arm(p: &mut Parser<'_>, context: Context) -> Parsed {
    let before_arrow = Context { no_lambda: true, ..context.inside() };
    p.rule_at(patterns::FIRST, MATCH_ARM, |p| {
        p.stopping_at(token_set![ARROW], |p| {
            patterns::refutable(p);
            guard(p, before_arrow).or_else(|| old_guard(p, context));
        });
        expect_soon(p, token_set![ARROW], ARROW);
        body(p, context.inside());
    })
}

pub(super) fn guard(p: &mut Parser<'_>, context: Context) -> Parsed {
    p.rule_at(token_set![IF_KW], GUARD, |p| {
        p.bump();
        value(p, context)
    })
}

/// `.match(condition)`
fn old_guard(p: &mut Parser<'_>, context: Context) -> Parsed {
    if !p.at(DOT) {
        return Outcome::EmptyErr;
    }
    p.rule(GUARD, |p| {
        p.bump();
        let opener = p.nth_range(1);
        p.expect(MATCH_KW)
            && p.expect(L_PAREN)
            && value(p, context.inside()).ok().is_some()
            && p.close(opener, R_PAREN)
    })
}

/// `:name`, with no spaces around the colon.
fn label(p: &mut Parser<'_>) {
    if p.at(COLON) && p.touches_previous() && p.nth_raw(1) == IDENTIFIER {
        p.node(LABEL, |p| p.eat(COLON) && p.eat(IDENTIFIER));
    }
}

fn for_loop(p: &mut Parser<'_>, context: Context) {
    const BODY: TokenSet<SyntaxKind> = token_set![DO_KW, YIELD_KW];
    let head = Context { before_do: true, ..context.inside() };
    p.stopping_at(BODY, |p| {
        while p.at(FOR_KW) {
            p.node(FOR_CLAUSE, |p| {
                p.bump();
                label(p);
                p.stopping_at(token_set![IN_KW], |p| p.require(patterns::binding, PATTERN));
                expect_soon(p, token_set![IN_KW], IN_KW);
                value(p, head);
                guard(p, head);
            });
        }
    });
    if !p.at_any(BODY) {
        p.decline::<()>(BODY);
    }
    expect_soon(p, BODY, DO_KW);
    body(p, context);
}

fn while_loop(p: &mut Parser<'_>, context: Context) {
    p.bump();
    label(p);
    p.stopping_at(token_set![DO_KW], |p| value(p, Context { before_do: true, ..context.inside() }));
    expect_soon(p, token_set![DO_KW], DO_KW);
    body(p, context);
}

fn jump(p: &mut Parser<'_>, context: Context) {
    p.bump();
    label(p);
    expression(p, context);
}

/// A keyword and a block: `loop`, `unsafe`, `try` or `block`.
pub(super) fn marked_block(p: &mut Parser<'_>, keyword: SyntaxKind, context: Context) -> Parsed {
    p.rule(if keyword == LOOP_KW { LOOP_EXPR } else { MARKED_BLOCK_EXPR }, |p| {
        p.bump_as(keyword);
        if matches!(keyword, LOOP_KW | BLOCK_KW) {
            label(p);
        }
        if p.at(L_BRACE) || p.indentation().is_some() {
            _ = blocks::block(p, context)
        } else {
            p.lack(L_BRACE)
        }
    })
}

fn with(p: &mut Parser<'_>, context: Context) {
    let binding = |p: &mut Parser<'_>| {
        p.rule_at(token_set![IDENTIFIER], BINDING, |p| {
            p.bump();
            p.expect(EQ);
            p.require(|p| handler(p, context).or_else(|| expression(p, context.inside())), EXPR)
        })
    };
    p.bump();
    p.stopping_at(token_set![IN_KW], |p| {
        p.require(binding, IDENTIFIER);
        while p.eat(COMMA) && !binding(p).declined() {}
    });
    expect_soon(p, token_set![IN_KW], IN_KW);
    body(p, context);
}

fn handler(p: &mut Parser<'_>, context: Context) -> Parsed {
    if !at_word(p, "handler") || p.nth(1) != L_PAREN || p.nth_text(2) != "state" {
        return Outcome::EmptyErr;
    }
    p.rule(HANDLER_EXPR, |p| {
        p.bump_as(HANDLER_KW);
        calls::arguments_in(p, context);
        if p.at(L_BRACE) { _ = calls::field_values(p, context) } else { p.lack(L_BRACE) }
    })
}
