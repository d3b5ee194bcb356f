//! Gibberish grammars (`.gib`), run with no C compiler.
//!
//! [`Grammar::load`] turns a grammar into a lossless, error-tolerant parser for its language.
//! [`SourceFile::parse`] gives the syntax tree of the grammar file itself.

pub mod ast;
mod codes;
mod compile;
mod coverage;
mod description;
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
mod names;
mod nearest;
mod program;
mod reparse;
mod runtime;
#[cfg(feature = "tools")]
mod tools;

pub use ast::SourceFile;
pub use coverage::unreached_parsers;
pub use generated::kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
#[allow(unused_imports)]
use generated::views;
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
pub use runtime::{Document, DocumentKind, Grammar};
#[cfg(feature = "tools")]
pub use tools::LANGUAGE;
