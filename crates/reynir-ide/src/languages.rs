//! The one table of built-in languages.

use reynir_core::Language;

/// Urd Schema Markdown.
pub const URD: &dyn Language = &reynir_urd::LANGUAGE;

/// The language of a text that has no name. It is the first of [`ALL`].
pub const DEFAULT: &dyn Language = URD;

/// Every built-in language.
pub static ALL: &[&dyn Language] = &[
    DEFAULT,
    &reynir_steps::LANGUAGE,
    &reynir_aro::LANGUAGE,
    &reynir_ori::LANGUAGE,
    &reynir_gib::LANGUAGE,
];

/// The language of this name.
pub fn by_name(name: &str) -> Option<&'static dyn Language> {
    ALL.iter().copied().find(|language| language.name() == name)
}

/// The language that a path's ending names.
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

/// Every code that these languages and the engine report.
pub fn codes() -> impl Iterator<Item = reynir_core::Code> + Clone {
    ALL.iter().flat_map(|language| language.codes()).chain(reynir_core::Code::SHARED).copied()
}
