//! `reynir/graph`

use serde_json::{Value, json};
use test_support::assert_json_includes;

use super::{Editor, modern, position, range};

#[test]
fn an_unsaved_chapter_has_the_graph_of_its_story_in_utf16() {
    let mut editor = Editor::start(modern());
    let (cast, main) = (editor.uri("cast.urd.md"), editor.uri("main.urd.md"));
    editor.open(&cast, "# Den 🛑\n");
    let graph = editor.request("reynir/graph", json!({"textDocument": {"uri": cast}}));
    let nodes = json!([
        {"label": "Den 🛑", "location": {"uri": cast, "range": range(0, 2, 8)}},
        {"label": "Yard", "extent": {"start": position(3, 0), "end": position(8, 8)}},
        {"label": "hub", "parent": "location:yard"},
    ]);
    let wait = json!({
        "label": "Wait [@sentry.mood == calm]",
        "location": {"uri": main, "range": range(6, 0, 6)},
    });
    assert_json_includes(&graph, &json!({"nodes": nodes, "edges": [wait]}));
}

#[test]
fn a_language_without_a_graph_gets_null() {
    let mut editor = Editor::start(modern());
    let uri = editor.uri("main.ori");
    editor.open(&uri, "");
    assert_eq!(editor.request("reynir/graph", json!({"textDocument": {"uri": uri}})), Value::Null);
}
