//! The tokens of a grammar file to events.

use reynir_core::{
    chain, committed,
    engine::{self, List, Outcome, Problem, TokenSet},
    one_of, require, token_set,
};

use crate::SyntaxKind::{self, *};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;
type Parsed = Outcome<SyntaxKind>;

const DEFINITION_FIRST: TokenSet<SyntaxKind> = token_set![TOKEN_KW, KEYWORD_KW, PARSER_KW];

pub(crate) fn source_file(p: &mut Parser<'_>) {
    while !p.at_end() {
        // A keyword in the middle of a line was more likely meant as a name.
        if p.previous() == SEMICOLON || p.indentation().is_some() {
            p.resume();
        }
        let definition = p.stopping_at(DEFINITION_FIRST.union(token_set![SEMICOLON]), |p| {
            one_of!(
                definition(p, KEYWORD_KW, KEYWORD_DEF, |_| true),
                definition(p, TOKEN_KW, TOKEN_DEF, |p| p.expect(EQ) && p.expect(STRING)),
                definition(p, PARSER_KW, PARSER_DEF, |p| p.expect(EQ)
                    && p.require(fold, EXPR).ok().is_some()),
            )
        });
        if definition.declined() {
            p.problem(Problem::Missing(DEFINITION));
            p.skip_until(|p| p.at_any(DEFINITION_FIRST));
        }
    }
}

fn definition(
    p: &mut Parser<'_>,
    keyword: SyntaxKind,
    kind: SyntaxKind,
    rest: fn(&mut Parser<'_>) -> bool,
) -> Parsed {
    p.rule_at(TokenSet::of(keyword), kind, |p| {
        p.bump();
        if !(p.expect(IDENTIFIER) && rest(p) && p.expect(SEMICOLON)) {
            p.synchronize_with(|_| false, fold);
            p.eat(SEMICOLON);
        }
    })
}

fn fold(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let first = chain!(choice(p));
    if !p.at(FOLD_KW) {
        return Outcome::ConsumedOk(first);
    }
    p.rule_from(start, FOLD_EXPR, |p| {
        p.bump();
        p.require(choice, EXPR)
    })
}

fn choice(p: &mut Parser<'_>) -> Parsed {
    joined(p, PIPE, CHOICE_EXPR, |p| joined(p, PLUS, SEQUENCE_EXPR, chain))
}

fn joined(
    p: &mut Parser<'_>,
    operator: SyntaxKind,
    kind: SyntaxKind,
    operand: fn(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    let start = p.start();
    let first = chain!(operand(p));
    if !p.at(operator) {
        return Outcome::ConsumedOk(first);
    }
    p.rule_from(start, kind, |p| {
        while p.eat(operator) {
            require!(p, operand, EXPR);
        }
        Outcome::ConsumedOk(())
    })
}

fn chain(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let receiver = chain!(
        p.rule_at(token_set![IDENTIFIER], NAME_REF, Parser::bump).or_else(|| parenthesized(p))
    );
    if !p.at(DOT) {
        return Outcome::ConsumedOk(receiver);
    }
    p.rule_from(
        start,
        CHAIN_EXPR,
        |p| while p.at(DOT) && p.nested_rule(CALL, call).ok().is_some() {},
    )
}

fn parenthesized(p: &mut Parser<'_>) -> Parsed {
    if !p.at(L_PAREN) {
        return Outcome::EmptyErr;
    }
    p.nested_rule(PAREN_EXPR, |p| p.bracketed(R_PAREN, |p| p.require(fold, EXPR)))
}

fn call(p: &mut Parser<'_>) -> Outcome {
    const ARGUMENTS: List<SyntaxKind> =
        List::new(EXPR, token_set![IDENTIFIER, L_PAREN], COMMA, R_PAREN);
    p.bump();
    committed!(p.expect(IDENTIFIER) && (p.at(L_PAREN) || p.expect(L_PAREN)));
    p.list(&ARGUMENTS, fold);
    Outcome::ConsumedOk(())
}
