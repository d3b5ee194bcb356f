//! Choosing the siblings to leave out, and the text that remains.

use std::iter::successors;

use rowan::cursor::{SyntaxElement, SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{Candidate, DEEPEST_PARENT, Reuse, indentation};
use crate::syntax::{Node, RawKind};
use crate::{TextEdit, Tree, engine::Kind};

/// A shorter node has nothing in it that is worth leaving out.
const SHORTEST_PARENT: TextSize = TextSize::new(64);
/// Abridging is given up when more stays than this many bytes and a quarter of the text.
const SHORT_TEXT: usize = 4096;

/// Siblings of the old tree that are left out: those after `before`, up to and including `last`.
pub(super) struct Gap {
    pub(super) parent: SyntaxNode,
    /// How many nodes lie around them.
    pub(super) depth: usize,
    pub(super) before: SyntaxNode,
    pub(super) last: SyntaxNode,
    pub(super) after: SyntaxNode,
}

impl Gap {
    pub(super) fn range(&self) -> TextRange {
        TextRange::new(self.before.text_range().end(), self.last.text_range().end())
    }
}

/// The gaps, in source order, that keep clear of `edited`. `None` if they would not pay.
pub(super) fn gaps<K: Kind>(
    reuse: &dyn Reuse<K>,
    old: &Tree,
    edited: TextRange,
) -> Option<Vec<Gap>> {
    let mut disturbed: Vec<_> = old.diagnostics().iter().map(|it| it.range()).collect();
    disturbed.insert(disturbed.partition_point(|it| it.start() < edited.start()), edited);
    disturbed.dedup_by(|next, kept| {
        kept.intersect(*next).inspect(|_| *kept = kept.cover(*next)).is_some()
    });
    let allowance = TextSize::new(SHORT_TEXT.max(old.text().len() / 4) as u32);
    let mut search =
        Search { reuse, old, disturbed, allowance, ancestors: Vec::new(), gaps: Vec::new() };
    search.visit(&SyntaxNode::new_root(old.green().clone()))?;
    (!search.gaps.is_empty() && TextSize::of(old.text()) <= search.allowance).then_some(search.gaps)
}

struct Search<'a, K> {
    reuse: &'a dyn Reuse<K>,
    old: &'a Tree,
    /// The edit and the diagnostics, in order and apart from each other.
    disturbed: Vec<TextRange>,
    /// The offset at which too much has stayed. Each gap moves it on.
    allowance: TextSize,
    ancestors: Vec<K>,
    gaps: Vec<Gap>,
}

impl<K: Kind> Search<'_, K> {
    fn visit(&mut self, parent: &SyntaxNode) -> Option<()> {
        let kind = RawKind::from(parent.kind());
        // Errors inside an `ERROR` node are muted, so no diagnostic there means nothing.
        if parent.text_range().len() < SHORTEST_PARENT
            || kind == RawKind::ERROR
            || self.ancestors.len() == DEEPEST_PARENT
        {
            return Some(());
        }
        self.ancestors.push(K::from_raw(kind));
        let mut next = parent.first_child();
        while let Some(child) = next {
            if child.text_range().start() > self.allowance {
                return None;
            }
            self.visit(&child)?;
            if let Some(gap) = self.gap_after(&child, parent) {
                next = Some(gap.after.clone());
                self.allowance += gap.range().len();
                self.gaps.push(gap);
            } else {
                next = child.next_sibling();
            }
        }
        self.ancestors.pop();
        Some(())
    }

    /// The longest gap that can follow `before`.
    fn gap_after(&self, before: &SyntaxNode, parent: &SyntaxNode) -> Option<Gap> {
        let range = before.text_range();
        let line_start = range.start() - TextSize::new(indentation(self.old, before)? as u32);
        let next = self.disturbed.partition_point(|it| it.end() < line_start);
        let limit = self.disturbed.get(next).map_or(TextSize::new(u32::MAX), |it| it.start());
        if limit <= range.end() || !self.is_anchor(before) {
            return None;
        }
        let farthest = if limit > parent.text_range().end() {
            parent.last_child_or_token()
        } else {
            parent.child_or_token_at_range(TextRange::new(limit - TextSize::new(1), limit))
        };
        let after = successors(farthest, SyntaxElement::prev_sibling_or_token)
            .take_while(|it| it.index() > before.index())
            .filter_map(SyntaxElement::into_node)
            .find(|it| it.text_range().end() < limit && self.is_anchor(it))?;
        let last = after.prev_sibling().filter(|last| last != before)?;
        let (parent, depth) = (parent.clone(), self.ancestors.len());
        Some(Gap { parent, depth, before: before.clone(), last, after })
    }

    fn is_anchor(&self, node: &SyntaxNode) -> bool {
        Candidate::test(self.old, node, &self.ancestors, |it| self.reuse.is_anchor(it))
            && (self.old.diagnostics().is_empty() || !is_damaged(Node::root(node.green())))
    }
}

/// An error that follows from an earlier one has no diagnostic, but it shows in the tree.
fn is_damaged(node: Node<'_, RawKind>) -> bool {
    node.descendants().any(|it| it.kind() == RawKind::ERROR || it.kind().expected().is_some())
}

/// A text without its gaps.
pub(super) struct Abridged<'g> {
    pub(super) text: String,
    pub(super) seams: Vec<Seam<'g>>,
}

/// The place of a gap in an abridged text.
pub(super) struct Seam<'g> {
    pub(super) gap: &'g Gap,
    pub(super) offset: TextSize,
    /// The length of this gap and of all before it.
    left_out: TextSize,
}

impl<'g> Abridged<'g> {
    /// `whole` is the old text, after `edit` if there is one.
    pub(super) fn new(whole: &str, gaps: &'g [Gap], edit: Option<&TextEdit>) -> Abridged<'g> {
        let (mut text, mut seams, mut copied) = (String::new(), Vec::new(), TextSize::new(0));
        for gap in gaps {
            let range = match edit.filter(|edit| edit.range.end() <= gap.range().start()) {
                Some(edit) => gap.range() + TextSize::of(edit.insert.as_str()) - edit.range.len(),
                None => gap.range(),
            };
            text += &whole[TextRange::new(copied, range.start())];
            copied = range.end();
            let offset = TextSize::of(&text);
            seams.push(Seam { gap, offset, left_out: copied - offset });
        }
        text += &whole[copied.into()..];
        Abridged { text, seams }
    }

    pub(super) fn has_gap_in(&self, range: TextRange) -> bool {
        let next = self.seams.partition_point(|seam| seam.offset < range.start());
        self.seams.get(next).is_some_and(|seam| seam.offset <= range.end())
    }

    /// Where an offset of this text is in the whole one.
    pub(super) fn restored(&self, offset: TextSize) -> TextSize {
        let passed = &self.seams[..self.seams.partition_point(|seam| seam.offset < offset)];
        offset + passed.last().map_or(TextSize::new(0), |seam| seam.left_out)
    }
}
