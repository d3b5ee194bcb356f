//! What Urd tells the tools.

use reynir_core::Builtin;

use crate::SourceFile;

/// Urd, with all that the shared tools need to know of it.
pub static LANGUAGE: Builtin<SourceFile> = Builtin::new()
    .with_layout(&crate::layout::Style)
    .with_names(&crate::editor::UrdNames)
    .with_lints(&crate::lints::UrdLints)
    .with_graphs(&crate::graph::UrdGraphs);
