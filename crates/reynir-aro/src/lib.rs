//! A lossless, error-tolerant parser for ARO (`.aro`), the Action-Result-Object language, in both
//! its bracketed and its current syntax. Start at [`SourceFile::parse`].

pub mod ast;
mod codes;
mod diagnostics;
mod generated {
    pub(crate) mod kinds;
    pub(crate) mod nodes;
    pub(crate) mod views;
}
mod grammar;
mod json;
mod language;
#[cfg(feature = "tools")]
mod layout;
mod lexer;
mod literals;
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
