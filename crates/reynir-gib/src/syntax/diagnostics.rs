//! The wording of a grammar file's syntax errors.

use reynir_core::{
    Diagnostic,
    engine::{Dialect, Parser, Problem, TokenSet},
    token_set,
};

use crate::{
    SyntaxKind::{self, *},
    codes::*,
};

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<SyntaxKind> = token_set![L_PAREN];
    const CLOSERS: TokenSet<SyntaxKind> = token_set![R_PAREN];

    fn explain(p: &Parser<'_, SyntaxKind>, problem: Problem<SyntaxKind>) -> Diagnostic {
        let error = |code| Diagnostic::new(code, p.spot(), p.describe(problem));
        match problem {
            Problem::TooDeep => error(TOO_DEEP).with_help("Make part of it a parser of its own."),
            _ if p.at(UNCLOSED_STRING) => Diagnostic::new(SYNTAX, p.range(), "unterminated string")
                .with_help(r#"Close it with `"`. A quote inside a pattern is `\"`."#),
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
