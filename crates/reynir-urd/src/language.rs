//! Urd as the engine and the tools see it.

use std::io;

use reynir_core::{
    Diagnostic, Parse, TextEdit, Tree,
    engine::{Parser, Tokens},
    language::Grammar,
    rowan::GreenNode,
};

use crate::{FileAst, SourceFile, SyntaxKind, diagnostics, grammar, lexer, reparse};

impl Grammar for SourceFile {
    const NAME: &'static str = "urd";
    const ENDINGS: &'static [&'static str] = &[".urd.md"];
    const SIZE_LIMIT: usize = 1 << 20;

    fn too_large(path: &str, size: u64) -> Diagnostic {
        diagnostics::too_large(path, size)
    }

    fn lex(text: &str) -> Tokens<SyntaxKind> {
        lexer::lex(text)
    }

    fn parse_root(p: &mut Parser<'_, SyntaxKind>) {
        grammar::source_file(p);
    }

    fn reparse(old: &Tree, edit: &TextEdit, text: &str) -> Option<(GreenNode, Vec<Diagnostic>)> {
        reparse::reparse(old, edit, text)
    }

    fn write_ast(parse: &Parse<Self>, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        Ok(serde_json::to_writer(out, &FileAst::new(parse, path))?)
    }
}
