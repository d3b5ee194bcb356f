//! Grammars that change while the server runs.

use serde_json::json;

use super::{Editor, codes};
use crate::Project;

const SETTINGS: &str = "[languages.word]\ngrammar = \"w.gib\"\nendings = [\".w\"]";
const YES: &str = "keyword yes; parser root = yes;";
const NO: &str = "keyword no; parser root = no;";

fn start(settings: &str, command: &str) -> Editor {
    let project =
        Project::new(&[("my tale/reynir.toml", settings), ("my tale/w.gib", YES), ("w.gib", YES)]);
    Editor::launch(project, command).initialize(json!({}))
}

fn retype(editor: &mut Editor, uri: &str, text: &str) {
    let document = json!({"uri": uri, "version": 2});
    let params = json!({"textDocument": document, "contentChanges": [{"text": text}]});
    editor.notify("textDocument/didChange", params);
}

#[test]
fn a_broken_grammar_shows_its_errors_and_the_last_good_one_serves() {
    let mut editor = start(SETTINGS, "lsp");
    let (uri, grammar) = (editor.uri("a.w"), editor.uri("w.gib"));
    assert_eq!(editor.open(&uri, "yes"), json!([]));
    editor.project.write("my tale/w.gib", "parser root = x;");
    let mut errors = editor.diagnostics(&grammar);
    // A poll may have seen the file half written.
    while !errors.to_string().contains("`x` is not defined") {
        errors = editor.diagnostics(&grammar);
    }
    retype(&mut editor, &uri, "no");
    assert_eq!(codes(&editor.diagnostics(&uri)).len(), 1);
    editor.project.write("my tale/w.gib", NO);
    assert_eq!(editor.diagnostics(&uri), json!([]));
    while editor.diagnostics(&grammar) != json!([]) {}
}

#[test]
fn an_open_grammar_counts_before_it_is_saved() {
    let mut editor = start(SETTINGS, "lsp");
    let (uri, grammar) = (editor.uri("a.w"), editor.uri("w.gib"));
    editor.open(&grammar, YES);
    assert_ne!(editor.open(&uri, "no"), json!([]));
    retype(&mut editor, &grammar, NO);
    assert_eq!(editor.diagnostics(&uri), json!([]));
}

#[test]
fn a_document_gains_and_loses_its_language_with_the_settings() {
    let mut editor = start("", "lsp");
    let uri = editor.uri("a.w");
    let document = json!({"uri": uri, "languageId": "plaintext", "version": 1, "text": "yes"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    retype(&mut editor, &uri, "no");
    editor.request("workspace/symbol", json!({"query": ""}));
    editor.project.write("my tale/reynir.toml", SETTINGS);
    assert_ne!(editor.diagnostics(&uri), json!([]));
    editor.project.write("my tale/reynir.toml", "");
    assert_eq!(editor.diagnostics(&uri), json!([]));
}

#[test]
fn the_grammar_of_the_command_line_is_loaded_again_too() {
    let mut editor = start("", "lsp --grammar w.gib");
    let uri = editor.uri("a.txt");
    assert_ne!(editor.open(&uri, "no"), json!([]));
    editor.project.write("w.gib", NO);
    assert_eq!(editor.diagnostics(&uri), json!([]));
}
