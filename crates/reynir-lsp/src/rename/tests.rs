//! Renames that move a file, in a language of lines: `def NAME`, `ref NAME` and `use PATH`.
//! A name's file is called after it, and a path is written without its ending.

use std::fs;

use reynir_core::{
    Builtin, SymbolKind,
    engine::text_range,
    names::{Collector, Import, Mention, Name, Names, Namespace, Reach},
    paths,
    syntax::{Node, RawKind},
};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{Server, client::Client, files::Files, requests, uri};

struct Lines;

static LANGUAGE: Builtin<reynir_urd::SourceFile> = Builtin::new().with_names(&Lines);

impl Names for Lines {
    fn collect(&self, root: Node<'_, RawKind>, out: &mut Collector) {
        let (text, mut start) = (String::from_iter(root.leaves().map(|it| it.text)), 0);
        for line in text.lines() {
            let (word, rest) = line.split_at(4);
            let name = Name::new(text_range(start + 4, start + line.len()), rest);
            match word {
                "def " => {
                    _ = out
                        .declare(Namespace(0), name, SymbolKind::Function)
                        .reach(Reach::Importers)
                }
                "ref " => out.refer(Namespace(0), name),
                _ => out.import_all(name),
            }
            start += line.len() + 1;
        }
    }

    fn import_paths(&self, importer: &str, written: &str) -> Vec<String> {
        vec![paths::resolve(importer, &format!("{written}.urd.md"))]
    }

    fn spell_import(&self, import: &Import, source: &str, path: &str) -> String {
        import.respelled(source, path.trim_end_matches(".urd.md"))
    }

    fn file_name(&self, _declaration: Mention<'_>, name: &str) -> Option<String> {
        Some(format!("{name}.urd.md"))
    }
}

fn start(operations: &[&str]) -> (TempDir, String, Files) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("boil.urd.md"), "def boil\n").unwrap();
    fs::write(folder.path().join("main.urd.md"), "use ./boil\nref boil\n").unwrap();
    fs::create_dir(folder.path().join("taken.urd.md")).unwrap();
    let root = uri::from_path(folder.path().to_str().unwrap());
    let capabilities = json!({"workspace": {"workspaceEdit": {"resourceOperations": operations}}});
    let client = Client::new(&json!({"rootUri": root, "capabilities": capabilities}));
    (folder, root, Files::new(Server::new(&[&LANGUAGE]), client))
}

fn rename(files: &mut Files, root: &str, name: &str) -> Result<Value, String> {
    let params = json!({
        "textDocument": {"uri": format!("{root}/main.urd.md")},
        "position": {"line": 1, "character": 5},
        "newName": name,
    });
    let answer = requests::answer(files, "textDocument/rename", params);
    answer.map(|it| serde_json::from_str(&it).unwrap()).map_err(|(_, why)| why)
}

#[test]
fn the_file_is_moved_after_the_names_and_its_imports_are_edited() {
    let (_folder, root, mut files) = start(&["create", "rename"]);
    let changes = rename(&mut files, &root, "steep").unwrap()["documentChanges"].take();
    let texts = |at: usize| {
        Vec::from_iter(changes[at]["edits"].as_array().unwrap().iter().map(|it| &it["newText"]))
    };
    assert_eq!(texts(0), ["steep"]);
    assert_eq!(texts(1), ["./steep", "steep"]);
    let [old, new] = ["boil", "steep"].map(|it| format!("{root}/{it}.urd.md"));
    assert_eq!(changes[0]["textDocument"], json!({"uri": old, "version": null}));
    assert_eq!(changes[2], json!({"kind": "rename", "oldUri": old, "newUri": new}));
}

#[test]
fn a_move_that_cannot_be_made_refuses_the_rename() {
    let (_folder, root, mut files) = start(&["rename"]);
    for (name, cause) in [("main", "exists"), ("taken", "exists"), ("../up", "not a valid name")] {
        assert!(rename(&mut files, &root, name).unwrap_err().contains(cause), "{name}");
    }
    let (_folder, root, mut files) = start(&["create"]);
    assert!(rename(&mut files, &root, "steep").unwrap_err().contains("`steep.urd.md`"));
    let file = files.requested(&format!("{root}/boil.urd.md").into()).unwrap();
    assert!(files.workspace().rename(file, 5.into(), "steep").is_err());
}
