//! A graph as a Mermaid flowchart.

use std::iter::successors;

use foldhash::HashSet;

use super::{
    EdgeKind, Graph, NodeKind,
    drawing::{self, Arrow, Mark, Step},
};

/// Each gives the colour of its text too, so that it reads on a dark page.
const CLASSES: &str = "  classDef place font-weight:bold
  classDef frame fill:#8881,stroke:#888
  classDef start fill:#d5f2d5,stroke:#1a7f37,stroke-width:4px,color:#000,font-weight:bold
  classDef unreachable fill:#fff8dc,stroke:#7d6608,stroke-dasharray:6 4,color:#000
  classDef missing fill:#ffe4e1,stroke:#b22222,stroke-dasharray:6 4,color:#000
";

/// The graph as a Mermaid flowchart.
pub fn mermaid(graph: &Graph) -> String {
    let (mut lines, mut frames) = (vec!["flowchart TD".to_owned()], Vec::new());
    let (texts, arrows) = drawing::contents(graph);
    for (depth, step) in drawing::steps(graph) {
        let indent = "  ".repeat(depth + 1);
        let line = match step {
            Step::Open(node) => {
                frames.push(format!("g{node}"));
                lines.push(format!(r#"{indent}subgraph g{node} [" "]"#));
                "  direction TB".to_owned()
            }
            Step::Node(index) => {
                let node = &graph.nodes()[index];
                let (open, close, class) = match node.kind {
                    NodeKind::Location | NodeKind::Sequence => ("[", "]", Some("place")),
                    NodeKind::End => ("((", "))", None),
                    NodeKind::Missing => ("{{", "}}", None),
                    _ => ("(", ")", None),
                };
                let class = Mark::of(node).map(Mark::word).or(class);
                let class = class.map(|it| format!(":::{it}")).unwrap_or_default();
                format!("n{index}{open}{}{close}{class}", quoted(&texts[index]))
            }
            Step::Close => "end".to_owned(),
        };
        lines.push(indent + &line);
    }
    let framed: HashSet<_> = graph.nodes().iter().filter_map(|it| it.parent).collect();
    for (outer, first) in drawing::openings(graph) {
        let prefix = if framed.contains(&first) { 'g' } else { 'n' };
        lines.push(format!("  n{outer} -.- {prefix}{first}"));
    }
    lines.extend(arrows.iter().map(|it| link(graph, it, &framed)));
    if !frames.is_empty() {
        lines.push(format!("  class {} frame", frames.join(",")));
    }
    lines.join("\n") + "\n" + CLASSES
}

/// Mermaid lays a frame out as one box only if no line crosses its border. So an arrow ends at the
/// frames that it would cross, and its label names the places inside.
fn link(graph: &Graph, arrow: &Arrow<'_>, framed: &HashSet<usize>) -> String {
    let (edge, nodes) = (arrow.first, graph.nodes());
    let frames_around = |node: usize| -> Vec<_> {
        successors(Some(node), |&it| nodes[it].parent).filter(|it| framed.contains(it)).collect()
    };
    let end = |node: usize, other: usize, word: &str| {
        let shared = frames_around(other);
        match frames_around(node).into_iter().rfind(|it| !shared.contains(it)) {
            None => (format!("n{node}"), Vec::new()),
            Some(frame) if frame == node => (format!("g{frame}"), Vec::new()),
            Some(frame) => (format!("g{frame}"), drawing::aside(word, &nodes[node])),
        }
    };
    let (from, origin) = end(edge.from, edge.to, "from");
    let (to, goal) = end(edge.to, edge.from, "to");
    let line = match edge.kind {
        _ if graph.is_broken(edge) => "-.-x",
        EdgeKind::Exit => "===>",
        _ => "-->",
    };
    match [origin, arrow.lines(), goal].concat() {
        text if text.is_empty() => format!("  {from} {line} {to}"),
        text => format!("  {from} {line}|{}| {to}", quoted(&text)),
    }
}

fn quoted(lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| escaped(line)).collect();
    format!("\"{}\"", if lines.is_empty() { " ".to_owned() } else { lines.join("<br>") })
}

/// A label passes through Mermaid's grammar, Markdown, its icons, KaTeX and HTML. So only signs
/// that none of them reads are left as they are.
fn escaped(line: &str) -> String {
    let mut escaped = String::new();
    let mut last = ' ';
    for (at, letter) in line.char_indices() {
        let is_plain = match letter {
            '_' => {
                let next = line[at + 1..].chars().next();
                last.is_ascii_alphanumeric() && next.is_some_and(|it| it.is_ascii_alphanumeric())
            }
            '.' | '-' | '=' | ')' => at > 0 && !last.is_ascii_digit(),
            // Mermaid takes any line with `direction LR` in it for that statement.
            _ if letter.is_whitespace() => !line[..at].ends_with("direction"),
            _ => letter.is_alphanumeric() || !letter.is_ascii() || ",'?!@[]/(".contains(letter),
        };
        // It replaces these pairs even after it has read entities, so an empty tag parts them.
        if matches!((last, letter), ('\\', 'n') | ('ﬂ', '°') | ('¶', 'ß')) {
            escaped += "<wbr>";
        }
        match is_plain {
            true => escaped.push(letter),
            false => escaped += &format!("#{};", letter as u32),
        }
        last = letter;
    }
    escaped
}
