//! What the server asks of the editor's workspace: edits, watchers and messages.

use serde_json::{Value, json};

use super::{CAST, Editor, STORY, modern, range};
use crate::Project;

const GRAMMAR: &str = "keyword yes; parser root = yes;";

fn settings(ending: &str) -> String {
    format!("[languages.word]\ngrammar = \"w.gib\"\nendings = [\"{ending}\"]")
}

/// The documents of a workspace edit that has only versioned changes.
fn documents(edit: &Value) -> Value {
    assert_eq!(edit.get("changes"), None);
    let changes = edit["documentChanges"].as_array().unwrap();
    assert!(changes.iter().all(|it| it["edits"][0]["newText"].is_string()));
    let mut documents = Vec::from_iter(changes.iter().map(|it| &it["textDocument"]));
    documents.sort_by_key(|it| it["uri"].as_str());
    json!(documents)
}

#[test]
fn every_edit_has_its_version_for_a_client_that_takes_them() {
    let mut capabilities = modern();
    capabilities["workspace"] = json!({"workspaceEdit": {"documentChanges": true}});
    let mut editor = Editor::start(capabilities);
    editor.open(&editor.uri("main.urd.md"), STORY);
    editor.change(json!([{"text": format!("{STORY}a\tb\n")}]));
    let main = json!({"uri": editor.uri("main.urd.md"), "version": 2});
    let cast = json!({"uri": editor.uri("cast.urd.md"), "version": null});

    let renamed = editor.query("rename", 5, 3, json!({"newName": "warden"}));
    assert_eq!(documents(&renamed), json!([cast, main]));
    for kind in ["quickfix", "source.fixAll"] {
        let context = json!({"diagnostics": [], "only": [kind]});
        let actions =
            editor.query("codeAction", 0, 0, json!({"range": range(9, 0, 0), "context": context}));
        assert_eq!(documents(&actions[0]["edit"]), json!([main]), "{kind}");
    }
    let files = json!([{"oldUri": editor.uri("cast.urd.md"), "newUri": editor.uri("folk.urd.md")}]);
    let moved = editor.request("workspace/willRenameFiles", json!({"files": files}));
    assert_eq!(documents(&moved), json!([main]));
}

#[test]
fn the_user_is_told_when_imports_cannot_follow_a_move() {
    let project = Project::new(&[("my tale/cast.urd.md", CAST)]);
    project.write("my tale/[a](b).urd.md", b"---\nimport: ./cast.urd.md\n---\n\xff");
    let mut editor = Editor::launch(project, "lsp").initialize(json!({}));
    let files = json!([{"oldUri": editor.uri("cast.urd.md"), "newUri": editor.uri("folk.urd.md")}]);
    assert!(editor.ask("workspace/willRenameFiles", json!({"files": files}))["error"].is_object());
    let shown = editor.next(|it| it["method"] == "window/showMessage");
    let message = shown["params"]["message"].as_str().unwrap();
    assert!(message.starts_with("Imports are not updated. "), "{message}");
    assert!(message.contains("[a] (b).urd.md"), "a name must not become a link: {message}");
}

#[test]
fn the_endings_of_the_settings_are_watched_as_they_change() {
    let project =
        Project::new(&[("my tale/reynir.toml", &settings(".w")), ("my tale/w.gib", GRAMMAR)]);
    let watches = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::launch(project, "lsp").initialize(watches);
    let next = |editor: &mut Editor| {
        editor.next(|it| it["method"].as_str().is_some_and(|it| it.starts_with("client/")))["params"].take()
    };
    let watched = |registration: &Value| {
        let watchers = registration["registerOptions"]["watchers"].as_array().unwrap();
        ["**/*.urd.md", "**/*.w", "**/*.?x?"]
            .map(|glob| watchers.contains(&json!({"globPattern": glob})))
    };
    let mut registration = next(&mut editor)["registrations"][0].take();
    assert_eq!(watched(&registration), [true, true, false]);

    let file = editor.project.path("my tale/reynir.toml");
    for (ending, expected) in [(Some(".{x}"), [true, false, true]), (None, [true, false, false])] {
        match ending {
            // A poll must not see the file half written.
            Some(ending) => {
                editor.project.write("draft", settings(ending));
                std::fs::rename(editor.project.path("draft"), &file).unwrap();
            }
            None => std::fs::remove_file(&file).unwrap(),
        }
        assert_eq!(next(&mut editor)["unregisterations"][0]["id"], registration["id"]);
        registration = next(&mut editor)["registrations"][0].take();
        assert_eq!(watched(&registration), expected);
    }
}

#[cfg(unix)]
#[test]
fn a_grammar_that_is_opened_through_a_symlink_takes_its_errors_along() {
    let broken = "parser root = x;";
    let project =
        Project::new(&[("my tale/reynir.toml", &settings(".w")), ("my tale/w.gib", broken)]);
    std::os::unix::fs::symlink("w.gib", project.path("my tale/link.gib")).unwrap();
    let mut editor = Editor::launch(project, "lsp").initialize(json!({}));
    let (grammar, link) = (editor.uri("w.gib"), editor.uri("link.gib"));
    assert_ne!(editor.diagnostics(&grammar), json!([]));
    assert_ne!(editor.open(&link, broken), json!([]));
    assert_eq!(editor.diagnostics(&grammar), json!([]));
    editor.notify("textDocument/didClose", json!({"textDocument": {"uri": link}}));
    assert_ne!(editor.diagnostics(&grammar), json!([]));
}
