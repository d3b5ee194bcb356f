//! Names, nouns and qualifiers. The lexer gives `a-b` as three tokens, and they are joined here.

use super::*;

/// Whether the current token is a reserved word that headers and names may use all the same.
pub(super) fn at_soft_keyword(p: &Parser<'_>) -> bool {
    match p.current() {
        RESERVED_WORD => ["error", "if", "else"].iter().any(|it| it.eq_ignore_ascii_case(p.text())),
        kind => matches!(kind, MATCH_KW | CASE_KW | OTHERWISE_KW),
    }
}

#[inline]
pub(super) fn at_word(p: &Parser<'_>) -> bool {
    matches!(p.current(), WORD | ARTICLE | WHEN_KW | THEN_KW | EXISTS_KW) || at_soft_keyword(p)
}

/// One word of a name. Returns whether it was there.
#[inline]
pub(super) fn word(p: &mut Parser<'_>) -> bool {
    let found = at_word(p)
        || p.at(ASSERT_KW) && p.previous() == LT && p.nth(1) == GT && p.text() == "Assert";
    if found {
        p.bump_as(WORD)
    } else {
        p.lack(WORD)
    }
    found
}

#[inline]
pub(super) fn name(p: &mut Parser<'_>) -> Parsed {
    if !at_word(p) {
        return Outcome::EmptyErr;
    }
    p.rule(NAME, |p| while word(p) && p.eat(MINUS) {})
}

/// `<name>` or `<name: qualifier>`
#[inline]
pub(super) fn noun(p: &mut Parser<'_>) -> Parsed {
    bracketed(p, true)
}

/// `<name>`
pub(super) fn plain_noun(p: &mut Parser<'_>) -> Parsed {
    bracketed(p, false)
}

fn bracketed(p: &mut Parser<'_>, takes_qualifier: bool) -> Parsed {
    if !p.at(LT) {
        return Outcome::EmptyErr;
    }
    p.rule(NOUN, |p| {
        let opener = p.range();
        p.bump();
        require!(p, name, NAME);
        if takes_qualifier && p.eat(COLON) {
            let is_string = matches!(p.current(), STRING | RAW_STRING);
            require!(p, if is_string { expressions::literal } else { type_qualifier }, QUALIFIER);
        }
        Outcome::ConsumedOk(p.close(opener, GT))
    })
}

/// Any qualifier but a string.
pub(super) fn type_qualifier(p: &mut Parser<'_>) -> Parsed {
    match p.current() {
        PLUS | MINUS => p.rule(DATE_OFFSET, |p| {
            p.bump();
            p.expect(INTEGER) && word(p)
        }),
        INTEGER if p.text().starts_with('-') => p.rule(DATE_OFFSET, |p| p.eat(INTEGER) && word(p)),
        INTEGER => p.rule(INDICES, indices),
        _ if at_word(p) => p.nested_rule(QUALIFIER_PATH, path),
        _ => Outcome::EmptyErr,
    }
}

/// `2-6` comes from the lexer as 2 and -6.
fn indices(p: &mut Parser<'_>) {
    p.bump();
    if p.at(INTEGER) && p.text().starts_with('-') {
        p.bump();
    } else if p.eat(MINUS) {
        p.expect(INTEGER);
    } else {
        while p.eat(COMMA) && p.expect(INTEGER) {}
    }
}

fn path(p: &mut Parser<'_>) -> Outcome {
    chain!(name(p));
    if p.at(LT) {
        let opener = p.range();
        p.bump();
        require!(p, type_qualifier, QUALIFIER);
        if p.eat(COMMA) {
            require!(p, type_qualifier, QUALIFIER);
        }
        committed!(p.close(opener, GT));
    } else {
        chain!(further_names(p, token_set![DOT, SLASH]));
    }
    while p.at(PIPE) {
        chain!(p.rule(CHAIN_LINK, |p| {
            p.bump();
            p.require(name, NAME).and_then(|_| further_names(p, token_set![DOT]))
        }));
    }
    Outcome::ConsumedOk(())
}

fn further_names(p: &mut Parser<'_>, joiners: TokenSet<SyntaxKind>) -> Outcome {
    while p.at_any(joiners) && p.nth(1) == WORD {
        p.bump();
        chain!(name(p));
    }
    Outcome::EmptyOk(())
}
