//! Capture groups that were meant only to group, and cut their token short.

use regex_syntax::{
    ast::{self, Ast, GroupKind},
    hir::{Hir, HirKind},
};
use reynir_core::{Diagnostic, TextEdit};

use super::{
    samples::samples,
    subject::{Subject, shown},
};
use crate::{
    codes,
    compile::patterns::unescape,
    program::scanner::Pattern,
    views::{Node, Token, TokenDef},
};

pub(super) fn check(grammar: &Subject, token: &Pattern, root: Node<'_>) -> Option<Diagnostic> {
    if token.closer.is_some() || is_deliberate(&token.regex) {
        return None;
    }
    let (text, length) = samples(grammar, token)?.into_iter().find_map(|text| {
        let (kind, length) = grammar.read(token, &text, 0)?;
        (kind == token.kind && length < text.len()).then_some((text, length))
    })?;
    let range = grammar.name_range(token.kind);
    let literal = root.path_to(range.start()).find_map(TokenDef::cast)?.pattern()?;
    let name = grammar.name(token.kind);
    let start = shown(&text[..length]);
    let message =
        format!("a capture group ends `{name}` early: it takes only {start} of {}", shown(&text));
    let warning = Diagnostic::new(codes::ACCIDENTAL_CAPTURE, literal.range(), message).with_help(
        "A token ends where its last `(…)` closes, and the rest is lookahead. Group with `(?:…)`.",
    );
    let Some(fixed) = without_captures(literal) else { return Some(warning) };
    Some(warning.with_fix("Group with `(?:…)`", TextEdit::replace(literal.range(), fixed)))
}

fn has_captures(regex: &Hir) -> bool {
    regex.properties().explicit_captures_len() > 0
}

/// Whether it has no group, or reads as `(token)lookahead` or `token()lookahead`.
fn is_deliberate(regex: &Hir) -> bool {
    match regex.kind() {
        _ if !has_captures(regex) => true,
        HirKind::Alternation(branches) => branches.iter().all(is_deliberate),
        HirKind::Concat(parts) => {
            let is_empty = |it: &Hir| it.properties().maximum_len() == Some(0);
            let (before, rest) = parts.split_at(parts.iter().position(has_captures).unwrap_or(0));
            let [group, lookahead @ ..] = rest else { return true };
            // Nobody looks ahead for more than the first of a repetition.
            let is_pointless =
                |it: &Hir| matches!(it.kind(), HirKind::Repetition(it) if it.max != Some(it.min));
            matches!(group.kind(), HirKind::Capture(_))
                && !lookahead.iter().any(has_captures)
                && (is_empty(group)
                    || before.iter().all(is_empty) && !lookahead.last().is_some_and(is_pointless))
        }
        other => matches!(other, HirKind::Capture(_)),
    }
}

/// The literal with `?:` in each group that captures and has no name, if there is one.
fn without_captures(literal: Token<'_>) -> Option<String> {
    let pattern = unescape(literal.text);
    let starts = capture_starts(&ast::parse::Parser::new().parse(&pattern).ok()?);
    // Unescaping keeps every parenthesis, so those of the literal and the pattern pair up.
    let mut captures = pattern.match_indices('(').map(|(at, _)| starts.binary_search(&at).is_ok());
    let mut fixed = String::new();
    for piece in literal.text.split_inclusive('(') {
        fixed += piece;
        if captures.next() == Some(true) {
            fixed += "?:";
        }
    }
    (!starts.is_empty()).then_some(fixed)
}

/// Where the groups start that capture and have no name, in order.
fn capture_starts(ast: &Ast) -> Vec<usize> {
    match ast {
        Ast::Group(it) if matches!(it.kind, GroupKind::CaptureIndex(_)) => {
            [vec![it.span.start.offset], capture_starts(&it.ast)].concat()
        }
        Ast::Group(it) => capture_starts(&it.ast),
        Ast::Repetition(it) => capture_starts(&it.ast),
        Ast::Alternation(it) => it.asts.iter().flat_map(capture_starts).collect(),
        Ast::Concat(it) => it.asts.iter().flat_map(capture_starts).collect(),
        _ => Vec::new(),
    }
}
