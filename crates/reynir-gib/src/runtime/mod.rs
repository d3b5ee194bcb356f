//! Runs a program over a text, and answers the tools from its description.

mod language;
#[cfg(feature = "tools")]
mod layout;
mod lexer;
mod machine;
#[cfg(feature = "tools")]
mod names;
mod parts;
mod paths;

#[cfg(feature = "tools")]
pub(crate) use self::lexer::Lexer;
pub(crate) use self::{
    language::Loaded,
    parts::{CachedProgram, Kinds},
};
