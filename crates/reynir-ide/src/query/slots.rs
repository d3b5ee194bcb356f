//! A tree as patterns see it, laid out flat so that a place in it is a number.
//!
//! A node has its significant range. Trivia outside that range is the node's sibling, not its child.

use foldhash::HashMap;
use reynir_core::{
    Language, TextRange, TextSize, Tree,
    rowan::NodeOrToken,
    syntax::{Class, Node, RawKind, Token},
};

use super::kinds;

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
    /// Whether it or a later sibling is named.
    pub(super) has_named_ahead: bool,
    pub(super) parent: u32,
    /// The row of its children, if it is a node.
    pub(super) children: Option<u32>,
    /// Its number in a pre-order walk, which is the order in which a pattern captures.
    pub(super) order: u32,
}

struct Builder<'a> {
    slots: Slots<'a>,
    /// All the trivia of the tree, in order.
    trivia: Vec<Token<'a, RawKind>>,
    /// The nodes whose rows are still to be laid out: the slot, and the range that holds its trivia.
    pending: Vec<(u32, Node<'a, RawKind>, TextRange)>,
    /// Whether each kind of `MISSING` node is named.
    missing: HashMap<RawKind, bool>,
}

impl<'a> Slots<'a> {
    pub(super) fn new(tree: &'a Tree, language: &'a dyn Language) -> Slots<'a> {
        let root = tree.root::<RawKind>();
        let mut builder = Builder {
            slots: Slots { language, all: Vec::new(), text: tree.text() },
            trivia: root.leaves().filter(|it| is_trivia(language, it.kind)).collect(),
            // The root has no siblings, so it keeps the whole text.
            pending: vec![(0, root, root.range())],
            missing: HashMap::default(),
        };
        builder.push(root.kind(), root.range(), true, 0);
        builder.end_row(0);
        while let Some((at, node, inside)) = builder.pending.pop() {
            builder.row(at, node, inside);
        }
        builder.slots.number_in_preorder();
        builder.slots
    }

    fn number_in_preorder(&mut self) {
        let mut pending = vec![0];
        let mut order = 0;
        while let Some(at) = pending.pop() {
            let slot = &mut self.all[at as usize];
            if slot.class.is_some() {
                slot.order = order;
                order += 1;
                pending.push(at + 1);
                pending.extend(slot.children);
            }
        }
    }

    /// Where each row starts. A row comes after that of its parent.
    pub(super) fn rows(&self) -> impl Iterator<Item = u32> {
        [0].into_iter().chain(self.all.iter().filter_map(|it| it.children))
    }

    pub(super) fn starts_row(&self, at: u32) -> bool {
        at == 0 || self.get(at - 1).class.is_none()
    }

    pub(super) fn get(&self, at: u32) -> Slot {
        self.all[at as usize]
    }

    pub(super) fn text(&self, at: u32) -> &'a str {
        &self.text[self.get(at).range]
    }
}

impl<'a> Builder<'a> {
    fn row(&mut self, parent: u32, node: Node<'a, RawKind>, inside: TextRange) {
        let language = self.slots.language;
        self.slots.all[parent as usize].children = Some(self.slots.all.len() as u32);
        let mut next_trivia = self.trivia_from(inside.start());
        for child in node.children() {
            match child {
                NodeOrToken::Token(token) if is_trivia(language, token.kind) => {}
                NodeOrToken::Token(token) => {
                    self.push_trivia(&mut next_trivia, token.start.min(inside.end()), parent);
                    let is_named = !token.text.trim_start().is_empty()
                        && kinds::is_named(language, token.kind, node.kind());
                    self.push(token.kind, token.range(), is_named, parent);
                }
                NodeOrToken::Node(child) => {
                    let significant = child.significant_range(language);
                    let range = significant.unwrap_or_else(|| blank_range(child, language));
                    self.push_trivia(&mut next_trivia, range.start().min(inside.end()), parent);
                    if significant.is_some() {
                        next_trivia = self.trivia_from(range.end());
                    }
                    let at = self.slots.all.len() as u32;
                    self.pending.push((at, child, significant.unwrap_or_default()));
                    let is_named = self.is_named_node(child.kind());
                    self.push(child.kind(), range, is_named, parent);
                }
            }
        }
        self.push_trivia(&mut next_trivia, inside.end(), parent);
        self.end_row(parent);
    }

    fn is_named_node(&mut self, kind: RawKind) -> bool {
        let stands_for_named = || kinds::stands_for_named(self.slots.language, kind);
        kind.expected().is_none() || *self.missing.entry(kind).or_insert_with(stands_for_named)
    }

    /// The index of the first trivia at or after `offset`.
    fn trivia_from(&self, offset: TextSize) -> usize {
        self.trivia.partition_point(|it| it.start < offset)
    }

    /// Lays out the trivia from the index `next` up to the offset `end`.
    fn push_trivia(&mut self, next: &mut usize, end: TextSize, parent: u32) {
        while let Some(&token) = self.trivia.get(*next).filter(|it| it.start < end) {
            self.push(token.kind, token.range(), false, parent);
            *next += 1;
        }
    }

    fn push(&mut self, kind: RawKind, range: TextRange, is_named: bool, parent: u32) {
        let class = Some(self.slots.language.kind(kind).class);
        self.slots.all.push(Slot { kind, range, class, is_named, ..Slot::end_of_row(parent) });
    }

    fn end_row(&mut self, parent: u32) {
        // Those up to the row's last named slot have it ahead of them.
        let row = self.slots.all.iter_mut().rev().take_while(|it| it.class.is_some());
        row.skip_while(|it| !it.is_named).for_each(|it| it.has_named_ahead = true);
        self.slots.all.push(Slot::end_of_row(parent));
    }
}

impl Slot {
    fn end_of_row(parent: u32) -> Slot {
        Slot {
            kind: RawKind::EOF,
            range: TextRange::default(),
            class: None,
            is_named: false,
            has_named_ahead: false,
            parent,
            children: None,
            order: 0,
        }
    }
}

fn is_trivia(language: &dyn Language, kind: RawKind) -> bool {
    language.kind(kind).class == Class::Trivia
}

/// The range of a node that has no significant token, though it may have white space of its own.
fn blank_range(node: Node<'_, RawKind>, language: &dyn Language) -> TextRange {
    let own = node.trimmed_range(usize::MAX, |kind, _| is_trivia(language, kind));
    own.unwrap_or(TextRange::empty(node.range().start()))
}
