//! The `.gib` language as the engine and the tools see it.

use std::io;

use reynir_core::{
    Diagnostic, Highlight, Parse, SymbolKind, TextRange, ast_json,
    engine::{Parser, Tokens},
    language::{self, Grammar, Validation},
    syntax::Node,
};

use crate::{
    SourceFile,
    SyntaxKind::{self, *},
    compile, diagnostics, grammar, lexer,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "gib";
    const ENDINGS: &'static [&'static str] = &[".gib"];
    const VALIDATION: Option<Validation<SyntaxKind>> =
        Some(|root| compile::compile(root).err().unwrap_or_default());

    fn too_large(path: &str, size: u64) -> Diagnostic {
        language::past_default_limit(diagnostics::TOO_LARGE, path, size)
    }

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
            (IDENTIFIER, CALL) => Highlight::Function,
            (IDENTIFIER, _) => Highlight::Variable,
            (PLUS | PIPE, _) => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        let kind = match node.kind() {
            TOKEN_DEF | KEYWORD_DEF => SymbolKind::Constant,
            PARSER_DEF => SymbolKind::Function,
            _ => return None,
        };
        Some((kind, node.token(IDENTIFIER)?.range()))
    }
}
