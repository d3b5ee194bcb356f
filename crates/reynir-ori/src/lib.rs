//! A lossless, error-tolerant parser for Ori (`.ori`), by its v2026 grammar.
//! Start at [`SourceFile::parse`].

pub mod ast;
mod codes;
mod diagnostics;
mod generated {
    pub(crate) mod kinds;
    pub(crate) mod nodes;
    pub(crate) mod views;
}
mod grammar;
mod language;
#[cfg(feature = "tools")]
mod layout;
mod lexer;
#[cfg(feature = "tools")]
mod lints;
#[cfg(feature = "tools")]
mod names;
mod reparse;
#[cfg(feature = "tools")]
mod tools;

pub use ast::SourceFile;
pub use generated::kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
use generated::views;
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
#[cfg(feature = "tools")]
pub use tools::LANGUAGE;
