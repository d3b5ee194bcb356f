//! The `.gib` language as the engine and the tools see it.

use std::io;

use reynir_core::{
    Code, Grammar, Highlight, Parse, SymbolKind, TextRange, Validation, ast_json,
    engine::{Parser, Tokens},
    reparse::Reuse,
    syntax::Node,
};

use crate::{
    SourceFile,
    SyntaxKind::{self, *},
    codes, compile,
    syntax::{self, grammar, lexer, reparse},
    views::Definition,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "gib";
    const ENDINGS: &'static [&'static str] = &[".gib"];
    const VALIDATION: Option<Validation<SyntaxKind>> =
        Some(|root| compile::compile(syntax::file(root)).err().unwrap_or_default());
    const CODES: &'static [Code] = codes::ALL;
    const TOO_LARGE: Code = codes::TOO_LARGE;
    const REUSE: Option<&'static dyn Reuse<SyntaxKind>> = Some(&reparse::Anchors);

    fn lex(text: &str) -> Tokens<SyntaxKind> {
        lexer::lex(text)
    }

    fn parse_root(p: &mut Parser<'_, SyntaxKind>) {
        grammar::source_file(p);
    }

    fn write_ast(parse: &Parse<Self>, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        ast_json::write(parse.untyped(), path, out, ast_json::by_shape::<SyntaxKind>)
    }

    fn highlight(token: SyntaxKind, parent: SyntaxKind) -> Option<Highlight> {
        Some(match (token, parent) {
            (COMMENT, _) => Highlight::Comment,
            (STRING | UNCLOSED_STRING, _) => Highlight::Regexp,
            (TOOL_WORD | CLAUSE_WORD, _) => Highlight::Keyword,
            (NUMBER, _) => Highlight::Number,
            (IDENTIFIER, ROLE) => Highlight::EnumMember,
            (IDENTIFIER, CALL | BUILTIN) => Highlight::Function,
            (IDENTIFIER, _) => Highlight::Variable,
            (PLUS | PIPE | GT, _) => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        let definition = Definition::cast(node)?;
        let kind = match definition {
            Definition::TokenDef(_) | Definition::KeywordDef(_) => SymbolKind::Constant,
            Definition::ParserDef(_) => SymbolKind::Function,
        };
        Some((kind, definition.name()?.range()))
    }
}
