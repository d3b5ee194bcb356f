//! A lossless, error-tolerant parser for Steps (`.building`, `.floor` and `.step`), a language for
//! teaching programming. Start at [`SourceFile::parse`].

pub mod ast;
mod diagnostics;
mod grammar;
mod json;
mod kinds;
mod language;
mod lexer;

pub use ast::SourceFile;
pub use kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
