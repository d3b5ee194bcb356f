//! Parsing a few self-contained siblings as a file.

use std::iter::successors;

use rowan::GreenNode;
use rowan::cursor::{SyntaxElement, SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{Candidate, DEEPEST_PARENT, Reuse};
use crate::{Diagnostic, TextEdit, Tree, engine::Kind, syntax::Node, text::BREAKS};

/// Abridging is the cheaper way through a longer run.
const LONGEST_RUN: TextSize = TextSize::new(4096);

/// The children of `parent` from `first` to `last`.
struct Run {
    parent: SyntaxNode,
    first: SyntaxNode,
    last: SyntaxNode,
}

impl Run {
    fn range(&self) -> TextRange {
        self.first.text_range().cover(self.last.text_range())
    }

    /// The parent with the children of `file` in the run's place, if they are of the same kinds.
    fn replaced_by(&self, file: &GreenNode) -> Option<GreenNode> {
        let (parent, indices) = (self.parent.green(), self.first.index()..self.last.index() + 1);
        let old = parent.children().skip(indices.start).take(indices.len());
        let is_alike = old.map(|it| it.kind()).eq(file.children().map(|it| it.kind()));
        is_alike.then(|| parent.splice_children(indices, file.children().map(|it| it.to_owned())))
    }
}

/// The new tree and diagnostics, if the edit stays within a short, self-contained run. The
/// innermost is tried first.
pub(super) fn rebuild<K: Kind>(
    reuse: &dyn Reuse<K>,
    old: &Tree,
    edit: &TextEdit,
    text: &str,
    build: impl Fn(&str) -> (GreenNode, Vec<Diagnostic>),
) -> Option<(GreenNode, Vec<Diagnostic>)> {
    let is_entangled = |root: &GreenNode, diagnostics: &[Diagnostic]| {
        !diagnostics.is_empty() && !reuse.entangled(Node::root(root)).is_empty()
    };
    let moved = |end| end + TextSize::of(edit.insert.as_str()) - edit.range.len();
    let root = SyntaxNode::new_root(old.green().clone());
    let inner = |node: &SyntaxNode| node.child_or_token_at_range(edit.range)?.into_node();
    let path: Vec<_> = successors(Some(root), inner).take(DEEPEST_PARENT).collect();
    let kinds = path.iter().map(|node| K::from_raw(node.kind().into())).collect();
    let search = Search { reuse, old, edited: edit.range, path, kinds };

    let (run, parent, found) = (0..search.path.len()).rev().find_map(|depth| {
        let run = search.run_at(depth)?;
        let range = run.range();
        let (file, found) = build(&text[TextRange::new(range.start(), moved(range.end()))]);
        let parent = run.replaced_by(&file).filter(|_| !is_entangled(&file, &found))?;
        Some((run, parent, found))
    })?;
    if is_entangled(old.green(), old.diagnostics()) {
        return None;
    }
    let range = run.range();
    let known = old.diagnostics().iter();
    let before = known.clone().take_while(|it| it.range().start() < range.start()).cloned();
    let inside = found.into_iter().map(|it| it.moved(TextSize::new(0), range.start()));
    let after = known.skip_while(|it| it.range().start() <= range.end());
    let after = after.map(|it| it.clone().moved(range.end(), moved(range.end())));
    Some((run.parent.replace_with(parent), before.chain(inside).chain(after).collect()))
}

/// The search for a run around an edit.
struct Search<'a, K> {
    reuse: &'a dyn Reuse<K>,
    old: &'a Tree,
    edited: TextRange,
    /// The nodes that hold the edit, from the root down.
    path: Vec<SyntaxNode>,
    /// The kinds of those nodes.
    kinds: Vec<K>,
}

impl<K: Kind> Search<'_, K> {
    /// The shortest run that holds the edit, among the children of the node at `depth`.
    fn run_at(&self, depth: usize) -> Option<Run> {
        let parent = &self.path[depth];
        let touched = parent.child_or_token_at_range(self.edited)?;
        let nearby = |step: fn(&SyntaxElement) -> Option<SyntaxElement>| {
            let nodes = successors(Some(touched.clone()), step).filter_map(|it| it.into_node());
            nodes.take_while(|node| node.text_range().cover(self.edited).len() <= LONGEST_RUN)
        };
        let first = nearby(|it| it.prev_sibling_or_token()).find(|it| self.can_start(it, depth))?;
        let last = nearby(|it| it.next_sibling_or_token()).find(|it| self.can_end(it, depth))?;
        Some(Run { parent: parent.clone(), first, last })
    }

    /// A run starts with a self-contained anchor, whose first line the edit leaves alone.
    fn can_start(&self, node: &SyntaxNode, depth: usize) -> bool {
        let start = node.text_range().start();
        let before_edit = self.old.text().get(start.into()..self.edited.start().into());
        before_edit.is_some_and(|text| text.contains(BREAKS))
            && Candidate::test(self.old, node, &self.kinds[..=depth], |it| {
                self.reuse.is_self_contained(it) && self.reuse.is_anchor(it)
            })
    }

    /// A run ends before an anchor, at its own depth or further out, or at the end of the file.
    fn can_end(&self, node: &SyntaxNode, depth: usize) -> bool {
        let ancestors = &self.kinds[..=depth];
        match node.next_sibling() {
            Some(next) => {
                Candidate::test(self.old, &next, ancestors, |it| self.reuse.is_anchor(it))
            }
            None => depth == 0 || self.can_end(&self.path[depth], depth - 1),
        }
    }
}
