//! A graph as a Mermaid flowchart.

use super::{
    EdgeKind, Graph, NodeKind,
    drawing::{self, Mark, Step},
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
    for (depth, step) in drawing::steps(graph) {
        let line = match step {
            Step::Open(node) => {
                frames.push(format!("g{node}"));
                format!(r#"subgraph g{node} [" "]"#)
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
                format!("n{index}{open}{}{close}{class}", quoted(&drawing::node_lines(node)))
            }
            Step::Close => "end".to_owned(),
        };
        lines.push("  ".repeat(depth + 1) + &line);
    }
    for (outer, first) in drawing::openings(graph) {
        lines.push(format!("  n{outer} -.- n{first}"));
    }
    for arrow in drawing::arrows(graph) {
        let (edge, text) = (arrow.first, arrow.lines());
        let line = match edge.kind {
            _ if graph.is_broken(edge) => "-.-x",
            EdgeKind::Exit => "==>",
            _ => "-->",
        };
        let label = if text.is_empty() { String::new() } else { format!("|{}|", quoted(&text)) };
        lines.push(format!("  n{} {line}{label} n{}", edge.from, edge.to));
    }
    if !frames.is_empty() {
        lines.push(format!("  class {} frame", frames.join(",")));
    }
    lines.join("\n") + "\n" + CLASSES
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
