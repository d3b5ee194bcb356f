//! A graph in Graphviz's language.

use super::{
    EdgeKind, Graph, Node, NodeKind,
    drawing::{self, Mark, Step},
};

const HEADER: &str = r#"digraph story {
  graph [newrank=true, nodesep=0.4, style="rounded,filled", color="gray70", fillcolor="gray97"];
  node [shape=box, style="rounded,filled", fillcolor="white", fontname="Helvetica", fontsize=12];
  edge [color="gray35", fontname="Helvetica", fontsize=10];"#;

/// The graph in DOT, for Graphviz.
pub fn dot(graph: &Graph) -> String {
    let mut lines = vec![HEADER.to_owned()];
    let (texts, arrows) = drawing::contents(graph);
    for (depth, step) in drawing::steps(graph) {
        let line = match step {
            Step::Open(node) => format!("subgraph cluster_{node} {{"),
            Step::Node(index) => {
                let node = &graph.nodes()[index];
                let label = quoted(&texts[index], "");
                format!("n{index} [label={label}{}{}];", shape(node), marked(node))
            }
            Step::Close => "}".to_owned(),
        };
        lines.push("  ".repeat(depth + 1) + &line);
    }
    for (outer, first) in drawing::openings(graph) {
        lines.push(format!("  n{outer} -> n{first} [style=dotted, arrowhead=none];"));
    }
    for arrow in arrows {
        let edge = arrow.first;
        let style = match edge.kind {
            _ if graph.is_broken(edge) => r#", style=dashed, arrowhead=tee, color="firebrick""#,
            EdgeKind::Exit => ", penwidth=2, minlen=2",
            _ => "",
        };
        let label = quoted(&arrow.lines(), if arrow.is_list() { r"\l" } else { "" });
        lines.push(format!("  n{} -> n{} [label={label}{style}];", edge.from, edge.to));
    }
    lines.join("\n") + "\n}\n"
}

fn shape(node: &Node) -> &'static str {
    match node.kind {
        NodeKind::Location | NodeKind::Sequence => {
            r#", style=filled, fillcolor="lightsteelblue1", fontname="Helvetica-Bold", fontsize=14"#
        }
        NodeKind::End => ", shape=circle",
        NodeKind::Missing => ", shape=octagon",
        _ => "",
    }
}

fn marked(node: &Node) -> &'static str {
    match Mark::of(node) {
        Some(Mark::Start) => r#", peripheries=2, fillcolor="darkseagreen1""#,
        Some(Mark::Unreachable) => r#", style="filled,dashed", fillcolor="cornsilk""#,
        Some(Mark::Missing) => {
            r#", style="filled,dashed", color="firebrick", fillcolor="mistyrose""#
        }
        None => "",
    }
}

/// Lines are centred, unless `flush` is what ends a line that is not. Graphviz reads entities in
/// any label, and takes no string of over 16,384 bytes unless it is in pieces.
fn quoted(lines: &[String], flush: &str) -> String {
    const MAX_PIECE: usize = 8000;
    let (mut quoted, mut piece) = (String::from('"'), 0);
    for (at, line) in lines.iter().enumerate() {
        if quoted.len() - piece > MAX_PIECE {
            quoted += r#"" + ""#;
            piece = quoted.len();
        }
        quoted += &line.replace('\\', r"\\").replace('"', r#"\""#).replace('&', "&amp;");
        quoted += if flush.is_empty() && at + 1 < lines.len() { r"\n" } else { flush };
    }
    quoted + "\""
}
