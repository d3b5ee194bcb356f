//! A lossless, error-tolerant parser for Urd Schema Markdown (`.urd.md`).
//!
//! There are two ways in. [`parse`] gives the [`FileAst`] that a compiler's later phases read:
//!
//! ```
//! use reynir_urd::{DiagnosticCollector, file_ast::ContentNode};
//!
//! let mut diagnostics = DiagnosticCollector::new();
//! let ast = reynir_urd::parse("# Quay\n@mara: Hello.\n", "quay.urd.md", &mut diagnostics).unwrap();
//!
//! let Some(ContentNode::EntitySpeech(speech)) = ast.content().nth(1) else { panic!() };
//! assert_eq!(speech.entity_ref(), "mara");
//! assert_eq!(speech.span().start_line, 2);
//! assert!(diagnostics.is_empty());
//! ```
//!
//! [`SourceFile::parse`] gives the syntax tree beneath it, with every space and comment, for tools
//! that change a story or answer questions about one while it is being typed.

pub mod ast;
mod codes;
mod diagnostics;
#[cfg(feature = "tools")]
mod editor;
pub mod file_ast;
#[cfg(feature = "tools")]
mod graph;
mod generated {
    pub(crate) mod kinds;
    pub(crate) mod nodes;
    #[cfg(feature = "tools")]
    pub(crate) mod views;
}
mod grammar;
mod language;
#[cfg(feature = "tools")]
mod layout;
mod lexer;
mod lines;
#[cfg(feature = "tools")]
mod lints;
mod reparse;
#[cfg(feature = "tools")]
mod story;
#[cfg(feature = "tools")]
mod tools;
#[cfg(feature = "tools")]
mod typing;

pub use ast::SourceFile;
pub use file_ast::{FileAst, parse};
pub use generated::kinds::{SyntaxKind, SyntaxNode, SyntaxToken};
#[cfg(feature = "tools")]
use generated::views;
pub use reynir_core::{
    AstNode, Diagnostic, DiagnosticCollector, Fix, Parse, Report, Severity, SmolStr, Span,
    TextEdit, TextRange, TextSize,
};
#[cfg(feature = "tools")]
pub use tools::LANGUAGE;
