//! Each feature, once. Their details are tested in `reynir-ide`.

use serde_json::{Value, json};
use test_support::assert_json_includes;

use super::{Editor, position, range};

#[test]
fn diagnostics_follow_each_keystroke_with_help() {
    let mut editor = Editor::with_story();
    let found = editor.change(json!([{"range": range(7, 17, 18), "text": ""}]));
    assert_json_includes(
        &found,
        &json!([{"code": "URD112", "severity": 1, "range": range(7, 17, 18)}]),
    );
    assert!(found[0]["message"].as_str().unwrap().contains("Use `==` to compare"));

    let actions = editor.query(
        "codeAction",
        0,
        0,
        json!({"range": range(7, 0, 0), "context": {"diagnostics": []}}),
    );
    let edits = &actions[0]["edit"]["changes"][editor.uri("main.urd.md")];
    assert_eq!(edits, &json!([{"range": range(7, 17, 18), "newText": "=="}]));
    assert_eq!(editor.change(json!([{"range": range(7, 17, 18), "text": "=="}])), json!([]));
    assert_json_includes(
        &editor.change(json!([{"text": "->end"}])),
        &json!([{"code": "URD905", "severity": 2}]),
    );
}

#[test]
fn the_tree_features() {
    let mut editor = Editor::with_story();
    assert_json_includes(
        &editor.query("documentSymbol", 0, 0, json!({})),
        &json!([{"name": "Yard", "selectionRange": range(3, 2, 6), "children": [{"name": "hub"}]}]),
    );
    let folds = [(0, 2), (3, 8), (4, 8), (6, 8)]
        .map(|(start, end)| json!({"startLine": start, "endLine": end}));
    assert_eq!(editor.query("foldingRange", 0, 0, json!({})), json!(folds));
    assert_json_includes(
        &editor.query("selectionRange", 0, 0, json!({"positions": [position(5, 3)]})),
        &json!([{"range": range(5, 1, 7), "parent": {"range": range(5, 0, 7)}}]),
    );

    let legend = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let number = |name| legend.as_array().unwrap().iter().position(|it| it == name).unwrap();
    let line = [
        [5, 0, 1, number("variable"), 0],
        [0, 1, 6, number("variable"), 0],
        [0, 8, 7, number("string"), 0],
        [0, 8, 4, number("comment"), 0],
    ];
    let in_range = editor.query("semanticTokens/range", 0, 0, json!({"range": range(5, 0, 99)}));
    assert_eq!(in_range["data"], json!(line.concat()));
    assert_eq!(
        editor.query("semanticTokens/full", 0, 0, json!({}))["data"].as_array().unwrap().len(),
        5 * 22
    );
}

#[test]
fn a_client_without_nested_symbols_gets_a_flat_list() {
    let symbols = Editor::start(json!({})).query("documentSymbol", 0, 0, json!({}));
    assert_json_includes(
        &symbols,
        &json!([{"name": "Yard"}, {"name": "hub", "containerName": "Yard"}]),
    );
}

