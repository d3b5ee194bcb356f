//! The guard that ends a grammar whose loop consumes nothing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::engine::{Kind, MAX_DEPTH, Parser};

/// How many steps a grammar may take without moving. Every open rule may look at the token that
/// ends it. It is no higher because a stuck loop may add a diagnostic on each turn.
const STEPS: usize = 1024 * MAX_DEPTH as usize;
/// The allowance on top of that for each token of the text, as a rule may scan ahead.
const STEPS_PER_TOKEN: usize = 4;
/// No token has this position. An `Option` cannot be atomic.
const NOWHERE: usize = usize::MAX;

/// A parser is stuck if it runs out of fuel twice at one token, so consuming one costs nothing here.
///
/// The fields are atomic only to keep the parser `Sync`, and compile to plain loads and stores.
pub(super) struct Fuel {
    left: AtomicUsize,
    /// The position of the token at which it last ran out, or [`NOWHERE`].
    ran_out_at: AtomicUsize,
}

impl Fuel {
    pub(super) fn empty() -> Fuel {
        Fuel { left: AtomicUsize::new(0), ran_out_at: AtomicUsize::new(NOWHERE) }
    }

    /// A parser that backtracks may come to the same token again without being stuck.
    pub(super) fn forget_position(&mut self) {
        *self.ran_out_at.get_mut() = NOWHERE;
    }
}

impl<K: Kind, S> Parser<'_, K, S> {
    /// Called by each method that a loop's condition can ask.
    #[inline(always)]
    pub(super) fn count_look(&self) {
        if K::COUNTS_LOOKS {
            self.count_step();
        }
    }

    /// Called in every grammar, but only off the hot paths.
    #[inline(always)]
    pub(super) fn count_step(&self) {
        match self.fuel.left.load(Relaxed).checked_sub(1) {
            Some(left) => self.fuel.left.store(left, Relaxed),
            None => self.refuel(),
        }
    }

    #[cold]
    #[inline(never)]
    fn refuel(&self) {
        let token = self.tokens[self.position];
        // A panic is the only way out of a loop that the grammar wrote itself.
        assert!(
            self.fuel.ran_out_at.load(Relaxed) != self.position,
            "the grammar is stuck at byte {} ({:?}): one of its loops consumes no token",
            token.start,
            token.kind
        );
        self.fuel.ran_out_at.store(self.position, Relaxed);
        self.fuel.left.store(STEPS + STEPS_PER_TOKEN * self.tokens.len(), Relaxed);
    }
}
