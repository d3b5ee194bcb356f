//! What the tests of every language share: goldens, invariants and seeded random text.

#[cfg(feature = "fmt")]
pub mod format;
#[cfg(feature = "ide")]
pub mod lints;
#[cfg(feature = "ide")]
pub mod renames;
pub mod reparse;

use std::{
    fs,
    path::{Path, PathBuf},
};

use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed},
};
use reynir_core::{
    Language, TextEdit, Tree, dump,
    engine::text_range,
    rowan::NodeOrToken,
    syntax::{Element, Node, RawKind, Token},
};
use serde_json::Value;

/// A path under `test_data/`.
pub fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data").join(path)
}

/// The files of `language` under `test_data/{folder}`, at any depth, with their texts.
pub fn inputs(language: &dyn Language, folder: &str) -> Vec<(PathBuf, String)> {
    let (mut pending, mut found) = (vec![data(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if language.endings().iter().any(|it| path.to_string_lossy().ends_with(it)) {
            found.push((path.clone(), fs::read_to_string(path).unwrap()));
        }
    }
    assert!(!found.is_empty(), "no inputs in {folder}");
    found.sort();
    found
}

/// Holds each input under `ok/` and `err/` against the `.tree` golden beside it.
pub fn goldens(language: &dyn Language) {
    for (folder, is_valid) in [("ok", true), ("err", false)] {
        for (path, text) in inputs(language, &format!("{}/{folder}", language.name())) {
            let tree = sound_tree(language, &text);
            for node in tree.root::<RawKind>().descendants() {
                assert!(language.can_occur(node.kind()), "{path:?}: {:?}", node.range());
            }
            let found = tree.diagnostics();
            assert_eq!(found.is_empty(), is_valid, "{path:?}: {found:#?}");
            let dump = dump::debug(&tree, language);
            expect_test::expect_file![format!("{}.tree", path.display())].assert_eq(&dump);
        }
    }
}

/// Parses `text`, and asserts what must hold for any text at all.
pub fn sound_tree(language: &dyn Language, text: &str) -> Tree {
    let tree = language.parse(text.to_owned());
    let root = tree.root::<RawKind>();
    let kept: String = root.leaves().map(|token| token.text).collect();
    assert!(kept == text, "lost text: {text:?}");
    assert!(language.check(text) == tree.diagnostics(), "check and parse differ: {text:?}");
    for diagnostic in tree.diagnostics() {
        assert!(text.get(std::ops::Range::from(diagnostic.range())).is_some(), "{diagnostic:?}");
    }
    let is_damage = |kind: RawKind| kind == RawKind::ERROR || kind.expected().is_some();
    let is_damaged = root.descendants().any(|node| is_damage(node.kind()));
    assert!(!is_damaged || !tree.diagnostics().is_empty(), "silent damage: {text:?}");
    dump::write_cst(&tree, language, &mut std::io::sink()).unwrap();
    language.write_ast(&tree, "input", &mut std::io::sink()).unwrap();
    tree
}

/// What `reynir parse --format ast` gives for `text`.
pub fn ast(language: &dyn Language, text: &str) -> Value {
    serde_json::from_str(&ast_json(language, text)).unwrap()
}

fn ast_json(language: &dyn Language, text: &str) -> String {
    let mut json = Vec::new();
    language.write_ast(&language.parse(text.to_owned()), "input", &mut json).unwrap();
    String::from_utf8(json).unwrap()
}

/// Asserts that `actual` has every key that `expected` has, and arrays of the same lengths.
#[track_caller]
pub fn assert_json_includes(actual: &Value, expected: &Value) {
    fn includes(actual: &Value, expected: &Value) -> bool {
        match (actual, expected) {
            (Value::Object(actual), Value::Object(expected)) => expected
                .iter()
                .all(|(key, value)| actual.get(key).is_some_and(|it| includes(it, value))),
            (Value::Array(actual), Value::Array(expected)) => {
                actual.len() == expected.len()
                    && actual.iter().zip(expected).all(|(a, b)| includes(a, b))
            }
            _ => actual == expected,
        }
    }
    assert!(includes(actual, expected), "expected {expected}\n     got {actual}");
}

/// Runs `test` on a 2 MiB stack, whatever the test runner gives.
pub fn on_small_stack<T: Send>(test: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, test).unwrap().join().unwrap())
}

/// A repeatable run of property tests. `PROPTEST_CASES` makes it longer.
pub fn seeded(cases: u32) -> Config {
    let cases =
        if std::env::var_os("PROPTEST_CASES").is_some() { Config::default().cases } else { cases };
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

/// Up to `length` of a language's own pieces in any order, with any character now and then.
pub fn soup(pieces: &'static [&'static str], length: usize) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        30 => select(pieces).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    proptest::collection::vec(piece, 0..=length).prop_map(|pieces| pieces.concat())
}

/// An edit that fits any text.
#[derive(Debug, Clone)]
pub struct AnyEdit {
    place: Index,
    removed: usize,
    inserted: String,
}

impl AnyEdit {
    /// The edit as it falls on `text`.
    pub fn on(&self, text: &str) -> TextEdit {
        let start = text.floor_char_boundary(self.place.index(text.len() + 1));
        let end = text.floor_char_boundary(start + self.removed);
        TextEdit::replace(text_range(start, end), self.inserted.as_str())
    }
}

