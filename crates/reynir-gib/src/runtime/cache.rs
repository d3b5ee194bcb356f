//! The large part of a loaded grammar, which can be freed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::program::Program;

/// A program that is compiled again if it is needed after it was freed.
pub(crate) struct CachedProgram {
    program: Mutex<Option<Arc<Program>>>,
    source: Box<str>,
    compile: fn(&str) -> Program,
}

impl CachedProgram {
    pub(crate) fn new(program: Program, source: &str, compile: fn(&str) -> Program) -> Self {
        let program = Mutex::new(Some(Arc::new(program)));
        CachedProgram { program, source: source.into(), compile }
    }

    pub(crate) fn get(&self) -> Arc<Program> {
        self.lock().get_or_insert_with(|| Arc::new((self.compile)(&self.source))).clone()
    }

    pub(crate) fn free(&self) {
        *self.lock() = None;
    }

    fn lock(&self) -> MutexGuard<'_, Option<Arc<Program>>> {
        self.program.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
