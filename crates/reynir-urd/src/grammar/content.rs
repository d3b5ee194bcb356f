//! The lines of a story, and the groups that its headings make of them.

use super::{
    Parser, Upcoming, at_word, blocks,
    expressions::{self, Scope, entity_ref},
    line, line_with_body, next_line, single_token_line,
    slip::{self, Parsed, expect, expect_tight, missing, space, tight},
    upcoming,
};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
};

/// Sigils and the groups that they open, outermost first.
const GROUPS: [(SyntaxKind, SyntaxKind); 4] =
    [(HASH, LOCATION), (HASH2, SEQUENCE), (HASH3, PHASE), (EQ2, SECTION)];

/// The rank of a group, or of the sigil that opens it. A group ends at the next of its rank or lower.
#[inline]
pub(crate) fn rank(kind: SyntaxKind) -> Option<usize> {
    GROUPS.iter().position(|&(sigil, group)| kind == sigil || kind == group)
}

pub(super) fn content(p: &mut Parser<'_>) {
    group_content(p, 0);
    p.eat(LINE_BREAK);
}

fn group_content(p: &mut Parser<'_>, lowest_rank: usize) {
    let belongs = |kind| rank(kind).is_none_or(|rank| rank >= lowest_rank);
    while let Some(level) = next_line(p, |_, line| belongs(line.kind)) {
        match rank(p.current()) {
            Some(rank) => p.node(GROUPS[rank].1, |p| {
                item(p, level, Scope::Story);
                group_content(p, rank + 1);
            }),
            None => item(p, level, Scope::Story),
        }
    }
}

/// One line, with the lines that belong to it.
fn item(p: &mut Parser<'_>, level: usize, scope: Scope) {
    match p.current() {
        TEXT => single_token_line(p, PROSE),
        LINE_COMMENT => single_token_line(p, COMMENT_LINE),
        HASH => _ = line(p, LOCATION_HEADING, heading),
        HASH2 => _ = line(p, SEQUENCE_HEADING, heading),
        HASH3 => _ = line(p, PHASE_HEADING, heading),
        EQ2 => _ = line(p, SECTION_LABEL, section_label),
        AT if p.nth(2) == COLON => _ = line(p, SPEECH, entity_line),
        AT => _ = line(p, STAGE_DIRECTION, entity_line),
        L_BRACKET => _ = line(p, PRESENCE, expressions::entity_list),
        STAR | PLUS => _ = p.nested(|p| choice(p, level)),
        QUESTION if blocks::at_any_header(p, 0) => blocks::any_block(p, level),
        QUESTION => _ = line(p, CONDITION, condition),
        GT => _ = expressions::effect_line(p, scope),
        ARROW => arrow(p, level),
        BANG => _ = line(p, BLOCKED_MESSAGE, blocked_message),
        RULE_KW => rule(p, level),
        PERCENT2 => {
            _ = line(p, BAD_LINE, |p| {
                slip::here(p, "`%%` is reserved. A comment starts with `//`.")
            })
        }
        _ => _ = line(p, BAD_LINE, |p| slip::here(p, "A heading starts with `#`, `##` or `###`.")),
    }
}

fn text(p: &mut Parser<'_>, help: &'static str) -> Parsed {
    // The text is taken even without its space, so that `#Quay` still names a location.
    space(p).inspect_err(|_| _ = p.eat(TEXT))?;
    expect(p, TEXT, help)
}

fn heading(p: &mut Parser<'_>) -> Parsed {
    p.bump();
    text(p, "A heading needs a name: `# The Quay`.")?;
    p.eat(AUTO_MARKER);
    Ok(())
}

fn section_label(p: &mut Parser<'_>) -> Parsed {
    p.bump();
    slip::name(p, "A section needs a name: `== topics`.")
}

