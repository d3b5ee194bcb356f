//! Blocks, and the statements other than actions.

use super::*;

const BRACES: [SyntaxKind; 2] = [L_BRACE, R_BRACE];

/// The block after a head, which may have had an error.
pub(super) fn body(p: &mut Parser<'_>) -> Parsed {
    p.minding_closer(BRACES, block)
}

pub(super) fn block(p: &mut Parser<'_>) -> Parsed {
    p.nested_rule(BLOCK, |p| {
        p.block(BRACES, at_header, |p| {
            if at_start(p) {
                p.resume();
            }
            if statement(p).declined() {
                p.problem(Problem::Missing(STMT));
                skip_statement(p, true);
            }
        });
    })
}

/// Whether the current token looks like the start of a statement.
#[inline]
pub(super) fn at_start(p: &Parser<'_>) -> bool {
    match p.current() {
        WORD | WHEN_KW | EXISTS_KW => p.text().starts_with(char::is_uppercase),
        LT => p.nth(2) == GT && p.nth_text(1).starts_with(char::is_uppercase),
        FOR_KW => p.nth(1) == EACH_KW || p.nth(1) == LT && p.indentation().is_some(),
        MATCH_KW | PARALLEL_KW | WHILE_KW | BREAK_KW => true,
        verb => matches!(verb, PUBLISH_KW | REQUIRE_KW | THEN_KW | ASSERT_KW),
    }
}

pub(super) fn statement(p: &mut Parser<'_>) -> Parsed {
    let keyword = if p.at(LT) && p.nth(2) == GT { p.nth(1) } else { p.current() };
    match (keyword, p.current()) {
        (PUBLISH_KW, _) => sentence(p, PUBLISH_STMT, publish),
        (REQUIRE_KW, _) => sentence(p, REQUIRE_STMT, requirement),
        (_, BREAK_KW) => sentence(p, BREAK_STMT, keyword_alone),
        (_, MATCH_KW) => p.rule(MATCH_STMT, match_statement),
        (_, FOR_KW) if p.nth(1) == LT && !has_in(p) => with_block(p, RANGE_STMT, range),
        (_, FOR_KW | PARALLEL_KW) => with_block(p, FOR_EACH_STMT, for_each),
        (_, WHILE_KW) => with_block(p, WHILE_STMT, |p| {
            p.bump();
            value(p).map(drop)
        }),
        _ if actions::at_verb(p) => sentence(p, ACTION_STMT, actions::pipeline),
        _ => Outcome::EmptyErr,
    }
}

/// `for <x> in` lacks its `each`, and is no range.
fn has_in(p: &Parser<'_>) -> bool {
    p.nth(3) == GT && p.nth(4) == IN_KW
}

/// A statement that ends with one full stop or more.
#[inline]
fn sentence(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rule: impl FnOnce(&mut Parser<'_>) -> Outcome,
) -> Parsed {
    p.rule(kind, |p| {
        if p.stopping_at(token_set![DOT], rule).ok().is_none() || !p.expect(DOT) {
            skip_statement(p, false);
        }
        while p.eat(DOT) {}
        if p.is_recovering() && p.previous() == DOT && p.indentation().is_some() {
            p.resume();
        }
    })
}

/// Skips to the end of a statement. Blocks and maps on the way are parsed, so their braces match.
#[cold]
fn skip_statement(p: &mut Parser<'_>, mut must_advance: bool) {
    let mut is_done = |p: &Parser<'_>| {
        let is_next = p.indentation().is_some() && at_start(p) || at_header(p);
        let is_last = p.at(DOT) && !(p.touches_previous() && p.nth_raw(1) == WORD);
        !std::mem::take(&mut must_advance) && (is_next || is_last)
    };
    // Nothing in skipped text is reported, so a brace that may be left open is not skipped. One
    // that is itself the mistake has been reported.
    let blamed = p.range();
    let is_lacking = p.lacks_closer(BRACES);
    let at_suspect = |p: &Parser<'_>| is_lacking && p.at(L_BRACE) && p.range() != blamed;
    p.synchronize_with(|p| is_done(p) || at_suspect(p), braces);
    if at_suspect(p) {
        p.minding_closer(BRACES, |p| p.stopping_at(token_set![DOT], |p| p.node(ERROR, braces)));
        p.synchronize_with(is_done, braces);
    }
    while p.eat(DOT) {}
}

