//! The names of a grammar file, which are only a description on the shared model.

use reynir_ide::TextEdit;

use crate::Fixture;

const GRAMMAR: &str = "keyword go;\ntoken gap = \" +\";\n\n# One order,\n# to `go`.\nparser order =\n    go + order.or_not();\n";

fn grammar(root: &str) -> Fixture {
    Fixture::at("/orders.gib", &format!("{GRAMMAR}{root}"))
}

#[test]
fn hover_shows_the_definition_under_its_comment() {
    let Fixture { workspace, file, offset } = grammar("parser root = ord¦er;");
    let expected =
        "```gib\n# One order,\n# to `go`.\nparser order =\n    go + order.or_not();\n```";
    assert_eq!(workspace.hover(file, offset).unwrap().markdown, expected);
}

#[test]
fn rename_reaches_uses_but_not_labels() {
    let Fixture { workspace, file, offset } = grammar("parser root = go.labelled(gap).skip(g¦ap);");
    let edits = &workspace.rename(file, offset, "blank").unwrap()[0].1;
    let renamed = TextEdit::apply(edits, workspace.text(file).unwrap()).unwrap();
    assert!(renamed.contains("token blank =") && renamed.ends_with("labelled(gap).skip(blank);"));
}

#[test]
fn rename_may_mend_a_typo() {
    let Fixture { workspace, file, offset } = grammar("parser root = ord¦er + orders;");
    assert_eq!(workspace.rename(file, offset, "orders").unwrap()[0].1.len(), 3);
}

#[test]
fn a_rename_that_would_do_harm_is_refused() {
    for (root, name, cause) in [
        ("parser root = ord¦er;", "gap", "is taken"),
        ("parser root = ord¦er;", "two words", "not a valid name"),
        ("parser root = ord¦er;", "", "not a valid name"),
        ("parser ro¦ot = order;", "top", "Parsing starts at `root`"),
        ("parser root = g¦o;", "walk", "would change the language"),
    ] {
        let Fixture { workspace, file, offset } = grammar(root);
        let refusal = workspace.rename(file, offset, name).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{name}: {refusal}");
    }
}

#[test]
fn completion_knows_where_it_is_in_a_broken_definition() {
    for (root, expected) in [
        ("parser root = (o¦", "go gap order root"),
        ("parser root = order.s¦", "or_not repeated sep_by delim_by skip unskip labelled break_at"),
        ("p¦", "token keyword parser highlight outline scope declare use layout"),
        ("token t = \"t\".c¦", "contextual until"),
        ("use order > g¦", "go gap order"),
        ("use order.f¦", "first last only"),
        ("declare type = order a¦", "after in globally implicitly among"),
        ("parser r¦", ""),
        ("parser root = go + # g¦", ""),
    ] {
        let Fixture { workspace, file, offset } = grammar(root);
        let items = workspace.completions(file, offset).into_iter().flat_map(|it| it.items);
        assert_eq!(items.map(|it| it.label).collect::<Vec<_>>().join(" "), expected, "{root}");
    }
}

#[test]
fn every_rename_can_be_undone() {
    let text = "token num = \"[0-9]+\";\nparser item = num;\nparser root = item.repeated();\n";
    let language = reynir_ide::languages::by_path("a.gib").unwrap();
    let counts = test_support::renames::round_trip(language, &[("/a.gib", text)], None);
    assert_eq!((counts.renamed, counts.refused.len()), (2, 1));
}
