//! What is wrong with a file beyond its syntax.

use crate::{Diagnostic, names::File};

/// The checks of a language that look at meaning, and at other files. They do no I/O.
pub trait Lints: Send + Sync {
    /// Adds to `found`, which holds the file's syntax errors, in any order.
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>);
}
