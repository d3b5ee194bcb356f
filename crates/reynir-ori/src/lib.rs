//! A lossless, error-tolerant parser for Ori (`.ori`), by its v2026 grammar.
//! Start at [`SourceFile::parse`].

pub mod ast;
mod diagnostics;
mod grammar;
mod kinds;
mod language;
mod lexer;

pub use ast::SourceFile;
pub use kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
