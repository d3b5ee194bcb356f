//! Actions: a verb, a result, a preposition, an object and clauses.

use super::*;

const KEYWORD_VERBS: TokenSet<SyntaxKind> = token_set![WHEN_KW, THEN_KW, ASSERT_KW, EXISTS_KW];
/// What makes the result of a verb such as `Log` an expression.
const SINK_FIRST: TokenSet<SyntaxKind> =
    STRINGS.union(token_set![QUOTE, INTEGER, FLOAT, LT, L_BRACKET, L_BRACE]);
/// What makes an object, or the value of a `with`, an expression.
const VALUE_FIRST: TokenSet<SyntaxKind> =
    SINK_FIRST.union(token_set![TRUE_KW, FALSE_KW, NULL_KW, L_PAREN, MINUS, NOT_KW]);

/// A bracketed verb may be in any letter case; a bare one is known by its capital.
#[inline]
pub(super) fn at_verb(p: &Parser<'_>) -> bool {
    p.at(LT) || p.at_any(KEYWORD_VERBS) || p.at(WORD) && p.text().starts_with(char::is_uppercase)
}

pub(super) fn pipeline(p: &mut Parser<'_>) -> Outcome {
    chain!(p.rule(ACTION, action));
    while p.eat(PIPE_GT) {
        require!(p, |p| if at_verb(p) { p.rule(ACTION, action) } else { Outcome::EmptyErr }, VERB);
    }
    Outcome::ConsumedOk(())
}

fn action(p: &mut Parser<'_>) -> Outcome {
    const SINKS: [&str; 7] = ["log", "print", "output", "debug", "write", "send", "dispatch"];
    let word = p.nth_text(usize::from(p.at(LT)));
    let is_dotted = p.nth(1) == DOT;
    chain!(p.rule(VERB, verb));
    let is_sent =
        !is_dotted && p.at_any(SINK_FIRST) && SINKS.iter().any(|it| it.eq_ignore_ascii_case(word));
    require!(p, |p| if is_sent { p.rule(RESULT, expression) } else { result(p) }, NOUN);
    let preposition = p.current();
    committed!(p.expect_any(sets::PREPOSITION, PREPOSITION));
    require!(p, |p| object(p, preposition), OBJECT);
    if p.at(DOT) { Outcome::ConsumedOk(()) } else { clauses(p) }
}

fn verb(p: &mut Parser<'_>) {
    let opener = p.range();
    if p.eat(LT) {
        _ = nouns::word(p) && p.close(opener, GT);
        return;
    }
    let is_word = p.at(WORD);
    p.bump();
    while is_word && p.at(DOT) && p.nth(1) == WORD && p.nth_text(1).starts_with(char::is_uppercase)
    {
        p.bump();
        p.bump();
    }
}

fn result(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(token_set![ARTICLE, LT], RESULT, |p| {
        p.eat(ARTICLE);
        if p.require(noun, NOUN).ok().is_some() && p.eat(AS_KW) {
            p.require(nouns::type_qualifier, TYPE_QUALIFIER);
        }
    })
}

fn object(p: &mut Parser<'_>, preposition: SyntaxKind) -> Parsed {
    let takes_value = matches!(preposition, TO_KW | FROM_KW | WITH_KW | FOR_KW);
    if takes_value && p.at_any(VALUE_FIRST) && !(p.at(LT) && p.nth(1) == WORD && p.nth(2) == COLON)
    {
        return p.rule(OBJECT, |p| {
            expression(p);
            if matches!(preposition, WITH_KW | FOR_KW) && p.at(WORD) && is_unit(p.text()) {
                p.bump_as(UNIT);
            }
        });
    }
    p.rule_at(token_set![ARTICLE, LT, WORD], OBJECT, |p| {
        p.eat(ARTICLE);
        p.require(|p| if p.at(WORD) { nouns::name(p) } else { noun(p) }, NOUN)
    })
}

fn is_unit(word: &str) -> bool {
    let singular = word.strip_suffix('s').unwrap_or(word);
    matches!(word, "ms" | "s" | "min" | "h")
        || matches!(singular, "millisecond" | "second" | "minute" | "hour")
}

fn clauses(p: &mut Parser<'_>) -> Outcome {
    try_outcome!(clause(p, WITH_KW, WITH_CLAUSE, with_value));
    try_outcome!(clause(p, TO_KW, TO_CLAUSE, value));
    try_outcome!(clause(p, WHERE_KW, WHERE_CLAUSE, filter));
    try_outcome!(clause(p, BY_KW, BY_CLAUSE, |p| p.require(divider, EXPR)));
    if p.at(WORD) && p.text() == "default" {
        chain!(p.rule(DEFAULT_CLAUSE, |p| {
            p.bump_as(DEFAULT_KW);
            value(p)
        }));
    }
    try_outcome!(clause(p, WHEN_KW, GUARD, value));
    Outcome::ConsumedOk(())
}

/// A `with` that nothing follows is tolerated.
fn with_value(p: &mut Parser<'_>) -> Parsed {
    const FUNCTIONS: [&str; 5] = ["sum", "count", "avg", "min", "max"];
    if !p.at(WORD) || !FUNCTIONS.iter().any(|it| it.eq_ignore_ascii_case(p.text())) {
        return if p.at_any(VALUE_FIRST) { expression(p) } else { Outcome::EmptyErr };
    }
    p.rule(AGGREGATION, |p| {
        p.bump();
        let opener = p.range();
        committed!(p.expect(L_PAREN));
        try_outcome!(plain_noun(p));
        Outcome::ConsumedOk(p.close(opener, R_PAREN))
    })
}

fn filter(p: &mut Parser<'_>) -> Parsed {
    const SYMBOLS: TokenSet<SyntaxKind> = token_set![EQ, EQ2, BANG_EQ, LT, LT_EQ, GT, GT_EQ];
    const WORDS: TokenSet<SyntaxKind> = token_set![IS_KW, CONTAINS_KW, MATCHES_KW, IN_KW, NOT_KW];
    require!(p, plain_noun, NOUN);
    let operator = |p: &mut Parser<'_>| {
        p.rule_at(SYMBOLS.union(WORDS), WHERE_OP, |p| {
            p.bump();
            match p.previous() {
                IS_KW => p.eat(NOT_KW),
                LT | GT => p.eat(EQ),
                NOT_KW => p.expect(IN_KW),
                _ => true,
            }
        })
    };
    require!(p, operator, WHERE_OP);
    value(p)
}

/// What may follow `by`.
fn divider(p: &mut Parser<'_>) -> Parsed {
    match p.current() {
        REGEX | STRING | RAW_STRING | MULTI_LINE_STRING => expressions::literal(p),
        LT => p.rule(NOUN, |p| {
            let opener = p.range();
            p.bump();
            p.require(|p| p.rule_at(token_set![WORD], NAME, Parser::bump), NAME).ok().is_some()
                && p.close(opener, GT)
        }),
        _ => Outcome::EmptyErr,
    }
}
