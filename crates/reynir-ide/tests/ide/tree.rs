//! The features that come from the tree alone.

use expect_test::expect;
use reynir_ide::{Symbol, Workspace, languages};

use crate::Fixture;

const STORY: &str = "---\ntypes:\n  Key:\n    n: int\n---\n// One,\n// two.\n#Quay\n-> up: Quay\n\n## Trip\n== hub\n\
    * Ask // why\n  ? @ma¦ra.n > 1\n\n";

fn show(symbols: &[Symbol], indent: &str) -> String {
    let entry = |it: &Symbol| {
        format!("{indent}{:?} {}\n{}", it.kind, it.name, show(&it.children, &format!("{indent}  ")))
    };
    symbols.iter().map(entry).collect()
}

#[test]
fn outline_folds_selections_and_colours() {
    let fixture = Fixture::new(STORY);
    let (workspace, file, text) = (&fixture.workspace, fixture.file, fixture.text(fixture.file));
    expect![[r#"
        Type Key
          Property n
        Module Quay
          Event up
          Namespace Trip
            Function hub
    "#]]
    .assert_eq(&show(&workspace.outline(file), ""));
    let folds = workspace
        .folds(file)
        .into_iter()
        .map(|it| format!("{} {:?}\n", it.is_comment, &text[it.range]));
    expect![[r###"
        false "---\ntypes:\n  Key:\n    n: int\n---"
        false "types:\n  Key:\n    n: int"
        false "Key:\n    n: int"
        true "// One,\n// two."
        false "#Quay\n-> up: Quay\n\n## Trip\n== hub\n* Ask // why\n  ? @mara.n > 1"
        false "## Trip\n== hub\n* Ask // why\n  ? @mara.n > 1"
        false "== hub\n* Ask // why\n  ? @mara.n > 1"
        false "* Ask // why\n  ? @mara.n > 1"
    "###]]
    .assert_eq(&folds.collect::<String>());
    let selections: Vec<_> =
        workspace.selections(file, fixture.offset).into_iter().map(|it| &text[it]).collect();
    assert_eq!(selections[..5], ["mara", "@mara", "@mara.n", "@mara.n > 1", "? @mara.n > 1"]);
    let colours = workspace
        .highlighting(file)
        .into_iter()
        .map(|(range, it)| format!("{it:?} {}\n", &text[range]));
    expect![[r#"
        Keyword ---
        Keyword types
        Type Key
        Property n
        Type int
        Keyword ---
        Comment // One,
        Comment // two.
        Keyword #
        Namespace Quay
        Operator ->
        Function up
        Namespace Quay
        Keyword ##
        Namespace Trip
        Keyword ==
        Function hub
        Keyword *
        String Ask
        Comment // why
        Keyword ?
        Variable @
        Variable mara
        Property n
        Operator >
        Number 1
    "#]]
    .assert_eq(&colours.collect::<String>());
}

#[test]
fn search_matches_letters_in_order() {
    let names = |query| {
        Fixture::new(STORY)
            .workspace
            .search(query)
            .into_iter()
            .map(|it| it.1.name)
            .collect::<Vec<_>>()
    };
    assert_eq!(names("oml"), ["Old Mill"]);
    assert_eq!(names("@GATE"), ["gate"]);
}

#[test]
fn every_language_gets_them() {
    for language in languages::ALL {
        let (mut workspace, mut totals) = (Workspace::new(), [0; 4]);
        for (path, text) in test_support::inputs(*language, &format!("{}/ok", language.name())) {
            let file = workspace.set_file(&path.to_string_lossy(), text).unwrap();
            totals[0] += workspace.outline(file).len();
            totals[1] += workspace.folds(file).len();
            totals[2] += workspace.highlighting(file).len();
            totals[3] += workspace.selections(file, 5.into()).len();
        }
        assert!(!totals.contains(&0), "{}: {totals:?}", language.name());
    }
}
