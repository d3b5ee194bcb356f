//! The options that name a language.

use std::path::{Path, PathBuf};

use clap::{Args, builder::PossibleValuesParser};
use reynir_core::{DEFAULT_SIZE_LIMIT, Language};
use reynir_gib::Grammar;
use reynir_ide::languages;
use reynir_project::Source;

use crate::{
    Failure,
    args::CheckFormat,
    output::{self, diagnostics},
};

#[derive(Args)]
pub(crate) struct LangOption {
    /// The language to read, whatever the file's ending
    #[arg(long, value_parser = PossibleValuesParser::new(languages::ALL.iter().map(|it| it.name())))]
    lang: Option<String>,
}

impl LangOption {
    pub(crate) fn chosen(&self) -> Option<&'static dyn Language> {
        self.lang.as_deref().and_then(languages::by_name)
    }
}

#[derive(Args)]
pub(crate) struct GrammarOption {
    /// Read the language that this Gibberish grammar describes. In folders, json.gib picks *.json
    #[arg(long, value_name = "FILE.gib", conflicts_with = "lang")]
    grammar: Option<PathBuf>,
}

impl GrammarOption {
    pub(crate) fn load(&self) -> Result<Option<&'static dyn Language>, Failure> {
        self.grammar.as_deref().map(load).transpose()
    }
}

fn load(path: &Path) -> Result<&'static dyn Language, Failure> {
    let name = path.to_string_lossy();
    let text = match reynir_project::read(path, DEFAULT_SIZE_LIMIT) {
        Ok(Source::Text(text, _)) => text,
        Ok(Source::TooLarge(size)) => {
            return Err(Failure::about(&name, format!("{size} bytes is too large for a grammar")));
        }
        Err(problem) => return Err(Failure::about(&name, problem)),
    };
    let grammar = Grammar::load(&text).map_err(|errors| {
        output::to_stderr(&diagnostics::render(CheckFormat::Human, &name, &text, errors));
        Failure::about(&name, "the grammar has errors, so nothing was parsed")
    })?;
    Ok(grammar.leak(format!(".{}", path.file_stem().unwrap_or_default().to_string_lossy())))
}
