//! The first thing wrong with a line, and the small expectations that find it.

use std::borrow::Cow;

use reynir_core::{Diagnostic, TextEdit, TextRange, wording::excerpt};

use super::{Parser, at_line_end};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
};

pub(super) type Parsed = Result<(), Box<Slip>>;
type Help = Cow<'static, str>;

pub(super) enum Slip {
    /// URD111 or URD112, whose message quotes the line and so must wait for its end.
    Unrecognised { range: TextRange, help: Help, fix: Option<Mend> },
    /// A mistake with a code of its own.
    Specific(Diagnostic),
}

pub(super) struct Mend {
    label: &'static str,
    edit: TextEdit,
    is_safe: bool,
}

impl Slip {
    pub(super) fn into_diagnostic(self, quote: impl FnOnce(TextRange) -> Diagnostic) -> Diagnostic {
        match self {
            Slip::Specific(diagnostic) => diagnostic,
            Slip::Unrecognised { range, help, fix: None } => quote(range).with_help(help),
            Slip::Unrecognised { range, help, fix: Some(Mend { label, edit, is_safe }) } => {
                let add = if is_safe { Diagnostic::with_safe_fix } else { Diagnostic::with_fix };
                add(quote(range).with_help(help), label, edit).needing_confirmation()
            }
        }
    }
}

#[cold]
pub(super) fn specific(diagnostic: Diagnostic) -> Parsed {
    Err(Box::new(Slip::Specific(diagnostic)))
}

/// The current token is wrong, or the line has ended too soon.
#[cold]
pub(super) fn here(p: &Parser<'_>, help: impl Into<Help>) -> Parsed {
    let range = if at_line_end(p) { TextRange::empty(p.previous_end()) } else { p.range() };
    if let Some(rejection) = diagnostics::yaml(p.current(), range) {
        return specific(rejection);
    }
    let help = match p.current() {
        UNCLOSED_STRING => "This string is never closed. End it with a matching quote.".into(),
        _ => help.into(),
    };
    Err(Box::new(Slip::Unrecognised { range, help, fix: None }))
}

/// A slip, and a guess at how to mend it.
#[cold]
pub(super) fn with_fix(help: impl Into<Help>, label: &'static str, edit: TextEdit) -> Parsed {
    with_mend(help.into(), Mend { label, edit, is_safe: false })
}

/// A slip that has only one reading, unless its line was meant as prose.
#[cold]
pub(super) fn with_safe_fix(help: impl Into<Help>, label: &'static str, edit: TextEdit) -> Parsed {
    with_mend(help.into(), Mend { label, edit, is_safe: true })
}

fn with_mend(help: Help, mend: Mend) -> Parsed {
    Err(Box::new(Slip::Unrecognised { range: mend.edit.range, help, fix: Some(mend) }))
}

#[cold]
pub(super) fn missing(p: &mut Parser<'_>, expected: SyntaxKind, help: &'static str) -> Parsed {
    p.missing(expected);
    here(p, help)
}

#[inline]
pub(super) fn expect(p: &mut Parser<'_>, kind: SyntaxKind, help: &'static str) -> Parsed {
    if p.eat(kind) { Ok(()) } else { missing(p, kind, help) }
}

/// A space must come next. At the end of the line, what is missing is the next word instead.
#[inline]
pub(super) fn space(p: &mut Parser<'_>) -> Parsed {
    if p.touches_previous() && !at_line_end(p) { missing_space(p) } else { Ok(()) }
}

#[cold]
fn missing_space(p: &mut Parser<'_>) -> Parsed {
    p.missing(WHITESPACE);
    let help = format!("Add a space before `{}`.", excerpt(p.text()));
    with_safe_fix(help, "Add a space", TextEdit::insert(p.previous_end(), " "))
}

/// No space may come before the current token, if it is a `kind`.
#[inline]
pub(super) fn tight(p: &Parser<'_>, kind: SyntaxKind) -> Parsed {
    if p.touches_previous() || !p.at(kind) { Ok(()) } else { stray_space(p) }
}

#[cold]
fn stray_space(p: &Parser<'_>) -> Parsed {
    let help = format!("Remove the space before `{}`.", excerpt(p.text()));
    let gap = TextRange::new(p.previous_end(), p.range().start());
    with_safe_fix(help, "Remove the space", TextEdit::delete(gap))
}

#[inline]
pub(super) fn expect_tight(p: &mut Parser<'_>, kind: SyntaxKind, help: &'static str) -> Parsed {
    tight(p, kind)?;
    expect(p, kind, help)
}

/// An identifier. `help` is for when there is no word at all.
#[inline]
pub(super) fn name(p: &mut Parser<'_>, help: &'static str) -> Parsed {
    if p.eat(IDENTIFIER) { Ok(()) } else { bad_name(p, help) }
}

#[cold]
pub(super) fn bad_name(p: &mut Parser<'_>, help: &'static str) -> Parsed {
    const RULE: &str = "Names are lower-case: a letter from a to z, then letters, digits or `_`.";
    if !matches!(p.current(), TYPE_NAME | HYPHENATED_WORD | ODD_WORD) {
        return missing(p, IDENTIFIER, help);
    }
    p.missing(IDENTIFIER);
    let mended = p.text().to_ascii_lowercase().replace('-', "_");
    if !mended.is_ascii() || !mended.starts_with(char::is_alphabetic) {
        return here(p, RULE);
    }
    let help = format!("{RULE} Write `{}`.", excerpt(&mended));
    with_fix(help, "Write the name in lower case", TextEdit::replace(p.range(), mended))
}

pub(super) fn type_name(p: &mut Parser<'_>, help: &'static str) -> Parsed {
    const RULE: &str = "Type names are a capital letter, then letters or digits.";
    if !matches!(p.current(), IDENTIFIER | HYPHENATED_WORD | ODD_WORD) {
        return expect(p, TYPE_NAME, help);
    }
    p.missing(TYPE_NAME);
    if !p.text().is_ascii() || !p.text().starts_with(char::is_alphabetic) {
        return here(p, RULE);
    }
    let parts = p.text().split(['_', '-']).filter_map(|part| part.split_at_checked(1));
    let mended: String = parts.map(|(first, rest)| first.to_uppercase() + rest).collect();
    let help = format!("{RULE} Write `{}`.", excerpt(&mended));
    with_fix(help, "Capitalise the type name", TextEdit::replace(p.range(), mended))
}

/// Nothing more may follow on a line of this kind.
#[inline]
pub(super) fn line_end(p: &Parser<'_>, kind: SyntaxKind) -> Parsed {
    if at_line_end(p) {
        return Ok(());
    }
    let help = match kind {
        SECTION_LABEL | JUMP => "A section's name is one word. Join words with `_`.",
        CHOICE => "After the last ` -> ` comes one target: a section, `@entity` or `any Type`.",
        CONDITION | ALTERNATIVE | WHERE_CLAUSE => {
            "A condition tests one thing, so give the next its own line. Text needs double quotes."
        }
        SET_EFFECT => {
            "An effect takes one value. Text needs double quotes; to add, write `@a.b + 1`."
        }
        FIELD | IMPORT | WORLD => {
            "The value has ended here. If it is text, put all of it in quotes."
        }
        TYPES | ENTITIES | TYPE_DEF => "What this block holds goes on indented lines below it.",
        PROPERTY_DEF => "After the type, only a default may follow: `locked: bool = true`.",
        ENTITY_DECL => "After the type, only values in braces may follow: `Key { name: \"Key\" }`.",
        _ => "Expected the end of the line. A comment starts with ` //`.",
    };
    here(p, help)
}
