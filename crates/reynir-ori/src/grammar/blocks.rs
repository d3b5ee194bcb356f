//! Blocks, statements and assignment.

use reynir_core::{TextEdit, TextRange};

use super::{expressions::joined_angle, *};

pub(super) fn block(p: &mut Parser<'_>, context: Context) -> Parsed {
    let is_over = |p: &Parser<'_>| {
        (p.at_any(ITEM_BOUNDARY) || p.at(HASH))
            && items::at_item(p)
            && (p.at(AT) || p.indentation() == Some(0))
    };
    p.nested_rule(BLOCK_EXPR, |p| {
        p.stopping_at(token_set![SEMICOLON], |p| {
            p.block([L_BRACE, R_BRACE], is_over, |p| statement(p, context.inside()))
        });
    })
}

#[inline]
fn statement(p: &mut Parser<'_>, context: Context) {
    let at_let_line = |p: &Parser<'_>| p.at(LET_KW) && p.indentation().is_some();
    if p.is_recovering() && (matches!(p.previous(), SEMICOLON | L_BRACE) || at_let_line(p)) {
        p.resume();
    }
    let start = p.start();
    let outcome = assignment(p, context);
    let is_complete = match outcome {
        Outcome::EmptyErr => false,
        _ if p.at(R_BRACE) || p.at_end() => return,
        _ if p.at(SEMICOLON) => true,
        _ => p.previous() == R_BRACE && !matches!(outcome.ok(), Some(LET_EXPR | ASSIGN_EXPR)),
    };
    if !is_complete {
        mend(p, outcome.declined());
    }
    p.eat(SEMICOLON);
    p.finish(start, STMT);
}

#[cold]
fn mend(p: &mut Parser<'_>, is_empty: bool) {
    if !is_empty && items::at_item_line(p) && !p.at(LET_KW) {
        // The block has been left open, which is for it to report.
        return;
    }
    if !is_empty && p.indentation().is_some() && p.at_any(operands::FIRST) {
        let end = p.previous_end();
        let with_fix = |it: Diagnostic| {
            it.at(TextRange::empty(end)).with_safe_fix("Add `;`", TextEdit::insert(end, ";"))
        };
        return p.map_err(|p| p.lack(SEMICOLON), with_fix);
    }
    p.problem(Problem::Missing(if is_empty { EXPR } else { SEMICOLON }));
    // A closer that an outer list wants ends nothing here: the block's own `}` must come first.
    let mut must_advance = is_empty;
    while !matches!(p.current(), SEMICOLON | R_BRACE | EOF) {
        if !std::mem::take(&mut must_advance) && items::at_item_line(p) {
            return;
        }
        if p.at_stop() || items::at_item_line(p) {
            p.node(ERROR, Parser::bump)
        } else {
            p.synchronize_with(items::at_item_line, salvage)
        }
    }
}

/// What recovery parses on its way, so that brackets match and inner lines keep their nodes.
pub(super) fn salvage(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let outcome = assignment(p, Context::FREE);
    if !outcome.declined() && p.at(SEMICOLON) && !p.at_stop() {
        p.bump();
        p.finish(start, STMT);
    }
    outcome
}

/// The body of a function, a branch or a loop: an expression or an assignment, which must be here.
pub(super) fn body(p: &mut Parser<'_>, context: Context) {
    p.require(|p| assignment(p, context), EXPR);
}

#[inline]
fn assignment(p: &mut Parser<'_>, context: Context) -> Parsed {
    let start = p.start();
    let target = expression(p, context);
    let is_shift = p.at(GT) && joined_angle(p).0 == GT2_EQ;
    if target.declined() || !p.at_any(sets::ASSIGN_OP) && !is_shift || context.in_contract {
        return target;
    }
    p.rule_from(start, ASSIGN_EXPR, |p| {
        if !is_place(p, start, target.ok()) {
            p.error(|p| diagnostics::bad_target(p.range_since(start)));
        }
        if is_shift {
            p.bump_joined(3, GT2_EQ)
        } else {
            p.bump()
        }
        p.deeper(|p| _ = value(p, context));
    })
}

/// A variable, with any fields and indices after it.
fn is_place(p: &Parser<'_>, start: Marker, kind: Option<SyntaxKind>) -> bool {
    let mut open = 0;
    let is_step = |token| {
        open += i32::from(token == L_BRACKET) - i32::from(token == R_BRACKET);
        open > 0 || matches!(token, IDENTIFIER | INTEGER | DOT | R_BRACKET)
    };
    let mut tokens = p.kinds_since(start).skip_while(|&token| token == DOLLAR);
    matches!(kind, Some(NAME_REF | FIELD_EXPR | INDEX_EXPR))
        && matches!(tokens.next(), Some(IDENTIFIER | SELF_KW))
        && tokens.all(is_step)
}
