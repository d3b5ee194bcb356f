//! The nearest name, for one that is unknown.

use reynir_core::{Diagnostic, TextEdit, syntax::Node};

use crate::{
    SyntaxKind::{self, *},
    codes,
    compile::{lower, nearest::nearest, tokens},
};

// Each suggestion compares a word with every name, letter by letter.
const MAX_SUGGESTIONS: usize = 32;
const MAX_LETTER_PAIRS: usize = 1 << 23;

pub(super) fn suggest(root: Node<'_, SyntaxKind>, text: &str, errors: &mut [Diagnostic]) {
    let is_unknown = |it: &&mut Diagnostic| it.is(codes::UNKNOWN_NAME) || it.is(codes::MISUSE);
    let mut left = MAX_LETTER_PAIRS;
    for error in errors.iter_mut().filter(is_unknown).take(MAX_SUGGESTIONS) {
        let (range, word) = (error.range(), &text[error.range()]);
        let path: Vec<_> = root.path_to(range.start()).collect();
        let is_within = |kind| path.iter().any(|it| it.kind() == kind);
        let named =
            path.iter().find(|it| it.token(IDENTIFIER).is_some_and(|it| it.range() == range));
        let known: Vec<_> = match named.map(|it| it.kind()) {
            _ if is_within(TOOL_DEF) => continue,
            _ if error.is(codes::UNKNOWN_NAME) => {
                let is_definition =
                    |it: &Node<'_, _>| matches!(it.kind(), TOKEN_DEF | KEYWORD_DEF | PARSER_DEF);
                let names =
                    root.nodes().filter(is_definition).filter_map(|it| it.token(IDENTIFIER));
                names.map(|it| it.text).collect()
            }
            Some(BUILTIN) => tokens::BUILTINS.into(),
            Some(CALL) if is_within(PARSER_DEF) => lower::METHODS.into(),
            Some(CALL) if is_within(TOKEN_DEF) || is_within(KEYWORD_DEF) => tokens::METHODS.into(),
            _ => continue,
        };
        let pairs = known.iter().map(|it| it.len()).sum::<usize>().saturating_mul(word.len());
        let Some(rest) = left.checked_sub(pairs) else { continue };
        left = rest;
        if let Some(name) = nearest(word, &known) {
            let helped = error.clone().with_help(format!("Did you mean `{name}`?"));
            *error = helped.with_fix(format!("Change to `{name}`"), TextEdit::replace(range, name));
        }
    }
}
