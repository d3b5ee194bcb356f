//! The syntax of a grammar file itself.

mod diagnostics;
pub(crate) mod grammar;
#[cfg(feature = "tools")]
pub(crate) mod layout;
pub(crate) mod lexer;
pub(crate) mod reparse;
