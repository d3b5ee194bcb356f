//! The automata that find a grammar's tokens.

use std::panic::{RefUnwindSafe, UnwindSafe};

use regex_automata::{
    hybrid::dfa::{Cache, DFA},
    nfa::thompson::pikevm::PikeVM,
    util::pool::Pool,
};
use regex_syntax::hir::Hir;
use reynir_core::syntax::RawKind;

pub(crate) type NewCache = Box<dyn Fn() -> Cache + Send + Sync + UnwindSafe + RefUnwindSafe>;

pub(crate) struct Scanner {
    pub(crate) everywhere: Automaton,
    /// The tokens that are looked for only where the grammar asks for them.
    pub(crate) contextual: Automaton,
}

pub(crate) struct Automaton {
    /// All its patterns at once. Its leftmost-first rule is what prefers the earliest.
    pub(crate) dfa: DFA,
    /// The states that it has built, which serve the next text too.
    pub(crate) caches: Pool<Cache, NewCache>,
    pub(crate) patterns: Vec<Pattern>,
    /// For each pattern, what finds its capture groups, if it has any.
    pub(crate) groups: Vec<Option<PikeVM>>,
}

/// A token or a keyword, as the scanner needs it.
#[derive(Clone)]
pub(crate) struct Pattern {
    pub(crate) kind: RawKind,
    pub(crate) regex: Hir,
    pub(crate) is_keyword: bool,
    /// Whether it is looked for only where a parser asks for it.
    pub(crate) is_contextual: bool,
    /// The text up to which the token goes on after its match.
    pub(crate) closer: Option<String>,
    pub(crate) fixed_text: Option<String>,
}
