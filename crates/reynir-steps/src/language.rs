//! Steps as the engine and the tools see it.

use std::io;

use reynir_core::{
    Code, Diagnostic, Grammar, Highlight, Parse, SymbolKind, TextRange, ast_json,
    engine::{Parser, Tokens, text_range},
    reparse::Reuse,
    syntax::Node,
};

use crate::{
    SourceFile,
    SyntaxKind::{self, *},
    codes, diagnostics,
    generated::kinds::sets,
    grammar, json, lexer, reparse,
    views::Any,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "steps";
    const ENDINGS: &'static [&'static str] = &[".building", ".floor", ".step"];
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

    fn misnamed(path: &str, text: &str) -> Option<Diagnostic> {
        let path = path.to_ascii_lowercase();
        let ending = Self::ENDINGS.iter().find(|ending| path.ends_with(*ending))?;
        let (BUILDING_KW | FLOOR_KW | STEP_KW, header) = lexer::header(text)? else { return None };
        let wanted = &ending[1..];
        let found = text[header.clone()].trim_end_matches([':', ' ']);
        (wanted != found).then(|| {
            let message = format!(
                "A {ending} file must start with '{wanted}:', but this one starts with '{found}:'."
            );
            let range = text_range(header.start, header.end);
            diagnostics::structure(range, &message, "Change this line, or the file's ending.")
        })
    }

    fn highlight(token: SyntaxKind, parent: SyntaxKind) -> Option<Highlight> {
        Some(match (token, parent) {
            (COMMENT | NOTE | NOTE_BLOCK | UNCLOSED_NOTE, _) => Highlight::Comment,
            (STRING | UNCLOSED_STRING, _) => Highlight::String,
            (NUMBER, _) => Highlight::Number,
            (NAME, BUILDING | FLOOR | BELONGS_TO) => Highlight::Namespace,
            (NAME, STEP | RISER | CALL_STMT) => Highlight::Function,
            (NAME, _) => Highlight::Variable,
            _ if sets::TYPE_NAME.contains(token) => Highlight::Type,
            _ if sets::BINARY_OP.contains(token) || token == TYPE_TEST => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        let (kind, name) = match Any::of(node) {
            Any::Building(it) => (SymbolKind::Module, it.name()),
            Any::Floor(it) => (SymbolKind::Module, it.name()),
            Any::Step(it) => (SymbolKind::Function, it.name()),
            Any::Riser(it) => (SymbolKind::Function, it.name()),
            Any::Declaration(it) if it.fixed_token().is_some() => (SymbolKind::Constant, it.name()),
            Any::Declaration(it) => (SymbolKind::Variable, it.name()),
            _ => return None,
        };
        Some((kind, name?.range()))
    }
}
