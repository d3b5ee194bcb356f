//! What every Reynir language shares: parse results, diagnostics, spans and edits.
//!
//! Depend on a language crate such as `reynir-urd`, which re-exports what it uses from here.

mod diagnostic;
mod edit;
mod editor;
mod lines;
mod parse;
mod report;

// The workshop of Reynir's own crates. It may change in any release.
#[doc(hidden)]
pub mod ast_json;
#[doc(hidden)]
pub mod dump;
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod language;
#[doc(hidden)]
pub mod syntax;

pub use diagnostic::{Diagnostic, Fix, Severity};
pub use edit::TextEdit;
pub use editor::{Highlight, SymbolKind};
#[doc(hidden)]
pub use lines::LineIndex;
pub use lines::Span;
pub use parse::Parse;
#[doc(hidden)]
pub use parse::Tree;
pub use report::{DiagnosticCollector, Report};
pub use rowan::{self, TextRange, TextSize, ast::AstNode};
pub use smol_str::SmolStr;
