//! What every Reynir language shares: parse results, diagnostics, spans and edits.
//!
//! Depend on a language crate such as `reynir-urd`, which re-exports what it uses from here.

pub mod ast_json;
mod code;
mod diagnostic;
pub mod dump;
mod edit;
mod editor;
pub mod engine;
mod grammar;
mod language;
#[cfg(feature = "tools")]
pub mod layout;
mod lines;
#[cfg(feature = "tools")]
pub mod names;
mod parse;
mod report;
pub mod syntax;

pub use code::Code;
pub use diagnostic::{Diagnostic, Fix, Severity};
pub use edit::TextEdit;
pub use editor::{Highlight, SymbolKind};
pub use grammar::{Builtin, Grammar, Validation};
pub use language::{DEFAULT_SIZE_LIMIT, Language};
pub use lines::{LineIndex, Span};
pub use parse::{Parse, Tree};
pub use report::{DiagnosticCollector, Report};
pub use rowan::{self, ast::AstNode};
pub use smol_str::SmolStr;
pub use text_size::{TextRange, TextSize};
