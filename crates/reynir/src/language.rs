//! The options that name a language.

use std::{
    collections::BTreeSet,
    ffi::OsStr,
    path::{Path, PathBuf},
};

use clap::{
    Arg, Args, Command,
    builder::{PossibleValue, TypedValueParser},
};
use reynir_core::Language;
use reynir_ide::languages;
use reynir_project::{GrammarError, Grammars};

use crate::{
    Failure,
    output::{self, diagnostics},
};

#[derive(Args, Clone)]
pub(crate) struct LangOption {
    /// The language to read, whatever the file's ending: a built-in one, or one of reynir.toml
    #[arg(long, value_parser = AnyName)]
    pub(crate) lang: Option<String>,
}

/// Takes any name, and offers the built-in ones to help and completion.
#[derive(Clone)]
struct AnyName;

impl TypedValueParser for AnyName {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, name: &OsStr) -> Result<String, clap::Error> {
        Ok(name.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(languages::ALL.iter().map(|it| PossibleValue::new(it.name()))))
    }
}

/// The language called `name` in the project of `path`, a folder or a file, or else in the current one.
pub(crate) fn declared(
    name: &str,
    grammars: &Grammars,
    path: &Path,
) -> Result<&'static dyn Language, Failure> {
    let mut known = languages::ALL.to_vec();
    for path in [path, Path::new(".")] {
        known.extend(grammars.declared(path));
        if let Some(&language) = known.iter().find(|it| it.name() == name) {
            return Ok(language);
        }
    }
    refuse_mistakes(grammars, |_| true)?;
    let names = BTreeSet::from_iter(known.iter().map(|it| it.name()));
    let names = Vec::from_iter(names).join(", ");
    let problem = format!("invalid value '{name}' for --lang; the languages here are {names}");
    Err(Failure::Other(problem))
}

/// Fails if a `reynir.toml` that was met and `counts` has a mistake, or a grammar of it has.
pub(crate) fn refuse_mistakes(
    grammars: &Grammars,
    mut counts: impl FnMut(&Path) -> bool,
) -> Result<(), Failure> {
    grammars.mistakes().into_iter().find(|it| counts(&it.path)).map_or(Ok(()), |it| Err(it.into()))
}

#[derive(Args, Clone)]
pub(crate) struct GrammarOption {
    /// Read the language that this Gibberish grammar describes. In folders, json.gib picks *.json
    #[arg(long, value_name = "FILE.gib", conflicts_with = "lang")]
    grammar: Option<PathBuf>,
}

impl GrammarOption {
    /// Gives `grammars` the one that is named, if any, and returns its language.
    pub(crate) fn load(
        &self,
        grammars: &Grammars,
    ) -> Result<Option<&'static dyn Language>, Failure> {
        let Some(path) = &self.grammar else { return Ok(None) };
        let name = path.to_string_lossy();
        grammars.load(path).map(Some).map_err(|error| match error {
            GrammarError::Invalid(file) => {
                output::to_stderr(&diagnostics::render(&name, &file.text, file.errors));
                Failure::about(&name, "the grammar has errors, so nothing was parsed")
            }
            GrammarError::Unread(_, cause) => Failure::about(&name, cause),
            other => Failure::Other(other.to_string()),
        })
    }
}
