//! What an expression starts with: literals, names, brackets, lambdas and templates.

use reynir_core::text;

use super::{expressions::POWER, *};

pub(super) const FIRST: TokenSet<SyntaxKind> =
    patterns::FIRST.union(control::FIRST).union(token_set![VOID_KW, BACKTICK, BANG, TILDE]);

#[inline]
pub(super) fn operand(p: &mut Parser<'_>, context: Context) -> Parsed {
    match p.current() {
        IDENTIFIER => match p.nth(1) {
            ARROW if !context.no_lambda => lambda(p, context),
            L_PAREN | L_BRACE | COLON => word(p, context),
            IDENTIFIER if is_foreign(p) => foreign(p, context),
            _ => p.rule(NAME_REF, Parser::bump),
        },
        kind if sets::LITERAL_TOKEN.contains(kind) => p.rule(LITERAL, Parser::bump),
        _ => other_operand(p, context),
    }
}

fn other_operand(p: &mut Parser<'_>, context: Context) -> Parsed {
    match p.current() {
        SELF_KW | SELF_TYPE_KW | VOID_KW => p.rule(NAME_REF, Parser::bump),
        DOLLAR => p.rule(NAME_REF, |p| p.eat(DOLLAR) && p.expect(IDENTIFIER)),
        HASH if context.in_index => p.rule(LENGTH_EXPR, Parser::bump),
        BACKTICK => p.nested_rule(TEMPLATE_EXPR, |p| template(p, context)),
        L_PAREN | UNDERSCORE if !context.no_lambda && at_lambda(p) => lambda(p, context),
        L_PAREN => p.nested(|p| parenthesised(p, context.inside())).unwrap_or_else(|| p.too_deep()),
        L_BRACKET => p.nested_rule(LIST_EXPR, |p| p.in_context("a list", |p| list(p, context))),
        L_BRACE if at_map(p) => {
            p.nested_rule(MAP_EXPR, |p| p.in_context("a map", |p| map(p, context)))
        }
        L_BRACE => blocks::block(p, context),
        MINUS | BANG | TILDE => p.nested_rule(PREFIX_EXPR, |p| {
            p.bump();
            p.require(|p| p.expression(context, POWER), EXPR)
        }),
        RETURN_KW => foreign(p, context),
        UNCLOSED_STRING | UNCLOSED_CHARACTER | BAD_NUMBER | RESERVED_WORD => p.rule(ERROR, |p| {
            p.problem(Problem::Missing(EXPR));
            p.bump();
        }),
        _ => control::keyword_expression(p, context),
    }
}

/// A name before `(`, `{` or `:`, which is where the contextual keywords are keywords.
fn word(p: &mut Parser<'_>, context: Context) -> Parsed {
    match (p.text(), p.nth(1)) {
        ("cache" | "catch" | "parallel" | "recurse" | "spawn" | "timeout", L_PAREN)
            if is_next_on_same_line(p) =>
        {
            calls::compiler_pattern(p, context)
        }
        ("try", L_BRACE) if !context.no_struct => control::marked_block(p, TRY_KW, context),
        ("block", COLON) if at_labelled_block(p, 0) => control::marked_block(p, BLOCK_KW, context),
        _ => p.rule(NAME_REF, Parser::bump),
    }
}

fn is_next_on_same_line(p: &Parser<'_>) -> bool {
    !p.source()[p.range().cover(p.nth_range(1))].contains(text::BREAKS)
}

fn at_labelled_block(p: &Parser<'_>, index: usize) -> bool {
    let touches = |left: usize| p.nth_range(left).end() == p.nth_range(left + 1).start();
    p.nth_text(index) == "block"
        && p.nth(index + 2) == IDENTIFIER
        && p.nth(index + 3) == L_BRACE
        && touches(index)
        && touches(index + 1)
}

/// `fn name` or `var name`: no Ori expression is two names in a row on one line.
fn is_foreign(p: &Parser<'_>) -> bool {
    matches!(p.text(), "fn" | "func" | "function" | "var" | "const" | "switch")
        && p.nth_text(1) != "by"
        && is_next_on_same_line(p)
}

#[cold]
fn foreign(p: &mut Parser<'_>, context: Context) -> Parsed {
    p.nested_rule(ERROR, |p| {
        if let Some(diagnostic) = diagnostics::unsupported_keyword(p) {
            p.error(|_| diagnostic);
        }
        p.bump();
        expression(p, context)
    })
}

fn list(p: &mut Parser<'_>, context: Context) {
    const ELEMENTS: List<SyntaxKind> = List::new(EXPR, FIRST, COMMA, R_BRACKET);
    p.list(&ELEMENTS, |p| one_of!(calls::spread(p, context), expression(p, context.inside())));
}

fn map(p: &mut Parser<'_>, context: Context) {
    const ENTRIES: List<SyntaxKind> = List::new(MEMBER, FIRST, COMMA, R_BRACE);
    p.list(&ENTRIES, |p| one_of!(calls::spread(p, context), map_entry(p, context.inside())));
}

