//! Parsing a few self-contained siblings as a file.

use std::iter::successors;

use rowan::{
    GreenNode,
    cursor::{SyntaxElement, SyntaxNode},
};
use text_size::{TextRange, TextSize};

use super::{Candidate, DEEPEST_PARENT, Reuse};
use crate::{Diagnostic, TextEdit, Tree, engine::Kind, syntax::Node};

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

/// The new tree and diagnostics, if the edit stays within a short, self-contained run.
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
    let (run, parent, found) = self_contained(reuse, old, edit.range).find_map(|run| {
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

/// The runs that hold `edited` past their first line and have an anchor after them, innermost first.
fn self_contained<K: Kind>(
    reuse: &dyn Reuse<K>,
    old: &Tree,
    edited: TextRange,
) -> impl Iterator<Item = Run> {
    let root = SyntaxNode::new_root(old.green().clone());
    let inner = |node: &SyntaxNode| node.child_or_token_at_range(edited)?.into_node();
    let path: Vec<_> = successors(Some(root), inner).take(DEEPEST_PARENT).collect();
    let kinds: Vec<_> = path.iter().map(|node| K::from_raw(node.kind().into())).collect();
    (0..path.len()).rev().filter_map(move |depth| {
        let (parent, ancestors) = (&path[depth], &kinds[..=depth]);
        let is_anchor = |node: &SyntaxNode, depth: usize| {
            Candidate::test(old, node, &kinds[..=depth], |it| reuse.is_anchor(it))
        };
        let starts_run = |node: &SyntaxNode| {
            let is_whole =
                |it: &Candidate<'_, K>| reuse.is_self_contained(it) && reuse.is_anchor(it);
            let before = old.text().get(node.text_range().start().into()..edited.start().into());
            before.is_some_and(|it| it.contains(['\n', '\r']))
                && Candidate::test(old, node, ancestors, is_whole)
        };
        let is_near = |node: &SyntaxNode| node.text_range().cover(edited).len() <= LONGEST_RUN;

        let touched = parent.child_or_token_at_range(edited)?;
        let earlier = successors(Some(touched.clone()), SyntaxElement::prev_sibling_or_token);
        let first = earlier.filter_map(|it| it.into_node()).take_while(is_near).find(starts_run)?;
        let later = successors(Some(touched), SyntaxElement::next_sibling_or_token);
        let mut later = later.filter_map(|it| it.into_node()).take_while(is_near);
        let next = |node: &SyntaxNode| {
            let outer =
                || (1..=depth).rev().find_map(|at| Some((path[at].next_sibling()?, at - 1)));
            node.next_sibling().map(|next| (next, depth)).or_else(outer)
        };
        let last = later.find(|it| next(it).is_none_or(|(next, depth)| is_anchor(&next, depth)))?;
        Some(Run { parent: parent.clone(), first, last })
    })
}
