//! Codes, messages and help.

use reynir_core::{
    Diagnostic, TextEdit, TextRange,
    engine::{Dialect, Parser, Problem, TokenSet},
    syntax::{Class, Syntax},
    token_set,
};

use crate::{
    SyntaxKind::{self, *},
    codes::*,
};

pub(crate) fn bad_escape(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_LITERAL, range, "unknown escape in a string")
        .with_help(r#"The escapes are \n \r \t \0 \\ \" \' \$ and \u{hex}. A string in single quotes needs none."#)
}

pub(crate) fn integer_too_large(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_LITERAL, range, "this integer does not fit 64 bits")
        .with_help("Write it as a float.")
}

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<SyntaxKind> = token_set![L_PAREN, L_BRACKET, L_BRACE, DOLLAR_L_BRACE];
    const CLOSERS: TokenSet<SyntaxKind> = token_set![R_PAREN, R_BRACKET, R_BRACE];
    const BLOCK_LIKE_OPENERS: TokenSet<SyntaxKind> = token_set![DOLLAR_L_BRACE];

    fn explain(p: &Parser<'_, SyntaxKind>, problem: Problem<SyntaxKind>) -> Diagnostic {
        let error = |code| Diagnostic::new(code, p.spot(), p.describe(problem));
        match problem {
            Problem::TooDeep | Problem::ChainTooLong => {
                error(TOO_DEEP).with_help("Compute it in parts.")
            }
            _ if p.at(UNCLOSED_STRING) => {
                let help = if p.text().starts_with("\"\"\"") {
                    "`\"\"\"` must end its line, and the string ends at the next `\"\"\"`."
                } else {
                    "A string ends on the line where it starts. For several lines, use `\"\"\"`."
                };
                Diagnostic::new(BAD_LITERAL, p.range(), "this string is never closed")
                    .with_help(help)
            }
            Problem::Missing(DOT) if p.indentation().is_some() || p.at_end() => {
                let end = p.previous_end();
                Diagnostic::new(UNEXPECTED, TextRange::empty(end), p.describe(problem))
                    .with_help("A statement ends with a full stop.")
                    .with_safe_fix("Add `.`", TextEdit::insert(end, "."))
            }
            Problem::Unclosed { opener, closer } => {
                error(UNCLOSED).with_related(opener, "opened here").with_help(advice(p, closer))
            }
            Problem::MissingOperand(_) | Problem::Missing(EXPR) => {
                error(MISSING_EXPRESSION).with_help(advice(p, EXPR))
            }
            Problem::Missing(expected) => error(UNEXPECTED).with_help(advice(p, expected)),
            _ => error(UNEXPECTED),
        }
    }
}

fn advice(p: &Parser<'_, SyntaxKind>, expected: SyntaxKind) -> &'static str {
    let is_reserved =
        p.current().info().class == Class::Keyword || p.at(RESERVED_WORD) || p.at(ARTICLE);
    match (expected, p.current()) {
        (STMT, RESERVED_WORD) if p.text().eq_ignore_ascii_case("if") => {
            "ARO has no `if`. Use `match`, or end a statement with `when condition`."
        }
        (STMT | VERB, _) => {
            "A statement starts with a capitalised verb, or with `match`, `for`, `while` or `break`."
        }
        (NAME | WORD | PHRASE | MAP_ENTRY, _) if is_reserved => {
            "This word is reserved in any letter case, so it cannot be part of a name."
        }
        (GT, GT_EQ) => "`>=` is one token. Put a space after the noun's `>`.",
        (_, INTEGER | FLOAT) if p.text().starts_with('-') => {
            "A `-` that touches a digit is part of the number. To subtract, put a space after it."
        }
        (FEATURE_SET, IMPORT_KW) => "Imports come before the first feature set.",
        (FEATURE_SET | PHRASE, _) => "A feature set looks like `(Name: Activity) { … }`.",
        (PREPOSITION, _) => {
            "The prepositions are from, to, for, with, into, against, via, on, at and by."
        }
        (DOT, _) => {
            "A statement ends with a full stop. Its clauses come in the order with, to, where, by, default, when."
        }
        (CASE, _) => {
            "A match holds `case pattern { … }` parts, and then at most one `otherwise { … }`."
        }
        (NOUN | GT | NAME | QUALIFIER, _) => "A noun looks like `<user>` or `<user: name>`.",
        (R_BRACE | R_BRACKET | R_PAREN, _) => "Each opening bracket needs its closing one.",
        (EXPR, _) => {
            "A value is a literal, a `<noun>`, a list, a map, or values joined by operators."
        }
        _ => "An action looks like `Verb the <result> from the <object>.`",
    }
}
