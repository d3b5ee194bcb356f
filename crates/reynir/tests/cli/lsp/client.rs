//! The server sends what the client has declared, and follows its folders and its process.

use serde_json::{Value, json};
use test_support::assert_json_includes;

use super::{CAST, Editor, STORY, modern, range};
use crate::Project;

fn opened(capabilities: Value, text: &str) -> Editor {
    let mut editor = Editor::start(capabilities);
    editor.open(&editor.uri("main.urd.md"), text);
    editor
}

fn actions(editor: &mut Editor, only: Value) -> Value {
    let context = json!({"diagnostics": [], "only": only});
    editor.query("codeAction", 0, 0, json!({"range": range(0, 0, 0), "context": context}))
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|it| it[key].clone()).collect()
}

/// A server for a folder that holds the cast, initialized with what `params` makes of the editor.
fn started_with(params: impl FnOnce(&Editor) -> Value) -> Editor {
    let mut editor = Editor::launch(Project::new(&[("my tale/in/cast.urd.md", CAST)]), "lsp");
    editor.request("initialize", params(&editor));
    editor
}

fn guards(editor: &mut Editor) -> usize {
    editor.request("workspace/symbol", json!({"query": "Guard"})).as_array().unwrap().len()
}

#[test]
fn without_literals_a_fix_is_a_command_that_the_server_applies() {
    let mut editor = opened(json!({"workspace": {"applyEdit": true}}), "a\tb\n");
    assert_eq!(editor.capabilities["codeActionProvider"], true);
    let command = actions(&mut editor, Value::Null)[0].take();
    assert_eq!(editor.capabilities["executeCommandProvider"]["commands"][0], command["command"]);
    assert_eq!([&command["edit"], &command["kind"]], [&Value::Null; 2]);

    assert_eq!(editor.request("workspace/executeCommand", command.clone()), Value::Null);
    let request = editor.next(|it| it["method"] == "workspace/applyEdit");
    let edits = &request["params"]["edit"]["changes"][editor.uri("main.urd.md")];
    assert_eq!(each(edits, "range"), json!([range(0, 1, 2)]));

    editor.change(json!([{"text": "other\n"}]));
    let bare = json!({"command": command["command"]});
    for (params, reason) in
        [(command, "has changed"), (bare, "not a fix"), (json!({"command": "x"}), "not offer")]
    {
        let refusal = editor.ask("workspace/executeCommand", params);
        assert!(refusal["error"]["message"].as_str().unwrap().contains(reason), "{refusal}");
    }
}

#[test]
fn what_a_client_cannot_use_is_not_offered() {
    let mut bare = opened(json!({}), "a\tb\n");
    assert_json_includes(
        &bare.capabilities,
        &json!({"codeActionProvider": false, "renameProvider": true}),
    );
    assert_eq!(actions(&mut bare, Value::Null), json!([]));

    let mut capabilities = modern();
    capabilities["textDocument"]["codeAction"]["isPreferredSupport"] = false.into();
    let mut editor = opened(capabilities, "a\tb\n");
    assert_eq!(editor.capabilities["renameProvider"], json!({"prepareProvider": true}));
    assert_eq!(editor.capabilities.get("executeCommandProvider"), None);
    assert_eq!(each(&actions(&mut editor, Value::Null), "isPreferred"), json!([null]));
}

#[test]
fn only_is_hierarchical() {
    let mut editor = opened(modern(), "a\tb\n");
    for (only, kinds) in [
        ("", json!(["quickfix", "source.fixAll.reynir"])),
        ("source", json!(["source.fixAll.reynir"])),
        ("source.fixAll.reynir", json!(["source.fixAll.reynir"])),
        ("quick", json!([])),
        ("source.fixAll.other", json!([])),
    ] {
        assert_eq!(each(&actions(&mut editor, json!([only])), "kind"), kinds, "{only}");
    }
}

#[test]
fn hover_is_in_the_preferred_format() {
    for (formats, kind) in [
        (Value::Null, "plaintext"),
        (json!(["plaintext", "markdown"]), "plaintext"),
        (json!(["markdown"]), "markdown"),
    ] {
        let mut editor =
            opened(json!({"textDocument": {"hover": {"contentFormat": formats}}}), STORY);
        let contents = editor.query("hover", 7, 13, json!({}))["contents"].take();
        let text = contents["value"].as_str().unwrap();
        assert_eq!(contents["kind"], kind);
        assert!(text.contains("Guard.mood") && text.contains("```") == (kind == "markdown"));
    }
}

