//! `reynir/languages`.

use serde_json::json;

use super::Editor;
use crate::Project;

const GRAMMAR: &str = r#"keyword yes; token comment = "--.*"; token space = "\\s+";
parser root = yes.repeated().skip(space).skip(comment);"#;

fn settings(ending: &str) -> String {
    format!("[languages.word]\ngrammar = \"w.gib\"\nendings = [\"{ending}\"]")
}

#[test]
fn a_file_has_the_languages_of_its_nearest_settings_as_they_are_now() {
    let project =
        Project::new(&[("my tale/in/reynir.toml", &settings(".w")), ("my tale/in/w.gib", GRAMMAR)]);
    let mut editor = Editor::launch(project, "lsp").initialize(json!({}));
    let [inside, outside] = ["in/deep/a.w", "a.w"].map(|it| json!({"uri": editor.uri(it)}));
    let comments = json!({"lineComment": "--", "blockComment": null});
    assert_eq!(
        editor.request("reynir/languages", inside.clone()),
        json!([{"name": "word", "endings": [".w"], "comments": comments}])
    );
    assert_eq!(editor.request("reynir/languages", outside), json!([]));
    assert_eq!(editor.request("reynir/languages", json!({"uri": "untitled:1"})), json!(null));

    editor.project.write("my tale/in/reynir.toml", settings(".word"));
    assert_eq!(editor.request("reynir/languages", inside)[0]["endings"], json!([".word"]));
}

#[test]
fn a_shebang_is_not_taken_for_the_mark_of_comments() {
    let lua = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/lua.gib");
    let lua = std::fs::read_to_string(lua).unwrap();
    let project =
        Project::new(&[("my tale/reynir.toml", &settings(".w")), ("my tale/w.gib", &lua)]);
    let mut editor = Editor::launch(project, "lsp").initialize(json!({}));
    let languages = editor.request("reynir/languages", json!({"uri": editor.uri("a.w")}));
    assert_eq!(
        languages[0]["comments"],
        json!({"lineComment": "--", "blockComment": ["--[[", "]]"]})
    );
}
