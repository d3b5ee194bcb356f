//! What Steps tells the tools.

use reynir_core::Builtin;

use crate::{SourceFile, layout::Style, lints::Checks, names::StepsNames};

/// Steps, with all that the shared tools need to know of it.
pub static LANGUAGE: Builtin<SourceFile> =
    Builtin::new().with_names(&StepsNames).with_layout(&Style).with_lints(&Checks);
