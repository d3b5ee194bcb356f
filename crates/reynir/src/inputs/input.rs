//! One file that a command reads.

use std::{
    io,
    path::{Path, PathBuf},
};

use reynir_core::Language;
use reynir_project::{Identity, Languages, Source};

use crate::Failure;

/// What tells one input of a run from the others.
pub(crate) type InputKey = (Option<Identity>, &'static dyn Language);

#[derive(Clone)]
pub(crate) struct Input {
    /// The path as the output gives it.
    pub(crate) name: String,
    /// `None` for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) language: &'static dyn Language,
    pub(crate) identity: Option<Identity>,
    /// What it holds, if that has been read already and cannot be read again.
    pub(crate) source: Option<Source>,
}

impl Input {
    /// The name of standard input that was given none.
    pub(crate) const NAMELESS: &str = "<stdin>";

    pub(crate) fn key(&self) -> InputKey {
        (self.identity.clone(), self.language)
    }

    /// Where it is, or for standard input where it is said to be.
    pub(crate) fn place(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new(&self.name))
    }

    pub(crate) fn has_name(&self) -> bool {
        self.path.is_some() || self.name != Input::NAMELESS
    }

    /// Whether it is what a project of `languages` would load from `path`, which leads to `real`.
    pub(crate) fn is_file_at(&self, path: &str, real: &Identity, languages: &Languages) -> bool {
        self.identity.as_ref() == Some(real)
            && languages.by_path(path) == Some(self.language)
            && Path::new(path).is_file()
    }

    pub(crate) fn read(&self) -> Result<Source, Failure> {
        if let Some(source) = &self.source {
            return Ok(source.clone());
        }
        let limit = self.language.size_limit();
        let source = match &self.path {
            Some(path) => reynir_project::read(path, limit),
            None => reynir_project::read_stream(io::stdin().lock(), limit),
        };
        source.map_err(|problem| Failure::about(&self.name, problem))
    }
}
