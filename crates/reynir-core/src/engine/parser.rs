//! A cursor over tokens that records which stretches of them form nodes.

use std::{collections::HashMap, panic::Location};

use text_size::{TextRange, TextSize};

use super::{Kind, TokenSet, progress::Fuel, sink::Event, tokens::Entry};
use crate::{Diagnostic, syntax::RawKind};

/// A cursor over tokens, which a grammar's rules move forward while they mark nodes and report
/// errors. The [module's page](super) says which method serves what.
///
/// It steps over skipped tokens, so a rule never meets them. Leave `S` at its default.
///
/// # Panics
///
/// A loop that consumes nothing ends in a panic. A grammar may [look](Kind::COUNTS_LOOKS) at least
/// 262,144 times, and four more for each token of the text, before it must consume one.
pub struct Parser<'t, K, S = TokenSet<K>> {
    pub(super) text: &'t str,
    /// Ends with an `EOF`, which is never consumed.
    pub(super) tokens: Vec<Entry<K>>,
    /// The current token, which is never a skipped one.
    pub(super) position: usize,
    pub(super) current: K,
    pub(super) fuel: Fuel,
    /// The tokens before this one are consumed; those from here to `position` are skipped ones.
    pub(super) consumed: usize,
    /// `None` when only the diagnostics are wanted.
    pub(super) events: Option<Vec<Event>>,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) muted: bool,
    pub(super) stops: Vec<S>,
    pub(super) depth: u32,

    pub(super) errors: u32,
    pub(super) recovering: bool,
    pub(super) context: Option<&'static str>,
    /// A position, and what the rules that declined there would have taken.
    pub(super) expected: (usize, TokenSet<K>),
    /// The longest chain of operators under the expression being parsed.
    pub(super) height: u32,
    /// How many blocks the text leaves open, once that has been counted.
    pub(super) unclosed: Option<u32>,

    /// What each speculation found, by where it began in the text and in the grammar.
    pub(super) attempts: HashMap<(usize, &'static Location<'static>), bool>,
    pub(super) attempts_open: u32,
    /// Tokens as they were before a speculation changed them.
    pub(super) retagged: Vec<(usize, Entry<K>)>,
}

/// A place where a node may start, from [`Parser::start`].
///
/// It records nothing, so it can be dropped unused, or finished again to wrap what it made before.
#[derive(Debug, Clone, Copy)]
pub struct Marker {
    token: u32,
    event: u32,
}

/// # Looking at tokens
impl<'t, K: Kind, S> Parser<'t, K, S> {
    /// The whole text.
    pub fn source(&self) -> &'t str {
        self.text
    }

    /// The kind of the current token: the first that is neither consumed nor skipped.
    pub fn current(&self) -> K {
        self.count_look();
        self.current
    }

    /// The kind `n` tokens after the current one, skipped ones aside. Past the end it is `EOF`.
    pub fn nth(&self, n: usize) -> K {
        self.tokens[self.index_of(n)].kind
    }

    /// The current token and those after it, without skipped ones and `EOF`.
    pub fn lookahead(&self) -> impl Iterator<Item = (K, TextRange)> {
        self.count_look();
        let pairs =
            self.tokens[self.position..].windows(2).filter(|pair| !pair[0].kind.is_skipped());
        pairs.map(|pair| (pair[0].kind, TextRange::new(pair[0].start.into(), pair[1].start.into())))
    }

    /// Whether the current token is of this kind.
    pub fn at(&self, kind: K) -> bool {
        self.current() == kind
    }

    /// Whether the current token is of one of these kinds.
    #[expect(deprecated)]
    pub fn at_any(&self, kinds: S) -> bool
    where
        S: super::KindSet<K>,
    {
        kinds.has(self.current())
    }

    /// Whether every token has been consumed.
    pub fn at_end(&self) -> bool {
        self.at(K::EOF)
    }

    /// The range of the current token. At the end it is empty.
    pub fn range(&self) -> TextRange {
        self.count_look();
        self.range_at(self.position)
    }

    /// The range of the token that [`Parser::nth`] looks at.
    pub fn nth_range(&self, n: usize) -> TextRange {
        self.range_at(self.index_of(n))
    }

    /// The text of the current token.
    pub fn text(&self) -> &'t str {
        &self.text[self.range()]
    }

    /// The text of the token that [`Parser::nth`] looks at.
    pub fn nth_text(&self, n: usize) -> &'t str {
        &self.text[self.nth_range(n)]
    }

    /// Where the last consumed token ends.
    pub fn previous_end(&self) -> TextSize {
        self.count_look();
        self.tokens[self.consumed].start.into()
    }

    /// The kind of the last consumed token. Before the first it is `EOF`.
    pub fn previous(&self) -> K {
        self.count_look();
        self.consumed.checked_sub(1).map_or(K::EOF, |last| self.tokens[last].kind)
    }

    /// The kind `n` tokens ahead, skipped ones included: the way to see that two tokens touch.
    pub fn nth_raw(&self, n: usize) -> K {
        self.count_look();
        self.tokens.get(self.position + n).map_or(K::EOF, |token| token.kind)
    }

    /// Whether nothing lies between the last consumed token and the current one.
    pub fn touches_previous(&self) -> bool {
        self.count_look();
        self.consumed == self.position
    }
}

