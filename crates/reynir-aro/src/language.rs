//! ARO as the engine and the tools see it.

use std::io;

use reynir_core::{
    Code, Grammar, Highlight, Parse, SymbolKind, TextRange, ast_json,
    engine::{Parser, Tokens},
    reparse::Reuse,
    syntax::Node,
};

use crate::{
    SourceFile,
    SyntaxKind::{self, *},
    codes,
    generated::kinds::sets,
    grammar, json, lexer, reparse,
    views::Any,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "aro";
    const ENDINGS: &'static [&'static str] = &[".aro"];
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
        ast_json::write(parse.untyped(), path, out, json::lower)
    }

    fn highlight(token: SyntaxKind, parent: SyntaxKind) -> Option<Highlight> {
        Some(match (token, parent) {
            (COMMENT, _) => Highlight::Comment,
            (STRING | RAW_STRING | MULTI_LINE_STRING | UNCLOSED_STRING, _) => Highlight::String,
            (QUOTE | STRING_CONTENT, _) => Highlight::String,
            (INTEGER | FLOAT | UNIT, _) => Highlight::Number,
            (REGEX, _) => Highlight::Regexp,
            (ARTICLE | RESERVED_WORD, _) => Highlight::Keyword,
            (WORD, VERB | AGGREGATION) => Highlight::Function,
            (WORD | MINUS, PHRASE | IMPORT_PATH) => Highlight::Namespace,
            (WORD, MEMBER_EXPR) => Highlight::Property,
            (WORD | MINUS, NAME) => Highlight::Variable,
            (PIPE_GT, _) => Highlight::Operator,
            (_, BINARY_EXPR | PREFIX_EXPR | WHERE_OP) if sets::BINARY_OP.contains(token) => {
                Highlight::Operator
            }
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        match Any::of(node) {
            Any::FeatureSet(it) => Some((SymbolKind::Function, it.name()?.range())),
            Any::PublishStmt(it) => Some((SymbolKind::Variable, it.external()?.name()?.range())),
            _ => None,
        }
    }
}
