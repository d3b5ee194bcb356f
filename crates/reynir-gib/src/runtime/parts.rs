//! The two parts of a loaded grammar: a small one that stays, and a large one that can be freed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use reynir_core::syntax::{Class, RawKind};

use crate::program::Program;

/// What the tools ask of a tree's kinds. They borrow from it, so it is never freed.
pub(crate) struct Kinds {
    all: Vec<Kind>,
    /// The lists of kinds that a `MISSING` node can stand for.
    pub(super) expected: Vec<Vec<RawKind>>,
    pub(super) indentation: Option<[RawKind; 2]>,
    pub(super) root: RawKind,
}

pub(super) struct Kind {
    pub(super) name: String,
    pub(super) class: Class,
    fixed_text: Option<String>,
}

impl Kinds {
    pub(crate) fn of(program: &Program) -> Kinds {
        let mut all = Vec::with_capacity(program.kinds.len());
        for (kind, (name, class)) in (0..).map(RawKind).zip(&program.kinds) {
            let fixed_text = program.fixed_text(kind).map(str::to_owned);
            let is_punctuation = *class == Class::Token && fixed_text.is_some()
                || program.indentation.is_some_and(|it| it.contains(&kind));
            let class = if is_punctuation { Class::Punctuation } else { *class };
            all.push(Kind { name: name.clone(), class, fixed_text });
        }
        let expected = program.expected.clone();
        Kinds { all, expected, indentation: program.indentation, root: program.root_kind }
    }

    pub(super) fn count(&self) -> usize {
        self.all.len()
    }

    pub(super) fn get(&self, kind: RawKind) -> Option<&Kind> {
        self.all.get(usize::from(kind.0))
    }

    pub(super) fn fixed_text(&self, kind: RawKind) -> Option<&str> {
        self.get(kind)?.fixed_text.as_deref()
    }
}

/// A program that is compiled again if it is needed after it was freed.
pub(crate) struct CachedProgram {
    program: Mutex<Option<Arc<Program>>>,
    source: Box<str>,
    compile: fn(&str) -> Program,
}

impl CachedProgram {
    pub(crate) fn new(program: Program, source: &str, compile: fn(&str) -> Program) -> Self {
        CachedProgram {
            program: Mutex::new(Some(Arc::new(program))),
            source: source.into(),
            compile,
        }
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
