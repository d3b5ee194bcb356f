//! Tokens in, tree out: what lexers and grammars are written with. The [crate's page](crate) has a
//! whole language.
//!
//! A lexer fills [`Tokens`]. A grammar is plain functions, called rules, that take a [`Parser`] and
//! return an [`Outcome`]. A [`Dialect`] puts each [`Problem`] in words. [`FlatTree`] and [`settle`]
//! serve the tools, and no grammar needs them.
//!
//! | To | Use |
//! |---|---|
//! | Look | [`at`](Parser::at), [`at_any`](Parser::at_any), [`nth`](Parser::nth), [`text`](Parser::text) |
//! | Consume | [`bump`](Parser::bump), [`eat`](Parser::eat), [`expect`](Parser::expect) |
//! | Make a node | [`rule`](Parser::rule), [`rule_at`](Parser::rule_at); [`start`](Parser::start) and [`finish`](Parser::finish) if its kind is known late |
//! | Recurse | [`nested_rule`](Parser::nested_rule) |
//! | Choose | [`one_of!`](crate::one_of), [`require`](Parser::require), and as a last resort [`try_parse`](Parser::try_parse) |
//! | Repeat | [`list`](Parser::list), [`block`](Parser::block), [`expression`](Parser::expression) |
//! | Report | [`lack`](Parser::lack), [`problem`](Parser::problem), [`error`](Parser::error) |
//! | Recover | [`stopping_at`](Parser::stopping_at), [`synchronize`](Parser::synchronize), [`resume`](Parser::resume) |
//!
//! # Recovery
//!
//! 1. **A rule commits or declines.** It consumes a token and then owns its errors, or it consumes
//!    and reports nothing, so that its caller can try another. [`Outcome`] says which.
//! 2. **Damage is explicit.** What is absent leaves an empty `MISSING` node, and tokens that do not
//!    belong go in an `ERROR` node.
//! 3. **Damage is local.** An enclosing rule names the tokens that it wants with
//!    [`stopping_at`](Parser::stopping_at), and [`synchronize`](Parser::synchronize) skips up to them.
//! 4. **One mistake gets one report.** After an error the parser is silent until the grammar calls
//!    [`resume`](Parser::resume).
//!
//! Two things are the grammar's duty: each turn of a loop that it writes itself must consume a
//! token, and each cycle of rules must pass through [`nested_rule`](Parser::nested_rule) or its like.
//! A loop that consumes nothing ends in a [panic](Parser#panics) that says where it is stuck.

// Rustdoc lists the methods of `Parser` in the order of these groups.
mod parser;

mod list;
mod outcome;
mod pratt;
mod problem;
mod recovery;
mod speculate;

mod flat;
mod interner;
mod progress;
mod run;
mod sink;
mod token_set;
mod tokens;

pub use flat::{FlatNode, FlatTree};
pub use list::List;
pub use outcome::Outcome;
pub use parser::{Marker, Parser};
pub use pratt::{Form, MAX_CHAIN, Operator, Operators};
pub use problem::{Dialect, Problem};
pub use recovery::MAX_DEPTH;
#[expect(deprecated)]
pub use token_set::KindSet;
pub use token_set::TokenSet;
pub use tokens::{Kind, Tokens, text_range, word_end};

pub use crate::diagnostic::settle;
#[doc(no_inline)]
pub use crate::{
    text::line_end,
    wording::{english_list, excerpt, nearest},
};
