//! What Steps tells the tools.

use reynir_core::Builtin;

use crate::SourceFile;

/// Steps, with all that the shared tools need to know of it.
pub static LANGUAGE: Builtin<SourceFile> = Builtin::new();
