//! What a kind in a pattern means in each language.

use reynir_core::{
    Highlight, Language, TextRange,
    syntax::{Class, RawKind},
};

use super::PatternError;

/// A kind as a pattern writes it.
#[derive(Debug)]
pub(super) struct WrittenKind {
    pub(super) word: String,
    /// Whether it is given by its text, as in `(MISSING ";")`.
    pub(super) is_quoted: bool,
    /// Whether it says what a `MISSING` node stands for, which may be a label.
    pub(super) is_absent: bool,
    pub(super) range: TextRange,
}

impl WrittenKind {
    /// A name in capitals may be written in any case.
    pub(super) fn find_in(&self, language: &dyn Language) -> Option<RawKind> {
        let word = &self.word;
        let kinds = language.kinds();
        if self.is_quoted {
            let shown = format!("`{word}`");
            let described = kinds.into_iter().find(|&it| language.kind(it).description == shown);
            return described.or_else(|| {
                let is_fixed = |class| matches!(class, Class::Keyword | Class::Punctuation);
                token_kind(language, word).filter(|&it| is_fixed(language.kind(it).class))
            });
        }
        let called = |name: &str| kinds.iter().copied().find(|&it| language.kind(it).name == name);
        called(word).or_else(|| called(&word.to_ascii_uppercase()))
    }

    pub(super) fn check(&self, languages: &[&dyn Language]) -> Result<(), PatternError> {
        let can_match = |language: &dyn Language, kind| self.is_absent || language.can_occur(kind);
        let is_usable =
            |&it: &&dyn Language| self.find_in(it).is_some_and(|kind| can_match(it, kind));
        if languages.is_empty() || languages.iter().any(is_usable) {
            return Ok(());
        }
        if languages.iter().any(|&it| self.find_in(it).is_some()) {
            let error = PatternError::new(self.range, format!("`{}` makes no node", self.word));
            let help = "Name what it stands for, as in `[(a) (b)]`, or write `(_)`.";
            return Err(error.with_help(help));
        }
        if self.is_quoted {
            let error = PatternError::new(self.range, "no kind of token is known by this text");
            return Err(error.with_help("Name the kind, as in `(MISSING comma)`."));
        }
        let names = languages.iter().flat_map(|&language| {
            let kinds = language.kinds().into_iter().filter(move |&it| can_match(language, it));
            kinds.map(move |it| language.kind(it).name)
        });
        let mut error = PatternError::unknown(self.range, "kind", &self.word, names);
        error.help.get_or_insert_with(|| "`reynir parse FILE` shows the kinds in a file.".into());
        Err(error)
    }
}

/// Whether `(_)` matches this kind within `parent`. A constant such as `true` is a value like any
/// other, though it is a keyword.
pub(super) fn is_named(language: &dyn Language, kind: RawKind, parent: RawKind) -> bool {
    match language.kind(kind).class {
        Class::Node | Class::Token => true,
        Class::Trivia => false,
        _ => language.highlight(kind, parent) == Some(Highlight::EnumMember),
    }
}

/// Whether a `MISSING` node of this kind stands for anything that is named.
pub(super) fn stands_for_named(language: &dyn Language, missing: RawKind) -> bool {
    let line_break = token_kind(language, "\n").map(|it| language.kind(it).name);
    let kinds = language.kinds();
    language.expected(missing).into_iter().filter(|&name| Some(name) != line_break).any(|name| {
        let kind = kinds.iter().find(|&&it| language.kind(it).name == name);
        kind.is_none_or(|&it| is_named(language, it, RawKind::ERROR))
    })
}

/// The kind of `text`, if the language reads it as one token.
fn token_kind(language: &dyn Language, text: &str) -> Option<RawKind> {
    let tree = language.parse(text.to_owned());
    tree.root().leaves().find(|it| it.text == text).map(|it| it.kind)
}