/// # Consuming tokens
impl<K: Kind, S> Parser<'_, K, S> {
    /// Consumes the current token. At the end it does nothing.
    #[inline]
    pub fn bump(&mut self) {
        if self.current == K::EOF {
            return self.count_step();
        }
        self.consumed = self.position + 1;
        self.move_to(self.consumed);
    }

    /// Consumes the current token under another kind, as a contextual keyword needs.
    pub fn bump_as(&mut self, kind: K) {
        if !self.at_end() {
            self.retag(self.position).kind = kind;
            self.bump();
        }
    }

    /// Consumes `count` tokens that touch as one of this kind, as `>` and `=` make `>=`.
    pub fn bump_joined(&mut self, count: usize, kind: K) {
        let end = self.position.saturating_add(count).min(self.tokens.len() - 1);
        if end == self.position {
            return;
        }
        for index in self.position + 1..end {
            self.retag(index).start = self.tokens[end].start;
        }
        self.retag(self.position).kind = kind;
        self.consumed = end;
        self.move_to(end);
    }

    fn retag(&mut self, index: usize) -> &mut Entry<K> {
        if self.attempts_open > 0 {
            self.retagged.push((index, self.tokens[index]));
        }
        &mut self.tokens[index]
    }

    /// Consumes the current token if it is of this kind, and returns whether it was.
    pub fn eat(&mut self, kind: K) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Takes the skipped tokens before the current one into the open node, which would otherwise
    /// leave them to its parent.
    pub fn absorb_trivia(&mut self) {
        self.consumed = self.position;
    }
}

/// # Marking nodes
impl<K: Kind, S> Parser<'_, K, S> {
    /// Marks the current token as a place where a node may start.
    pub fn start(&self) -> Marker {
        let event = self.events.as_ref().map_or(0, Vec::len);
        Marker { token: self.position as u32, event: event as u32 }
    }

    /// The text that has been consumed since `marker`.
    pub fn range_since(&self, marker: Marker) -> TextRange {
        let (start, end) = (self.tokens[marker.token as usize].start.into(), self.previous_end());
        TextRange::new(end.min(start), end)
    }

    /// The kinds of the tokens consumed since `marker`, without skipped ones.
    pub fn kinds_since(&self, marker: Marker) -> impl Iterator<Item = K> {
        let tokens = self.tokens.get(marker.token as usize..self.consumed).unwrap_or_default();
        tokens.iter().map(|token| token.kind).filter(|kind| !kind.is_skipped())
    }

    /// Makes a node of everything consumed since `marker`. Finish inner nodes before outer ones.
    ///
    /// A loop that wraps its own result makes a tree as deep as the text is long, which overflows
    /// the stack when it is dropped. Leave such chains to [`Parser::expression`], which bounds them.
    pub fn finish(&mut self, marker: Marker, kind: K) {
        self.finish_raw(marker, kind.raw());
    }

    #[inline(always)]
    pub(super) fn finish_raw(&mut self, marker: Marker, kind: RawKind) {
        let Some(events) = &mut self.events else { return };
        let end_token = self.consumed as u32;
        let token = marker.token.min(end_token);
        let (before, inside) = events.split_at(events.len().min(marker.event as usize));
        let place = before.last().map_or(token, |event| event.place_of(token));
        // An empty first child stands before the trivia that the marker stands after.
        let place = inside.first().map_or(place, |first| place.min(first.place));
        events.push(Event { kind, place, end_token });
    }

    /// Makes a node of what `rule` consumes, however it returns.
    #[inline(always)]
    pub fn node<R>(&mut self, kind: K, rule: impl FnOnce(&mut Self) -> R) -> R {
        let marker = self.start();
        let result = rule(self);
        self.finish(marker, kind);
        result
    }

    pub(super) fn move_to(&mut self, index: usize) {
        self.position = self.skip_from(index);
        self.current = self.tokens[self.position].kind;
    }

    fn skip_from(&self, mut index: usize) -> usize {
        while self.tokens[index].kind.is_skipped() {
            index += 1;
        }
        index
    }

    fn index_of(&self, n: usize) -> usize {
        self.count_look();
        let last = self.tokens.len() - 1;
        (0..n).fold(self.position, |index, _| self.skip_from(last.min(index + 1)))
    }

    fn range_at(&self, index: usize) -> TextRange {
        let start = self.tokens[index].start;
        let end = self.tokens.get(index + 1).map_or(start, |next| next.start);
        TextRange::new(start.into(), end.into())
    }
}
