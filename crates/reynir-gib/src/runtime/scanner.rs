//! A text to tokens, by a grammar's patterns. The earliest rule with a non-empty match wins.

use regex_automata::{
    Anchored, Input, PatternID,
    hybrid::dfa::{Cache, DFA},
    nfa::thompson::{
        self, WhichCaptures,
        pikevm::{self, PikeVM},
    },
    util::start,
};
use regex_syntax::hir::Hir;
use reynir_core::{
    Diagnostic,
    engine::{Tokens, text_range},
    syntax::RawKind,
};

use crate::{
    codes,
    program::{BYTE_ORDER_MARK, FIRST_TOKEN, UNMATCHED},
};

const MAX_AUTOMATON_BYTES: usize = 16 << 20;

// A pattern that reads far and then fails, again and again, would take quadratic time.
const SPARE_READS: usize = 32 << 20;
const READS_PER_BYTE: usize = 16;
/// How much slower a byte is to read when capture groups are tracked.
const CAPTURE_COST: usize = 8;

pub(crate) struct Scanner {
    /// All the patterns at once. Its leftmost-first rule is what prefers the earliest.
    dfa: DFA,
    /// For each pattern with a capture group, what finds the end of that.
    captures: Vec<Option<PikeVM>>,
}

impl Scanner {
    pub(crate) fn new(patterns: &[Hir]) -> Result<Scanner, Box<dyn std::error::Error>> {
        let compile = |patterns: &[Hir], captures, limit| {
            let config =
                thompson::Config::new().nfa_size_limit(Some(limit)).which_captures(captures);
            thompson::Compiler::new()
                .configure(config)
                .build_many_from_hir(patterns)
                .map_err(Box::new)
        };
        let all = compile(patterns, WhichCaptures::None, MAX_AUTOMATON_BYTES)?;
        let config =
            DFA::config().starts_for_each_pattern(true).cache_capacity(MAX_AUTOMATON_BYTES);
        let dfa =
            DFA::builder().configure(config.skip_cache_capacity_check(true)).build_from_nfa(all)?;
        let mut captures = Vec::new();
        for pattern in patterns {
            // Matching keeps every group's place for every state.
            captures.push(match pattern.properties().explicit_captures_len() {
                0 => None,
                groups => {
                    let nfa = compile(
                        std::slice::from_ref(pattern),
                        WhichCaptures::All,
                        MAX_AUTOMATON_BYTES / groups,
                    )?;
                    Some(PikeVM::new_from_nfa(nfa)?)
                }
            });
        }
        Ok(Scanner { dfa, captures })
    }

    pub(super) fn scan(&self, text: &str) -> Tokens<RawKind> {
        let mut run = Run {
            scanner: self,
            text,
            cache: self.dfa.create_cache(),
            capture_caches: self.captures.iter().map(|_| None).collect(),
            reads: 0,
        };
        let mut tokens = Tokens::for_text(text);
        tokens.push_byte_order_mark(BYTE_ORDER_MARK, text);
        let mut at = tokens.offset();
        let allowance = SPARE_READS + READS_PER_BYTE * text.len();
        while at < text.len() {
            if run.reads > allowance {
                let message =
                    "the token patterns read too far ahead, too often; the rest is not parsed";
                let error = Diagnostic::new(codes::TOO_LARGE, text_range(at, at), message);
                tokens.report(
                    error.with_help("Look for a string or a comment that is never closed."),
                );
                break;
            }
            let Some((pattern, end)) = run.token_at(at) else {
                at = text.ceil_char_boundary(at + 1);
                continue;
            };
            if tokens.offset() < at {
                tokens.push(UNMATCHED, at);
            }
            tokens.push(RawKind(FIRST_TOKEN + pattern.as_u32() as u16), end);
            at = end;
        }
        if tokens.offset() < text.len() {
            tokens.push(UNMATCHED, text.len());
        }
        tokens
    }
}

struct Run<'a> {
    scanner: &'a Scanner,
    text: &'a str,
    cache: Cache,
    capture_caches: Vec<Option<pikevm::Cache>>,
    reads: usize,
}

impl Run<'_> {
    #[inline]
    fn token_at(&mut self, at: usize) -> Option<(PatternID, usize)> {
        let (pattern, end) = self.search(at, Anchored::Yes)?;
        if end > at { Some((pattern, end)) } else { self.later_token(at, pattern) }
    }

    /// An empty match hides those of all later patterns, so they are tried one by one.
    #[cold]
    fn later_token(&mut self, at: usize, empty: PatternID) -> Option<(PatternID, usize)> {
        let mut later = (empty.one_more()..self.scanner.captures.len()).map(PatternID::must);
        later.find_map(|pattern| {
            self.search(at, Anchored::Pattern(pattern)).filter(|&(_, end)| end > at)
        })
    }

    /// The DFA fails only when it is told to give up or to quit, and this one is not.
    #[inline(always)]
    fn search(&mut self, from: usize, anchored: Anchored) -> Option<(PatternID, usize)> {
        let (dfa, cache, bytes) = (&self.scanner.dfa, &mut self.cache, self.text.as_bytes());
        let start =
            start::Config::new().anchored(anchored).look_behind(bytes[..from].last().copied());
        let (mut state, mut at, mut found) = (dfa.start_state(cache, &start).ok()?, from, None);
        // A match shows one byte late.
        while at <= bytes.len() {
            state = match bytes.get(at) {
                Some(&byte) => dfa.next_state(cache, state, byte).ok()?,
                None => dfa.next_eoi_state(cache, state).ok()?,
            };
            if state.is_match() {
                found = Some((dfa.match_pattern(cache, state, 0), at));
            } else if state.is_dead() {
                break;
            }
            at += 1;
        }
        self.reads += at - from;
        let (pattern, end) = found?;
        Some((
            pattern,
            if self.scanner.captures[pattern].is_some() {
                self.capture_end(pattern, from, end)?
            } else {
                end
            },
        ))
    }

    /// Where the last capture group of a match closes, or the match's end if none took part.
    fn capture_end(&mut self, pattern: PatternID, from: usize, end: usize) -> Option<usize> {
        let matcher = self.scanner.captures[pattern].as_ref()?;
        let cache = self.capture_caches[pattern].get_or_insert_with(|| matcher.create_cache());
        let mut groups = matcher.create_captures();
        matcher.search(
            cache,
            &Input::new(self.text).range(from..end).anchored(Anchored::Yes),
            &mut groups,
        );
        self.reads += CAPTURE_COST * (end - from);
        groups.iter().skip(1).flatten().map(|group| group.end).max().or(Some(end))
    }
}
