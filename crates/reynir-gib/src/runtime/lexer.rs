//! The token at any place of a text. The earliest rule with a non-empty match wins.

use regex_automata::{
    Anchored, Input, PatternID,
    hybrid::dfa::Cache,
    nfa::thompson::pikevm,
    util::{captures::Captures, pool::PoolGuard, start},
};
use reynir_core::{Diagnostic, engine::text_range, syntax::RawKind, text::without_mark};

use crate::{
    codes,
    program::{
        UNMATCHED,
        scanner::{Automaton, NewCache, Scanner},
    },
};

// A pattern that reads far and then fails, again and again, would take quadratic time.
const SPARE_READS: usize = 32 << 20;
const READS_PER_BYTE: usize = 16;
/// How much slower a byte is to read when capture groups are tracked.
const CAPTURE_COST: usize = 8;
/// How many tokens are remembered, for when the parser goes back.
const REMEMBERED: usize = 1 << 11;

pub(crate) struct Lexer<'a> {
    everywhere: Run<'a>,
    contextual: Run<'a>,
    /// The length of the byte-order mark, which the patterns never see.
    start: usize,
    /// The start, kind and end of tokens, by the low bits of their start.
    remembered: Vec<(u32, RawKind, u32)>,
    last_contextual: Option<((RawKind, u32), Option<u32>)>,
    exhausted_at: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(scanner: &'a Scanner, text: &'a str) -> Lexer<'a> {
        let start = text.len() - without_mark(text).len();
        let run = |automaton: &'a Automaton| Run {
            automaton,
            text: &text[start..],
            cache: automaton.caches.get(),
            group_caches: automaton.patterns.iter().map(|_| None).collect(),
            reads: 0,
        };
        let slots = (text.len() + 1).next_power_of_two().min(REMEMBERED);
        Lexer {
            everywhere: run(&scanner.everywhere),
            contextual: run(&scanner.contextual),
            start,
            remembered: vec![(u32::MAX, RawKind::EOF, 0); slots],
            last_contextual: None,
            exhausted_at: None,
        }
    }

    /// The kind and the end of the token at `offset`, where a parser asks for `wanted`.
    #[cfg(feature = "tools")]
    pub(crate) fn probe(&mut self, wanted: RawKind, offset: u32) -> (RawKind, u32) {
        let offset = offset.max(self.start());
        self.contextual(wanted, offset).map_or_else(|| self.token_at(offset), |end| (wanted, end))
    }

    pub(super) fn start(&self) -> u32 {
        self.start as u32
    }

    /// The kind and the end of the token at `offset`.
    #[inline]
    pub(super) fn token_at(&mut self, offset: u32) -> (RawKind, u32) {
        let slot = offset as usize & (self.remembered.len() - 1);
        if self.remembered[slot].0 != offset {
            let (kind, end) = self.scan(offset as usize - self.start);
            self.remembered[slot] = (offset, kind, (end + self.start) as u32);
        }
        (self.remembered[slot].1, self.remembered[slot].2)
    }

    #[inline]
    fn scan(&mut self, from: usize) -> (RawKind, usize) {
        let text = self.everywhere.text;
        let mut at = from;
        while at < text.len() && !self.is_exhausted(from) {
            match self.everywhere.token_at(at) {
                Some(token) if at == from => return token,
                Some(_) => return (UNMATCHED, at),
                None => at = text.ceil_char_boundary(at + 1),
            }
        }
        (if from == text.len() { RawKind::EOF } else { UNMATCHED }, text.len())
    }

    /// The end of a token of this kind at `offset`, if it is a contextual one and is there.
    pub(super) fn contextual(&mut self, kind: RawKind, offset: u32) -> Option<u32> {
        if let Some((_, end)) = self.last_contextual.filter(|it| it.0 == (kind, offset)) {
            return end;
        }
        let from = offset as usize - self.start;
        let patterns = &self.contextual.automaton.patterns;
        let index = patterns.binary_search_by_key(&kind, |it| it.kind).ok()?;
        let found = (!self.is_exhausted(from)).then(|| self.contextual.only(from, index)).flatten();
        let end = found.filter(|it| it.0 == kind).map(|(_, end)| (end + self.start) as u32);
        self.last_contextual = Some(((kind, offset), end));
        end
    }

    #[inline]
    fn is_exhausted(&mut self, at: usize) -> bool {
        let allowance = SPARE_READS + READS_PER_BYTE * self.everywhere.text.len();
        let is_exhausted = self.everywhere.reads + self.contextual.reads > allowance;
        if is_exhausted {
            self.exhausted_at.get_or_insert(at + self.start);
        }
        is_exhausted
    }

    pub(super) fn error(&self) -> Option<Diagnostic> {
        let message = "the token patterns read too far ahead, too often; the rest is not parsed";
        let error = |at| Diagnostic::new(codes::TOO_LARGE, text_range(at, at), message);
        let help = "Look for a string or a comment that is never closed.";
        self.exhausted_at.map(|at| error(at).with_help(help))
    }
}

