//! Runs a program over a text, and answers the tools from its description.

mod cache;
mod language;
#[cfg(feature = "tools")]
mod layout;
mod lexer;
mod machine;
#[cfg(feature = "tools")]
mod names;
mod paths;

#[cfg(feature = "tools")]
pub(crate) use self::lexer::Lexer;
pub(crate) use self::{cache::CachedProgram, language::Loaded};
