//! What ARO tells the tools.

use reynir_core::Builtin;

use crate::SourceFile;

/// ARO, with all that the shared tools need to know of it.
pub static LANGUAGE: Builtin<SourceFile> =
    Builtin::new().with_names(&crate::names::AroNames).with_layout(&crate::layout::Style);
