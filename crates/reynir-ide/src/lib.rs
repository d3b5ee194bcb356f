//! An editor's questions about source files, answered in byte ranges. It does no I/O and knows no
//! protocol: a host hands texts to a [`Workspace`] and asks it.
//!
//! ```
//! use reynir_ide::{Rules, Workspace};
//!
//! let mut workspace = Workspace::new();
//! let story = workspace.set_file("/tale/a.urd.md", "== hub\n-> hub\n-> hob\n").unwrap();
//!
//! let target = workspace.definition(story, 11.into())[0];
//! assert_eq!(&workspace.text(story).unwrap()[target.range], "hub");
//! let found = workspace.lint(story, &Rules::new());
//! assert_eq!(found[0].help().next(), Some("Did you mean `hub`?"));
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Hold files | [`Workspace`], [`FileId`], [`languages`] |
//! | Find and fix what is wrong | [`check`] for one text; [`Workspace::lint`] and [`Workspace::fix`] among files; [`Rules`] |
//! | Navigate and rename | [`Workspace::definition`], [`Workspace::references`], [`Workspace::rename`] |
//! | Help a writer | [`Workspace::hover`], [`Workspace::completions`], [`Workspace::signature_help`], [`Workspace::format`] |
//! | Show structure | [`Workspace::highlighting`], [`Workspace::outline`], [`Workspace::folds`], [`graph`] |
//! | Search by shape | [`query`] |
//!
//! Highlighting, the outline, folding and selection come from the tree alone. The other questions
//! are answered from what a file's [`Language`](reynir_core::Language) says of its names and layout.

pub mod graph;
pub mod languages;
mod lint;
mod names;
pub mod query;
mod tree;
mod workspace;

pub use reynir_core::{
    Consequence, Diagnostic, Fix, Highlight, Severity, SymbolKind, TextEdit, TextRange, TextSize,
    paths,
};
pub use reynir_fmt::Refusal;

#[allow(deprecated)]
pub use crate::lint::drop_allowed;
pub use crate::{
    lint::{Level, Rules, UnknownCode, check, find_code},
    names::{Completion, Completions, Hover, Reference, RenameError, Renaming, SignatureHelp},
    tree::{Fold, Symbol},
    workspace::{FileId, FileRange, Workspace},
};
