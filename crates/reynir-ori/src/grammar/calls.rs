//! Arguments, struct fields, and the compiler patterns, whose arguments the grammar constrains.

use super::*;

const ARGUMENTS: List<SyntaxKind> = List::new(EXPR, operands::FIRST, COMMA, R_PAREN);

/// What follows a dot: any word, or a tuple's index.
#[inline]
pub(super) fn member_name(p: &mut Parser<'_>) -> bool {
    let found = p.at(INTEGER) || is_any_word(p.current());
    match found {
        true if p.at(INTEGER) => p.bump(),
        true => p.bump_as(IDENTIFIER),
        false => p.lack(MEMBER_NAME),
    }
    found
}

#[inline]
pub(super) fn spread(p: &mut Parser<'_>, context: Context) -> Parsed {
    if !p.at(DOT3) {
        return Outcome::EmptyErr;
    }
    p.rule(SPREAD_EXPR, |p| {
        p.bump();
        value(p, context.inside())
    })
}

pub(super) fn arguments(p: &mut Parser<'_>) -> Parsed {
    arguments_in(p, Context::FREE)
}

pub(super) fn arguments_in(p: &mut Parser<'_>, context: Context) -> Parsed {
    if !p.at(L_PAREN) {
        return Outcome::EmptyErr;
    }
    let argument = |p: &mut Parser<'_>| {
        one_of!(named(p, context), spread(p, context), expression(p, context.inside()))
    };
    p.nested_rule(ARG_LIST, |p| p.in_context("arguments", |p| p.list(&ARGUMENTS, argument)))
}

#[inline]
fn at_name(p: &Parser<'_>) -> bool {
    let takes_label = |p: &Parser<'_>| {
        (p.at_any(control::LABELLED) || p.text() == "block" && p.nth(3) == L_BRACE)
            && p.nth_raw(2) == IDENTIFIER
    };
    p.nth(1) == COLON && is_any_word(p.current()) && !takes_label(p)
}

/// `name: value`, or `name:` for the variable of that name.
#[inline]
fn named(p: &mut Parser<'_>, context: Context) -> Parsed {
    if !at_name(p) {
        return Outcome::EmptyErr;
    }
    p.rule(NAMED_VALUE, |p| {
        p.bump_as(IDENTIFIER);
        p.bump();
        (!p.at(COMMA) && !p.at(R_PAREN)).then(|| value(p, context.inside()))
    })
}

pub(super) fn field_values(p: &mut Parser<'_>, context: Context) -> Parsed {
    const FIELDS: List<SyntaxKind> =
        List::new(NAMED_VALUE, token_set![IDENTIFIER, DOT3], COMMA, R_BRACE);
    let field = |p: &mut Parser<'_>| {
        if !p.at(IDENTIFIER) && !at_name(p) {
            return spread(p, context);
        }
        p.rule(NAMED_VALUE, |p| {
            p.bump_as(IDENTIFIER);
            p.eat(COLON).then(|| value(p, context.inside()))
        })
    };
    p.nested_rule(FIELD_VALUES, |p| p.in_context("a struct literal", |p| p.list(&FIELDS, field)))
}

pub(super) fn compiler_pattern<'t>(p: &mut Parser<'t>, context: Context) -> Parsed {
    let (name, name_range, errors) = (p.text(), p.range(), p.error_count());
    // What the grammar itself asks for. The type checker knows what the other patterns need.
    let (required, example): (&[&str], _) = match name {
        "catch" => (&["expr"], "expr: value"),
        "for" => {
            (&["over", "match", "default"], "over: items, match: pattern -> value, default: other")
        }
        "cache" => (&[], "key: id, op: value"),
        "recurse" => (&[], "condition: done, base: value, step: self(…)"),
        "timeout" => (&[], "op: value, after: 5s"),
        "with" => (&[], "acquire: resource, action: r -> value, release: r -> done"),
        _ => (&[], "tasks: list"),
    };
    let complain = |p: &mut Parser<'_>, range, problem: &str| {
        p.error(|_| diagnostics::pattern_argument(range, name, problem, example))
    };
    let mut given = Vec::new();
    let argument = |p: &mut Parser<'t>| {
        if !at_name(p) {
            if p.at_any(operands::FIRST) {
                complain(p, p.range(), "takes only named arguments");
            }
            return expression(p, context.inside());
        }
        if name == "catch" && (p.text() != "expr" || !given.is_empty()) {
            complain(p, p.range(), "takes the one argument `expr`");
        }
        given.push(p.text());
        if name != "for" || !p.at(MATCH_KW) {
            return named(p, context);
        }
        p.rule(NAMED_VALUE, |p| {
            p.bump_as(IDENTIFIER);
            p.bump();
            p.require(|p| control::arm(p, context), MATCH_ARM)
        })
    };
    let start = p.start();
    p.bump_as(PATTERN_NAME);
    p.nested_rule(ARG_LIST, |p| p.list(&ARGUMENTS, argument));
    match required.iter().find(|it| !given.contains(it)) {
        _ if p.error_count() > errors => {}
        Some(absent) => complain(p, name_range, &format!("needs the argument `{absent}`")),
        None if given.is_empty() => complain(p, name_range, "needs at least one argument"),
        None => {}
    }
    p.finish(start, PATTERN_EXPR);
    p.outcome_since(errors, PATTERN_EXPR)
}
