//! The options that name a language.

use clap::{Args, builder::PossibleValuesParser};
use reynir_core::language::Language;
use reynir_ide::languages;

use crate::Failure;

#[derive(Args)]
pub(crate) struct LanguageOptions {
    /// The language to read, whatever the file's ending
    #[arg(long, value_parser = PossibleValuesParser::new(languages::ALL.iter().map(|it| it.name())))]
    lang: Option<String>,
}

impl LanguageOptions {
    pub(crate) fn chosen(&self) -> Result<Option<&'static dyn Language>, Failure> {
        Ok(self.lang.as_deref().and_then(languages::by_name))
    }
}
