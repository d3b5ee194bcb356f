//! `? any:` and rules: a header and the unbroken run of deeper lines under it.

use super::{
    Parser, Upcoming, at_line_end, at_word, eat_word,
    expressions::{self, Scope, entity_ref},
    line, line_with_body, next_line, single_token_line,
    slip::{self, Parsed, expect_tight, missing, space},
};
use crate::{SyntaxKind::*, diagnostics, generated::kinds::sets, lines::has_blank_line};

/// Whether `line` belongs to the block whose header is at `level`.
pub(super) fn continues(p: &Parser<'_>, line: Upcoming, level: usize) -> bool {
    line.level > level && !has_blank_line(p.text())
}

/// Runs `rule` on each line of a block that is not a comment.
fn body(p: &mut Parser<'_>, level: usize, mut rule: impl FnMut(&mut Parser<'_>)) {
    while next_line(p, |p, line| continues(p, line, level)).is_some() {
        if p.at(LINE_COMMENT) {
            single_token_line(p, COMMENT_LINE);
        } else {
            rule(p);
        }
    }
}

/// Whether the `?` that is `index` tokens ahead is followed by `any:`.
#[inline]
pub(super) fn at_any_header(p: &Parser<'_>, index: usize) -> bool {
    p.nth(index + 1) == IDENTIFIER && p.nth(index + 2) == COLON && p.nth_text(index + 1) == "any"
}

pub(super) fn any_block(p: &mut Parser<'_>, level: usize) {
    let header = |p: &mut Parser<'_>| {
        p.bump();
        space(p)?;
        p.bump_as(ANY_KW);
        expect_tight(p, COLON, "Expected `? any:`.")
    };
    let alternative = |p: &mut Parser<'_>| {
        if p.text() == "?" {
            return slip::here(p, "The conditions under `? any:` take no `?` of their own.");
        }
        expressions::condition(p, Scope::Story)
    };
    line_with_body(p, ANY_BLOCK, header, |p| {
        body(p, level, |p| _ = line(p, ALTERNATIVE, alternative))
    });
}

/// What a rule's lines have held so far.
#[derive(Default)]
struct Seen {
    line: bool,
    bad_line: bool,
    actor: bool,
    select: bool,
    effect: bool,
}

/// Returns whether the header was sound. If not, the lines under it are left alone.
pub(super) fn rule(p: &mut Parser<'_>, level: usize) -> bool {
    const FORM: &str = "A rule starts with one name and a colon: `rule guard_wakes:`.";
    let start = p.start();
    let header = |p: &mut Parser<'_>| {
        p.bump();
        slip::name(p, FORM)?;
        expect_tight(p, COLON, FORM)
    };
    line_with_body(p, RULE, header, |p| {
        let header = p.range_since(start);
        let mut seen = Seen::default();
        body(p, level, |p| {
            seen.bad_line |= !rule_line(p, &mut seen);
            seen.line = true;
        });
        let (absent, help) = match seen {
            Seen { bad_line: true, .. } | Seen { actor: true, effect: true, .. } => return,
            Seen { actor: false, .. } => {
                (ACTOR_CLAUSE, "A rule's first line names its actor: `actor: @guard always`.")
            }
            _ => (EFFECT, "A rule ends with at least one `>` effect. A blank line ends the rule."),
        };
        p.missing(absent);
        p.report(|p| diagnostics::bad_line(header, p.source()[header].trim_end()).with_help(help));
    })
}

fn rule_line(p: &mut Parser<'_>, seen: &mut Seen) -> bool {
    const ORDER: &str =
        "A rule holds one `actor:` line, then `where` lines and one `selects`, then `>` effects.";
    if p.at(GT) {
        seen.effect = true;
        expressions::effect_line(p, Scope::Rule)
    } else if !seen.line && (p.at(AT) || at_word(p, "actor")) {
        seen.actor = true;
        line(p, ACTOR_CLAUSE, |p| actor(p, seen))
    } else if !seen.effect && at_word(p, "where") {
        line(p, WHERE_CLAUSE, |p| {
            p.bump_as(WHERE_KW);
            space(p)?;
            expressions::condition(p, Scope::Rule)
        })
    } else if !seen.effect && !seen.select && at_word(p, "selects") {
        seen.select = true;
        line(p, SELECT_CLAUSE, select)
    } else {
        line(p, BAD_LINE, |p| slip::here(p, ORDER))
    }
}

fn actor(p: &mut Parser<'_>, seen: &mut Seen) -> Parsed {
    if eat_word(p, "actor", ACTOR_KW) {
        expect_tight(p, COLON, "Expected `actor: @entity`.")?;
        space(p)?;
        entity_ref(p)?;
        return if at_line_end(p) { Ok(()) } else { trigger(p) };
    }
    entity_ref(p)?;
    seen.select = at_word(p, "selects");
    if seen.select { p.node(SELECT_CLAUSE, select) } else { Ok(()) }
}

fn trigger(p: &mut Parser<'_>) -> Parsed {
    const FORMS: &str = "A trigger is `always`, `action name`, `enter place`, `phase_is name` or \
        `state_change entity.property`.";
    let keyword = match p.text() {
        "always" => ALWAYS_KW,
        "action" => ACTION_KW,
        "enter" => ENTER_KW,
        "phase_is" => PHASE_IS_KW,
        "state_change" => STATE_CHANGE_KW,
        _ => return missing(p, TRIGGER, FORMS),
    };
    p.node(TRIGGER, |p| {
        p.bump_as(keyword);
        space(p)?;
        match keyword {
            ALWAYS_KW => {}
            STATE_CHANGE_KW => expressions::property_ref(p, Scope::Rule)?,
            _ if p.at_any(sets::WORD) => p.node(NAME_REF, Parser::bump),
            _ => slip::bad_name(p, FORMS)?,
        }
        Ok(())
    })
}

fn select(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "Expected `selects name from [@a, @b]`.";
    p.bump_as(SELECTS_KW);
    slip::name(p, FORM)?;
    if !eat_word(p, "from", FROM_KW) {
        return missing(p, FROM_KW, FORM);
    }
    space(p)?;
    expressions::entity_list(p)
}
