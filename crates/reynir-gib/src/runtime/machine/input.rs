//! The current token, which may depend on what is asked for and on the indentation.

use std::cmp::Ordering;

use reynir_core::{syntax::RawKind, text::is_line_start};

use super::{Machine, State, stack::mix};
use crate::program::{Op, Rule, RuleId, TRIVIA_FLAG};

/// How many rules are looked into for one that skips the current token on its own account.
const MAX_LEADS: u32 = 512;

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub(super) start: u32,
    /// The end and the kind of the token that the patterns find at `start`.
    pub(super) end: u32,
    pub(super) kind: RawKind,
    /// A token that recovery has put before that one.
    pub(super) inserted: Option<RawKind>,
    /// An index into [`Machine::levels`].
    pub(super) level: u32,
    /// The end of the last token that was not skipped.
    pub(super) last_end: u32,
    /// How many such tokens there have been.
    pub(super) taken: u32,
}

impl Default for Cursor {
    fn default() -> Cursor {
        Cursor {
            start: 0,
            end: 0,
            kind: RawKind::EOF,
            inserted: None,
            level: 0,
            last_end: 0,
            taken: 0,
        }
    }
}

impl Cursor {
    pub(super) fn digest(&self) -> u64 {
        mix(self.inserted.map_or(0, |it| u64::from(it.0)), self.start, self.level)
    }
}

/// An indented block that is open.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Level {
    outer: u32,
    width: u32,
    /// Its start was unexpected, so its end is no token.
    is_stray: bool,
}

