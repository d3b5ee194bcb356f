//! The findings of `reynir lint`, across the files of a story and under its settings.

use serde_json::{Value, json};
use test_support::assert_json_includes;

use super::{CAST, Editor, STORY, codes, range};

impl Editor {
    /// Writes a file, and reports it as a watcher does.
    fn save(&mut self, name: &str, text: &str, event: u8) {
        self.project.write(&format!("my tale/{name}"), text);
        let changes = json!({"changes": [{"uri": self.uri(name), "type": event}]});
        self.notify("workspace/didChangeWatchedFiles", changes);
    }

    fn actions(&mut self, line: u32, only: Value) -> Value {
        let context = json!({"diagnostics": [], "only": only});
        self.query("codeAction", 0, 0, json!({"range": range(line, 0, 0), "context": context}))
    }

    /// The methods of the notifications that have been sent and not read.
    fn unread_methods(&mut self) -> Vec<Value> {
        self.query("foldingRange", 0, 0, json!({}));
        self.unread.drain(..).map(|mut it| it["method"].take()).collect()
    }
}

#[test]
fn the_rules_follow_the_nearest_settings_and_a_mistake_there_is_shown_once() {
    let mut editor = Editor::start(super::modern());
    let main = editor.uri("main.urd.md");
    editor.project.write("reynir.toml", "[lint]\nallow = [\"URD905\"]\n");
    assert_eq!(editor.open(&main, "->end\n"), json!([]));

    editor.save("reynir.toml", "[lint]\ndeny = [\"URD905\"]\n", 1);
    assert_json_includes(&editor.diagnostics(&main), &json!([{"code": "URD905", "severity": 1}]));

    editor.project.write("my tale/reynir.toml", "[lint]\ndenny = []\n");
    let shown = editor.next(|it| it["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("reynir.toml:2:"), "{shown}");
    assert_eq!(editor.diagnostics(&main)[0]["severity"], 2);
    editor.save("other.urd.md", "", 1);
    assert_eq!(editor.unread_methods(), [""; 0]);
}

#[test]
fn another_open_file_is_published_only_if_its_findings_change() {
    let mut editor = Editor::with_story();
    editor.open(&editor.uri("cast.urd.md"), CAST);
    editor.change(json!([{"range": range(9, 0, 0), "text": "Rain.\n"}]));
    assert_eq!(editor.unread_methods(), [""; 0]);
}

#[test]
fn fixing_all_applies_the_safe_fixes_and_is_offered_only_on_request() {
    let mut editor = Editor::start(super::modern());
    let main = editor.uri("main.urd.md");
    editor.open(&main, "== hub\n+ Wait\n\t-> hub\n+ Go\n\t-> hob\n");
    assert_json_includes(
        &editor.actions(2, Value::Null),
        &json!([{"kind": "quickfix", "isPreferred": true}, {"kind": "quickfix"}]),
    );
    let all = editor.actions(0, json!(["source.fixAll"]));
    let mut edits = all[0]["edit"]["changes"][&main].clone();
    assert_json_includes(&edits, &json!([{"newText": "  "}, {"newText": "  "}]));
    for edit in edits.as_array_mut().unwrap() {
        edit["text"] = edit["newText"].take();
    }
    editor.change(edits);
    assert_eq!(editor.actions(0, json!(["source"])), json!([]));
}

#[test]
fn a_file_is_judged_in_the_story_of_an_importer_that_is_not_open() {
    let mut editor = Editor::start(super::modern());
    let (side, cast) = (editor.uri("acts/side.urd.md"), editor.uri("cast.urd.md"));
    editor.project.write("my tale/acts/side.urd.md", "");
    assert_eq!(editor.open(&side, &CAST.replace("sentry", "watch")), json!([]));

    let entry = "---\nimport: ./cast.urd.md\nimport: ./acts/side.urd.md\n---\n";
    editor.save("entry.urd.md", entry, 1);
    let earlier = json!({"location": {"uri": cast, "range": range(2, 2, 7)}});
    assert_json_includes(
        &editor.diagnostics(&side),
        &json!([{"code": "URD303", "severity": 1, "relatedInformation": [earlier]}]),
    );
    editor.save("reynir.toml", "exclude = [\"entry.urd.md\"]\n", 1);
    assert_eq!(editor.diagnostics(&side), json!([]));
}

#[test]
fn an_edit_refreshes_the_file_that_it_imports() {
    let mut editor = Editor::with_story();
    let side = editor.uri("side.urd.md");
    assert_eq!(editor.open(&side, "---\nimport: ./cast.urd.md\n---\n# Cellar\n"), json!([]));
    let header = "import: ./side.urd.md\nworld:\n  name: tale\n  start: yard\n";
    editor.change(json!([{"range": range(2, 0, 0), "text": header}]));
    assert_eq!(codes(&editor.diagnostics(&side)), ["URD430"]);
}

#[test]
fn a_misspelt_import_names_its_file() {
    let mut editor = Editor::with_story();
    let found = editor.change(json!([{"text": STORY.replace("cast", "Cast")}]));
    assert!(found[0]["message"].as_str().unwrap().contains("cast.urd.md"), "{found}");
}

#[test]
fn every_guess_is_offered_but_is_neither_preferred_nor_bundled() {
    let mut editor = Editor::with_story();
    editor.change(json!([{"text": "== hub\n-> hob\n== inn\n-> hob\n"}]));
    let actions = editor.actions(1, Value::Null);
    let edits = |it: &Value| it["edit"]["changes"][editor.uri("main.urd.md")].clone();
    let [nearest, create] = &actions.as_array().unwrap()[..] else { panic!("{actions}") };
    assert_eq!(edits(nearest), json!([{"range": range(1, 3, 6), "newText": "hub"}]));
    assert!(edits(create)[0]["newText"].as_str().unwrap().contains("== hob"));
    assert_eq!([&nearest["isPreferred"], &create["isPreferred"]], [&Value::Null; 2]);
}

#[test]
fn a_view_gets_what_check_finds() {
    let mut editor = Editor::start(super::modern());
    let found = editor.open("git:/tale/main.urd.md?HEAD", "== hub\n->hub\n-> hob\n");
    assert_eq!(codes(&found), ["URD905"]);
}
