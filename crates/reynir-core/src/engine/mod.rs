//! Tokens in, tree out: what lexers and grammars are written with.

mod interner;
mod list;
mod outcome;
mod parser;
mod pratt;
mod problem;
mod recovery;
mod sink;
mod speculate;
mod token_set;
mod tokens;

pub use list::List;
pub use outcome::Outcome;
pub use parser::{Marker, Parser};
pub use pratt::{Form, MAX_CHAIN, Operator, Operators};
pub use problem::{Dialect, Problem};
pub use recovery::MAX_DEPTH;
pub use token_set::{KindSet, TokenSet, english_list};
pub use tokens::{Kind, Tokens, line_end, text_range, word_end};

pub use crate::diagnostic::{excerpt, settle};
