//! The features that come from what a language says of its names, written once for all of them.

mod completion;
mod hover;
mod moves;
mod navigate;
mod rename;
mod signature;

pub(crate) use self::{
    completion::offers,
    hover::hover,
    moves::follow_moves,
    navigate::{definition, references},
    rename::{prepare_rename, rename},
    signature::signature_help,
};
pub use self::{
    completion::{Completion, Completions},
    hover::Hover,
    navigate::Reference,
    rename::{RenameError, Renaming},
    signature::SignatureHelp,
};
