//! The request `reynir/syntaxTree`: one level of a tree at a time, so that any tree is quick to show.

use gen_lsp_types as lsp;
use reynir_core::{
    Language, TextRange, TextSize,
    syntax::{Element, Node, RawKind, Step},
};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{files::Files, positions::Positions};

/// More children than this are put in groups.
const MAX_ROWS: usize = 100;
/// A client opens each level by a request of its own.
const MAX_DEPTH: usize = 100;
const MAX_CHARACTERS: usize = 80;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Params {
    text_document: lsp::TextDocumentIdentifier,
    #[serde(default)]
    path: Vec<usize>,
    position: Option<lsp::Position>,
}

/// Follows `path`, and then goes on towards `position`.
pub(crate) fn level(files: &mut Files, params: Params) -> Option<Value> {
    let file = files.requested(&params.text_document.uri)?;
    let (positions, language) = (files.positions(file), files.workspace().language(file)?);
    let root = files.workspace().tree(file)?.root();
    let (mut rows, mut path) = (vec![Row::Element(Element::Node(root))], params.path);
    for &index in &path {
        rows = rows.get(index)?.children();
    }
    if let Some(position) = params.position {
        let offset = positions.offset(position);
        while let Some(index) = index_at(&rows, offset).filter(|_| path.len() < MAX_DEPTH) {
            path.push(index);
            rows = rows[index].children();
        }
    }
    let children: Vec<_> = rows.iter().map(|row| row.describe(language, &positions)).collect();
    Some(json!({"path": path, "children": children}))
}

/// The row that holds the character at `offset`, or at the end of the text the one before.
fn index_at(rows: &[Row<'_>], offset: TextSize) -> Option<usize> {
    let ends_there = |row: &Row<'_>| !row.range().is_empty() && row.range().end() == offset;
    let inside = rows.iter().position(|row| row.range().contains(offset));
    inside.or_else(|| rows.iter().position(ends_there))
}

enum Row<'a> {
    Element(Element<'a, RawKind>),
    /// Some of a node's children, and the index of the first. It is never empty.
    Group(Vec<Element<'a, RawKind>>, usize),
}

impl<'a> Row<'a> {
    fn elements(&self) -> &[Element<'a, RawKind>] {
        match self {
            Row::Element(element) => std::slice::from_ref(element),
            Row::Group(elements, _) => elements,
        }
    }

    fn children(&self) -> Vec<Row<'a>> {
        match self {
            Row::Element(Element::Node(node)) => rows_of(&node.children().collect::<Vec<_>>(), 0),
            Row::Element(Element::Token(_)) => Vec::new(),
            Row::Group(elements, first) => rows_of(elements, *first),
        }
    }

    fn range(&self) -> TextRange {
        let range = |element: &Element<'_, RawKind>| match element {
            Element::Node(node) => node.range(),
            Element::Token(token) => token.range(),
        };
        let ends = [self.elements().first(), self.elements().last()];
        ends.into_iter().flatten().map(range).reduce(TextRange::cover).unwrap_or_default()
    }

    fn describe(&self, language: &dyn Language, positions: &Positions<'_>) -> Value {
        let mut row = match self {
            Row::Element(Element::Token(token)) => {
                let mut characters = token.text.chars();
                let mut text: String = characters.by_ref().take(MAX_CHARACTERS).collect();
                text.extend(characters.next().map(|_| '…'));
                json!({"type": "token", "kind": language.kind(token.kind).name, "text": text})
            }
            Row::Element(Element::Node(node)) => describe_node(*node, language),
            Row::Group(elements, first) => {
                let kind = format!("{}–{}", first + 1, first + elements.len());
                json!({"type": "group", "kind": kind, "hasChildren": true})
            }
        };
        row["range"] = json!(positions.range(self.range()));
        row["isDamaged"] = json!(self.elements().iter().any(is_damaged));
        row
    }
}

fn rows_of<'a>(elements: &[Element<'a, RawKind>], first: usize) -> Vec<Row<'a>> {
    if elements.len() <= MAX_ROWS {
        return elements.iter().copied().map(Row::Element).collect();
    }
    let size = MAX_ROWS.pow((elements.len() - 1).ilog(MAX_ROWS));
    let groups = elements.chunks(size).zip((first..).step_by(size));
    groups.map(|(group, first)| Row::Group(group.to_vec(), first)).collect()
}

fn describe_node(node: Node<'_, RawKind>, language: &dyn Language) -> Value {
    let (kind, name) = (node.kind(), language.kind(node.kind()).name);
    if kind.expected().is_some() {
        return json!({"type": "missing", "kind": name, "expected": language.expected(kind)});
    }
    let sort = if kind == RawKind::ERROR { "error" } else { "node" };
    json!({"type": sort, "kind": name, "hasChildren": node.children().next().is_some()})
}

fn is_damaged(element: &Element<'_, RawKind>) -> bool {
    let Element::Node(node) = element else { return false };
    let is_damage = |kind: RawKind| kind == RawKind::ERROR || kind.expected().is_some();
    node.walk().any(|step| matches!(step, Step::Enter(it) if is_damage(it.kind())))
}