#[test]
fn navigation_reaches_files_that_are_not_open() {
    let mut editor = Editor::with_story();
    let cast = editor.uri("cast.urd.md");
    assert_eq!(
        editor.query("definition", 5, 3, json!({})),
        json!([{"uri": cast, "range": range(5, 3, 9)}])
    );
    assert_eq!(
        editor.query("definition", 1, 12, json!({})),
        json!([{"uri": cast, "range": range(0, 0, 0)}])
    );
    assert_eq!(editor.query("definition", 6, 4, json!({})), Value::Null);
    for (include, count) in [(true, 3), (false, 2)] {
        let found =
            editor.query("references", 5, 3, json!({"context": {"includeDeclaration": include}}));
        assert_eq!(found.as_array().unwrap().len(), count);
    }
    assert_eq!(
        editor.query("documentHighlight", 8, 6, json!({})),
        json!([{"range": range(4, 3, 6), "kind": 3}, {"range": range(8, 5, 8), "kind": 2}])
    );
    let symbols = editor.request("workspace/symbol", json!({"query": "guard"}));
    assert_json_includes(&symbols, &json!([{"name": "Guard", "location": {"uri": cast}}]));
    let hover = editor.query("hover", 7, 13, json!({}));
    assert!(
        hover["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("Guard.mood: enum(calm, angry) = calm")
    );
}

#[test]
fn rename_reaches_an_importer_that_was_never_opened() {
    let mut editor = Editor::with_story();
    editor
        .project
        .write("my tale/more/side.urd.md", "\u{feff}---\nimport: ../cast.urd.md\n---\n[@sentry]");
    assert_eq!(
        editor.query("prepareRename", 5, 3, json!({})),
        json!({"range": range(5, 1, 7), "placeholder": "sentry"})
    );
    assert_eq!(editor.query("prepareRename", 5, 11, json!({})), Value::Null);

    let changes = &editor.query("rename", 5, 3, json!({"newName": "watch"}))["changes"];
    assert_eq!(changes.as_object().unwrap().len(), 3);
    assert_eq!(
        changes[editor.uri("more/side.urd.md")],
        json!([{"range": range(3, 2, 8), "newText": "watch"}])
    );
    let refusal = editor.ask("textDocument/rename", editor.at(5, 3, json!({"newName": "Watch"})));
    assert_eq!(refusal["error"]["code"], -32803);
}

#[test]
fn completion_and_formatting() {
    let mut editor = Editor::with_story();
    editor.change(json!([{"range": range(9, 0, 0), "text": ">   @sentry.mood = a\n"}]));
    let item =
        |label| json!({"label": label, "textEdit": {"range": range(9, 19, 20), "newText": label}});
    assert_json_includes(
        &editor.query("completion", 9, 20, json!({}))["items"],
        &json!([item("calm"), item("angry")]),
    );
    let edits =
        editor.query("formatting", 0, 0, json!({"options": {"tabSize": 8, "insertSpaces": false}}));
    assert_eq!(edits[2], json!({"range": range(9, 2, 4), "newText": ""}));
}

#[test]
fn a_fix_that_is_needed_twice_is_offered_for_the_whole_file_in_any_language() {
    let mut editor = Editor::start(super::modern());
    for (name, text, places) in [
        ("tabs.urd.md", "a\tb\nc\nd\te\n", vec![range(0, 1, 2), range(2, 1, 2)]),
        (
            "ends.ori",
            "@a () -> int = 1\n@b () -> int = 2\n",
            vec![range(0, 16, 16), range(1, 16, 16)],
        ),
        ("once.urd.md", "a\tb\n", vec![range(0, 1, 2)]),
    ] {
        let uri = editor.uri(name);
        editor.open(&uri, text);
        let params = json!({"textDocument": {"uri": uri}, "range": range(0, 0, 0), "context": {"diagnostics": []}});
        let actions = editor.request("textDocument/codeAction", params);
        assert_eq!(actions.as_array().unwrap().len(), places.len(), "{actions}");
        let edits: Vec<_> = places.iter().map(|range| json!({"range": range})).collect();
        assert_json_includes(&actions[places.len() - 1]["edit"]["changes"][&uri], &json!(edits));
    }
}

#[test]
fn symbols_come_from_closed_files_of_any_language() {
    let mut editor = Editor::start(json!({}));
    editor.project.write("my tale/lib/sums.ori", "@quadruple (n: int) -> int = n * 4;\n");
    assert_json_includes(
        &editor.request("workspace/symbol", json!({"query": "quadruple"})),
        &json!([{"location": {"uri": editor.uri("lib/sums.ori")}}]),
    );
}

#[test]
fn a_gitignore_above_the_repository_hides_nothing() {
    let mut editor = Editor::start(json!({}));
    editor.project.write(".gitignore", "*\n");
    editor.project.write("my tale/.git", "");
    editor.project.write("my tale/.gitignore", "[z-a]\nold.ori\n");
    for name in ["new", "old"] {
        editor.project.write(&format!("my tale/{name}.ori"), "@halve (n: int) -> int = n / 2;\n");
    }
    let symbols = editor.request("workspace/symbol", json!({"query": "halve"}));
    assert_eq!(symbols.as_array().unwrap().len(), 1);
    assert_eq!(symbols[0]["location"]["uri"], editor.uri("new.ori"));
}

#[test]
fn an_import_is_completed_with_files_that_were_never_opened() {
    for typed in ["", "./", "ca"] {
        let mut editor = Editor::start(json!({}));
        editor.open(&editor.uri("main.urd.md"), &format!("---\nimport: {typed}\n---\n"));
        let found = editor.query("completion", 1, 8 + typed.len() as u32, json!({}));
        assert_json_includes(&found["items"], &json!([{"label": "./cast.urd.md"}]));
    }
}
