//! The tokens of a grammar file to events.

use reynir_core::{
    chain, committed,
    engine::{self, List, Outcome, Problem, TokenSet},
    one_of, require, token_set,
};

use crate::SyntaxKind::{self, *};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;
type Parsed = Outcome<SyntaxKind>;
type Rule<T = Parsed> = fn(&mut Parser<'_>) -> T;

/// The words that start a statement. They are names anywhere else.
pub(crate) const TOOLS: [&str; 6] = ["highlight", "outline", "scope", "declare", "use", "layout"];

/// Each clause, and whether a name follows it.
pub(crate) const CLAUSES: [(&str, bool); 5] =
    [("after", true), ("in", true), ("globally", false), ("implicitly", false), ("among", true)];

const DEFINITION_FIRST: TokenSet<SyntaxKind> = token_set![TOKEN_KW, KEYWORD_KW, PARSER_KW];

pub(crate) fn source_file(p: &mut Parser<'_>) {
    while !p.at_end() {
        // A keyword in the middle of a line was more likely meant as a name.
        if p.previous() == SEMICOLON || p.indentation().is_some() {
            p.resume();
        }
        let definition = p.stopping_at(DEFINITION_FIRST.union(token_set![SEMICOLON]), |p| {
            one_of!(
                definition(p, KEYWORD_KW, KEYWORD_DEF, calls),
                definition(p, TOKEN_KW, TOKEN_DEF, |p| p.expect(EQ) && pattern(p) && calls(p)),
                definition(p, PARSER_KW, PARSER_DEF, |p| p.expect(EQ)
                    && p.require(fold, EXPR).ok().is_some()),
                tool(p),
            )
        });
        if definition.declined() {
            p.problem(Problem::Missing(DEFINITION));
            p.skip_until(|p| p.at_any(DEFINITION_FIRST) || starts_tool_line(p));
        }
    }
}

fn definition(
    p: &mut Parser<'_>,
    keyword: SyntaxKind,
    kind: SyntaxKind,
    rest: Rule<bool>,
) -> Parsed {
    p.rule_at(TokenSet::of(keyword), kind, |p| {
        p.bump();
        if !(required_name(p) && rest(p) && p.expect(SEMICOLON)) {
            p.synchronize_with(starts_tool_line, fold);
            p.eat(SEMICOLON);
        }
    })
}

/// Whether a line starts here as only the description of a tool does.
fn starts_tool_line(p: &Parser<'_>) -> bool {
    let is_word = p.at(IDENTIFIER) && TOOLS.contains(&p.text());
    is_word && p.nth(1) == IDENTIFIER && p.indentation().is_some()
}

fn tool(p: &mut Parser<'_>) -> Parsed {
    if !(p.at(IDENTIFIER) && TOOLS.contains(&p.text())) {
        return Outcome::EmptyErr;
    }
    p.rule(TOOL_DEF, |p| {
        let has_role = !matches!(p.text(), "scope" | "use");
        p.bump_as(TOOL_WORD);
        let has_head = !has_role || p.node(ROLE, required_name) && p.expect(EQ);
        if !(has_head && (p.eat(NUMBER) || paths(p)) && p.expect(SEMICOLON)) {
            p.skip_until(|p| p.at_stop() || starts_tool_line(p));
            p.eat(SEMICOLON);
        }
    })
}

fn paths(p: &mut Parser<'_>) -> bool {
    let mut is_sound = separated(p, PIPE, |p| p.node(PATH, |p| separated(p, GT, path_step)));
    while let Some(&(_, has_name)) = CLAUSES.iter().find(|it| is_sound && it.0 == p.text()) {
        is_sound = p.node(CLAUSE, |p| {
            p.bump_as(CLAUSE_WORD);
            !has_name || required_name(p)
        });
    }
    is_sound
}

fn path_step(p: &mut Parser<'_>) -> bool {
    p.node(PATH_STEP, |p| required_name(p) && calls(p))
}

fn separated(p: &mut Parser<'_>, separator: SyntaxKind, item: Rule<bool>) -> bool {
    while item(p) {
        if !p.eat(separator) {
            return true;
        }
    }
    false
}

/// Whether a name is here. A word of this language is one too, unless it starts a definition.
fn at_name(p: &Parser<'_>) -> bool {
    let is_word = p.at_any(DEFINITION_FIRST) || p.at(FOLD_KW);
    let follows_name = token_set![SEMICOLON, EQ, DOT, PLUS, PIPE, COMMA, R_PAREN, GT, FOLD_KW];
    let is_before_clause = || CLAUSES.iter().any(|it| it.0 == p.nth_text(1)) && p.previous() == GT;
    p.at(IDENTIFIER) || is_word && (follows_name.contains(p.nth(1)) || is_before_clause())
}

fn required_name(p: &mut Parser<'_>) -> bool {
    if !at_name(p) {
        return p.expect(IDENTIFIER);
    }
    p.bump_as(IDENTIFIER);
    true
}

/// A string, or a token that has no pattern, such as `indent()`.
fn pattern(p: &mut Parser<'_>) -> bool {
    if !(p.at(IDENTIFIER) && p.nth(1) == L_PAREN) {
        return p.expect(STRING);
    }
    p.node(BUILTIN, |p| p.expect(IDENTIFIER) && p.expect(L_PAREN) && p.expect(R_PAREN))
}

/// The methods of a token, whose arguments may be strings.
fn calls(p: &mut Parser<'_>) -> bool {
    const ARGUMENTS: List<SyntaxKind> = List::new(STRING, token_set![STRING], COMMA, R_PAREN);
    let argument = |p: &mut Parser<'_>| p.rule_at(token_set![STRING], LITERAL, Parser::bump);
    while p.at(DOT) {
        if p.rule(CALL, |p| call(p, &ARGUMENTS, argument)).ok().is_none() {
            return false;
        }
    }
    true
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

fn joined(p: &mut Parser<'_>, operator: SyntaxKind, kind: SyntaxKind, operand: Rule) -> Parsed {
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
    let receiver = chain!(match at_name(p) {
        true => p.rule(NAME_REF, |p| p.bump_as(IDENTIFIER)),
        false => parenthesized(p),
    });
    if !p.at(DOT) {
        return Outcome::ConsumedOk(receiver);
    }
    const ARGUMENTS: List<SyntaxKind> =
        List::new(EXPR, token_set![IDENTIFIER, L_PAREN], COMMA, R_PAREN);
    p.rule_from(start, CHAIN_EXPR, |p| {
        while p.at(DOT) && p.nested_rule(CALL, |p| call(p, &ARGUMENTS, fold)).ok().is_some() {}
    })
}

fn parenthesized(p: &mut Parser<'_>) -> Parsed {
    if !p.at(L_PAREN) {
        return Outcome::EmptyErr;
    }
    p.nested_rule(PAREN_EXPR, |p| p.bracketed(R_PAREN, |p| p.require(fold, EXPR)))
}

fn call(p: &mut Parser<'_>, arguments: &List<SyntaxKind>, argument: Rule) -> Outcome {
    p.bump();
    committed!(p.expect(IDENTIFIER) && (p.at(L_PAREN) || p.expect(L_PAREN)));
    p.list(arguments, argument);
    Outcome::ConsumedOk(())
}
