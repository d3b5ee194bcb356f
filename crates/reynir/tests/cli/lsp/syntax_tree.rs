//! `reynir/syntaxTree`.

use serde_json::{Value, json};

use super::{Editor, modern, position, range};

struct Tree(Editor, String);

impl Tree {
    fn of(name: &str, text: &str) -> Tree {
        let mut editor = Editor::start(modern());
        let uri = editor.uri(name);
        editor.open(&uri, text);
        Tree(editor, uri)
    }

    fn ask(&mut self, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.1});
        self.0.request("reynir/syntaxTree", params)
    }

    fn rows(&mut self, path: &[usize]) -> Vec<Value> {
        serde_json::from_value(self.ask(json!({"path": path}))["children"].take()).unwrap()
    }

    /// The rows from the root to a position.
    fn down_to(&mut self, line: u32, character: u32) -> Vec<Value> {
        let path = self.ask(json!({"position": position(line, character)}))["path"].take();
        let path: Vec<usize> = serde_json::from_value(path).unwrap();
        (0..path.len()).map(|depth| self.rows(&path[..depth]).remove(path[depth])).collect()
    }

    /// The first row that is damage itself, found by the marks of those above it.
    fn first_damage(&mut self) -> Value {
        let mut path = Vec::new();
        loop {
            let mut rows = self.rows(&path);
            let index = rows.iter().position(|it| it["isDamaged"] == true).unwrap();
            if rows[index]["type"] != "node" {
                return rows.remove(index);
            }
            path.push(index);
        }
    }
}

#[test]
fn a_position_leads_to_its_token_and_the_end_to_the_last() {
    let mut tree = Tree::of("a.urd.md", "# 🛑\n== hub");
    let heading = tree.down_to(0, 2).pop().unwrap();
    assert_eq!((&heading["text"], &heading["range"]), (&json!("🛑"), &range(0, 2, 4)));
    let rows = tree.down_to(1, 6);
    assert_eq!(rows.last().unwrap()["text"], "hub");
    assert!(rows.iter().all(|it| it["isDamaged"] == false));
    assert_eq!(tree.ask(json!({"path": [0, 99]})), json!(null));
}

#[test]
fn damage_is_marked_from_the_root_down() {
    let missing = Tree::of("a.gib", "keyword yes").first_damage();
    assert_eq!((&missing["type"], &missing["range"]), (&json!("missing"), &range(0, 11, 11)));
    assert_ne!(missing["expected"], json!([]));
    assert_eq!(Tree::of("a.gib", "keyword yes; )").first_damage()["type"], "error");
}

#[test]
fn wide_nodes_are_grouped_and_long_tokens_cut() {
    let text = format!("{}# {}", "keyword yes;\n".repeat(6000), "é".repeat(200));
    let mut tree = Tree::of("a.gib", &text);
    let rows = tree.down_to(6000, 5);
    let kinds: Vec<_> = rows[1..3].iter().map(|it| &it["kind"]).collect();
    assert_eq!(kinds, ["10001–12001", "12001–12001"]);
    assert_eq!(rows[3]["text"], format!("# {}…", "é".repeat(78)));
    assert_eq!(tree.rows(&[0, 0]).len(), 100);
}

#[test]
fn an_empty_text_has_only_its_root() {
    let mut tree = Tree::of("a.ori", "");
    assert_eq!(tree.down_to(0, 0), [] as [Value; 0]);
    assert_eq!(tree.rows(&[])[0]["hasChildren"], false);
}
