//! Actions: a verb, a result, a preposition, an object and clauses.

use reynir_core::{
    chain, committed,
    engine::{Outcome, TokenSet},
    require, token_set, try_outcome,
};

use super::{
    Parsed, Parser,
    expressions::{self, expression},
    nouns::{self, noun, plain_noun},
    statements::guard,
};
use crate::{
    SyntaxKind::{self, *},
    generated::kinds::sets,
};

const KEYWORD_VERBS: TokenSet<SyntaxKind> = token_set![WHEN_KW, THEN_KW, ASSERT_KW, EXISTS_KW];
/// What makes the result of a verb such as `Log` an expression.
const SINK_FIRST: TokenSet<SyntaxKind> = token_set![
    STRING,
    RAW_STRING,
    MULTI_LINE_STRING,
    QUOTE,
    INTEGER,
    FLOAT,
    LT,
    L_BRACKET,
    L_BRACE
];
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
    let word = p.nth_text(usize::from(p.at(LT)));
    let is_sink = |p: &Parser<'_>| {
        const SINKS: [&str; 7] = ["log", "print", "output", "debug", "write", "send", "dispatch"];
        p.at_any(SINK_FIRST) && SINKS.iter().any(|sink| sink.eq_ignore_ascii_case(word))
    };
    let is_dotted = p.nth(1) == DOT;
    chain!(p.rule(VERB, verb));
    let result = if !is_dotted && is_sink(p) {
        |p: &mut Parser<'_>| p.rule(RESULT, expression)
    } else {
        result
    };
    require!(p, result, NOUN);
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
        p.require(noun, NOUN).and_then(|kind| {
            if p.eat(AS_KW) {
                p.require(nouns::type_qualifier, TYPE_QUALIFIER)
            } else {
                Outcome::EmptyOk(kind)
            }
        })
    })
}

fn object(p: &mut Parser<'_>, preposition: SyntaxKind) -> Parsed {
    const UNITS: [&str; 12] = [
        "ms",
        "s",
        "min",
        "h",
        "millisecond",
        "milliseconds",
        "second",
        "seconds",
        "minute",
        "minutes",
        "hour",
        "hours",
    ];
    let takes_value = matches!(preposition, TO_KW | FROM_KW | WITH_KW | FOR_KW);
    if takes_value && p.at_any(VALUE_FIRST) && !(p.at(LT) && p.nth(1) == WORD && p.nth(2) == COLON)
    {
        return p.rule(OBJECT, |p| {
            expression(p);
            if matches!(preposition, WITH_KW | FOR_KW) && p.at(WORD) && UNITS.contains(&p.text()) {
                p.bump_as(UNIT);
            }
        });
    }
    p.rule_at(token_set![ARTICLE, LT, WORD], OBJECT, |p| {
        p.eat(ARTICLE);
        p.require(|p| if p.at(WORD) { nouns::name(p) } else { noun(p) }, NOUN)
    })
}

fn clauses(p: &mut Parser<'_>) -> Outcome {
    try_outcome!(clause(p, WITH_KW, WITH_CLAUSE, with_value));
    try_outcome!(clause(p, TO_KW, TO_CLAUSE, |p| p.require(expression, EXPR)));
    try_outcome!(clause(p, WHERE_KW, WHERE_CLAUSE, filter));
    try_outcome!(clause(p, BY_KW, BY_CLAUSE, |p| p.require(divider, EXPR)));
    if p.at(WORD) && p.text() == "default" {
        chain!(p.rule(DEFAULT_CLAUSE, |p| {
            p.bump_as(DEFAULT_KW);
            p.require(expression, EXPR)
        }));
    }
    try_outcome!(guard(p, token_set![WHEN_KW]));
    Outcome::ConsumedOk(())
}

fn clause<T>(
    p: &mut Parser<'_>,
    keyword: SyntaxKind,
    kind: SyntaxKind,
    rest: impl FnOnce(&mut Parser<'_>) -> Outcome<T>,
) -> Parsed {
    if !p.at(keyword) {
        return Outcome::EmptyErr;
    }
    p.rule(kind, |p| {
        p.bump();
        rest(p)
    })
}

/// A `with` that nothing follows is tolerated.
fn with_value(p: &mut Parser<'_>) -> Parsed {
    if !p.at(WORD)
        || !["sum", "count", "avg", "min", "max"].iter().any(|it| it.eq_ignore_ascii_case(p.text()))
    {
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
    const OPERATORS: TokenSet<SyntaxKind> = token_set![
        IS_KW,
        EQ,
        EQ2,
        BANG_EQ,
        LT,
        LT_EQ,
        GT,
        GT_EQ,
        CONTAINS_KW,
        MATCHES_KW,
        IN_KW,
        NOT_KW
    ];
    require!(p, plain_noun, NOUN);
    let operator = |p: &mut Parser<'_>| {
        p.rule_at(OPERATORS, WHERE_OP, |p| {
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
    p.require(expression, EXPR)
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