impl Machine<'_> {
    #[inline]
    pub(super) fn move_to(&mut self, state: &mut State, offset: u32) {
        state.at.start = offset;
        (state.at.kind, state.at.end) = self.lexer.token_at(offset);
    }

    #[inline]
    pub(super) fn is_skipped(&self, state: &State, kind: RawKind) -> bool {
        self.skip_sets[state.skips as usize].contains(kind)
    }

    #[inline]
    pub(super) fn current(&self, state: &mut State) -> RawKind {
        match (state.at.inserted, self.program.kinds.indentation) {
            (Some(kind), _) => kind,
            (None, None) => state.at.kind,
            (None, Some(tokens)) => self.change_of_level(state, tokens).unwrap_or(state.at.kind),
        }
    }

    /// The indentation of the current token, if it is the first on its line. A tab counts as eight.
    fn width(&self, at: &Cursor) -> Option<u32> {
        let (before, after) = self.text.split_at(at.start as usize);
        let line = before.trim_end_matches([' ', '\t']);
        let starts_line = is_line_start(self.text, line.len());
        let step = |width: u32, byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 };
        match after.chars().next() {
            None => Some(0),
            Some(first) if first.is_whitespace() || !starts_line => None,
            Some(_) => Some(before[line.len()..].bytes().fold(0, step)),
        }
    }

    fn change_of_level(
        &self,
        state: &mut State,
        [indent, dedent]: [RawKind; 2],
    ) -> Option<RawKind> {
        let is_ignored =
            [state.at.kind, indent, dedent].iter().any(|&it| self.is_skipped(state, it));
        let width = if is_ignored { None } else { self.width(&state.at) }?;
        loop {
            let level = self.levels[state.at.level as usize];
            match width.cmp(&level.width) {
                Ordering::Less if level.is_stray => state.at.level = level.outer,
                Ordering::Less => return Some(dedent),
                Ordering::Equal => return None,
                Ordering::Greater => return Some(indent),
            }
        }
    }

    /// Moves past the current token, which has this kind, if that has no text.
    #[inline]
    fn pass_empty(&mut self, state: &mut State, kind: RawKind, is_stray: bool) -> bool {
        if state.at.inserted.take().is_some() {
            self.log.missing(state, self.program.expected_of_token(kind));
            return true;
        }
        let Some([indent, dedent]) = self.program.kinds.indentation else { return false };
        if kind == indent {
            let width = self.width(&state.at).unwrap_or(0);
            let level = Level { outer: state.at.level, width, is_stray };
            state.at.level = *self.level_ids.entry(level).or_insert_with(|| {
                self.levels.push(level);
                self.levels.len() as u32 - 1
            });
        } else if kind == dedent {
            state.at.level = self.levels[state.at.level as usize].outer;
        }
        kind == indent || kind == dedent
    }

    /// Consumes a token of this kind, if it is here.
    #[inline]
    pub(super) fn take(&mut self, state: &mut State, kind: RawKind) -> bool {
        let end = match self.current(state) {
            current if current == kind => state.at.end,
            current => match self.contextual(state, current, &[kind]) {
                Some(end) => end,
                None => return false,
            },
        };
        state.at.taken += 1;
        if !self.pass_empty(state, kind, false) {
            self.log.token(state, kind, end);
            state.at.last_end = end;
            self.move_to(state, end);
        }
        true
    }

    /// Consumes the current token as one that has no place.
    pub(super) fn discard(&mut self, state: &mut State) {
        let kind = self.current(state);
        if !self.pass_empty(state, kind, true) {
            self.log.stray(state, kind, state.at.end);
            state.at.last_end = state.at.end;
            self.move_to(state, state.at.end);
        }
    }

    #[inline]
    pub(super) fn skip(&mut self, state: &mut State) {
        self.log.token(state, RawKind(state.at.kind.0 | TRIVIA_FLAG), state.at.end);
        self.move_to(state, state.at.end);
    }

    /// The end of the first of these tokens that is contextual, and matches here.
    #[inline]
    fn contextual(&mut self, state: &State, current: RawKind, kinds: &[RawKind]) -> Option<u32> {
        if kinds.is_empty() || current != state.at.kind || state.at.inserted.is_some() {
            return None;
        }
        kinds.iter().find_map(|&kind| self.lexer.contextual(kind, state.at.start))
    }

    /// Whether `rule` starts with the current token.
    #[inline(always)]
    pub(super) fn opens(&mut self, state: &State, current: RawKind, rule: &Rule) -> bool {
        rule.first.contains(current) || self.contextual(state, current, &rule.contextual).is_some()
    }

    /// Consumes skipped tokens, up to one that `id` asks for, and tells whether it starts there.
    #[inline(always)]
    pub(super) fn starts(&mut self, state: &mut State, id: RuleId) -> bool {
        let rule = &self.program.rules[id];
        loop {
            let current = self.current(state);
            if self.opens(state, current, rule) {
                return true;
            }
            if state.at.inserted.is_some() || !self.is_skipped(state, current) {
                return rule.lead.contains(current) && self.starts_past_lead(*state, id);
            }
            self.skip(state);
        }
    }

    /// Whether `id` starts after the tokens that it skips itself.
    #[cold]
    pub(super) fn starts_past_lead(&mut self, state: State, id: RuleId) -> bool {
        let was_on = std::mem::replace(&mut self.log.is_on, false);
        let starts = state.at.inserted.is_none() && self.leads(state, id, &mut MAX_LEADS.clone());
        self.log.is_on = was_on;
        starts
    }

    fn leads(&mut self, mut state: State, id: RuleId, left: &mut u32) -> bool {
        let rules = &self.program.rules;
        loop {
            let current = self.current(&mut state);
            if *left == 0 || self.opens(&state, current, &rules[id]) {
                return true;
            }
            if self.is_skipped(&state, current) && self.allowance(state.at.start) > 0 {
                self.wasted += 1;
                self.skip(&mut state);
            } else if rules[id].lead.contains(current) {
                break;
            } else {
                return false;
            }
        }
        *left -= 1;
        if let Op::Skip { token, is_skipped, .. } = rules[id].op {
            state.skips = self.skips_with(state.skips, token, is_skipped);
        }
        rules[id].left_edges.iter().any(|&inner| self.leads(state, inner, left))
    }

    pub(super) fn skips_with(&mut self, skips: u32, token: RawKind, is_skipped: bool) -> u32 {
        *self.skip_changes.entry((skips, token, is_skipped)).or_insert_with(|| {
            let mut set = self.skip_sets[skips as usize].clone();
            set.replace(token, is_skipped);
            self.skip_sets.iter().position(|it| it.equals(&set)).unwrap_or_else(|| {
                self.skip_sets.push(set);
                self.skip_sets.len() - 1
            }) as u32
        })
    }
}
