//! A graph as data.

use reynir_core::{LineIndex, SmolStr, Span, TextRange};
use serde::Serialize;

use super::{EdgeKind, Graph, NodeKind, Source};
use crate::Workspace;

#[derive(Serialize)]
struct Data<'a, P> {
    nodes: Vec<NodeData<'a, P>>,
    edges: Vec<EdgeData<'a, P>>,
}

#[derive(Serialize)]
struct NodeData<'a, P> {
    id: &'a str,
    kind: NodeKind,
    label: &'a str,
    parent: Option<&'a str>,
    start: bool,
    unreachable: bool,
    #[serde(flatten)]
    place: P,
}

#[derive(Serialize)]
struct EdgeData<'a, P> {
    from: &'a str,
    to: &'a str,
    kind: EdgeKind,
    label: String,
    name: &'a str,
    guards: &'a [SmolStr],
    broken: bool,
    #[serde(flatten)]
    place: P,
}

#[derive(Serialize)]
struct Spans<'a> {
    span: Span<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extent: Option<Span<'a>>,
}

/// What `reynir graph --format json` prints of a graph that `workspace` has made. `name` gives what
/// a span calls the file at a path.
pub fn json(graph: &Graph, workspace: &Workspace, name: impl Fn(&str) -> String) -> String {
    let text = |path| workspace.file(path).and_then(|it| workspace.text(it)).unwrap_or_default();
    let files: Vec<_> =
        graph.paths().iter().map(|it| (name(it), LineIndex::new(text(it)))).collect();
    let data = with_places(graph, |source, extent| {
        let (name, lines) = &files[source.file];
        let span = |range| lines.span(name, range);
        Spans { span: span(source.range), extent: extent.map(span) }
    });
    serde_json::to_string(&data).expect("every key is a string")
}

/// The shape of [`json()`], with other fields in place of `span` and `extent`. `place` makes them, as
/// a struct or a map, from the source of a node or an edge and the extent of a node.
pub fn with_places<P: Serialize>(
    graph: &Graph,
    place: impl Fn(Source, Option<TextRange>) -> P,
) -> impl Serialize {
    let id = |node: usize| graph.nodes()[node].id.as_str();
    let nodes = graph.nodes().iter().map(|node| NodeData {
        id: &node.id,
        kind: node.kind,
        label: &node.label,
        parent: node.parent.map(id),
        start: node.is_start,
        unreachable: node.is_unreachable,
        place: place(node.source, Some(node.extent)),
    });
    let edges = graph.edges().iter().map(|edge| EdgeData {
        from: id(edge.from),
        to: id(edge.to),
        kind: edge.kind,
        label: edge.label(),
        name: &edge.name,
        guards: edge.guards.all(),
        broken: graph.is_broken(edge),
        place: place(edge.source, None),
    });
    Data { nodes: nodes.collect(), edges: edges.collect() }
}
