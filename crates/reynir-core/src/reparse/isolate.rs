//! Parsing one self-contained node as a file.

use std::iter::successors;

use rowan::{GreenNode, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{Candidate, DEEPEST_PARENT, Reuse};
use crate::{Diagnostic, TextEdit, Tree, engine::Kind, syntax::Node};

/// Abridging is the cheaper way through a longer node.
const LONGEST_NODE: TextSize = TextSize::new(4096);

/// The new tree and diagnostics, if the edit stays within a short, self-contained node.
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
    let (node, new, found) = self_contained(reuse, old, edit.range).find_map(|node| {
        let range = node.text_range();
        let (file, found) = build(&text[TextRange::new(range.start(), moved(range.end()))]);
        let new = file.children().next()?.into_node()?.to_owned();
        let is_whole = file.children().len() == 1 && new.kind() == node.kind();
        (is_whole && !is_entangled(&file, &found)).then_some((node, new, found))
    })?;
    if is_entangled(old.green(), old.diagnostics()) {
        return None;
    }
    let range = node.text_range();
    let known = old.diagnostics().iter();
    let before = known.clone().take_while(|it| it.range().start() < range.start()).cloned();
    let inside = found.into_iter().map(|it| it.moved(TextSize::new(0), range.start()));
    let after = known.skip_while(|it| it.range().start() <= range.end());
    let after = after.map(|it| it.clone().moved(range.end(), moved(range.end())));
    Some((node.replace_with(new), before.chain(inside).chain(after).collect()))
}

/// Those that hold `edited` past their first line and have an anchor after them, innermost first.
fn self_contained<K: Kind>(
    reuse: &dyn Reuse<K>,
    old: &Tree,
    edited: TextRange,
) -> impl Iterator<Item = SyntaxNode> {
    let root = SyntaxNode::new_root(old.green().clone());
    let inner = |node: &SyntaxNode| node.child_or_token_at_range(edited)?.into_node();
    let path: Vec<_> = successors(Some(root), inner).take(DEEPEST_PARENT).collect();
    let kinds: Vec<_> = path.iter().map(|node| K::from_raw(node.kind().into())).collect();
    (1..path.len()).rev().filter_map(move |depth| {
        let (node, range) = (&path[depth], path[depth].text_range());
        let is_whole = |it: &Candidate<'_, K>| reuse.is_self_contained(it) && reuse.is_anchor(it);
        let next = || (1..=depth).rev().find_map(|at| Some((path[at].next_sibling()?, at)));
        let qualifies = range.len() <= LONGEST_NODE
            && Candidate::test(old, node, &kinds[..depth], is_whole)
            && old.text()[TextRange::new(range.start(), edited.start())].contains(['\n', '\r'])
            && next().is_none_or(|(next, depth)| {
                Candidate::test(old, &next, &kinds[..depth], |it| reuse.is_anchor(it))
            });
        qualifies.then(|| node.clone())
    })
}