fn entity_line(p: &mut Parser<'_>) -> Parsed {
    const FORMS: &str = "Speech is `@mara: Hello.`, and a stage direction is `@mara waves.`";
    entity_ref(p)?;
    if p.at(DOT) {
        return slip::here(p, "Start the line with `? ` to test a property, or `> ` to change it.");
    }
    if !p.eat(COLON) && p.touches_previous() {
        return missing(p, TEXT, FORMS);
    }
    text(p, FORMS)
}

fn condition(p: &mut Parser<'_>) -> Parsed {
    p.bump();
    space(p)?;
    expressions::condition(p, Scope::Story)
}

fn blocked_message(p: &mut Parser<'_>) -> Parsed {
    p.bump();
    text(p, "Write what the player is told: `! The door is locked.`")
}

fn choice(p: &mut Parser<'_>, level: usize) {
    line_with_body(p, CHOICE, choice_line, |p| {
        while let Some(inner) = next_line(p, |_, line| line.level > level) {
            if !matches!(p.current(), STAR | PLUS) {
                item(p, inner, Scope::Story);
            } else if p.nested(|p| choice(p, inner)).is_none() {
                too_deep(p, level);
            }
        }
    });
}

/// Makes one error of what is left of the choice at `level`.
#[cold]
fn too_deep(p: &mut Parser<'_>, level: usize) {
    p.report(|p| diagnostics::too_deep(p.range()));
    p.node(BAD_LINE, |p| {
        p.skip_until(|p| p.at(LINE_BREAK) && upcoming(p).is_none_or(|line| line.level <= level));
        p.absorb_trivia();
    });
}

fn choice_line(p: &mut Parser<'_>) -> Parsed {
    const TARGETS: &str = "After the last ` -> ` comes a section's name, `@entity` or `any Type`.";
    p.bump();
    text(p, "A choice needs a label: `* Ask about the ship`.")?;
    if !p.at(ARROW) {
        return Ok(());
    }
    p.node(CHOICE_TARGET, |p| {
        p.bump();
        if p.at(AT) {
            entity_ref(p)
        } else if at_word(p, "any") && !matches!(p.nth(1), LINE_BREAK | EOF) {
            p.bump_as(ANY_KW);
            slip::type_name(p, TARGETS)
        } else {
            slip::name(p, TARGETS)
        }
    })
}

fn arrow(p: &mut Parser<'_>, level: usize) {
    let has_colon = p.nth(2) == COLON;
    if !has_colon || (p.nth_text(1) == "exit" && p.nth(3) != TEXT) {
        line(p, JUMP, |p| jump(p, has_colon));
        return;
    }
    let belongs = |p: &Parser<'_>, line: Upcoming| {
        line.level > level
            && (line.kind == BANG || line.kind == QUESTION && !blocks::at_any_header(p, line.index))
    };
    line_with_body(p, EXIT, exit_line, |p| {
        while let Some(inner) = next_line(p, belongs) {
            item(p, inner, Scope::Story);
        }
    });
}

fn jump(p: &mut Parser<'_>, is_exit_qualified: bool) -> Parsed {
    p.bump();
    if is_exit_qualified {
        p.bump_as(EXIT_KW);
        tight(p, COLON)?;
        p.bump();
    }
    slip::name(p, "Expected where to go: `-> topics`, `-> exit:north` or `-> north: The Quay`.")
}

fn exit_line(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "An exit has a direction and a location: `-> north: The Quay`.";
    p.bump();
    slip::name(p, FORM)?;
    expect_tight(p, COLON, FORM)?;
    text(p, FORM)
}

fn rule(p: &mut Parser<'_>, level: usize) {
    if blocks::rule(p, level) {
        return;
    }
    // The body is ordinary content now, but its variable is no second mistake.
    let is_plain = |kind| matches!(kind, TEXT | AT | GT | LINE_COMMENT);
    while let Some(inner) =
        next_line(p, |p, line| blocks::continues(p, line, level) && is_plain(line.kind))
    {
        item(p, inner, Scope::Rule);
    }
}
