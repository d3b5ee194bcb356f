//! Calc, a language of `let`, `print`, functions, blocks and arithmetic.

mod grammar;
mod kinds;
mod tools;

use logos::Logos;
use reynir_core::{Builtin, Code, Grammar, Highlight, engine::Tokens, reparse::Reuse};

pub use crate::kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
use crate::tools::Calc;

/// Calc, as the tools take it.
pub static LANGUAGE: Builtin<Program> = Builtin::new().with_names(&Calc).with_layout(&Calc);

reynir_core::typed_node! {
    /// The root of a tree.
    struct Program = SyntaxKind::PROGRAM
}

impl Grammar for Program {
    const NAME: &str = "calc";
    const ENDINGS: &[&str] = &[".calc"];
    const CODES: &[Code] = &[grammar::SYNTAX, Self::TOO_LARGE];
    const TOO_LARGE: Code = Code::error("CALC002");
    const REUSE: Option<&dyn Reuse<SyntaxKind>> = Some(&Calc);

    fn lex(text: &str) -> Tokens<SyntaxKind> {
        Tokens::from_spans(text, SyntaxKind::lexer(text).spanned(), SyntaxKind::UNKNOWN)
    }

    fn parse_root(p: &mut grammar::Parser<'_>) {
        grammar::program(p);
    }

    fn highlight(token: SyntaxKind, _parent: SyntaxKind) -> Option<Highlight> {
        (token == SyntaxKind::COMMENT).then_some(Highlight::Comment)
    }
}
