//! What Urd's names mean.
//!
//! `collect` lists the mentions of names in a tree, `index` keeps those and the definitions among
//! them, and `scope` resolves a mention. Every feature is a question put to `scope`.

mod collect;
mod completion;
mod hover;
mod index;
mod lint;
mod list_fix;
mod mention;
mod navigate;
mod rename;
mod scope;
mod slips;

use reynir_core::syntax;
use reynir_urd::SyntaxKind;

pub(crate) use self::{
    completion::completions,
    hover::hover,
    index::Index,
    lint::lint,
    list_fix::add_list_fixes,
    navigate::{definition, references},
    rename::{prepare_rename, rename},
};
pub use self::{
    completion::{Completion, Completions},
    hover::Hover,
    navigate::Reference,
    rename::RenameError,
};

type Node<'a> = syntax::Node<'a, SyntaxKind>;
type Token<'a> = syntax::Token<'a, SyntaxKind>;
