//! Valid Urd that the compiler rejects or loses, as far as that shows without knowing any names.

use reynir_core::{Diagnostic, names::File};

use crate::names::Node;

pub(super) fn in_group(_group: Node<'_>) -> Vec<Diagnostic> {
    Vec::new()
}

pub(super) fn in_file(_file: File<'_>) -> Vec<Diagnostic> {
    Vec::new()
}