struct Run<'a> {
    automaton: &'a Automaton,
    text: &'a str,
    cache: PoolGuard<'a, Cache, NewCache>,
    group_caches: Vec<Option<pikevm::Cache>>,
    reads: usize,
}

impl Run<'_> {
    #[inline]
    fn token_at(&mut self, at: usize) -> Option<(RawKind, usize)> {
        let (index, end) = self.search(at, Anchored::Yes)?;
        // A match that makes no token hides those of all later patterns, so they are tried one by one.
        let later = index + 1..self.automaton.patterns.len();
        self.token(index, at, end).or_else(|| later.into_iter().find_map(|it| self.only(at, it)))
    }

    #[cold]
    fn only(&mut self, at: usize, index: usize) -> Option<(RawKind, usize)> {
        let (_, end) = self.search(at, Anchored::Pattern(PatternID::must(index)))?;
        self.token(index, at, end)
    }

    /// The DFA fails only when it is told to give up or to quit, and this one is not.
    #[inline(always)]
    fn search(&mut self, from: usize, anchored: Anchored) -> Option<(usize, usize)> {
        let (dfa, cache, bytes) = (&self.automaton.dfa, &mut *self.cache, self.text.as_bytes());
        let start =
            start::Config::new().anchored(anchored).look_behind(bytes[..from].last().copied());
        let mut state = dfa.start_state(cache, &start).ok()?;
        let mut at = from;
        let mut found = None;
        let (mut last_match, mut pattern) = (None, 0);
        // A match shows one byte late.
        while at <= bytes.len() {
            state = match bytes.get(at) {
                Some(&byte) => dfa.next_state(cache, state, byte).ok()?,
                None => dfa.next_eoi_state(cache, state).ok()?,
            };
            if state.is_match() {
                // Within a word or a comment the state stays, and so does its pattern.
                let seen = Some((state, cache.clear_count()));
                if std::mem::replace(&mut last_match, seen) != seen {
                    pattern = dfa.match_pattern(cache, state, 0).as_usize();
                }
                found = Some((pattern, at));
            } else if state.is_dead() {
                break;
            }
            at += 1;
        }
        self.reads += at - from;
        found
    }

    /// The token that a match makes, unless it is empty or is a keyword within a word.
    #[inline(always)]
    fn token(&mut self, index: usize, from: usize, end: usize) -> Option<(RawKind, usize)> {
        let pattern = &self.automaton.patterns[index];
        let end = match (&pattern.closer, self.groups(index, from, end)) {
            (Some(closer), groups) if end > from => match self.closer_end(closer, groups, end) {
                Some(end) => end,
                None => return Some((UNMATCHED, self.text.len())),
            },
            (_, Some(groups)) => {
                groups.iter().skip(1).flatten().map(|it| it.end).max().unwrap_or(end)
            }
            _ if pattern.is_keyword && self.text[end..].starts_with(is_foreign_letter) => from,
            _ => end,
        };
        (end > from).then_some((pattern.kind, end))
    }

    #[inline]
    fn groups(&mut self, index: usize, from: usize, end: usize) -> Option<Captures> {
        let matcher = self.automaton.groups[index].as_ref()?;
        let cache = self.group_caches[index].get_or_insert_with(|| matcher.create_cache());
        let mut groups = matcher.create_captures();
        let input = Input::new(self.text).range(from..end);
        matcher.search(cache, &input.anchored(Anchored::Yes), &mut groups);
        self.reads += CAPTURE_COST * (end - from);
        Some(groups)
    }

    /// Where the first `closer` after `from` ends. `$1` in it stands for a group of the opener.
    fn closer_end(&mut self, closer: &str, groups: Option<Captures>, from: usize) -> Option<usize> {
        let closer =
            groups.map_or(closer.to_owned(), |it| it.interpolate_string(self.text, closer));
        let found = self.text[from..].find(&closer);
        self.reads += found.unwrap_or(self.text.len() - from);
        Some(from + found? + closer.len())
    }
}

/// A keyword's pattern sees only the letters of ASCII.
fn is_foreign_letter(c: char) -> bool {
    !c.is_ascii() && regex_syntax::is_word_character(c)
}
