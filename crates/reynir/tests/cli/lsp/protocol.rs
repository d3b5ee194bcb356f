//! Synchronisation, positions, URIs and the server's life.

use serde_json::{Value, json};

use super::{CAST, Editor, STORY, codes, frame, range};
use crate::Project;

#[test]
fn columns_count_what_was_negotiated() {
    for (offered, chosen, tab) in
        [(json!(null), "utf-16", 3), (json!(["utf-32", "utf-8", "utf-16"]), "utf-8", 6)]
    {
        let mut editor = Editor::start(json!({"general": {"positionEncodings": offered}}));
        assert_eq!(editor.capabilities["positionEncoding"], chosen);
        // The first finding is the lone carriage return.
        assert_eq!(
            editor.open(&editor.uri("main.urd.md"), "a\r\nb\r🛑é\tc")[1]["range"],
            range(2, tab, tab + 1)
        );
    }
}

#[test]
fn changes_apply_in_order_and_odd_positions_are_clamped() {
    let mut editor = Editor::start(json!({}));
    editor.open(&editor.uri("main.urd.md"), "# 🛑\r\nRain.");
    editor.change(json!([
        {"range": range(0, 3, 3), "text": "a"},
        {"range": range(0, 99, 99), "text": "b"},
        {"range": range(99, 0, 0), "text": "\n# c"},
        {"range": range(2, 3, 3), "text": "d"},
    ]));
    let symbols = editor.query("documentSymbol", 0, 0, json!({}));
    assert_eq!([&symbols[0]["name"], &symbols[1]["name"]], ["a🛑b", "cd"]);
}

#[test]
fn half_a_surrogate_pair_in_the_text_does_not_lose_the_change() {
    let mut editor = Editor::with_story();
    let uri = editor.uri("main.urd.md");
    let params =
        json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"text": "HALF\t"}]});
    editor.write(&frame(
        &json!({"method": "textDocument/didChange", "params": params})
            .to_string()
            .replace("HALF", r"\ud83d"),
    ));
    assert_eq!(editor.diagnostics(&uri)[0]["range"], range(0, 1, 2));
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let mut editor = Editor::with_story();
    let (main, cast) = (editor.uri("main.urd.md"), editor.uri("cast.urd.md"));
    editor.open(&cast, &CAST.replace("sentry", "sentinel"));
    assert_eq!(codes(&editor.diagnostics(&main)), ["URD301", "URD301"]);
    editor.notify("textDocument/didClose", json!({"textDocument": {"uri": cast}}));
    assert_eq!([editor.diagnostics(&cast), editor.diagnostics(&main)], [json!([]), json!([])]);
}

#[test]
fn changes_on_disk_are_noticed_with_or_without_a_watcher() {
    let mut editor = Editor::start(
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}),
    );
    let request = editor.next(|message| message["method"] == "client/registerCapability");
    let watchers = request["params"]["registrations"][0]["registerOptions"]["watchers"].as_array();
    for glob in ["**/*.urd.md", "**/*.floor", "**/*.gib", "**/reynir.toml"] {
        assert!(watchers.unwrap().contains(&json!({"globPattern": glob})), "{request}");
    }
    let (main, cast) = (editor.uri("main.urd.md"), editor.uri("cast.urd.md"));
    editor.open(&main, STORY);

    std::fs::remove_file(editor.project.path("my tale/cast.urd.md")).unwrap();
    assert_eq!(codes(&editor.diagnostics(&main)), ["URD201"]);
    editor.project.write("my tale/new", CAST);
    std::fs::rename(editor.project.path("my tale/new"), editor.project.path("my tale/cast.urd.md"))
        .unwrap();
    editor
        .notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": cast, "type": 1}]}));
    assert_eq!(editor.diagnostics(&main), json!([]));
}

#[test]
fn windows_and_untitled_uris() {
    let mut editor = Editor::start(json!({}));
    editor.open("file:///C:/My%20Tale/cast.urd.md", CAST);
    for (uri, cast) in [
        ("file:///c%3A/My%20Tale/main.urd.md", "file:///C:/My%20Tale/cast.urd.md".to_owned()),
        ("untitled:Untitled-1", editor.uri("cast.urd.md")),
    ] {
        assert_eq!(editor.open(uri, STORY), json!([]));
        let params = json!({"textDocument": {"uri": uri}, "position": {"line": 5, "character": 2}});
        assert_eq!(editor.request("textDocument/definition", params)[0]["uri"], cast);
    }
}

#[test]
fn cycles_and_duplicates_are_errors() {
    let mut editor = Editor::start(json!({}));
    let found =
        editor.open(&editor.uri("cast.urd.md"), "---\nimport: ./main.urd.md\n---\n# Yard\n");
    assert_eq!(codes(&found), ["URD304"]);
    assert_eq!(codes(&editor.open(&editor.uri("main.urd.md"), STORY))[0], "URD202");
}

#[test]
fn bad_messages_get_their_error_and_the_server_lives_on() {
    let mut editor = Editor::launch(Project::new(&[]), "lsp");
    assert_eq!(editor.ask("shutdown", json!(null))["error"]["code"], -32002);
    let mut editor = editor.initialize(json!({}));
    assert_eq!(editor.ask("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.ask("story/sing", json!({}))["error"]["code"], -32601);
    assert_eq!(
        editor.ask("textDocument/hover", json!({"position": "here"}))["error"]["code"],
        -32602
    );
    for (message, code) in
        [("{oops", -32700), ("[1]", -32600), (r#"{"id": 1.5, "method": "a"}"#, -32600)]
    {
        editor.write(&frame(message));
        assert_eq!(editor.response()["error"]["code"], code);
    }
    editor.notify("textDocument/didOpen", json!(7));
    editor.notify("$/unheard", json!({}));
    editor.notify("$/cancelRequest", json!({"id": 99}));
    assert_eq!(editor.query("hover", 0, 0, json!({})), Value::Null);
}

#[test]
fn a_request_that_is_still_waiting_can_be_cancelled() {
    let mut editor = Editor::start(json!({}));
    let uri = editor.uri("main.urd.md");
    // Each is answered once, and they wait behind each other until the cancellations have arrived.
    editor.open(&uri, &"@sentry: Halt.\n".repeat(20_000));
    let request = |id| json!({"id": id, "method": "textDocument/semanticTokens/full", "params": {"textDocument": {"uri": uri}}});
    let cancel = json!({"method": "$/cancelRequest", "params": {"id": 4}});
    editor.write(
        &[request(2), request(3), request(4), cancel].map(|it| frame(&it.to_string())).concat(),
    );
    let responses = [(); 3].map(|()| editor.response());
    assert!(responses[0]["result"].is_object());
    assert_eq!([&responses[2]["id"], &responses[2]["error"]["code"]], [4, -32800]);
}

#[test]
fn the_exit_code_says_whether_shutdown_came_first() {
    let mut editor = Editor::with_story();
    assert_eq!(editor.request("shutdown", json!(null)), Value::Null);
    assert_eq!(editor.ask("workspace/symbol", json!({"query": ""}))["error"]["code"], -32600);
    editor.notify("exit", json!(null));
    assert_eq!(editor.exit_code(), 0);
    // Waiting closes the server's input.
    assert_eq!(Editor::with_story().exit_code(), 1);
}
