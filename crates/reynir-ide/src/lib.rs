//! An editor's questions about source files, answered in byte ranges. It does no I/O and knows no
//! protocol: a host hands texts to a [`Workspace`] and asks it.
//!
//! ```
//! use reynir_ide::Workspace;
//!
//! let mut workspace = Workspace::new();
//! let story = workspace.set_file("/tale/a.urd.md", "== hub\n-> hub\n-> hob\n").unwrap();
//!
//! let target = workspace.definition(story, 11.into())[0];
//! assert_eq!(&workspace.text(story).unwrap()[target.range], "hub");
//! assert_eq!(workspace.diagnostics(story)[0].help().next(), Some("Did you mean `hub`?"));
//! ```
//!
//! Diagnostics, highlighting, the outline, folding and selection come from the tree alone, and work
//! for every language. The other questions are about names, and have answers for Urd.

#[doc(hidden)]
pub mod languages;
#[doc(hidden)]
pub mod paths;
mod queries;
mod tree;
mod urd;
mod workspace;

pub use reynir_core::{
    Diagnostic, Fix, Highlight, Severity, SymbolKind, TextEdit, TextRange, TextSize,
};
pub use reynir_fmt::Refusal;

pub use crate::{
    tree::{Fold, Symbol},
    urd::{Completion, Completions, Hover, Reference, RenameError},
    workspace::{FileId, FileRange, Workspace},
};
