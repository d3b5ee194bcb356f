//! `--grammar`

use serde_json::json;
use test_support::assert_json_includes;

use crate::{Project, lsp::Editor};

fn project() -> Project {
    let json = include_str!("../../../../examples/json.gib");
    Project::new(&[
        ("json.gib", json),
        ("in/a.json", "[1 2]"),
        ("in/b.txt", "?"),
        ("bad.gib", "parser root = x;"),
    ])
}

#[test]
fn parse_names_the_kinds_as_the_grammar_does() {
    let run = project().run("parse in/a.json --grammar json.gib --format cst");
    let children = json!([
        {"kind": "open_array"},
        {"kind": "number"},
        {"kind": "space", "trivia": true},
        {"kind": "MISSING", "expected": ["comma"]},
        {"kind": "number"},
        {"kind": "close_array"},
    ]);
    let tree = json!({"kind": "root", "children": [{"kind": "array", "children": children}]});
    assert_json_includes(&run.json(), &json!({"tree": tree, "diagnostics": [{"code": "GIB101"}]}));
    assert_eq!(run.code, 1);
}

#[test]
fn in_a_folder_the_name_of_the_grammar_is_the_ending() {
    let run = project().run("check in --grammar json.gib --format concise");
    assert_eq!(run.stdout, "in/a.json:1:4: error[GIB101]: expected `,`, found `2`\n");
}

#[test]
fn a_grammar_that_cannot_be_used_is_bad_usage() {
    for (grammar, cause) in [("bad.gib", "`x` is not defined"), ("absent.gib", "cannot read it")] {
        let run = project().run(&format!("check in/a.json --grammar {grammar}"));
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn the_server_gives_diagnostics_folds_and_selections() {
    let mut editor = Editor::launch(project(), "lsp --grammar json.gib").initialize(json!({}));
    let uri = editor.uri("a.json");
    assert_json_includes(
        &editor.open(&uri, "{\n  \"a\": 1\n  \"b\": 2\n}\n"),
        &json!([{"code": "GIB101"}]),
    );
    let params = json!({"textDocument": {"uri": uri}, "positions": [{"line": 1, "character": 3}]});
    assert_json_includes(
        &editor.request("textDocument/foldingRange", params.clone()),
        &json!([{"startLine": 0}]),
    );
    let member = json!({"start": {"line": 1, "character": 2}, "end": {"line": 1, "character": 8}});
    assert_json_includes(
        &editor.request("textDocument/selectionRange", params),
        &json!([{"parent": {"range": member}}]),
    );
}

#[test]
fn fmt_takes_a_grammar() {
    let run = project().run("fmt in/a.json --grammar bad.gib");
    assert!(run.code == 2 && run.stderr.contains("`x` is not defined"), "{run:?}");
}

#[cfg(unix)]
#[test]
fn a_grammar_may_come_from_a_pipe() {
    let run = project()
        .pipe("check in/b.txt --grammar /dev/stdin", r#"token t = "\?"; parser root = t;"#);
    assert_eq!(run.code, 0, "{run:?}");
}
