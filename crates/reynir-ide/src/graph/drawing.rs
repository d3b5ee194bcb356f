//! What a picture of a graph shows, in any format.

use foldhash::{HashMap, HashSet};

use super::{Edge, EdgeKind, Graph, Node, NodeKind};

/// In letters. A longer name is cut, and a line is broken at a space.
const MAX_NAME: usize = 200;
const LINE_WIDTH: usize = 48;
/// The most ways that one arrow lists. Of many that come back, a node gives only the number.
const MAX_WAYS: usize = 20;
const MAX_LOOPS: usize = 3;

/// A step of a walk over the nodes. One that others lie in is drawn with them, inside a frame.
pub(super) enum Step {
    Open(usize),
    Node(usize),
    Close,
}

/// Each step comes with the number of frames around it.
pub(super) fn steps(graph: &Graph) -> Vec<(usize, Step)> {
    let mut children: HashMap<_, Vec<_>> = HashMap::default();
    for (index, node) in graph.nodes().iter().enumerate() {
        children.entry(node.parent).or_default().push(index);
    }
    let top = children.remove(&None).unwrap_or_default();
    let mut pending: Vec<_> = top.into_iter().rev().map(|node| (0, Step::Node(node))).collect();
    let mut steps = Vec::new();
    while let Some((depth, step)) = pending.pop() {
        if let Step::Node(node) = step
            && let Some(inner) = children.remove(&Some(node))
        {
            steps.extend([(depth, Step::Open(node)), (depth + 1, step)]);
            pending.push((depth, Step::Close));
            pending.extend(inner.into_iter().rev().map(|node| (depth + 1, Step::Node(node))));
        } else {
            steps.push((depth, step));
        }
    }
    steps
}

/// Each frame's own node, and the first inside it. A line between them keeps the name on top.
pub(super) fn openings(graph: &Graph) -> Vec<(usize, usize)> {
    let mut seen = HashSet::default();
    let inner = graph.nodes().iter().enumerate().filter_map(|(at, it)| Some((it.parent?, at)));
    inner.filter(|&(parent, _)| seen.insert(parent)).collect()
}

/// What sets a node apart. It is said in words too, as colour alone is lost on some readers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Start,
    Unreachable,
    Missing,
}

impl Mark {
    pub(super) fn of(node: &Node) -> Option<Mark> {
        let missing = (node.kind == NodeKind::Missing).then_some(Mark::Missing);
        let start = node.is_start.then_some(Mark::Start);
        missing.or(start).or(node.is_unreachable.then_some(Mark::Unreachable))
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Mark::Start => "start",
            Mark::Unreachable => "unreachable",
            Mark::Missing => "missing",
        }
    }
}

/// The edges of one kind from one node to another. Drawn apart, those of a dialogue hide the map.
pub(super) struct Arrow<'a> {
    pub(super) first: &'a Edge,
    ways: Vec<&'a Edge>,
}

/// The lines of text in each node, and the arrows.
pub(super) fn contents(graph: &Graph) -> (Vec<Vec<String>>, Vec<Arrow<'_>>) {
    let mut texts: Vec<_> = graph.nodes().iter().map(node_lines).collect();
    let mut arrows = arrows(graph);
    let is_tangle = |it: &mut Arrow<'_>| it.first.from == it.first.to && it.ways.len() > MAX_LOOPS;
    for arrow in arrows.extract_if(.., is_tangle) {
        texts[arrow.first.from].push(format!("({} ways back)", arrow.ways.len()));
    }
    (texts, arrows)
}

fn node_lines(node: &Node) -> Vec<String> {
    let mut lines = wrapped(&node.label);
    lines.extend(Mark::of(node).map(|mark| match mark {
        Mark::Missing if node.is_start => "(missing start)".to_owned(),
        _ => format!("({})", mark.word()),
    }));
    lines
}

fn arrows(graph: &Graph) -> Vec<Arrow<'_>> {
    let (mut arrows, mut known) = (Vec::new(), HashMap::default());
    for edge in graph.edges() {
        // Mermaid draws only one loop on a node.
        let kind: Option<EdgeKind> = (edge.from != edge.to).then_some(edge.kind);
        let at = *known.entry((edge.from, edge.to, kind)).or_insert_with(|| {
            arrows.push(Arrow { first: edge, ways: Vec::new() });
            arrows.len() - 1
        });
        arrows[at].ways.push(edge);
    }
    arrows
}

impl Arrow<'_> {
    pub(super) fn is_list(&self) -> bool {
        self.ways.len() > 1
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for way in self.ways.iter().take(MAX_WAYS) {
            let (first, guards) = (lines.len(), way.guards.all());
            lines.extend(wrapped(&way.name));
            lines.extend(guards.iter().flat_map(|guard| wrapped(&format!("[{guard}]"))));
            if let Some(line) = lines.get_mut(first).filter(|_| self.is_list()) {
                line.insert_str(0, "• ");
            }
        }
        if self.ways.len() > MAX_WAYS {
            lines.push(format!("and {} more", self.ways.len() - MAX_WAYS));
        }
        lines
    }
}

/// A remark on an arrow that names a node, such as `(from hub)`.
pub(super) fn aside(word: &str, node: &Node) -> Vec<String> {
    let name: String = node.label.chars().take(MAX_NAME).collect();
    wrapped(&format!("({word} {name})"))
}

fn wrapped(text: &str) -> Vec<String> {
    let mut shown: String = text.chars().take(MAX_NAME).map(visible).collect();
    shown.extend(text.chars().nth(MAX_NAME).map(|_| '…'));
    let mut lines: Vec<String> = Vec::new();
    for word in shown.split(' ').filter(|it| !it.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LINE_WIDTH => {
                line.extend([" ", word])
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Controls would act on a terminal, reorder a line, or make an SVG file ill-formed.
fn visible(letter: char) -> char {
    match letter {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if letter.is_control() => '\u{fffd}',
        _ => letter,
    }
}
