//! Token patterns to the automata that find them.

use regex_automata::{
    hybrid::dfa::DFA,
    nfa::thompson::{self, NFA, WhichCaptures, pikevm::PikeVM},
    util::pool::Pool,
};
use regex_syntax::hir::Hir;

use super::tokens::Pattern;
use crate::program::scanner::{Automaton, Entry, NewCache, Scanner};

const MAX_AUTOMATON_BYTES: usize = 16 << 20;

type Failure = Box<dyn std::error::Error>;

pub(super) fn scanner(patterns: &[Pattern]) -> Result<Scanner, Failure> {
    let (contextual, everywhere): (Vec<_>, Vec<_>) =
        patterns.iter().partition(|it| it.is_contextual);
    Ok(Scanner { everywhere: automaton(&everywhere)?, contextual: automaton(&contextual)? })
}

fn automaton(patterns: &[&Pattern]) -> Result<Automaton, Failure> {
    let regexes: Vec<_> = patterns.iter().map(|it| &it.regex).collect();
    let config = DFA::config()
        .starts_for_each_pattern(true)
        .cache_capacity(MAX_AUTOMATON_BYTES)
        .skip_cache_capacity_check(true);
    let all = nfa(&regexes, WhichCaptures::None, MAX_AUTOMATON_BYTES)?;
    let dfa = DFA::builder().configure(config).build_from_nfa(all)?;
    let entries = patterns.iter().map(|it| entry(it)).collect::<Result<_, _>>()?;
    let owner = dfa.clone();
    let caches = Pool::<_, NewCache>::new(Box::new(move || owner.create_cache()));
    Ok(Automaton { dfa, caches, entries })
}

fn entry(pattern: &Pattern) -> Result<Entry, Failure> {
    let Pattern { kind, is_keyword, ref regex, ref closer, .. } = *pattern;
    let groups = match regex.properties().explicit_captures_len() {
        0 => None,
        count => {
            // Matching keeps every group's place for every state.
            let limit = MAX_AUTOMATON_BYTES / count;
            Some(PikeVM::new_from_nfa(nfa(&[regex], WhichCaptures::All, limit)?)?)
        }
    };
    Ok(Entry { kind, is_keyword, groups, closer: closer.clone() })
}

fn nfa(regexes: &[&Hir], captures: WhichCaptures, limit: usize) -> Result<NFA, Failure> {
    let config = thompson::Config::new().nfa_size_limit(Some(limit)).which_captures(captures);
    Ok(thompson::Compiler::new().configure(config).build_many_from_hir(regexes)?)
}
