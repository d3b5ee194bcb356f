//! Tokens to events.
//!
//! Any line is parsed wherever it stands, and then held against its place. So a missing `do:` or a
//! wrong indentation costs one diagnostic, and the lines below keep their structure.

mod definitions;
mod expressions;
mod statements;

use reynir_core::{
    TextRange,
    engine::{self, Outcome, TokenSet},
    token_set,
};

use self::expressions::value;
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    generated::kinds::sets,
};

pub(crate) type Parser<'t> = engine::Parser<'t, SyntaxKind>;

const NEW_LINE: TokenSet<SyntaxKind> = token_set![LINE_BREAK, ODD_INDENTATION];
const LINE_END: TokenSet<SyntaxKind> = NEW_LINE.union(token_set![INDENT, DEDENT, EOF]);

/// What the lines of a block are meant to be.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    File,
    Floor,
    Step,
    Riser,
    Declarations,
    Statements,
    /// Under a line that is already wrong, so there is no telling.
    Unknown,
}

pub(crate) fn source_file(p: &mut Parser<'_>) {
    p.stopping_at(LINE_END, |p| {
        let mut seen = lines(p, Place::File);
        // Only skipping what is nested too deeply can leave a dedent without its indent.
        while p.eat(DEDENT) {
            seen = lines(p, Place::Unknown);
        }
        if seen == TokenSet::EMPTY && p.error_count() == 0 {
            p.lack(DEFINITION);
        }
    });
}

/// Parses up to the block's dedent. Returns the first tokens of its lines, notes aside.
fn lines(p: &mut Parser<'_>, place: Place) -> TokenSet<SyntaxKind> {
    let (mut seen, mut follows_damage) = (TokenSet::EMPTY, false);
    while !p.at(DEDENT) && !p.at_end() {
        if p.at(INDENT) {
            let in_step = matches!(place, Place::Step | Place::Riser);
            p.error(|p| diagnostics::stray_indentation(p.nth_range(2), in_step));
            indented(p, Place::Unknown);
            follows_damage = true;
            continue;
        }
        start_line(p);
        if matches!(p.current(), NOTE | NOTE_BLOCK) {
            p.node(NOTE_STMT, Parser::bump);
            continue;
        }
        let (first, is_misplaced) = (p.current(), definitions::misplaced(p, place, seen));
        if let Some(diagnostic) = is_misplaced.clone().filter(|_| !follows_damage) {
            p.error(|_| diagnostic);
        }
        seen = seen.union(TokenSet::of(first));
        line(p, place);
        follows_damage = is_misplaced.is_some()
            || p.is_recovering() && p.previous() != DEDENT && !statements::FIRST.contains(first);
    }
    seen
}

#[inline]
fn start_line(p: &mut Parser<'_>) {
    p.resume();
    if p.at(ODD_INDENTATION) {
        p.error(|p| diagnostics::odd_indentation(p.nth_range(1)));
    }
    if p.at_any(NEW_LINE) {
        p.bump();
    }
}

#[inline]
fn line(p: &mut Parser<'_>, place: Place) {
    if statements::statement(p).or_else(|| definitions::definition(p, place)).declined() {
        p.lack(match place {
            Place::File => DEFINITION,
            Place::Floor => STEP_KW,
            Place::Step | Place::Riser => SECTION,
            Place::Declarations => DECLARATION,
            Place::Statements | Place::Unknown => STMT,
        });
        p.synchronize();
    }
}

#[inline]
fn end_line(p: &mut Parser<'_>) {
    if !p.at_any(LINE_END) {
        p.problem(engine::Problem::Missing(LINE_BREAK));
        p.synchronize();
    }
}

/// Ends the line that `keyword` began at `start`, and parses the block that must follow it.
fn body(
    p: &mut Parser<'_>,
    keyword: SyntaxKind,
    start: TextRange,
    place: Place,
) -> Option<TokenSet<SyntaxKind>> {
    end_line(p);
    if p.at(INDENT) {
        return indented(p, place);
    }
    let header = TextRange::new(start.start(), p.previous_end());
    p.error(|_| diagnostics::missing_body(keyword, header));
    p.missing(BLOCK);
    None
}

fn indented(p: &mut Parser<'_>, place: Place) -> Option<TokenSet<SyntaxKind>> {
    let mut seen = None;
    p.nested_rule(BLOCK, |p| {
        p.bump();
        seen = Some(lines(p, place));
        p.eat(DEDENT);
    });
    seen
}

/// Consumes a keyword that ends with a colon, and returns its range.
fn colon_keyword(p: &mut Parser<'_>) -> TextRange {
    let range = p.range();
    if !p.text().ends_with(':') {
        p.error(|p| diagnostics::missing_colon(p.text(), range));
    }
    p.bump();
    range
}

/// Consumes two names as the keyword `kind`, if they spell `words` and so lack only its colon.
fn colonless_phrase(p: &mut Parser<'_>, words: &str, kind: SyntaxKind) -> bool {
    let found = p.at(NAME)
        && p.source().get(std::ops::Range::from(p.range().cover(p.nth_range(1)))) == Some(words);
    if found {
        p.error(|p| diagnostics::missing_colon(words, p.range().cover(p.nth_range(1))));
        p.bump_joined(3, kind);
    }
    found
}
