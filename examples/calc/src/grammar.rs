//! The rules. Each one consumes a token, or declines having consumed nothing.

use reynir_core::{
    Code, Diagnostic,
    engine::{self, Dialect, Form, Operator, Operators, Outcome, Problem, TokenSet},
    one_of, token_set,
};

use crate::SyntaxKind::{self, *};

pub(crate) type Parser<'t> = engine::Parser<'t, SyntaxKind>;

pub(crate) const SYNTAX: Code = Code::error("CALC001");

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<Self> = token_set![L_PAREN, L_BRACE];
    const CLOSERS: TokenSet<Self> = token_set![R_PAREN, R_BRACE];

    fn explain(p: &Parser<'_>, problem: Problem<Self>) -> Diagnostic {
        let error = Diagnostic::new(SYNTAX, p.spot(), p.describe(problem));
        match problem {
            Problem::Unclosed { opener, .. } => error.with_related(opener, "opened here"),
            _ => error,
        }
    }
}

pub(crate) fn program(p: &mut Parser<'_>) {
    p.stopping_at(token_set![LET_KW, PRINT_KW, FN_KW, L_BRACE], |p| {
        while !p.at_end() {
            statement(p);
        }
    });
}

fn statement(p: &mut Parser<'_>) {
    // A keyword in the middle of a broken statement may be part of the same mistake.
    if p.previous() == SEMICOLON || p.indentation().is_some() {
        p.resume();
    }
    match p.current() {
        LET_KW => simple(p, LET, |p| p.expect(NAME) && p.expect(EQ) && expression(p)),
        PRINT_KW => simple(p, PRINT, expression),
        FN_KW => simple(p, FUNCTION, function),
        L_BRACE => _ = p.nested_rule(BLOCK, |p| p.block([L_BRACE, R_BRACE], |_| false, statement)),
        _ => {
            p.problem(Problem::Missing(STATEMENT));
            p.synchronize();
        }
    }
}

/// A keyword, `rest` and a semicolon.
fn simple(p: &mut Parser<'_>, kind: SyntaxKind, rest: fn(&mut Parser<'_>) -> bool) {
    p.node(kind, |p| {
        p.bump();
        if !(rest(p) && p.expect(SEMICOLON)) {
            p.stopping_at(token_set![SEMICOLON], Parser::synchronize);
            p.eat(SEMICOLON);
        }
    });
}

fn function(p: &mut Parser<'_>) -> bool {
    let is_named = p.expect(NAME);
    if is_named && p.at(L_PAREN) {
        list(p, |p| p.rule_at(token_set![NAME], PARAMETER, Parser::bump).ok().is_some());
    }
    is_named && p.expect(EQ) && expression(p)
}

fn call(p: &mut Parser<'_>) {
    p.bump();
    list(p, |p| {
        if p.at(NAME) && p.nth(1) == COLON {
            p.node(LABEL, |p| p.eat(NAME) && p.eat(COLON));
        }
        expression(p)
    });
}

fn list(p: &mut Parser<'_>, item: fn(&mut Parser<'_>) -> bool) {
    p.bracketed(R_PAREN, |p| while !p.at(R_PAREN) && item(p) && p.eat(COMMA) {});
}

fn expression(p: &mut Parser<'_>) -> bool {
    p.require(|p| p.expression(Arithmetic, 0), EXPRESSION).ok().is_some()
}

#[derive(Clone, Copy)]
struct Arithmetic;

impl Operators<SyntaxKind> for Arithmetic {
    const OPERAND: SyntaxKind = EXPRESSION;

    fn operand(self, p: &mut Parser<'_>, _power: u8) -> Outcome<SyntaxKind> {
        if p.at(L_PAREN) {
            return p.nested_rule(GROUP, |p| p.bracketed(R_PAREN, expression));
        }
        if p.at(NAME) && p.nth(1) == L_PAREN {
            return p.nested_rule(CALL, call);
        }
        one_of!(
            p.rule_at(token_set![NUMBER], LITERAL, Parser::bump),
            p.rule_at(token_set![NAME], VARIABLE, Parser::bump),
        )
    }

    fn peek(self, p: &mut Parser<'_>, _left: Option<SyntaxKind>) -> Option<Operator<SyntaxKind>> {
        match p.current() {
            ADD_OP => Some(Operator::new(1, Form::Left, BINARY)),
            MUL_OP => Some(Operator::new(2, Form::Left, BINARY)),
            _ => None,
        }
    }
}
