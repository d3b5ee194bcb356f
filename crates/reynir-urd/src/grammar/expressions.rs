//! Conditions, effects and what they refer to.

use reynir_core::TextEdit;

use super::{
    Parser, at_word, eat_word, line,
    slip::{self, Parsed, expect, expect_tight, missing, space, tight},
};
use crate::{SyntaxKind::*, generated::kinds::sets};

/// Which bare names may stand for an entity.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// `player` and `target`, before a property.
    Story,
    /// Any, as a rule binds a variable.
    Rule,
}

/// `@a.b == value`, `@a in container`, `@a not in container` or `section.exhausted`.
pub(super) fn condition(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    const FORMS: &str =
        "A condition looks like `@guard.mood == calm`, `@key in player` or `topics.exhausted`.";
    let after_subject = match p.current() {
        AT => p.nth(2),
        IDENTIFIER => p.nth(1),
        TYPE_NAME | HYPHENATED_WORD | ODD_WORD if p.nth(1) == DOT => return slip::name(p, FORMS),
        _ => return missing(p, CONDITION_EXPR, FORMS),
    };
    if after_subject != DOT {
        if p.at(IDENTIFIER) && (scope == Scope::Story || !matches!(p.nth_text(1), "in" | "not")) {
            return missing(p, CONDITION_EXPR, FORMS);
        }
        p.node(CONTAINMENT, |p| containment(p, scope))
    } else if p.at(IDENTIFIER)
        && p.nth_text(2) == "exhausted"
        && !sets::COMPARE_OP.contains(p.nth(3))
    {
        p.node(EXHAUSTION, exhaustion)
    } else {
        p.node(COMPARISON, |p| comparison(p, scope))
    }
}

fn exhaustion(p: &mut Parser<'_>) -> Parsed {
    p.bump();
    tight(p, DOT)?;
    p.bump();
    tight(p, IDENTIFIER)?;
    p.bump_as(EXHAUSTED_KW);
    Ok(())
}

fn containment(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    item(p, scope)?;
    eat_word(p, "not", NOT_KW);
    if !eat_word(p, "in", IN_KW) {
        return missing(p, IN_KW, "Expected `.property`, `in` or `not in` after the entity.");
    }
    container(p)
}

fn comparison(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    property_ref(p, scope)?;
    if p.at(EQ) {
        p.missing(COMPARE_OP);
        let help = "Use `==` to compare. A single `=` assigns, in a `>` effect.";
        return slip::with_safe_fix(help, "Use `==`", TextEdit::replace(p.range(), "=="));
    }
    if !p.at_any(sets::COMPARE_OP) {
        let help = "Expected `==`, `!=`, `<`, `<=`, `>` or `>=`, then a value.";
        return missing(p, COMPARE_OP, help);
    }
    space(p)?;
    p.bump();
    value(p, scope)
}

/// A whole `>` line. Returns whether it was sound.
pub(super) fn effect_line(p: &mut Parser<'_>, scope: Scope) -> bool {
    const FORMS: &str =
        "An effect is `@entity.property = value`, or starts with `move`, `reveal` or `destroy`.";
    let kind = match (p.nth(1), p.nth(2)) {
        (AT, _) | (_, DOT) => SET_EFFECT,
        _ => match p.nth_text(1) {
            "move" => MOVE_EFFECT,
            "reveal" => REVEAL_EFFECT,
            "destroy" => DESTROY_EFFECT,
            _ => BAD_LINE,
        },
    };
    line(p, kind, |p| {
        p.bump();
        space(p)?;
        match kind {
            SET_EFFECT => set(p, scope),
            MOVE_EFFECT => {
                p.bump_as(MOVE_KW);
                space(p)?;
                item(p, scope)?;
                space(p)?;
                expect(p, ARROW, "Expected `->` and where to: `> move @key -> player`.")?;
                container(p)
            }
            REVEAL_EFFECT => {
                p.bump_as(REVEAL_KW);
                space(p)?;
                property_ref(p, scope)
            }
            DESTROY_EFFECT => {
                p.bump_as(DESTROY_KW);
                space(p)?;
                item(p, scope)
            }
            _ => missing(p, EFFECT, FORMS),
        }
    })
}

