//! Tokens to events.
//!
//! Urd is made of lines, and a line either matches its rule whole or is one error. So a rule
//! returns at the first [`Slip`], and [`line`] turns what is left into the rest of a `BAD_LINE`.

mod blocks;
mod content;
mod declarations;
mod expressions;
mod frontmatter;
mod slip;
mod values;

use reynir_core::{
    Diagnostic, TextRange,
    engine::{self, Marker},
    token_set,
};

pub(crate) use self::content::rank;
#[cfg(feature = "tools")]
pub(crate) use self::frontmatter::MAX_LEVEL;
use self::slip::{Parsed, Slip};
use crate::{
    SyntaxKind::{self, *},
    codes::UNCLOSED_FRONTMATTER,
    diagnostics,
    lines::level_at,
};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;

pub(crate) fn source_file(p: &mut Parser<'_>) {
    let file = |p: &mut Parser<'_>| {
        if p.at(MINUS3) {
            frontmatter::frontmatter(p);
        }
        content::content(p);
    };
    // Where unclosed frontmatter ends is a guess, so nothing after it is worth reporting.
    let is_unclosed = p.diagnostics().first().is_some_and(|it| it.is(UNCLOSED_FRONTMATTER));
    p.stopping_at(token_set![LINE_BREAK], |p| if is_unclosed { p.muted(file) } else { file(p) });
}

/// The first token of the next line that is not blank.
#[derive(Clone, Copy)]
struct Upcoming {
    kind: SyntaxKind,
    level: usize,
    /// How far ahead the token is: past a line break, or not.
    index: usize,
}

#[inline(always)]
fn upcoming(p: &Parser<'_>) -> Option<Upcoming> {
    let index = usize::from(p.at(LINE_BREAK));
    let (kind, range) = p.lookahead().nth(index)?;
    Some(Upcoming { kind, level: level_at(p.source(), range.start().into()), index })
}

/// Moves to the next line if `wanted` says so, and returns its level.
#[inline]
fn next_line(
    p: &mut Parser<'_>,
    wanted: impl FnOnce(&Parser<'_>, Upcoming) -> bool,
) -> Option<usize> {
    let line = upcoming(p).filter(|&line| wanted(p, line))?;
    p.eat(LINE_BREAK);
    Some(line.level)
}

#[inline]
fn at_line_end(p: &Parser<'_>) -> bool {
    matches!(p.current(), LINE_BREAK | EOF)
}

/// Parses a whole line with `rule`, and leaves its node open for the lines that belong to it.
///
/// If the line is bad, its node is finished, the rest of the line is in an `ERROR` node, and the
/// diagnostic is recorded; what stays open is the `BAD_LINE` around them.
#[inline]
fn open_line(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    unrecognised: fn(TextRange, &str) -> Diagnostic,
    rule: impl FnOnce(&mut Parser<'_>) -> Parsed,
) -> Result<Marker, Marker> {
    let marker = p.start();
    match rule(p).and_then(|()| slip::line_end(p, kind)) {
        Ok(()) => {
            p.absorb_trivia();
            Ok(marker)
        }
        Err(slip) => {
            recover(p, marker, kind, *slip, unrecognised);
            Err(marker)
        }
    }
}

#[cold]
fn recover(
    p: &mut Parser<'_>,
    marker: Marker,
    kind: SyntaxKind,
    slip: Slip,
    unrecognised: fn(TextRange, &str) -> Diagnostic,
) {
    if kind != BAD_LINE {
        p.finish(marker, kind);
    }
    p.synchronize();
    p.absorb_trivia();
    let line = p.source()[p.range_since(marker)].trim_end_matches([' ', '\t']);
    p.report(|_| slip.into_diagnostic(|range| unrecognised(range, line)));
}

/// Parses a line of content, then the lines that belong to it. Returns whether it was sound.
#[inline]
fn line_with_body(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rule: impl FnOnce(&mut Parser<'_>) -> Parsed,
    body: impl FnOnce(&mut Parser<'_>),
) -> bool {
    let opened = open_line(p, kind, diagnostics::bad_line, rule);
    match opened {
        Ok(marker) => {
            body(p);
            p.finish(marker, kind);
        }
        Err(marker) => p.finish(marker, BAD_LINE),
    }
    opened.is_ok()
}

#[inline]
fn line(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rule: impl FnOnce(&mut Parser<'_>) -> Parsed,
) -> bool {
    line_with_body(p, kind, rule, |_| {})
}

/// A line whose one token is all there is to it.
#[inline]
fn single_token_line(p: &mut Parser<'_>, kind: SyntaxKind) {
    p.node(kind, |p| {
        p.bump();
        p.absorb_trivia();
    });
}

#[inline]
fn at_word(p: &Parser<'_>, word: &str) -> bool {
    p.at(IDENTIFIER) && p.text() == word
}

/// Consumes `word` as the keyword `kind`. Keywords are contextual, so the lexer knows none.
#[inline]
fn eat_word(p: &mut Parser<'_>, word: &str, kind: SyntaxKind) -> bool {
    let found = at_word(p, word);
    if found {
        p.bump_as(kind);
    }
    found
}
