//! Buildings, floors, steps and their sections, and which lines may stand where.

use reynir_core::{Diagnostic, syntax::Syntax};

use super::*;
use crate::{diagnostics::structure, lexer::is_continuation};

const HEADERS: TokenSet<SyntaxKind> = token_set![BUILDING_KW, FLOOR_KW, STEP_KW];
const SECTIONS: TokenSet<SyntaxKind> =
    token_set![BELONGS_TO_KW, EXPECTS_KW, RETURNS_KW, RISER_KW, DECLARE_KW, DO_KW];

/// What is wrong with the place of the line that starts here, after lines that started with `seen`.
/// A line that is nothing at all is for its own rule to report.
#[inline]
pub(super) fn misplaced(
    p: &Parser<'_>,
    place: Place,
    seen: TokenSet<SyntaxKind>,
) -> Option<Diagnostic> {
    let first = p.current();
    let is_statement = statements::FIRST.contains(first);
    if is_statement && place == Place::Statements {
        return None;
    }
    let is_declaration = first == NAME && p.nth(1) == AS_KW;
    let (is_header, is_section) = (HEADERS.contains(first), SECTIONS.contains(first));
    let (message, help) = match place {
        _ if is_continuation(first) => (
            "has nothing to continue",
            "It must come right after the block of its 'if' or 'attempt:', lined up with that word.",
        ),
        Place::Unknown => return None,
        _ if !(is_statement || is_declaration || is_header || is_section) => return None,
        Place::File if is_header && seen == TokenSet::EMPTY => return None,
        Place::Floor if first == STEP_KW => return None,
        Place::Declarations if is_declaration => return None,
        Place::Step | Place::Riser if is_section && first != RISER_KW && seen.contains(first) => {
            ("is here twice", "Join the two into one.")
        }
        Place::Step if is_section => return None,
        Place::Riser if is_section && !matches!(first, BELONGS_TO_KW | RISER_KW) => return None,
        Place::File if seen == TokenSet::EMPTY => (
            "cannot start a file",
            "A file starts with 'building:', 'floor:' or 'step:' and a name.",
        ),
        Place::File => (
            "is outside the file's definition",
            "A file defines one thing. Indent what belongs to it.",
        ),
        Place::Floor => ("cannot go in a floor", "A floor only lists its steps: step: name"),
        _ if is_statement => {
            ("must go under 'do:'", "Add a 'do:' line above it, and indent it four spaces deeper.")
        }
        _ if is_declaration => {
            ("must go under 'declare:'", "Variables are declared in a step's 'declare:' section.")
        }
        _ if is_header => {
            ("cannot go here", "Each building, floor and step has a file of its own.")
        }
        _ => (
            "cannot go here",
            "Sections go directly under 'step:'. A building's statements need no 'do:'.",
        ),
    };
    let subject = if is_declaration {
        "This declaration".to_owned()
    } else {
        first.info().description.replace('`', "'")
    };
    Some(structure(p.range(), &format!("{subject} {message}."), help))
}

pub(super) fn definition(p: &mut Parser<'_>, place: Place) -> Outcome<SyntaxKind> {
    match p.current() {
        BUILDING_KW => p.rule(BUILDING, |p| named(p, Place::Statements)),
        FLOOR_KW => p.rule(FLOOR, |p| named(p, Place::Floor)),
        STEP_KW if place == Place::File => p.rule(STEP, |p| step(p, Place::Step)),
        STEP_KW => p.rule(STEP, |p| {
            colon_keyword(p);
            p.expect(NAME);
            end_line(p);
        }),
        RISER_KW => p.rule(RISER, |p| step(p, Place::Riser)),
        BELONGS_TO_KW => p.rule(BELONGS_TO, belongs_to),
        NAME if p.text() == "belongs" && p.nth(1) == TO_KW => p.rule(BELONGS_TO, belongs_to),
        EXPECTS_KW => p.rule(EXPECTS, |p| params(p, true)),
        RETURNS_KW => p.rule(RETURNS, |p| params(p, false)),
        DECLARE_KW => p.rule(DECLARE, declare),
        DO_KW => p.rule(DO, |p| {
            let keyword = colon_keyword(p);
            body(p, DO_KW, keyword, Place::Statements)
        }),
        NAME if place == Place::Declarations || p.nth(1) == AS_KW => p.rule(DECLARATION, |p| {
            p.bump();
            if p.expect(AS_KW) && p.expect_any(sets::TYPE_NAME, TYPE_NAME) {
                p.eat(FIXED_KW);
            }
            end_line(p);
        }),
        _ => Outcome::EmptyErr,
    }
}

fn named(p: &mut Parser<'_>, inside: Place) -> Option<TokenSet<SyntaxKind>> {
    let (kind, keyword) = (p.current(), colon_keyword(p));
    p.expect(NAME);
    body(p, kind, keyword, inside)
}

/// A step or a riser. A section is missed only if no other error can be the reason.
fn step(p: &mut Parser<'_>, inside: Place) {
    let (keyword, errors) = (p.range(), p.error_count());
    let Some(seen) = named(p, inside).filter(|_| p.error_count() == errors) else { return };
    let (absent, message, help) = if inside == Place::Step && !seen.contains(BELONGS_TO_KW) {
        let message = "This step does not say which floor it belongs to.";
        (BELONGS_TO, message, "Add a line: belongs to: floor_name")
    } else if !seen.contains(DO_KW) {
        let help = "Add a 'do:' line, with the code to run indented under it.";
        (DO, "This has no 'do:' section.", help)
    } else {
        return;
    };
    p.resume();
    p.error(|_| structure(keyword, message, help));
    p.missing(absent);
}

fn belongs_to(p: &mut Parser<'_>) {
    if !colonless_phrase(p, "belongs to", BELONGS_TO_KW) {
        p.expect(BELONGS_TO_KW);
    }
    p.expect(NAME);
    end_line(p);
}

fn params(p: &mut Parser<'_>, takes_several: bool) {
    colon_keyword(p);
    let param = |p: &mut Parser<'_>| {
        p.rule_at(token_set![NAME], PARAM, |p| {
            p.bump();
            p.eat(AS_KW) && p.expect_any(sets::TYPE_NAME, TYPE_NAME)
        })
    };
    if !p.eat(NOTHING_KW) {
        while p.require(param, NAME).ok().is_some() && takes_several && p.eat(COMMA) {}
    }
    end_line(p);
}

fn declare(p: &mut Parser<'_>) {
    let keyword = colon_keyword(p);
    if body(p, DECLARE_KW, keyword, Place::Declarations) == Some(TokenSet::EMPTY) {
        p.error(|_| diagnostics::missing_body(DECLARE_KW, keyword));
    }
}
