//! Gibberish grammars (`.gib`), run with no C compiler.
//!
//! [`Grammar::load`] turns a grammar into a lossless, error-tolerant parser for its language.
//! [`SourceFile::parse`] gives the syntax tree of the grammar file itself.

// A grammar flows one way: `syntax` parses its file, `compile` turns that tree into a `program`,
// and `runtime` runs the program. The other modules sit above these. See `tests/layers.rs`.
pub mod ast;
mod codes;
mod compile;
mod coverage;
mod generated {
    pub(crate) mod kinds;
    pub(crate) mod nodes;
    pub(crate) mod views;
}
mod language;
#[cfg(feature = "tools")]
mod lints;
mod load;
#[cfg(feature = "tools")]
mod names;
mod program;
mod runtime;
mod syntax;
#[cfg(feature = "tools")]
mod tools;

pub use ast::SourceFile;
pub use coverage::unreached_parsers;
pub use generated::kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
use generated::views;
pub use load::{Document, DocumentKind, Grammar};
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, Span, TextEdit,
    TextRange, TextSize,
};
#[cfg(feature = "tools")]
pub use tools::LANGUAGE;
