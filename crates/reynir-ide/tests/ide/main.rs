//! Tests of the editor features. In a story, `¦` marks the cursor.

mod aro;
mod compiler;
mod completion;
mod described;
mod gib;
mod graph;
mod lints;
mod navigation;
mod one_model;
mod ori_names;
mod ori_rename;
mod properties;
mod query;
mod rename;
mod rules;
mod safe_fixes;
mod steps;
mod story_checks;
mod tree;
mod typing;

use reynir_ide::{FileId, TextSize, Workspace};

const CAST: &str = r#"---
types:
  Guard [mobile]:
    mood: enum(calm, angry) = calm # at first
    ~awake: bool = true
    post: ref(Door)
  Door:
    mood: enum(calm, creaky)
entities:
  @sentry: Guard { mood: "angry", post: @gate }
  @gate: Door
---
# Old Mill
"#;

/// A workspace with `/cast.urd.md`, and `/main.urd.md`, which holds the cursor.
struct Fixture {
    workspace: Workspace,
    file: FileId,
    offset: TextSize,
}

impl Fixture {
    fn new(main: &str) -> Fixture {
        Fixture::at("/main.urd.md", main)
    }

    fn at(path: &str, main: &str) -> Fixture {
        let mut workspace = Workspace::new();
        workspace.set_file("/cast.urd.md", CAST);
        let file = workspace.set_file(path, main.replace('¦', "")).unwrap();
        Fixture { workspace, file, offset: TextSize::new(main.find('¦').unwrap_or(0) as u32) }
    }

    /// A story that imports the cast.
    fn story(content: &str) -> Fixture {
        Fixture::new(&format!("---\nimport: ./cast.urd.md\n---\n{content}"))
    }

    fn text(&self, file: FileId) -> &str {
        self.workspace.text(file).unwrap()
    }
}
