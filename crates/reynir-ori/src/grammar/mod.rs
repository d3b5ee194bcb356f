//! Tokens to events.
//!
//! Small constructs return at their first error, and the list, statement or item around them finds
//! its footing again. Large ones carry on past it, so that their bodies keep their structure.

mod blocks;
mod calls;
mod control;
mod expressions;
mod functions;
mod items;
mod operands;
mod patterns;
mod type_defs;
mod types;

use reynir_core::{
    Diagnostic, chain, committed,
    engine::{self, List, Marker, Outcome, Problem, TokenSet},
    one_of, require,
    syntax::{Class, Syntax},
    token_set, try_outcome,
};

use self::expressions::{Context, expression, value};

pub(crate) use self::functions::LONGEST_PARAMETER_LIST;
use crate::{
    SyntaxKind::{self, *},
    codes, diagnostics,
    generated::kinds::sets,
};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;
type Parsed = Outcome<SyntaxKind>;

/// Where recovery inside an item stops, as the next may start there.
const ITEM_BOUNDARY: TokenSet<SyntaxKind> =
    token_set![AT, USE_KW, TYPE_KW, TRAIT_KW, IMPL_KW, PUB_KW, EXTEND_KW, EXTERN_KW, EXTENSION_KW];

pub(crate) fn source_file(p: &mut Parser<'_>) {
    let margin = p.indentation().unwrap_or(0);
    // What is indented after an error is more likely the rest of a broken item than a new one.
    let is_fresh_start =
        |p: &Parser<'_>| items::at_item(p) && p.indentation().is_none_or(|it| it <= margin);
    if p.at(HASH_BANG) {
        items::file_attribute(p);
    }
    let mut has_declarations = false;
    while !p.at_end() {
        let is_binding = matches!(p.current(), LET_KW | DOLLAR);
        if p.is_recovering() && is_fresh_start(p) && (p.indentation().is_some() || !is_binding) {
            p.resume();
        }
        let is_leftover = p.is_recovering() && is_binding;
        if is_leftover
            || p.stopping_at(ITEM_BOUNDARY, |p| items::item(p, &mut has_declarations)).declined()
        {
            p.problem(Problem::Missing(ITEM));
            let mut is_first = true;
            let is_done = |p: &Parser<'_>| {
                !std::mem::take(&mut is_first)
                    && items::at_item(p)
                    && (is_fresh_start(p) && p.indentation().is_some() || p.at_any(ITEM_BOUNDARY))
            };
            p.synchronize_with(is_done, blocks::salvage);
        }
    }
}

#[inline]
fn at_word(p: &Parser<'_>, word: &str) -> bool {
    p.at(IDENTIFIER) && p.text() == word
}

/// Consumes `word` as the contextual keyword `kind`.
fn eat_word(p: &mut Parser<'_>, word: &str, kind: SyntaxKind) -> bool {
    let found = at_word(p, word);
    if found {
        p.bump_as(kind);
    }
    found
}

/// Whether a token of this kind can be a name after a dot, or before the colon of an argument.
#[inline]
fn is_any_word(kind: SyntaxKind) -> bool {
    kind == IDENTIFIER || kind == RESERVED_WORD || kind.info().class == Class::Keyword
}
