//! Types, their properties, and entities.

use super::{
    Parser,
    slip::{self, Parsed, expect, missing, tight},
    values,
};
use crate::{SyntaxKind::*, generated::kinds::sets};

pub(super) fn type_def(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "A type starts with its name, any traits and a colon: `Key [portable]:`.";
    slip::type_name(p, FORM)?;
    if p.at(L_BRACKET) {
        p.node(TRAIT_LIST, |p| values::list(p, R_BRACKET, FORM, |p| slip::name(p, FORM)))?;
    }
    expect(p, COLON, FORM)
}

pub(super) fn property_def(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "A property is `name: type`, and may have a default: `locked: bool = true`.";
    if p.eat(TILDE) && p.at(TILDE) {
        return slip::here(p, "`~~` is reserved. One `~` hides a property.");
    }
    slip::name(p, FORM)?;
    expect(p, COLON, FORM)?;
    property_type(p)?;
    if p.eat(EQ) { values::scalar(p) } else { Ok(()) }
}

fn property_type(p: &mut Parser<'_>) -> Parsed {
    const TYPES: &str = "A type is `string`, `bool`, `int`, `num`, `int(0, 9)`, `enum(a, b)`, \
        `ref(Type)` or `list(type)`.";
    if !p.at_any(sets::KEY) {
        return missing(p, TYPE, TYPES);
    }
    match p.text() {
        "enum" if p.nth(1) == L_PAREN => p.node(ENUM_TYPE, enum_type),
        "ref" if p.nth(1) == L_PAREN => p.node(REF_TYPE, |p| {
            const FORM: &str = "A reference names one type: `ref(Key)`.";
            p.bump_as(REF_KW);
            p.bump();
            slip::type_name(p, FORM)?;
            expect(p, R_PAREN, FORM)
        }),
        "list" if p.nth(1) == L_PAREN => values::nested(p, LIST_TYPE, |p| {
            p.bump_as(LIST_KW);
            p.bump();
            property_type(p)?;
            expect(p, R_PAREN, "A list names one type: `list(string)`.")
        }),
        "int" | "integer" | "num" | "number" if p.nth(1) == L_PAREN => p.node(RANGE_TYPE, |p| {
            const FORM: &str = "A range is the least and the greatest number: `int(0, 9)`.";
            p.bump();
            let parts = [L_PAREN, NUMBER, COMMA, NUMBER, R_PAREN];
            parts.into_iter().try_for_each(|it| expect(p, it, FORM))
        }),
        _ => {
            p.node(NAMED_TYPE, Parser::bump);
            if p.at(L_PAREN) { slip::here(p, TYPES) } else { Ok(()) }
        }
    }
}

fn enum_type(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "An enum lists its values: `enum(calm, angry)`.";
    p.bump_as(ENUM_KW);
    if p.nth(1) == R_PAREN {
        p.bump();
        return missing(p, WORD, FORM);
    }
    values::list(p, R_PAREN, FORM, |p| {
        if p.eat(HYPHENATED_WORD) { Ok(()) } else { slip::name(p, FORM) }
    })
}

pub(super) fn entity_decl(p: &mut Parser<'_>) -> Parsed {
    const FORM: &str = "An entity is `@name: Type`, with any values after it: `{ name: \"Key\" }`.";
    expect(p, AT, FORM)?;
    tight(p, IDENTIFIER)?;
    slip::name(p, FORM)?;
    expect(p, COLON, FORM)?;
    slip::type_name(p, FORM)?;
    if p.at(L_BRACE) { values::inline_object(p) } else { Ok(()) }
}
