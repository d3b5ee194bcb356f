//! Each layout's style, and the guarantees that hold for all.

mod aro;
mod contract;
mod gib;
mod ori;
mod steps;
mod urd;

use reynir_core::Language;
use test_support::format::{formatted, with_same_ast};

/// Asserts that `tidy` is sound, and gets its indentation back once that is taken away.
#[track_caller]
fn indents(language: &dyn Language, tidy: &str) {
    assert_eq!(language.check(tidy), []);
    let flat: Vec<_> = tidy.lines().map(str::trim_start).collect();
    assert_eq!(with_same_ast(language, &flat.join("\n")), tidy);
}
