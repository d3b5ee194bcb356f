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

use reynir_core::syntax::{self, RawKind};

#[cfg(feature = "tools")]
pub(crate) use self::lexer::Lexer;
pub(crate) use self::{cache::CachedProgram, language::Loaded};

type Element<'a> = syntax::Element<'a, RawKind>;
type Node<'a> = syntax::Node<'a, RawKind>;
type Token<'a> = syntax::Token<'a, RawKind>;
