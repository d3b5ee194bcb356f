//! A rename is whole or refused, and imports follow files that move.

use serde_json::{Value, json};

use super::{CAST, Editor, STORY, position};

impl Editor {
    fn put(&self, name: &str, bytes: impl AsRef<[u8]>) {
        self.project.write(&format!("my tale/{name}"), bytes);
    }

    #[cfg(unix)]
    fn link(&self, name: &str, target: &str) {
        let path = self.project.path(&format!("my tale/{name}"));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, path).unwrap();
    }

    fn rename_at(&mut self, uri: &str, line: u32, character: u32) -> Value {
        let params = json!({"textDocument": {"uri": uri}, "position": position(line, character), "newName": "warden"});
        self.ask("textDocument/rename", params)
    }

    /// Renames `@sentry`, which both the cast and the story have at one place.
    fn rename_sentry(&mut self, uri: &str) -> Value {
        self.rename_at(uri, 5, 4)
    }

    /// Each edited file, and its new texts.
    #[track_caller]
    fn edited(&self, response: &Value) -> Vec<String> {
        let changes =
            response["result"]["changes"].as_object().unwrap_or_else(|| panic!("{response}"));
        let row = |(uri, edits): (&String, &Value)| {
            let texts = edits.as_array().unwrap().iter().map(|it| it["newText"].as_str().unwrap());
            format!("{}: {}", uri.replace(&self.uri(""), ""), Vec::from_iter(texts).join(" "))
        };
        let mut rows: Vec<_> = changes.iter().map(row).collect();
        rows.sort();
        rows
    }

    fn will_move(&mut self, old: &str, new: &str) -> Value {
        let files = json!([{"oldUri": self.uri(old), "newUri": self.uri(new)}]);
        self.ask("workspace/willRenameFiles", json!({"files": files}))
    }
}

const BOTH: [&str; 2] = ["cast.urd.md: warden", "main.urd.md: warden warden"];

#[track_caller]
fn refusal(response: &Value) -> &str {
    response["error"]["message"].as_str().unwrap_or_else(|| panic!("{response}"))
}

#[cfg(unix)]
#[test]
fn a_file_with_two_names_is_edited_once_under_the_one_in_use() {
    let mut editor = Editor::start(json!({}));
    editor.link("now.urd.md", "main.urd.md");
    let [cast, main, now] = ["cast", "main", "now"].map(|it| editor.uri(&format!("{it}.urd.md")));
    let response = editor.rename_sentry(&cast);
    assert_eq!(editor.edited(&response), BOTH);
    assert_eq!(editor.open(&now, STORY), json!([]));
    let response = editor.rename_sentry(&cast);
    assert_eq!(editor.edited(&response), [BOTH[0], "now.urd.md: warden warden"]);

    assert_eq!(editor.open(&main, STORY), json!([]));
    let response = editor.rename_sentry(&now);
    assert_eq!(editor.edited(&response), [BOTH[0], "now.urd.md: warden warden"]);
    editor.change(json!([{"text": format!("{STORY}Dusk.\n")}]));
    assert!(refusal(&editor.rename_sentry(&cast)).contains("open with two texts"));
    editor.notify("textDocument/didClose", json!({"textDocument": {"uri": now}}));
    let response = editor.rename_sentry(&cast);
    assert_eq!(editor.edited(&response), BOTH);
}

#[cfg(unix)]
#[test]
fn importers_are_found_through_linked_files_and_folders() {
    let mut editor = Editor::start(json!({}));
    editor.link("a/world.urd.md", "../cast.urd.md");
    editor.put("a/one.urd.md", STORY.replace("cast", "world"));
    editor.link("b/up", "..");
    editor.put("b/two.urd.md", STORY.replace("cast", "up/cast"));
    for start in ["cast.urd.md", "a/world.urd.md", "a/one.urd.md", "b/up/main.urd.md"] {
        let response = editor.rename_sentry(&editor.uri(start));
        let others = ["a/one.urd.md: warden warden", "b/two.urd.md: warden warden"];
        assert_eq!(editor.edited(&response), [others, BOTH].concat(), "{start}");
    }
}

#[cfg(unix)]
#[test]
fn a_linked_root_keeps_its_spelling() {
    let project = crate::Project::new(&[("real/cast.urd.md", CAST), ("real/main.urd.md", STORY)]);
    std::os::unix::fs::symlink("real", project.path("my tale")).unwrap();
    let cast = format!("file://{}", project.path("real/cast.urd.md").display());
    let mut editor = Editor::launch(project, "lsp").initialize(json!({}));
    editor.open(&cast, CAST);
    let response = editor.rename_sentry(&cast);
    assert_eq!(editor.edited(&response), [&format!("{cast}: warden"), BOTH[1]]);
    let response = editor.will_move("cast.urd.md", "folk/cast.urd.md");
    assert_eq!(editor.edited(&response), ["main.urd.md: ./folk/cast.urd.md"]);
}

