//! A tree laid out flat, so that a place in it is a number.

use reynir_core::{
    Language, TextRange, Tree,
    rowan::NodeOrToken,
    syntax::{Class, Element, RawKind},
};

/// Each node's children lie in a row, which an empty slot ends. The first row is the root alone.
pub(super) struct Slots<'a> {
    pub(super) language: &'a dyn Language,
    pub(super) all: Vec<Slot>,
    text: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) kind: RawKind,
    pub(super) range: TextRange,
    /// `None` at the end of a row.
    pub(super) class: Option<Class>,
    /// Whether `(_)` matches it, and it comes between anchored neighbours.
    pub(super) is_named: bool,
    pub(super) parent: u32,
    /// The row of its children, if it is a node.
    pub(super) children: Option<u32>,
}

impl<'a> Slots<'a> {
    pub(super) fn new(tree: &'a Tree, language: &'a dyn Language) -> Slots<'a> {
        let slot = |element: Option<Element<'_, RawKind>>, parent: usize| {
            let (kind, range) = match element {
                Some(NodeOrToken::Node(node)) => (node.kind(), node.range()),
                Some(NodeOrToken::Token(token)) => (token.kind, token.range()),
                None => (RawKind::EOF, TextRange::default()),
            };
            let class = element.map(|_| language.kind(kind).class);
            // Line breaks and indentation are tokens in some languages, but part no neighbours.
            let is_named = class == Some(Class::Node)
                || class == Some(Class::Token) && !tree.text()[range].trim_start().is_empty();
            Slot { kind, range, class, is_named, parent: parent as u32, children: None }
        };
        let mut all = vec![slot(Some(NodeOrToken::Node(tree.root())), 0), slot(None, 0)];
        let mut pending = vec![(0, tree.root::<RawKind>())];
        while let Some((parent, node)) = pending.pop() {
            all[parent].children = Some(all.len() as u32);
            for child in node.children() {
                pending.extend(child.into_node().map(|node| (all.len(), node)));
                all.push(slot(Some(child), parent));
            }
            all.push(slot(None, parent));
        }
        Slots { language, all, text: tree.text() }
    }

    /// Where each row starts. A row comes after that of its parent.
    pub(super) fn rows(&self) -> impl Iterator<Item = u32> {
        [0].into_iter().chain(self.all.iter().filter_map(|it| it.children))
    }

    pub(super) fn get(&self, at: u32) -> Slot {
        self.all[at as usize]
    }

    pub(super) fn text(&self, at: u32) -> &'a str {
        &self.text[self.get(at).range]
    }
}
