//! Reparsing gives what a fresh parse gives, for less.

use std::collections::HashSet;

use proptest::{prelude::*, sample::select};
use reynir_core::{Language, LineIndex, TextEdit, Tree, dump, engine::text_range};

use crate::{AnyEdit, edited, edits, inputs, words};

/// A long text: a valid test file with some of its lines repeated, after a few random edits.
pub fn long_text(
    language: &dyn Language,
    pieces: &'static [&'static str],
) -> impl Strategy<Value = String> + use<> {
    let valid = inputs(language, &format!("{}/ok", language.name()));
    let choices = (select(valid), 0..3usize, 1..4usize, edits(pieces, 2));
    choices.prop_map(|((_, text), header_lines, copies, edits)| {
        let body: String = text.split_inclusive('\n').skip(header_lines).collect();
        edited(text + &body.repeat(copies), &edits)
    })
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
    let text = old.text();
    let show = |tree| dump::debug(tree, language);
    assert!(new == fresh, "{edit:?} in\n{text}\ngives\n{}\nand not\n{}", show(&new), show(&fresh));
    new
}

/// Replaces the first `from` by `to`, reparses, and gives the new numbers of the lines that were
/// reused: those whose first word is the very token of the old tree.
#[track_caller]
pub fn reused_lines(language: &dyn Language, text: &str, from: &str, to: &str) -> Vec<usize> {
    let (old, start) = (language.parse(text.to_owned()), text.find(from).unwrap());
    let new =
        checked(language, &old, &TextEdit::replace(text_range(start, start + from.len()), to));
    let known: HashSet<_> = words(&old).map(|token| token.text.as_ptr()).collect();
    let index = LineIndex::new(new.text());
    let mut lines: Vec<_> = words(&new)
        .map(|it| (index.line_of(it.start) as usize + 1, known.contains(&it.text.as_ptr())))
        .collect();
    lines.dedup_by_key(|(line, _)| *line);
    lines.into_iter().filter(|&(_, is_reused)| is_reused).map(|(line, _)| line).collect()
}

/// `line` once for each number from `first` through `last`, which takes the place of its `§`.
pub fn numbered(line: &str, first: usize, last: usize) -> String {
    (first..=last).map(|number| line.replace('§', &number.to_string()) + "\n").collect()
}