#[cfg(unix)]
#[test]
fn a_file_that_imports_another_cast_in_each_folder_is_not_renamed_in() {
    let mut editor = Editor::start(json!({}));
    editor.link("a/main.urd.md", "../main.urd.md");
    editor.put("a/cast.urd.md", CAST);
    editor.put("a/top.urd.md", "---\nimport: ./main.urd.md\n---\n");
    let response = editor.rename_sentry(&editor.uri("cast.urd.md"));
    assert!(refusal(&response).contains("linked into several folders"));
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_ends() {
    let mut editor = Editor::start(json!({}));
    ["a", "b"].iter().for_each(|name| editor.link(name, "."));
    editor.put("loop.urd.md", "---\nimport: a/loop.urd.md\nimport: b/loop.urd.md\n---\n");
    let response = editor.rename_sentry(&editor.uri("cast.urd.md"));
    assert_eq!(editor.edited(&response), BOTH);
}

#[test]
fn a_file_that_cannot_be_read_refuses_only_what_may_affect_it() {
    let mut editor = Editor::with_story();
    let main = editor.uri("main.urd.md");
    editor.put("old.urd.md", b"# Caf\xe9\n");
    let response = editor.rename_sentry(&main);
    assert_eq!(editor.edited(&response), BOTH);
    for (tail, cause) in [(b"Caf\xe9\n".to_vec(), "UTF-8"), (vec![b'.'; 1 << 20], "limit")] {
        editor.put("old.urd.md", [STORY.as_bytes(), &tail].concat());
        for response in [editor.rename_sentry(&main), editor.will_move("cast.urd.md", "x.urd.md")] {
            let why = refusal(&response);
            assert!(why.contains("old.urd.md") && why.contains(cause), "{why}");
        }
        let section = editor.rename_at(&main, 4, 4);
        assert_eq!(editor.edited(&section), [BOTH[1]]);
    }
}

#[test]
fn a_view_of_old_text_takes_no_part() {
    let mut editor = Editor::with_story();
    let main = editor.uri("main.urd.md");
    let view = format!("{}?%7B%22ref%22%3A%22~%22%7D", main.replace("file://", "git:"));
    assert_eq!(editor.open(&view, &STORY.replace("== hub", "==   hub")), json!([]));
    let response = editor.rename_sentry(&main);
    assert_eq!(editor.edited(&response), BOTH);
    assert!(refusal(&editor.rename_at(&view, 4, 6)).contains("read-only"));
    let params = json!({"textDocument": {"uri": view}});
    assert_eq!(editor.request("textDocument/formatting", params), Value::Null);
    let symbols = editor.request("workspace/symbol", json!({"query": "hub"}));
    assert_eq!(symbols.as_array().unwrap().len(), 1);
}

#[test]
fn remote_siblings_import_each_other_and_rename_only_what_is_certain() {
    let mut editor = Editor::start(json!({}));
    let [cast, main] = ["cast", "main"].map(|it| format!("vscode-vfs://hub/me/tale/{it}.urd.md"));
    editor.open(&cast, CAST);
    assert_eq!(editor.open(&main, STORY), json!([]));
    assert_ne!(editor.open(&main.replace("//hub", "//lab"), STORY), json!([]));
    let params = json!({"textDocument": {"uri": main}, "position": position(5, 2)});
    assert_eq!(editor.request("textDocument/definition", params)[0]["uri"], cast);
    assert!(refusal(&editor.rename_sentry(&main)).contains("not open"));
    let section = editor.rename_at(&main, 4, 4);
    assert_eq!(editor.edited(&section), [format!("{main}: warden warden")]);
}

#[test]
fn imports_follow_a_move_and_keep_their_style() {
    assert_eq!(Editor::start(json!({})).capabilities["workspace"]["fileOperations"], Value::Null);
    let mut editor = Editor::start(json!({"workspace": {"fileOperations": {"willRename": true}}}));
    let filters = &editor.capabilities["workspace"]["fileOperations"]["willRename"]["filters"];
    assert_eq!(filters[0]["pattern"]["glob"], "**/*.urd.md");
    editor.put("top.urd.md", "---\nimport: \"act/one.urd.md\" # first\n---\n");
    editor.put("act/one.urd.md", "---\nimport: ../cast.urd.md\nimport: two.urd.md\n---\n");
    editor.put("act/two.urd.md", "");
    for (old, new, edits) in [
        (
            "cast.urd.md",
            "act/folk.urd.md",
            &["act/one.urd.md: ./folk.urd.md", "main.urd.md: ./act/folk.urd.md"][..],
        ),
        (
            "act",
            "book/act",
            &["act/one.urd.md: ../../cast.urd.md", "top.urd.md: \"book/act/one.urd.md\""],
        ),
        ("act/two.urd.md", "act/no%20%232.urd.md", &["act/one.urd.md: \"no #2.urd.md\""]),
        ("main.urd.md", "act/main.urd.md", &["main.urd.md: ../cast.urd.md"]),
    ] {
        let response = editor.will_move(old, new);
        assert_eq!(editor.edited(&response), edits);
    }
    assert_eq!(editor.will_move("ac", "other")["result"], Value::Null);
}