#[test]
fn kinds_are_among_those_listed() {
    for (listed, kind) in
        [(Value::Null, json!(12)), (json!([12, 20]), json!(20)), (json!([7]), Value::Null)]
    {
        let completion = json!({"completionItemKind": {"valueSet": listed}});
        let mut editor = opened(json!({"textDocument": {"completion": completion}}), STORY);
        let items = editor.query("completion", 7, 21, json!({}))["items"].take();
        assert_eq!(each(&items, "kind"), json!([kind, kind]));
    }
    for nested in [false, true] {
        let outline =
            json!({"symbolKind": {"valueSet": [8]}, "hierarchicalDocumentSymbolSupport": nested});
        let search = json!({"symbol": {"symbolKind": {"valueSet": [13]}}});
        let mut editor = opened(
            json!({"textDocument": {"documentSymbol": outline}, "workspace": search}),
            STORY,
        );
        assert_eq!(editor.query("documentSymbol", 0, 0, json!({}))[0]["kind"], 8);
        assert_eq!(editor.request("workspace/symbol", json!({"query": "Guard"}))[0]["kind"], 13);
    }
}

#[test]
fn related_places_and_versions_are_for_those_who_read_them() {
    for (capabilities, reads) in [(json!({}), false), (modern(), true)] {
        let mut editor = Editor::start(capabilities);
        let text = "# Yard\n== hub\n== hub\n";
        let document =
            json!({"uri": editor.uri("a.urd.md"), "languageId": "urd", "version": 4, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}));
        let sent =
            editor.next(|it| it["method"] == "textDocument/publishDiagnostics")["params"].take();
        assert_eq!(sent["version"].as_u64(), Some(4));
        let found = sent["diagnostics"].as_array().unwrap();
        assert_eq!(found.iter().any(|it| it.get("relatedInformation").is_some()), reads);
        assert_eq!(
            found.iter().any(|it| it["message"].as_str().unwrap().contains("\nLine 2: ")),
            !reads
        );
    }
}

#[test]
fn tokens_and_folds_keep_to_the_clients_lists_and_limit() {
    let folding = json!({"rangeLimit": 2, "foldingRangeKind": {"valueSet": ["region"]}});
    let capabilities =
        json!({"semanticTokens": {"tokenTypes": ["macro", "string"]}, "foldingRange": folding});
    let mut editor = opened(json!({"textDocument": capabilities}), STORY);
    assert_eq!(
        editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"],
        json!(["string"])
    );
    let tokens = editor.query("semanticTokens/range", 0, 0, json!({"range": range(5, 0, 99)}));
    assert_eq!(tokens["data"], json!([5, 9, 7, 0, 0]));
    assert_eq!(each(&editor.query("foldingRange", 0, 0, json!({})), "startLine"), json!([3, 4]));
    editor.change(json!([{"text": "// a\n// b\n"}]));
    assert_eq!(
        editor.query("foldingRange", 0, 0, json!({})),
        json!([{"startLine": 0, "endLine": 1}])
    );
}

#[test]
fn root_path_is_read() {
    let mut editor = started_with(|it| json!({"rootPath": it.project.0.path().join("my tale")}));
    assert_eq!(guards(&mut editor), 1);
}

#[test]
fn a_removed_folder_takes_its_symbols_along() {
    let folders = |editor: &Editor| json!([{"uri": editor.uri("in"), "name": "in"}]);
    let mut editor =
        started_with(|it| json!({"rootUri": it.uri(""), "workspaceFolders": folders(it)}));
    assert_eq!(guards(&mut editor), 1);
    for (added, removed, count) in
        [(json!([]), folders(&editor), 0), (folders(&editor), json!([]), 1)]
    {
        let event = json!({"added": added, "removed": removed});
        editor.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
        assert_eq!(guards(&mut editor), count);
    }
}

#[cfg(unix)]
#[test]
fn a_backslash_may_be_in_a_folders_name() {
    let mut editor = Editor::start(json!({}));
    editor.project.write(r"my tale/a\b/cast.urd.md", CAST);
    let uri = editor.uri("a%5Cb/main.urd.md");
    assert_eq!(editor.open(&uri, STORY), json!([]));
    let params = json!({"textDocument": {"uri": uri}, "position": super::position(5, 3)});
    let places = editor.request("textDocument/definition", params);
    assert_eq!(places[0]["uri"], editor.uri("a%5Cb/cast.urd.md"));
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_a_process_that_it_has_seen() {
    let mut client = Editor::start(json!({}));
    let params = json!({"processId": client.server.id()});
    let mut watching = started_with(|_| params.clone());
    assert_eq!(client.exit_code(), 1);
    let mut blind = started_with(|_| params.clone());

    // The input stays open, and the output closes only when the server ends.
    let wait =
        |it: &Editor, seconds| it.inbox.recv_timeout(std::time::Duration::from_secs(seconds));
    assert_eq!(wait(&watching, 60), Err(std::sync::mpsc::RecvTimeoutError::Disconnected));
    assert_eq!(watching.exit_code(), 1);
    assert_eq!(wait(&blind, 2), Err(std::sync::mpsc::RecvTimeoutError::Timeout));
    assert_eq!(blind.request("shutdown", Value::Null), Value::Null);
}
