//! Trying a rule, and taking it back.

use crate::engine::{Dialect, Outcome, Parser};

/// All that a rule can change. Depth, stops and context need no saving, as rules restore those.
#[derive(Debug, Clone, Copy)]
struct Snapshot {
    position: usize,
    consumed: usize,
    events: usize,
    diagnostics: usize,
    retagged: usize,
    errors: u32,
    height: u32,
    unclosed: Option<u32>,
    recovering: bool,
}

/// # Backtracking
impl<K: Dialect> Parser<'_, K> {
    /// Runs `rule`, and keeps what it did only if it succeeds. Otherwise this declines.
    ///
    /// A failure is remembered, or nesting would cost exponential time. It is looked up by the
    /// current token and the place of this call in the source, so `rule` must depend on nothing
    /// else, and a helper that calls this with various rules needs `#[track_caller]`.
    #[track_caller]
    pub fn try_parse<T>(&mut self, rule: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.count_step();
        let attempt = (self.position, std::panic::Location::caller());
        if self.attempts.get(&attempt) == Some(&false) {
            return Outcome::EmptyErr;
        }
        let (snapshot, outcome) = self.attempt(rule);
        let has_failed = matches!(outcome, Outcome::ConsumedErr | Outcome::EmptyErr);
        if has_failed || self.errors > snapshot.errors {
            self.restore(snapshot);
            self.attempts.insert(attempt, false);
            return Outcome::EmptyErr;
        }
        outcome
    }

    /// Whether `test` holds here. Whatever it does is taken back, and its answer is remembered
    /// as in [`Parser::try_parse`].
    #[track_caller]
    pub fn look_ahead(&mut self, test: impl FnOnce(&mut Self) -> bool) -> bool {
        self.count_step();
        let attempt = (self.position, std::panic::Location::caller());
        if let Some(&holds) = self.attempts.get(&attempt) {
            return holds;
        }
        let (snapshot, holds) = self.attempt(test);
        self.restore(snapshot);
        self.attempts.insert(attempt, holds);
        holds
    }

    fn attempt<R>(&mut self, rule: impl FnOnce(&mut Self) -> R) -> (Snapshot, R) {
        let snapshot = Snapshot {
            position: self.position,
            consumed: self.consumed,
            events: self.events.as_ref().map_or(0, Vec::len),
            diagnostics: self.diagnostics.len(),
            retagged: self.retagged.len(),
            errors: self.errors,
            height: self.height,
            unclosed: self.unclosed,
            recovering: self.recovering,
        };
        self.attempts_open += 1;
        let result = rule(self);
        self.attempts_open -= 1;
        (snapshot, result)
    }

    fn restore(&mut self, snapshot: Snapshot) {
        for (index, entry) in self.retagged.drain(snapshot.retagged..).rev() {
            self.tokens[index] = entry;
        }
        self.events.iter_mut().for_each(|events| events.truncate(snapshot.events));
        self.diagnostics.truncate(snapshot.diagnostics);
        self.move_to(snapshot.position);
        self.fuel.forget_position();
        self.consumed = snapshot.consumed;
        self.errors = snapshot.errors;
        self.height = snapshot.height;
        self.unclosed = snapshot.unclosed;
        self.recovering = snapshot.recovering;
    }
}