fn set(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    property_ref(p, scope)?;
    let operator = p.current();
    if !p.at_any(sets::SET_OP) {
        p.missing(SET_OP);
        return match operator {
            EQ2 => {
                let help = "Use `=` to assign. `==` compares, in a `?` condition.";
                slip::with_fix(help, "Use `=`", TextEdit::replace(p.range(), "="))
            }
            NUMBER if p.text().starts_with('-') => {
                let edit = TextEdit::replace(p.range(), p.text().replacen('-', "- ", 1));
                slip::with_fix("To subtract, add a space after the `-`.", "Add a space", edit)
            }
            _ => slip::here(p, "Expected `=` and a value, or `+` or `-` and a number."),
        };
    }
    space(p)?;
    p.bump();
    if operator != EQ && !p.at(NUMBER) {
        return missing(p, NUMBER, "Expected a number: `> @mara.trust + 1`.");
    }
    value(p, scope)
}

fn value(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    const FORMS: &str = "Expected a value: a word, a number, \"text\", `@entity` or a property.";
    let kind = p.current();
    if !matches!(kind, STRING | NUMBER | AT | IDENTIFIER | HYPHENATED_WORD) {
        let is_word = matches!(kind, TYPE_NAME | ODD_WORD);
        let quote = "A bare value is a lower-case word. Put other text in double quotes.";
        return missing(p, VALUE, if is_word { quote } else { FORMS });
    }
    space(p)?;
    match kind {
        AT if p.nth(2) != DOT => return entity_ref(p),
        AT => return property_ref(p, scope),
        IDENTIFIER if p.nth(1) == DOT => return property_ref(p, scope),
        STRING | NUMBER => p.bump(),
        _ => p.node(NAME_REF, Parser::bump),
    }
    Ok(())
}

pub(super) fn property_ref(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    const FORM: &str =
        "Expected a property, such as `@guard.mood`, `player.gold` or `target.open`.";
    if !p.at(AT) && !p.at(IDENTIFIER) {
        return missing(p, PROPERTY_REF, FORM);
    }
    p.node(PROPERTY_REF, |p| {
        let is_reserved = at_word(p, "player") || at_word(p, "target");
        item(p, if is_reserved { Scope::Rule } else { scope })?;
        expect_tight(p, DOT, FORM)?;
        tight(p, IDENTIFIER)?;
        slip::name(p, "Expected a property's name after the `.`.")
    })
}

/// An entity, or in a rule a bare name.
fn item(p: &mut Parser<'_>, scope: Scope) -> Parsed {
    if scope == Scope::Rule && p.at(IDENTIFIER) {
        p.node(NAME_REF, Parser::bump);
        return Ok(());
    }
    entity_ref(p)
}

fn container(p: &mut Parser<'_>) -> Parsed {
    space(p)?;
    if p.at_any(sets::WORD) {
        p.node(NAME_REF, Parser::bump);
        return Ok(());
    }
    if p.at(AT) {
        return entity_ref(p);
    }
    missing(p, SUBJECT, "Expected `@entity`, `here`, `player`, or a location such as `old-mill`.")
}

#[inline]
pub(super) fn entity_ref(p: &mut Parser<'_>) -> Parsed {
    if !p.at(AT) {
        return missing_entity(p);
    }
    p.node(ENTITY_REF, |p| {
        p.bump();
        tight(p, IDENTIFIER)?;
        slip::name(p, "Expected an entity's name right after the `@`.")
    })
}

#[cold]
fn missing_entity(p: &mut Parser<'_>) -> Parsed {
    p.missing(ENTITY_REF);
    if !p.at(IDENTIFIER) {
        return slip::here(p, "Expected an entity, such as `@guard`.");
    }
    let edit = TextEdit::replace(p.range(), format!("@{}", p.text()));
    slip::with_fix("An entity's name starts with `@`.", "Add `@`", edit)
}

/// `[@a, @b]`
pub(super) fn entity_list(p: &mut Parser<'_>) -> Parsed {
    expect(p, L_BRACKET, "Expected a list of entities: `[@a, @b]`.")?;
    entity_ref(p)?;
    while p.eat(COMMA) {
        entity_ref(p)?;
    }
    expect(p, R_BRACKET, "Expected `,` and another entity, or `]`.")
}
