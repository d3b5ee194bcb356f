//! Tokens to events: recursive descent for statements, binding power for expressions.
//!
//! Recovery has three levels. A statement resumes after its full stop or at the next line that
//! starts like one; a block at its `}`; and the file at the next header.

mod actions;
mod expressions;
mod nouns;
mod statements;

use reynir_core::{
    chain, committed,
    engine::{self, Outcome, Problem, TokenSet},
    require, token_set, try_outcome,
};

use self::{
    expressions::{STRINGS, expression, value},
    nouns::{noun, plain_noun},
};
use crate::{
    SyntaxKind::{self, *},
    generated::kinds::sets,
};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;
type Parsed = Outcome<SyntaxKind>;

pub(crate) fn source_file(p: &mut Parser<'_>) {
    while p.at(IMPORT_KW) {
        p.resume();
        p.rule(IMPORT, import);
    }
    while !p.at_end() {
        if p.at(L_PAREN) {
            p.resume();
            p.rule(FEATURE_SET, feature_set);
        } else if at_header_word(p)
            && p.indentation().is_some()
            && !p.is_recovering()
            && !statements::at_start(p)
        {
            p.rule(FEATURE_SET, feature_set);
        } else {
            p.problem(Problem::Missing(FEATURE_SET));
            p.synchronize_with(at_header, |p| {
                if p.at(L_BRACE) { statements::block(p) } else { statements::statement(p) }
            });
        }
    }
}

/// Whether the next feature set starts here: `(` at the start of a line, and a word.
#[inline]
fn at_header(p: &Parser<'_>) -> bool {
    p.at(L_PAREN)
        && p.indentation().is_some()
        && matches!(p.nth(1), WORD | RESERVED_WORD | MATCH_KW | CASE_KW)
}

fn import(p: &mut Parser<'_>) {
    const PARTS: TokenSet<SyntaxKind> = token_set![WORD, DOT, SLASH, MINUS];
    p.bump();
    let path = |p: &mut Parser<'_>| {
        p.rule_at(PARTS, IMPORT_PATH, |p| {
            while p.at_any(PARTS) {
                p.bump();
            }
        })
    };
    p.require(path, IMPORT_PATH);
}

fn feature_set(p: &mut Parser<'_>) {
    p.stopping_at(token_set![L_BRACE], |p| {
        if p.in_context("a feature set's header", header).ok().is_none() {
            p.skip_until(|p| p.at_stop() || statements::at_start(p) && p.indentation().is_some());
        }
    });
    statements::body(p);
}

fn header(p: &mut Parser<'_>) -> Outcome {
    let opener = p.range();
    p.expect(L_PAREN);
    require!(p, phrase, PHRASE);
    committed!(p.expect(COLON));
    require!(p, phrase, PHRASE);
    committed!(p.close(opener, R_PAREN));
    try_outcome!(clause(p, WHEN_KW, GUARD, value).or_else(|| clause(p, WHERE_KW, GUARD, value)));
    Outcome::ConsumedOk(())
}

/// A node of this `kind`, if `keyword` is here to start it. `rest` parses what follows that.
fn clause(
    p: &mut Parser<'_>,
    keyword: SyntaxKind,
    kind: SyntaxKind,
    rest: impl FnOnce(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    if !p.at(keyword) {
        return Outcome::EmptyErr;
    }
    p.rule(kind, |p| {
        p.bump();
        rest(p)
    })
}

/// `and` is no header word in the reference, but the specification's own example has it.
fn at_header_word(p: &Parser<'_>) -> bool {
    p.at(WORD) || p.at(AND_KW) || nouns::at_soft_keyword(p)
}

fn phrase(p: &mut Parser<'_>) -> Parsed {
    if !at_header_word(p) {
        return Outcome::EmptyErr;
    }
    p.rule(PHRASE, |p| {
        while at_header_word(p) {
            p.bump_as(WORD);
            while p.eat(MINUS) && at_header_word(p) {
                p.bump_as(WORD);
            }
            if p.at(LT) {
                p.rule(SUFFIX, suffix);
            }
        }
    })
}

fn suffix(p: &mut Parser<'_>) {
    let opener = p.range();
    p.bump();
    // Its content is free, but a header's end is the likelier reading once the `>` is lost.
    while !(p.at(GT) || p.at_stop() || p.at(R_PAREN) && p.nth(1) == L_BRACE) {
        p.bump();
    }
    p.close(opener, GT);
}
