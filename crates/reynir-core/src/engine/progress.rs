//! The guard that ends a grammar whose loop consumes nothing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::engine::{Kind, KindSet, MAX_DEPTH, Parser};

/// How many steps a grammar may take without moving. Every open rule may look at the token that
/// ends it. It is no higher because a stuck loop may add a diagnostic on each turn.
const STEPS: usize = 1024 * MAX_DEPTH as usize;
/// The allowance on top of that for each token of the text, as a rule may scan ahead.
const STEPS_PER_TOKEN: usize = 4;

/// A parser is stuck if it runs out of fuel twice at one token, so consuming one costs nothing here.
///
/// The fields are atomic only to keep the parser `Sync`, and compile to plain loads and stores.
#[derive(Default)]
pub(super) struct Fuel {
    left: AtomicUsize,
    /// One more than the position at which it was last filled, or else 0.
    filled_at: AtomicUsize,
}

impl Fuel {
    /// After backtracking, to be at the same token again is not to have stayed there.
    pub(super) fn forget_position(&mut self) {
        *self.filled_at.get_mut() = 0;
    }
}

impl<K: Kind, S: KindSet<K>> Parser<'_, K, S> {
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
        let (here, token) = (self.position + 1, self.tokens[self.position]);
        // Only unwinding can leave a loop whose condition is unknown.
        assert!(
            self.fuel.filled_at.load(Relaxed) != here,
            "the grammar is stuck at byte {} ({:?}): one of its loops consumes no token",
            token.start,
            token.kind
        );
        self.fuel.filled_at.store(here, Relaxed);
        self.fuel.left.store(STEPS + STEPS_PER_TOKEN * self.tokens.len(), Relaxed);
    }
}
