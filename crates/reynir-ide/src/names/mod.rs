//! The features that come from what a language says of its names, written once for all of them.

mod completion;
mod hover;
mod moves;
mod navigate;
mod rename;
mod signature;

pub use self::{
    completion::{Completion, Completions},
    hover::Hover,
    navigate::Reference,
    rename::{RenameError, Renaming},
    signature::SignatureHelp,
};
