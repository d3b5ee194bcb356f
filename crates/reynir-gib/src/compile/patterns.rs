//! Tokens and keywords as regular expressions.

use regex_syntax::hir::{Capture, Hir, HirKind, Look, Repetition};
use reynir_core::Diagnostic;

use crate::{codes, views::Token};

const MAX_PATTERN_BYTES: usize = 4096;

pub(super) fn keyword(word: &str) -> Hir {
    Hir::concat(vec![Hir::literal(word.as_bytes()), Hir::look(Look::WordEndHalfAscii)])
}

pub(super) fn token(literal: Token<'_>) -> Result<Hir, Box<Diagnostic>> {
    let error = |code, message: String| Diagnostic::new(code, literal.range(), message);
    if literal.text.len() > MAX_PATTERN_BYTES {
        let message = format!("a pattern has at most {MAX_PATTERN_BYTES} bytes");
        return Err(error(codes::TOO_LARGE, message).into());
    }
    let pattern = regex_syntax::parse(&unescape(literal.text)).map_err(|problem| {
        let cause = match problem {
            regex_syntax::Error::Parse(problem) => problem.kind().to_string(),
            regex_syntax::Error::Translate(problem) => problem.kind().to_string(),
            other => other.to_string(),
        };
        error(codes::BAD_PATTERN, format!("invalid pattern: {cause}"))
            .with_help(r"Put a backslash before a symbol that stands for itself, as in `\(`. A backslash itself takes four.")
    })?;
    if matches_text(&pattern) != Some(true) {
        let help = "A token is never empty. For something optional, use `or_not()` in a parser.";
        let error = error(codes::EMPTY_TOKEN, "this pattern matches no character".into());
        return Err(error.with_help(help).into());
    }
    Ok(with_ascii_boundaries(pattern))
}

/// Whether a pattern can match anything but the empty text. `None` if it cannot even match that.
fn matches_text(pattern: &Hir) -> Option<bool> {
    match pattern.kind() {
        HirKind::Alternation(branches) => branches.iter().filter_map(matches_text).max(),
        HirKind::Concat(all) => all.iter().try_fold(false, |any, it| Some(any | matches_text(it)?)),
        HirKind::Capture(it) => matches_text(&it.sub),
        HirKind::Repetition(it) if it.max == Some(0) => Some(false),
        HirKind::Repetition(it) => matches_text(&it.sub).or((it.min == 0).then_some(false)),
        _ => pattern.properties().minimum_len().map(|length| length > 0),
    }
}

/// Gibberish rewrites the string in successive passes, so `"\\n"` and `"\n"` are equal.
pub(crate) fn unescape(literal: &str) -> String {
    let passes = [(r"\\", r"\"), (r#"\""#, "\""), (r"\n", "\n"), (r"\t", "\t"), (r"\f", "\x0c")];
    let content = literal[1..literal.len() - 1].to_owned();
    passes.iter().fold(content, |text, (from, to)| text.replace(from, to))
}

/// A DFA cannot see Unicode word boundaries. The ASCII ones are also those that end a keyword.
fn with_ascii_boundaries(pattern: Hir) -> Hir {
    if !pattern.properties().look_set().contains_word_unicode() {
        return pattern;
    }
    let each = |parts: Vec<Hir>| parts.into_iter().map(with_ascii_boundaries).collect();
    let boxed = |sub: Box<Hir>| Box::new(with_ascii_boundaries(*sub));
    match pattern.into_kind() {
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Capture(it) => Hir::capture(Capture { sub: boxed(it.sub), ..it }),
        HirKind::Repetition(it) => Hir::repetition(Repetition { sub: boxed(it.sub), ..it }),
        HirKind::Look(Look::WordUnicodeNegate) => Hir::look(Look::WordAsciiNegate),
        HirKind::Look(Look::WordStartUnicode) => Hir::look(Look::WordStartAscii),
        HirKind::Look(Look::WordEndUnicode) => Hir::look(Look::WordEndAscii),
        HirKind::Look(Look::WordStartHalfUnicode) => Hir::look(Look::WordStartHalfAscii),
        HirKind::Look(Look::WordEndHalfUnicode) => Hir::look(Look::WordEndHalfAscii),
        _ => Hir::look(Look::WordAscii),
    }
}