fn braces(p: &mut Parser<'_>) -> Parsed {
    match (p.current(), p.nth(1)) {
        (L_BRACE, CASE_KW | OTHERWISE_KW) => p.nested_rule(MATCH_STMT, cases),
        (L_BRACE, _) if !expressions::at_map(p) => block(p),
        (CASE_KW, _) => with_block(p, CASE, case),
        (L_BRACE | L_BRACKET | QUOTE, _) => expression(p),
        _ => Outcome::EmptyErr,
    }
}

fn with_block(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    head: impl FnOnce(&mut Parser<'_>) -> Outcome,
) -> Parsed {
    p.rule(kind, |p| {
        up_to_brace(p, head);
        body(p);
    })
}

fn up_to_brace(p: &mut Parser<'_>, head: impl FnOnce(&mut Parser<'_>) -> Outcome) {
    if head(p).ok().is_none() || !p.at(L_BRACE) && p.indentation().is_none() {
        p.problem(Problem::Missing(L_BRACE));
        p.skip_until(|p| {
            p.at(L_BRACE)
                || p.at_stop()
                || p.indentation().is_some() && (at_start(p) || p.at(CASE_KW))
        });
    }
}

/// `Publish` or `<Publish>`.
fn keyword_verb(p: &mut Parser<'_>) {
    (0..if p.at(LT) { 3 } else { 1 }).for_each(|_| p.bump());
}

fn publish(p: &mut Parser<'_>) -> Outcome {
    keyword_verb(p);
    committed!(p.expect(AS_KW));
    require!(p, plain_noun, NOUN);
    p.require(plain_noun, NOUN).map(drop)
}

fn requirement(p: &mut Parser<'_>) -> Outcome {
    keyword_verb(p);
    p.eat(ARTICLE);
    require!(p, plain_noun, NOUN);
    committed!(p.expect(FROM_KW));
    p.eat(ARTICLE);
    p.require(plain_noun, NOUN).map(drop)
}

fn match_statement(p: &mut Parser<'_>) {
    up_to_brace(p, |p| {
        p.bump();
        p.require(noun, NOUN).map(drop)
    });
    p.minding_closer(BRACES, cases);
}

fn cases(p: &mut Parser<'_>) {
    let at_part = |p: &Parser<'_>| matches!(p.current(), CASE_KW | OTHERWISE_KW);
    let mut has_otherwise = false;
    p.block(BRACES, at_header, |p| {
        if at_part(p) {
            p.resume();
        }
        if has_otherwise || !at_part(p) {
            p.problem(Problem::Missing(if has_otherwise { R_BRACE } else { CASE }));
        }
        has_otherwise |= p.at(OTHERWISE_KW);
        match p.current() {
            CASE_KW => _ = with_block(p, CASE, case),
            OTHERWISE_KW => _ = with_block(p, OTHERWISE, keyword_alone),
            _ => p.synchronize_with(|p| at_part(p) || at_header(p), braces),
        }
    });
}

fn case(p: &mut Parser<'_>) -> Outcome {
    p.bump();
    let pattern = |p: &mut Parser<'_>| match p.text() {
        "_" => p.rule(WILDCARD, Parser::bump),
        _ => expressions::literal(p).or_else(|| noun(p)),
    };
    require!(p, pattern, PATTERN);
    try_outcome!(clause(p, WHERE_KW, GUARD, value));
    Outcome::ConsumedOk(())
}

fn for_each(p: &mut Parser<'_>) -> Outcome {
    let is_parallel = p.eat(PARALLEL_KW);
    committed!(p.expect(FOR_KW) && p.expect(EACH_KW));
    require!(p, plain_noun, NOUN);
    try_outcome!(p.rule_at(token_set![AT_KW], LOOP_INDEX, |p| {
        p.bump();
        p.require(plain_noun, NOUN)
    }));
    committed!(p.expect(IN_KW));
    require!(p, noun, NOUN);
    if is_parallel {
        let parts = [WITH_KW, LT, CONCURRENCY_KW, COLON, INTEGER, GT];
        try_outcome!(p.rule_at(token_set![WITH_KW], CONCURRENCY, |p| {
            parts.into_iter().all(|it| p.expect(it))
        }));
    }
    try_outcome!(clause(p, WHERE_KW, GUARD, value));
    Outcome::ConsumedOk(())
}

fn range(p: &mut Parser<'_>) -> Outcome {
    p.bump();
    require!(p, plain_noun, NOUN);
    committed!(p.expect(FROM_KW));
    chain!(value(p));
    committed!(p.expect(TO_KW));
    value(p).map(drop)
}

fn keyword_alone(p: &mut Parser<'_>) -> Outcome {
    p.bump();
    Outcome::ConsumedOk(())
}