fn edited(text: String, edits: &[AnyEdit]) -> String {
    edits.iter().fold(text, |text, edit| TextEdit::apply(&[edit.on(&text)], &text).unwrap())
}

/// Up to `count` edits, mostly small, that insert a language's own pieces.
pub fn edits(pieces: &'static [&'static str], count: usize) -> impl Strategy<Value = Vec<AnyEdit>> {
    let removed = prop_oneof![4 => 0..3usize, 1 => 0..60usize];
    let edit = (any::<Index>(), removed, soup(pieces, 2))
        .prop_map(|(place, removed, inserted)| AnyEdit { place, removed, inserted });
    proptest::collection::vec(edit, 0..=count)
}

/// One of a language's test files after a few random edits, or a soup of its pieces.
pub fn damaged(
    language: &dyn Language,
    pieces: &'static [&'static str],
) -> impl Strategy<Value = String> + use<> {
    let files = (select(inputs(language, language.name())), edits(pieces, 4));
    let edited = files.prop_map(|((_, text), edits)| edited(text, &edits));
    prop_oneof![edited, soup(pieces, 40)]
}

/// Asserts the invariants for every prefix of every test file of `language`.
pub fn every_prefix(language: &dyn Language) {
    for (_, text) in inputs(language, language.name()) {
        for (end, _) in text.char_indices() {
            sound_tree(language, &text[..end]);
        }
    }
}

/// Bits of Urd, which the parser, the formatter and the editor features are all tested with.
#[rustfmt::skip]
pub const URD_PIECES: &[&str] = &[
    "\n", "\n", "\n", "\n  ", "\n    ", "\n\n", "\r\n", "\r", " ", " ", "\t", "---", "---\n", "\n# ", "\n## ",
    "\n### ", "\n== ", "#", " (auto)", "* ", "+ ", "? ", "? any:", "> ", "-> ", " -> ", "! ", "// ", "@", "@a",
    "@a.b", ".", ":", ": ", ",", "[", "]", "{", "}", "(", ")", "\"", "'", "\\", "a", "T", "é", "1", "-", " == ",
    " = ", " in ", "rule r:", "actor: @a", "selects x from [@a]", "where ", "move ", "exit:", "types:",
    "entities:", "world:", "import: ", "list(", "enum(", "~", "&a", "- ", "\u{feff}",
];

/// The codes of the diagnostics of `text`, found on a small stack and with the invariants checked.
pub fn codes(language: &dyn Language, text: &str) -> Vec<&'static str> {
    on_small_stack(|| sound_tree(language, text).diagnostics().iter().map(|it| it.code()).collect())
}

/// The tokens of the first node of `kind` in a valid `text`, with each node of several parts in braces.
pub fn grouping(language: &dyn Language, text: &str, kind: &str) -> String {
    fn write(node: Node<'_, RawKind>, language: &dyn Language) -> String {
        let part = |child: Element<'_, RawKind>| match child {
            NodeOrToken::Node(node) => write(node, language),
            NodeOrToken::Token(token) => token.text.trim().to_owned(),
        };
        let parts: Vec<_> = node.children().map(part).filter(|part| !part.is_empty()).collect();
        let is_group = parts.len() > 1 && language.kind(node.kind()).name.ends_with("_EXPR");
        if is_group { format!("{{{}}}", parts.join(" ")) } else { parts.concat() }
    }
    let tree = sound_tree(language, text);
    assert_eq!(tree.diagnostics(), [], "{text}");
    let mut nodes = tree.root::<RawKind>().descendants();
    let parent = nodes.find(|node| language.kind(node.kind()).name == kind).unwrap();
    write(parent.nodes().last().unwrap(), language)
}

/// Asserts how every pair of binary operators groups. `levels` is loosest first, and `parse` gives
/// the [`grouping`] of an expression.
pub fn precedence_pairs(levels: &[&[&str]], groups_right: &[&str], parse: impl Fn(&str) -> String) {
    let rank = |operator| levels.iter().position(|level| level.contains(operator));
    let operators = levels.concat();
    for first in &operators {
        for second in &operators {
            let is_right = rank(first) == rank(second) && groups_right.contains(first);
            let expected = if rank(first) < rank(second) || is_right {
                format!("{{1 {first} {{2 {second} 3}}}}")
            } else {
                format!("{{{{1 {first} 2}} {second} 3}}")
            };
            assert_eq!(parse(&format!("1 {first} 2 {second} 3")), expected);
        }
    }
}

/// Deletes each token of each valid test file in turn. Of the deletions that cause an error, this is
/// the share that cause just one.
pub fn single_report_share(language: &dyn Language) -> f64 {
    let mut counts = Vec::new();
    for (_, text) in inputs(language, &format!("{}/ok", language.name())) {
        let tree = language.parse(text.clone());
        for token in words(&tree) {
            let damaged = TextEdit::apply(&[TextEdit::delete(token.range())], &text).unwrap();
            counts.extend(Some(language.check(&damaged).len()).filter(|&count| count > 0));
        }
    }
    counts.iter().filter(|&&count| count == 1).count() as f64 / counts.len() as f64
}

/// The tokens that are not white space.
fn words(tree: &Tree) -> impl Iterator<Item = Token<'_, RawKind>> {
    tree.root().leaves().filter(|token| !token.text.trim().is_empty())
}
