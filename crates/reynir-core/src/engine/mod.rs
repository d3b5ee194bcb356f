//! Tokens in, tree out: what lexers and grammars are written with.

mod interner;
mod parser;
mod recovery;
mod sink;
mod token_set;
mod tokens;

pub use crate::diagnostic::excerpt;
pub use parser::{Marker, Parser};
pub use recovery::MAX_DEPTH;
pub use token_set::{KindSet, TokenSet};
pub use tokens::{Kind, Tokens, text_range};
