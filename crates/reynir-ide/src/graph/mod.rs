//! The map of a story, and the formats that it is written in.
//!
//! ```
//! use reynir_ide::{Workspace, graph};
//!
//! let mut workspace = Workspace::new();
//! let story = workspace.set_file("/tale/a.urd.md", "# Quay\n-> up: Mill\n# Mill\n").unwrap();
//!
//! let map = workspace.graph(story).unwrap();
//! assert_eq!(map.edges()[0].label(), "up");
//! assert!(graph::mermaid(&map).contains(r#"==>|"up"|"#));
//! ```

mod dot;
mod drawing;
mod json;
mod mermaid;

pub use reynir_core::graph::{Edge, EdgeKind, Graph, Guards, Node, NodeKind, Source};

pub use self::{
    dot::dot,
    json::{json, with_places},
    mermaid::mermaid,
};
use crate::{FileId, Workspace};

impl Workspace {
    /// The graph of the story that `file` is part of, or `None` if its language has no graphs.
    ///
    /// The story is looked for among the files that are set, so a host should first set those that
    /// may import `file`.
    pub fn graph(&self, file: FileId) -> Option<Graph> {
        let file = self.get(file)?;
        Some(file.language().graphs()?.graph(file))
    }
}
