//! The codes: `GIB0xx` for a grammar file and for limits, `GIB1xx` for a text that a grammar parses.

use reynir_core::{
    Diagnostic,
    engine::{Dialect, Parser, Problem, TokenSet},
    token_set,
};

use crate::SyntaxKind::{self, *};

const SYNTAX: &str = "GIB001";
pub(crate) const UNKNOWN_NAME: &str = "GIB002";
pub(crate) const DUPLICATE: &str = "GIB003";
pub(crate) const BAD_PATTERN: &str = "GIB004";
pub(crate) const EMPTY_TOKEN: &str = "GIB005";
pub(crate) const LEFT_RECURSION: &str = "GIB006";
pub(crate) const NO_ROOT: &str = "GIB007";
pub(crate) const MISUSE: &str = "GIB008";
pub(crate) const TOO_DEEP: &str = "GIB009";
pub(crate) const TOO_LARGE: &str = "GIB010";
pub(crate) const ABSENT: &str = "GIB101";
pub(crate) const UNEXPECTED: &str = "GIB102";

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<SyntaxKind> = token_set![L_PAREN];
    const CLOSERS: TokenSet<SyntaxKind> = token_set![R_PAREN];

    fn explain(p: &Parser<'_, SyntaxKind>, problem: Problem<SyntaxKind>) -> Diagnostic {
        let error = |code| Diagnostic::error(code, p.spot(), p.describe(problem));
        match problem {
            Problem::TooDeep => error(TOO_DEEP).with_help("Make part of it a parser of its own."),
            _ if p.at(UNCLOSED_STRING) => {
                Diagnostic::error(SYNTAX, p.range(), "unterminated string")
                    .with_help(r#"Close it with `"`. A quote inside a pattern is `\"`."#)
            }
            _ if p.at(STRING) && matches!(problem, Problem::Missing(EXPR)) => error(SYNTAX)
                .with_help("A parser holds only names. Define a `token` for this text."),
            _ if matches!(p.text(), "*" | "?") => error(SYNTAX)
                .with_help("Write `.repeated()` for any number, and `.or_not()` for one or none."),
            Problem::Missing(STRING) => error(SYNTAX).with_help("A pattern goes in double quotes."),
            _ if p.text() == "/" => error(SYNTAX).with_help("A comment starts with `#`."),
            Problem::Unclosed { opener, .. } => error(SYNTAX).with_related(opener, "opened here"),
            Problem::Missing(DEFINITION) => {
                error(SYNTAX).with_help("A definition starts with `token`, `keyword` or `parser`.")
            }
            Problem::Missing(SEMICOLON) if p.at(IDENTIFIER) => error(SYNTAX)
                .with_help("Join parsers with `+` for a sequence, or `|` for a choice."),
            _ => error(SYNTAX),
        }
    }
}
