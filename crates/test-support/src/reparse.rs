//! Reparsing gives what a fresh parse gives, for less.

use std::collections::HashSet;

use proptest::{prelude::*, sample::select};
use reynir_core::{
    Language, LineIndex, TextEdit, TextSize, Tree, dump,
    engine::text_range,
    syntax::{Node, RawKind},
};

use crate::{AnyEdit, edits, inputs};

/// A long text: a valid test file with some of its lines repeated, after a few random edits.
pub fn long_text(
    language: &dyn Language,
    pieces: &'static [&'static str],
) -> impl Strategy<Value = String> + use<> {
    let valid = inputs(language, &format!("{}/ok", language.name()));
    let texts: Vec<_> = valid.into_iter().map(|(_, text)| text).collect();
    (select(texts), 0..3usize, 1..4usize, edits(pieces, 2)).prop_map(
        |(text, header_lines, copies, edits)| {
            let body: String = text.split_inclusive('\n').skip(header_lines).collect();
            edits.iter().fold(text + &body.repeat(copies), |text, edit| {
                TextEdit::apply(&[edit.on(&text)], &text).unwrap()
            })
        },
    )
}

/// Makes each edit and takes it back, and then makes them all in turn, reparsing at every step.
pub fn equals_parsing(language: &dyn Language, text: String, edits: &[AnyEdit]) {
    let first = language.parse(text);
    let mut last = first.clone();
    for edit in edits {
        let edited = checked(language, &first, &edit.on(first.text()));
        checked(language, &edited, &TextEdit::between(edited.text(), first.text()));
        last = checked(language, &last, &edit.on(last.text()));
    }
}

/// Reparses, and asserts that the tree and the diagnostics are those of a fresh parse.
#[track_caller]
pub fn checked(language: &dyn Language, old: &Tree, edit: &TextEdit) -> Tree {
    let fresh = language.parse(TextEdit::apply(std::slice::from_ref(edit), old.text()).unwrap());
    let new = language.reparse(old, edit);
    assert!(
        new == fresh,
        "{edit:?} in\n{}\ngives\n{}\nand not\n{}",
        old.text(),
        dump::debug(&new, language),
        dump::debug(&fresh, language)
    );
    new
}

/// Replaces the first `from` by `to`, reparses, and gives the new numbers of the lines that were
/// reused: those whose first word is the very token of the old tree.
#[track_caller]
pub fn reused_lines(language: &dyn Language, text: &str, from: &str, to: &str) -> Vec<usize> {
    fn words(tree: &Tree) -> impl Iterator<Item = (TextSize, *const u8)> {
        let tokens = Node::<RawKind>::root(tree.green()).leaves();
        let words = tokens.filter(|token| !token.text.trim().is_empty());
        words.map(|token| (token.start, token.text.as_ptr()))
    }
    let (old, start) = (language.parse(text.to_owned()), text.find(from).unwrap());
    let new =
        checked(language, &old, &TextEdit::replace(text_range(start, start + from.len()), to));
    let known: HashSet<_> = words(&old).map(|(_, token)| token).collect();
    let index = LineIndex::new(new.text());
    let mut lines: Vec<_> = words(&new)
        .map(|(at, token)| (index.line_of(at) as usize + 1, known.contains(&token)))
        .collect();
    lines.dedup_by_key(|(line, _)| *line);
    lines.into_iter().filter(|&(_, is_reused)| is_reused).map(|(line, _)| line).collect()
}

/// `line` once for each number from `first` through `last`, which takes the place of its `§`.
pub fn numbered(line: &str, first: usize, last: usize) -> String {
    (first..=last).map(|number| line.replace('§', &number.to_string()) + "\n").collect()
}
