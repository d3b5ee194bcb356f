//! The nearest name, for one that is unknown.

use reynir_core::{Diagnostic, TextEdit};

use crate::{
    codes,
    compile::words,
    views::{Any, Definition, SourceFile},
};

// Each suggestion compares a word with every name, letter by letter.
const MAX_SUGGESTIONS: usize = 32;
const MAX_LETTER_PAIRS: usize = 1 << 23;

pub(super) fn suggest(file: SourceFile<'_>, text: &str, errors: &mut [Diagnostic]) {
    let is_unknown = |it: &&mut Diagnostic| it.is(codes::UNKNOWN_NAME) || it.is(codes::MISUSE);
    let mut left = MAX_LETTER_PAIRS;
    for error in errors.iter_mut().filter(is_unknown).take(MAX_SUGGESTIONS) {
        let range = error.range();
        let word = &text[range];
        let Some(known) = known_names(file, error) else { continue };
        let pairs = known.iter().map(|it| it.len()).sum::<usize>().saturating_mul(word.len());
        let Some(rest) = left.checked_sub(pairs) else { continue };
        left = rest;
        if let Some(name) = words::nearest(word, &known) {
            let helped = error.clone().with_help(format!("Did you mean `{name}`?"));
            *error = helped.with_fix(format!("Change to `{name}`"), TextEdit::replace(range, name));
        }
    }
}

/// What may stand where the error is. A statement about tools makes its own suggestions.
fn known_names<'a>(file: SourceFile<'a>, error: &Diagnostic) -> Option<Vec<&'a str>> {
    let around = || file.syntax().path_to(error.range().start());
    let definition = around().find_map(Definition::cast)?;
    Some(match (definition, Any::of(around().last()?)) {
        _ if error.is(codes::UNKNOWN_NAME) => {
            file.definitions().filter_map(Definition::name).map(|it| it.text).collect()
        }
        (_, Any::Builtin(_)) => words::BUILTINS.into(),
        (Definition::ParserDef(_), Any::Call(_)) => words::names(&words::PARSER_METHODS),
        (_, Any::Call(_)) => words::names(&words::TOKEN_METHODS),
        _ => return None,
    })
}
