//! Token patterns to the automata that find them.

use regex_automata::{
    hybrid::dfa::DFA,
    nfa::thompson::{self, NFA, WhichCaptures, pikevm::PikeVM},
    util::pool::Pool,
};
use regex_syntax::hir::Hir;

use crate::program::scanner::{Automaton, NewCache, Pattern, Scanner};

const MAX_AUTOMATON_BYTES: usize = 16 << 20;

type Failure = Box<dyn std::error::Error>;

pub(super) fn scanner(patterns: &[Pattern]) -> Result<Scanner, Failure> {
    let (contextual, everywhere) = patterns.iter().cloned().partition(|it| it.is_contextual);
    Ok(Scanner { everywhere: automaton(everywhere)?, contextual: automaton(contextual)? })
}

fn automaton(patterns: Vec<Pattern>) -> Result<Automaton, Failure> {
    let regexes: Vec<_> = patterns.iter().map(|it| &it.regex).collect();
    let config = DFA::config()
        .starts_for_each_pattern(true)
        .cache_capacity(MAX_AUTOMATON_BYTES)
        .skip_cache_capacity_check(true);
    let all = nfa(&regexes, WhichCaptures::None, MAX_AUTOMATON_BYTES)?;
    let dfa = DFA::builder().configure(config).build_from_nfa(all)?;
    let groups = regexes.into_iter().map(group_finder).collect::<Result<_, _>>()?;
    let owner = dfa.clone();
    let caches = Pool::<_, NewCache>::new(Box::new(move || owner.create_cache()));
    Ok(Automaton { dfa, caches, patterns, groups })
}

fn group_finder(regex: &Hir) -> Result<Option<PikeVM>, Failure> {
    // Matching keeps every group's place for every state.
    let count = regex.properties().explicit_captures_len();
    let Some(limit) = MAX_AUTOMATON_BYTES.checked_div(count) else { return Ok(None) };
    Ok(Some(PikeVM::new_from_nfa(nfa(&[regex], WhichCaptures::All, limit)?)?))
}

fn nfa(regexes: &[&Hir], captures: WhichCaptures, limit: usize) -> Result<NFA, Failure> {
    let config = thompson::Config::new().nfa_size_limit(Some(limit)).which_captures(captures);
    Ok(thompson::Compiler::new().configure(config).build_many_from_hir(regexes)?)
}
