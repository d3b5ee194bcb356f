//! What a kind in a pattern means in each language.

use reynir_core::{Language, TextRange, syntax::Class};

use super::PatternError;

/// A kind as a pattern writes it.
#[derive(Debug)]
pub(super) struct WrittenKind {
    pub(super) word: String,
    /// Whether it is given by its text, as in `(MISSING ";")`.
    pub(super) is_quoted: bool,
    pub(super) range: TextRange,
}

impl WrittenKind {
    /// Its name in `language`. A name in capitals may be written in any case.
    pub(super) fn name_in<'a>(&self, language: &'a dyn Language) -> Option<&'a str> {
        let word = &self.word;
        let mut kinds = language.kinds().into_iter().map(|kind| language.kind(kind));
        let found = if self.is_quoted {
            let shown = format!("`{word}`");
            kinds.find(|it| it.description == shown).or_else(|| {
                let tree = language.parse(word.clone());
                let token = tree.root().leaves().find(|it| it.text == word)?;
                let kind = language.kind(token.kind);
                matches!(kind.class, Class::Keyword | Class::Punctuation).then_some(kind)
            })
        } else {
            let capitals = word.to_ascii_uppercase();
            kinds
                .clone()
                .find(|it| it.name == word)
                .or_else(|| kinds.find(|it| it.name == capitals))
        };
        found.map(|it| it.name)
    }

    pub(super) fn check(&self, languages: &[&dyn Language]) -> Result<(), PatternError> {
        if languages.is_empty() || languages.iter().any(|&it| self.name_in(it).is_some()) {
            return Ok(());
        }
        if self.is_quoted {
            let error = PatternError::new(self.range, "no kind of token is known by this text");
            return Err(error.with_help("Name the kind, as in `(MISSING comma)`."));
        }
        let names =
            languages.iter().flat_map(|it| it.kinds().into_iter().map(|kind| it.kind(kind).name));
        let mut error = PatternError::unknown(self.range, "kind", &self.word, names);
        error.help.get_or_insert_with(|| "`reynir parse FILE` shows the kinds in a file.".into());
        Err(error)
    }
}