/// `{` opens a map when it is empty, starts with `...`, or has a key and a colon first.
fn at_map(p: &Parser<'_>) -> bool {
    const LONGEST_KEY: usize = 256;
    match p.nth(1) {
        R_BRACE | DOT3 => true,
        kind if control::LABELLED.contains(kind) => false,
        MINUS | DOLLAR => p.nth(3) == COLON,
        L_BRACKET | L_PAREN => {
            let mut ahead = p.lookahead().map(|(kind, _)| kind).skip(1).take(LONGEST_KEY);
            let mut open = 0;
            ahead.any(|kind| {
                open += i32::from(matches!(kind, L_BRACKET | L_PAREN))
                    - i32::from(matches!(kind, R_BRACKET | R_PAREN));
                open == 0
            }) && ahead.next() == Some(COLON)
        }
        _ => p.nth(2) == COLON && !at_labelled_block(p, 1),
    }
}

fn map_entry(p: &mut Parser<'_>, context: Context) -> Parsed {
    let start = p.start();
    if is_any_word(p.current()) && p.nth(1) == COLON && !p.at_any(sets::LITERAL_TOKEN) {
        p.node(NAME_REF, |p| p.bump_as(IDENTIFIER));
    } else if expression(p, context).declined() {
        return Outcome::EmptyErr;
    }
    p.rule_from(start, MAP_ENTRY, |p| p.expect(COLON).then(|| value(p, context)))
}

/// `(value)`, or a tuple if it is empty or has a comma.
fn parenthesised(p: &mut Parser<'_>, context: Context) -> Parsed {
    const ELEMENTS: List<SyntaxKind> = List::new(EXPR, FIRST, COMMA, R_PAREN);
    let (start, errors, mut is_tuple) = (p.start(), p.error_count(), p.nth(1) == R_PAREN);
    p.list(&ELEMENTS, |p| {
        let outcome = expression(p, context);
        is_tuple |= p.at(COMMA);
        outcome
    });
    let kind = if is_tuple { TUPLE_EXPR } else { PAREN_EXPR };
    p.finish(start, kind);
    p.outcome_since(errors, kind)
}

/// A lambda's parameters are plain names, so this never looks past a nested bracket.
pub(super) fn at_lambda(p: &Parser<'_>) -> bool {
    let is_name = |kind| matches!(kind, IDENTIFIER | UNDERSCORE | SELF_KW);
    if !p.at(L_PAREN) {
        return is_name(p.current()) && p.nth(1) == ARROW;
    }
    let mut ahead = p.lookahead().map(|(kind, _)| kind).skip(1);
    loop {
        match (ahead.next(), ahead.next()) {
            (Some(R_PAREN), next) => return next == Some(ARROW),
            (Some(name), Some(COMMA)) if is_name(name) => {}
            (Some(name), Some(R_PAREN)) if is_name(name) => return ahead.next() == Some(ARROW),
            (name, next) => return name.is_some_and(is_name) && next == Some(COLON),
        }
    }
}

fn lambda(p: &mut Parser<'_>, context: Context) -> Parsed {
    p.nested_rule(LAMBDA_EXPR, |p| {
        p.in_context("a lambda", |p| {
            lambda_parameters(p);
            p.expect(ARROW);
            // `x -> total = x` assigns, and `x -> int = x` gives a return type.
            let is_variable = p.at(SELF_KW)
                || p.at(IDENTIFIER)
                    && p.nth(1) != DOT
                    && !p.text().starts_with(char::is_uppercase)
                    && !types::is_primitive(p.text());
            if !is_variable && !context.in_contract && types::may_run_to(p, |kind| kind == EQ) {
                p.try_parse(|p| {
                    chain!(types::any_type(p));
                    if p.eat(EQ) { Outcome::ConsumedOk(()) } else { Outcome::ConsumedErr }
                });
            }
            blocks::body(p, context)
        })
    })
}

fn lambda_parameters(p: &mut Parser<'_>) {
    let (start, mut typed, mut untyped) = (p.start(), false, false);
    let mut parameter = |p: &mut Parser<'_>| {
        p.rule_at(token_set![IDENTIFIER, UNDERSCORE, SELF_KW], PARAM, |p| {
            p.node(if p.at(UNDERSCORE) { WILDCARD_PATTERN } else { NAME_PATTERN }, Parser::bump);
            untyped |= !p.at(COLON) && p.previous() != SELF_KW;
            typed |= p.eat(COLON) && !p.require(types::any_type, TYPE).declined();
        })
    };
    if functions::parameters(p, &mut parameter).declined() {
        p.node(PARAM_LIST, parameter);
    }
    if typed && untyped {
        p.error(|p| diagnostics::partly_typed(p.range_since(start)));
    }
}

fn template(p: &mut Parser<'_>, context: Context) {
    let opener = p.range();
    p.bump();
    loop {
        match p.current() {
            TEMPLATE_CONTENT => p.node(TEMPLATE_TEXT, Parser::bump),
            L_BRACE => p.node(INTERPOLATION, |p| interpolation(p, context.inside())),
            _ => break,
        }
    }
    p.close(opener, BACKTICK);
}

fn interpolation(p: &mut Parser<'_>, context: Context) {
    let opener = p.range();
    p.bump();
    p.stopping_at(token_set![R_BRACE, TEMPLATE_CONTENT], |p| {
        p.in_context("a template", |p| value(p, context));
        _ = p.eat(COLON) && p.eat(FORMAT_SPEC);
        if !p.at(R_BRACE) {
            p.problem(Problem::Unclosed { opener, closer: R_BRACE });
            p.synchronize();
        }
    });
    p.close(opener, R_BRACE);
}
