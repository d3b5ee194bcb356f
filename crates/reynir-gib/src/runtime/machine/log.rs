//! What the machine has read, and the tree that this makes.

use reynir_core::{
    engine::{Parser, Tokens},
    rowan::GreenNode,
    syntax::RawKind,
};

use super::State;

#[derive(Clone, Copy, PartialEq)]
enum Deed {
    Token,
    /// A token that has no place.
    Stray,
    Node,
    Missing,
}

#[derive(Clone, Copy)]
struct Event {
    /// Readings that part at a fork share the events before it.
    previous: u32,
    /// Where a token ends, or the event after which a node starts.
    value: u32,
    kind: RawKind,
    deed: Deed,
}

pub(super) struct Log {
    events: Vec<Event>,
    pub(super) is_on: bool,
}

impl Log {
    /// A log for a text of this length, or one that records nothing.
    pub(super) fn new(length: Option<usize>) -> Log {
        let mut events = Vec::with_capacity(length.unwrap_or(0) / 3 + 1);
        events.push(Event { previous: 0, value: 0, kind: RawKind::ERROR, deed: Deed::Node });
        Log { events, is_on: length.is_some() }
    }

    #[inline]
    fn add(&mut self, state: &mut State, deed: Deed, kind: RawKind, value: u32) {
        if self.is_on {
            let previous = std::mem::replace(&mut state.event, self.events.len() as u32);
            self.events.push(Event { previous, value, kind, deed });
        }
    }

    #[inline]
    pub(super) fn token(&mut self, state: &mut State, kind: RawKind, end: u32) {
        self.add(state, Deed::Token, kind, end);
    }

    pub(super) fn stray(&mut self, state: &mut State, kind: RawKind, end: u32) {
        self.add(state, Deed::Stray, kind, end);
    }

    /// Makes a node of all that came after the event `since`.
    #[inline]
    pub(super) fn node(&mut self, state: &mut State, kind: RawKind, since: u32) {
        self.add(state, Deed::Node, kind, since);
    }

    pub(super) fn missing(&mut self, state: &mut State, expected: u16) {
        self.add(state, Deed::Missing, RawKind(expected), 0);
    }

    /// The tree of the reading that ends with the event `last`.
    pub(super) fn into_tree(mut self, last: u32, text: &str, root: RawKind) -> GreenNode {
        // The links are turned round, so that each leads to the next event. The last leads to 0.
        let (mut index, mut next) = (last, 0);
        while index != 0 {
            let previous = std::mem::replace(&mut self.events[index as usize].previous, next);
            (index, next) = (previous, index);
        }
        let link = |index: u32| (index != 0).then(|| (index, self.events[index as usize]));
        let reading = || std::iter::successors(link(next), |(_, event)| link(event.previous));

        let mut tokens = Tokens::for_text(text);
        for (_, event) in reading().filter(|(_, it)| matches!(it.deed, Deed::Token | Deed::Stray)) {
            tokens.push(event.kind, event.value as usize);
        }
        let mut p = Parser::<RawKind>::new(text, tokens);
        let (mut after, mut strays) = (vec![p.start(); self.events.len()], None);
        for (index, event) in reading() {
            match event.deed {
                Deed::Token => p.bump(),
                Deed::Node => p.finish(after[event.value as usize], event.kind),
                Deed::Missing => p.missing(event.kind),
                Deed::Stray => {
                    let start = strays.take().unwrap_or(p.start());
                    p.bump();
                    match link(event.previous) {
                        Some((_, next)) if next.deed == Deed::Stray => strays = Some(start),
                        _ => p.finish(start, RawKind::ERROR),
                    }
                }
            }
            after[index as usize] = p.start();
        }
        drop((after, self.events));
        p.into_tree(root).0
    }
}
