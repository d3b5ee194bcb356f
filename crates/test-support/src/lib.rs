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
    syntax::{Element, Node, RawKind, Step},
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
            let dump = dump::debug(&tree, language);
            for step in tree.root::<RawKind>().walk() {
                if let Step::Enter(node) = step {
                    assert!(language.can_occur(node.kind()), "{path:?}: {:?}", node.range());
                }
            }
            assert_eq!(
                tree.diagnostics().is_empty(),
                is_valid,
                "{path:?}: {:#?}",
                tree.diagnostics()
            );
            expect_test::expect_file![format!("{}.tree", path.display())].assert_eq(&dump);
        }
    }
}

/// Parses `text`, and asserts what must hold for any text at all.
pub fn sound_tree(language: &dyn Language, text: &str) -> Tree {
    let tree = language.parse(text.to_owned());
    let root = Node::<RawKind>::root(tree.green());
    assert!(
        root.leaves().map(|token| token.text).collect::<String>() == text,
        "lost text: {text:?}"
    );
    assert!(language.check(text) == tree.diagnostics(), "check and parse differ: {text:?}");
    for diagnostic in tree.diagnostics() {
        assert!(text.get(std::ops::Range::from(diagnostic.range())).is_some(), "{diagnostic:?}");
    }
    let is_damage = |step| matches!(step, Step::Enter::<RawKind>(node) if node.kind() == RawKind::ERROR || node.kind().expected().is_some());
    assert!(
        !tree.diagnostics().is_empty() || !root.walk().any(is_damage),
        "silent damage: {text:?}"
    );
    dump::write_cst(&tree, language, &mut std::io::sink()).unwrap();
    language.write_ast(&tree, "input", &mut std::io::sink()).unwrap();
    tree
}

/// What `reynir parse --format ast` gives for `text`.
pub fn ast(language: &dyn Language, text: &str) -> Value {
    let mut json = Vec::new();
    language.write_ast(&language.parse(text.to_owned()), "input", &mut json).unwrap();
    serde_json::from_slice(&json).unwrap()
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
pub fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test).unwrap();
    });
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
    let texts: Vec<_> =
        inputs(language, language.name()).into_iter().map(|(_, text)| text).collect();
    let edited = (select(texts), edits(pieces, 4)).prop_map(|(text, edits)| {
        edits.iter().fold(text, |text, edit| TextEdit::apply(&[edit.on(&text)], &text).unwrap())
    });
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
    let mut codes = Vec::new();
    on_small_stack(|| {
        codes.extend(sound_tree(language, text).diagnostics().iter().map(|it| it.code()))
    });
    codes
}

/// The tokens of the first node of `kind` in a valid `text`, with each node of several parts in braces.
pub fn grouping(language: &dyn Language, text: &str, kind: &str) -> String {
    fn write(node: Node<'_, RawKind>, is_whole: &dyn Fn(RawKind) -> bool) -> String {
        let part = |child: Element<'_, RawKind>| match child {
            NodeOrToken::Node(node) => write(node, is_whole),
            NodeOrToken::Token(token) => token.text.trim().to_owned(),
        };
        let parts: Vec<_> = node.children().map(part).filter(|part| !part.is_empty()).collect();
        if parts.len() > 1 && is_whole(node.kind()) {
            format!("{{{}}}", parts.join(" "))
        } else {
            parts.concat()
        }
    }
    let tree = sound_tree(language, text);
    assert_eq!(tree.diagnostics(), [], "{text}");
    let is_wanted = |step| match step {
        Step::Enter::<RawKind>(node) if language.kind(node.kind()).name == kind => Some(node),
        _ => None,
    };
    let parent = Node::root(tree.green()).walk().find_map(is_wanted).unwrap();
    write(parent.nodes().last().unwrap(), &|kind| language.kind(kind).name.ends_with("_EXPR"))
}

/// Asserts how every pair of binary operators groups. `levels` is loosest first, and `parse` gives
/// the [`grouping`] of an expression.
pub fn precedence_pairs(levels: &[&[&str]], groups_right: &[&str], parse: impl Fn(&str) -> String) {
    let ranked = || {
        levels.iter().enumerate().flat_map(|(rank, level)| level.iter().map(move |it| (rank, *it)))
    };
    for ((first_rank, first), (second_rank, second)) in
        ranked().flat_map(|a| ranked().map(move |b| (a, b)))
    {
        let expected = if first_rank < second_rank
            || first_rank == second_rank && groups_right.contains(&first)
        {
            format!("{{1 {first} {{2 {second} 3}}}}")
        } else {
            format!("{{{{1 {first} 2}} {second} 3}}")
        };
        assert_eq!(parse(&format!("1 {first} 2 {second} 3")), expected);
    }
}

/// Deletes each token of each valid test file in turn. Of the deletions that cause an error, this is
/// the share that cause just one.
pub fn single_report_share(language: &dyn Language) -> f64 {
    let mut counts = Vec::new();
    for (_, text) in inputs(language, &format!("{}/ok", language.name())) {
        let tree = language.parse(text.clone());
        for token in
            Node::<RawKind>::root(tree.green()).leaves().filter(|it| !it.text.trim().is_empty())
        {
            let damaged = TextEdit::apply(&[TextEdit::delete(token.range())], &text).unwrap();
            counts.extend(Some(language.check(&damaged).len()).filter(|&count| count > 0));
        }
    }
    counts.iter().filter(|&&count| count == 1).count() as f64 / counts.len() as f64
}
