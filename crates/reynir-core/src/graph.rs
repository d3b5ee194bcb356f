//! The places of a story, and the ways between them.

use foldhash::HashMap;
use smol_str::{SmolStr, format_smolstr};
use text_size::TextRange;

use crate::names::File;

/// Many edges may repeat one text. These limits keep a graph in proportion to its source.
const MAX_LETTERS: usize = 200;
const MAX_GUARDS: usize = 12;

/// The description of a language whose files make a map. It does no I/O.
pub trait Graphs: Send + Sync {
    /// The graph of all that `file` is part of. It must bear any damage.
    fn graph(&self, file: File<'_>) -> Graph;
}

/// Nodes, which may lie in one another, and the edges between them.
#[derive(Debug, Clone, Default)]
pub struct Graph {
    paths: Vec<SmolStr>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// How often each id has been asked for.
    ids: HashMap<SmolStr, usize>,
}

/// A place. Edges and other nodes name it by its index in [`Graph::nodes`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Node {
    /// Unique in its graph, and the same for as long as the place keeps its name.
    pub id: SmolStr,
    /// What sort of place it is.
    pub kind: NodeKind,
    /// Its name, as written.
    pub label: SmolStr,
    /// The earlier node that it lies in.
    pub parent: Option<usize>,
    /// Whether the story starts here.
    pub is_start: bool,
    /// Whether nothing leads here.
    pub is_unreachable: bool,
    /// Where its name is.
    pub source: Source,
    /// All of its text, in the same file.
    pub extent: TextRange,
}

/// A way from one node to another.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it leads to, which is [missing](NodeKind::Missing) if it is broken.
    pub to: usize,
    /// What sort of way it is.
    pub kind: EdgeKind,
    /// An exit's direction or a choice's words, or else nothing.
    pub name: SmolStr,
    /// The conditions for taking it.
    pub guards: Guards,
    /// Where it is written.
    pub source: Source,
}

/// A stretch of one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Source {
    /// The index of the file in [`Graph::paths`].
    pub file: usize,
    /// The bytes within it.
    pub range: TextRange,
}

/// The sorts of places.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NodeKind {
    /// A place in the world.
    Location,
    /// A part of a dialogue.
    Section,
    /// A run of phases.
    Sequence,
    /// A step of a sequence.
    Phase,
    /// The text before a file's first heading.
    File,
    /// Where a dialogue ends.
    End,
    /// Where a broken link leads.
    Missing,
}

/// The sorts of ways.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EdgeKind {
    /// From one location to another.
    Exit,
    /// One that the reader picks.
    Choice,
    /// One that is taken without asking.
    Jump,
    /// From a phase to the one after.
    Next,
}

/// Conditions that must all hold. Past the twelfth, one `…` stands for the rest.
#[derive(Debug, Clone, Default)]
pub struct Guards(Vec<SmolStr>);

impl Graph {
    /// The paths of the files that it was made from.
    pub fn paths(&self) -> &[SmolStr] {
        &self.paths
    }

    /// Every node, each after the one that it lies in.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Every edge.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Adds a file, and gives its index.
    pub fn add_file(&mut self, path: &str) -> usize {
        self.paths.push(path.into());
        self.paths.len() - 1
    }

    /// Adds a node, and gives its index. An id that is taken gets a number.
    pub fn add_node(&mut self, mut node: Node) -> usize {
        let wanted = node.id.clone();
        while self.ids.contains_key(&node.id) {
            let count = self.ids.entry(wanted.clone()).or_default();
            *count += 1;
            node.id = format_smolstr!("{wanted}~{count}");
        }
        self.ids.insert(node.id.clone(), 1);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds an edge between two nodes that have been added.
    pub fn add_edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    /// Whether an edge leads to no real place.
    pub fn is_broken(&self, edge: &Edge) -> bool {
        self.nodes[edge.to].kind == NodeKind::Missing
    }
}

impl Node {
    /// An unmarked node that lies in no other, and is no more than its name.
    pub fn new(id: &str, kind: NodeKind, label: &str, source: Source) -> Node {
        Node {
            id: clipped(id),
            kind,
            label: label.into(),
            parent: None,
            is_start: false,
            is_unreachable: false,
            source,
            extent: source.range,
        }
    }
}

impl Edge {
    /// An edge without guards.
    pub fn new([from, to]: [usize; 2], kind: EdgeKind, name: &str, source: Source) -> Edge {
        Edge { from, to, kind, name: clipped(name), guards: Guards::default(), source }
    }

    /// The name and the guards as one text: `north [@gate.open == true]`.
    pub fn label(&self) -> String {
        match (self.name.as_str(), self.guards.all().join(" and ")) {
            (name, guards) if guards.is_empty() => name.to_owned(),
            ("", guards) => format!("[{guards}]"),
            (name, guards) => format!("{name} [{guards}]"),
        }
    }
}

impl Source {
    /// The bytes `range` of the file that has this [index](Graph::add_file).
    pub fn new(file: usize, range: TextRange) -> Source {
        Source { file, range }
    }
}

impl Guards {
    /// Adds a condition, unless it is there already.
    pub fn add(&mut self, condition: &str) {
        let condition = if self.0.len() < MAX_GUARDS { clipped(condition) } else { "…".into() };
        if !self.0.contains(&condition) {
            self.0.push(condition);
        }
    }

    /// Each condition, as written.
    pub fn all(&self) -> &[SmolStr] {
        &self.0
    }
}

fn clipped(text: &str) -> SmolStr {
    match text.char_indices().nth(MAX_LETTERS) {
        Some((end, _)) => format_smolstr!("{}…", &text[..end]),
        None => text.into(),
    }
}
