//! The one table of built-in languages.

use reynir_core::language::{Builtin, Language};

pub const URD: &dyn Language = &Builtin::<reynir_urd::SourceFile>::NEW;

pub static ALL: &[&dyn Language] = &[
    URD,
    &Builtin::<reynir_steps::SourceFile>::NEW,
    &Builtin::<reynir_aro::SourceFile>::NEW,
    &Builtin::<reynir_ori::SourceFile>::NEW,
    &Builtin::<reynir_gib::SourceFile>::NEW,
];

pub fn by_name(name: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| language.name() == name)
}

pub fn by_path(path: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| has_ending(*language, path))
}

/// Letter case is ignored, as Windows and macOS ignore it.
pub fn has_ending(language: &dyn Language, path: &str) -> bool {
    language.endings().iter().any(|ending| {
        let start = path.len().checked_sub(ending.len());
        start.is_some_and(|start| path.as_bytes()[start..].eq_ignore_ascii_case(ending.as_bytes()))
    })
}
