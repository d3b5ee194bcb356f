//! Statements.

use super::*;

/// The first words of the statements that have a block.
const COMPOUND: TokenSet<SyntaxKind> = token_set![IF_KW, REPEAT_KW, ATTEMPT_KW];
pub(super) const FIRST: TokenSet<SyntaxKind> = COMPOUND
    .union(token_set![DISPLAY_KW, INDICATE_KW, CLEAR_KW, CALL_KW, RETURN_KW, EXIT_KW])
    .union(token_set![SET_KW, ADD_KW, REMOVE_KW]);

pub(super) fn statement(p: &mut Parser<'_>) -> Outcome<SyntaxKind> {
    match p.current() {
        DISPLAY_KW => simple(p, DISPLAY_STMT, value),
        INDICATE_KW => simple(p, INDICATE_STMT, value),
        SET_KW if p.nth(1) == ITERATION_KW => simple(p, SET_LIMIT_STMT, |p| {
            p.bump();
            p.expect(LIMIT_KW) && p.expect(TO_KW) && value(p)
        }),
        SET_KW => simple(p, SET_STMT, set),
        CALL_KW => simple(p, CALL_STMT, call),
        RETURN_KW => simple(p, RETURN_STMT, |p| p.at_any(LINE_END) || value(p)),
        EXIT_KW => simple(p, EXIT_STMT, |_| true),
        CLEAR_KW => simple(p, CLEAR_STMT, |p| p.expect(CONSOLE_KW)),
        ADD_KW => simple(p, ADD_STMT, |p| value(p) && p.expect(TO_KW) && p.expect(NAME)),
        REMOVE_KW => simple(p, REMOVE_STMT, |p| value(p) && p.expect(FROM_KW) && p.expect(NAME)),
        IF_KW => p.rule(IF_STMT, if_statement),
        REPEAT_KW => repeat(p),
        ATTEMPT_KW => p.rule(ATTEMPT_STMT, attempt),
        // These have been reported as misplaced, and are parsed for the sake of their blocks.
        OTHERWISE_IF_KW => p.rule(IF_BRANCH, branch),
        OTHERWISE_KW => p.rule(OTHERWISE, otherwise),
        IF_UNSUCCESSFUL_KW => p.rule(UNSUCCESSFUL, attempt_part),
        THEN_CONTINUE_KW => p.rule(THEN_CONTINUE, attempt_part),
        _ => Outcome::EmptyErr,
    }
}

/// A statement of one line. `rest` parses what follows its first word, up to the first error.
#[inline]
fn simple(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rest: impl FnOnce(&mut Parser<'_>) -> bool,
) -> Outcome<SyntaxKind> {
    p.rule(kind, |p| {
        p.bump();
        rest(p);
        end_line(p);
    })
}

fn set(p: &mut Parser<'_>) -> bool {
    if p.expect(NAME) && p.at(L_BRACKET) {
        p.rule(INDEX, |p| p.bracketed(R_BRACKET, value));
    }
    p.expect(TO_KW) && value(p)
}

fn call(p: &mut Parser<'_>) -> bool {
    if p.expect(NAME) && p.eat(WITH_KW) {
        while value(p) && p.eat(COMMA) {}
    }
    p.eat(STORING_RESULT_IN_KW) && p.expect(NAME)
}

/// The first token of the next line, if that is in the same block.
#[inline]
fn next_line(p: &Parser<'_>) -> SyntaxKind {
    if p.at_any(NEW_LINE) { p.nth(1) } else { EOF }
}

fn if_statement(p: &mut Parser<'_>) {
    p.node(IF_BRANCH, branch);
    loop {
        let is_branch = match (next_line(p), p.nth_text(1)) {
            (OTHERWISE_IF_KW, _) | (NAME, "elif" | "elseif" | "elsif") => true,
            (OTHERWISE_KW, _) => false,
            (NAME, "else") => p.nth(2) == IF_KW,
            _ => return,
        };
        start_line(p);
        if !is_branch {
            return p.node(OTHERWISE, otherwise);
        }
        p.node(IF_BRANCH, branch);
    }
}

/// Consumes a keyword, or the `else` that stands for `ours`.
fn keyword_or_else(p: &mut Parser<'_>, ours: SyntaxKind) -> SyntaxKind {
    if !p.at(NAME) {
        p.bump();
        return p.previous();
    }
    let has_if = p.text() == "else" && ours == OTHERWISE_IF_KW;
    let (found, range) =
        if has_if { ("else if", p.range().cover(p.nth_range(1))) } else { (p.text(), p.range()) };
    if let Some(diagnostic) = diagnostics::other_language(p, found, range) {
        p.error(|_| diagnostic);
    }
    p.node(ERROR, |p| (0..=usize::from(has_if)).for_each(|_| p.bump()));
    ours
}

fn branch(p: &mut Parser<'_>) {
    let (start, keyword) = (p.range(), keyword_or_else(p, OTHERWISE_IF_KW));
    value(p);
    body(p, keyword, start, Place::Statements);
}

fn otherwise(p: &mut Parser<'_>) {
    let (start, keyword) = (p.range(), keyword_or_else(p, OTHERWISE_KW));
    body(p, keyword, start, Place::Statements);
}

fn repeat(p: &mut Parser<'_>) -> Outcome<SyntaxKind> {
    let (kind, header): (_, fn(&mut Parser<'_>) -> bool) = match p.nth(1) {
        FOR_EACH_KW => (REPEAT_FOR_EACH_STMT, |p| {
            p.eat(FOR_EACH_KW) && p.expect(NAME) && p.expect(IN_KW) && value(p)
        }),
        WHILE_KW => (REPEAT_WHILE_STMT, |p| p.eat(WHILE_KW) && value(p)),
        _ => (REPEAT_TIMES_STMT, |p| value(p) && p.expect(TIMES_KW)),
    };
    p.rule(kind, |p| {
        let start = p.range();
        p.bump();
        header(p);
        body(p, REPEAT_KW, start, Place::Statements);
    })
}

fn attempt(p: &mut Parser<'_>) {
    attempt_part(p);
    // Without its colon, `if unsuccessful` is an `if` on a variable of that name.
    if next_line(p) == IF_UNSUCCESSFUL_KW {
        start_line(p);
        p.node(UNSUCCESSFUL, attempt_part);
    }
    if next_line(p) == THEN_CONTINUE_KW
        || next_line(p) == NAME && [p.nth_text(1), p.nth_text(2)] == ["then", "continue"]
    {
        start_line(p);
        p.node(THEN_CONTINUE, attempt_part);
    }
}

fn attempt_part(p: &mut Parser<'_>) {
    let start = p.range();
    if !colonless_phrase(p, "then continue", THEN_CONTINUE_KW) {
        colon_keyword(p);
    }
    body(p, p.previous(), start, Place::Statements);
}
