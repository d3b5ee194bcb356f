//! A lossless, error-tolerant parser for ARO (`.aro`), the Action-Result-Object language, in both
//! its bracketed and its current syntax. Start at [`SourceFile::parse`].

pub mod ast;
mod diagnostics;
mod grammar;
mod json;
mod kinds;
mod language;
mod lexer;
mod literals;

pub use ast::SourceFile;
pub use kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
