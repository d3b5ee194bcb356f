//! What the `.gib` language tells the tools.

use reynir_core::Builtin;

use crate::SourceFile;

/// The `.gib` language, with all that the shared tools need to know of it.
pub static LANGUAGE: Builtin<SourceFile> = Builtin::new()
    .with_layout(&crate::syntax::layout::Style)
    .with_names(&crate::names::GibNames)
    .with_lints(&crate::lints::GibLints);
