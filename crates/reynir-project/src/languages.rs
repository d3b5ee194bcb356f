//! The languages that one run knows.

use std::fmt;

use reynir_core::Language;
use reynir_ide::languages;

use crate::Grammars;

/// A set of languages. Where two share a name or an ending, the earlier one has it.
#[derive(Clone)]
pub struct Languages {
    listed: Vec<&'static dyn Language>,
    grammars: Option<Grammars>,
}

impl Languages {
    /// These languages, and no others.
    pub fn new(languages: &[&'static dyn Language]) -> Languages {
        Languages { listed: languages.to_vec(), grammars: None }
    }

    /// The languages that come with Reynir.
    pub fn builtin() -> Languages {
        Languages::new(languages::ALL)
    }

    /// Has [`Languages::by_path`] ask `grammars` about a path that has none of the other endings.
    /// The `reynir.toml` files that it reads may then name the languages so far, and their codes.
    #[must_use]
    pub fn with_grammars(self, grammars: Grammars) -> Languages {
        grammars.serve_beside(&self);
        Languages { grammars: Some(grammars), ..self }
    }

    /// Adds a language after the others.
    pub fn push(&mut self, language: &'static dyn Language) {
        self.listed.push(language);
    }

    /// All but those of the grammars.
    pub(crate) fn listed(&self) -> &[&'static dyn Language] {
        &self.listed
    }

    /// The language of a text that has no file name.
    pub fn first(&self) -> Option<&'static dyn Language> {
        self.listed.first().copied()
    }

    /// The language that has this [name](Language::name).
    pub fn by_name(&self, name: &str) -> Option<&'static dyn Language> {
        self.listed.iter().copied().find(|language| language.name() == name)
    }

    /// The language whose ending `path` has, in any letter case.
    pub fn by_path(&self, path: &str) -> Option<&'static dyn Language> {
        let own =
            self.listed.iter().copied().find(|&language| languages::has_ending(language, path));
        own.or_else(|| self.grammars.as_ref()?.by_path(path))
    }

    /// Every ending once, each with its leading dot.
    pub fn endings(&self) -> Vec<&'static str> {
        let mut endings = Vec::new();
        for &ending in self.listed.iter().flat_map(|&language| language.endings()) {
            if !endings.contains(&ending) {
                endings.push(ending);
            }
        }
        endings
    }
}

impl fmt::Debug for Languages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.listed.iter().map(|language| language.name())).finish()
    }
}
