//! The automata that find a grammar's tokens.

use std::panic::{RefUnwindSafe, UnwindSafe};

use regex_automata::{
    hybrid::dfa::{Cache, DFA},
    nfa::thompson::pikevm::PikeVM,
    util::pool::Pool,
};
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
    pub(crate) entries: Vec<Entry>,
}

pub(crate) struct Entry {
    pub(crate) kind: RawKind,
    pub(crate) is_keyword: bool,
    /// What finds the capture groups, if there are any.
    pub(crate) groups: Option<PikeVM>,
    pub(crate) closer: Option<String>,
}
