//! The features that need only a tree, written once for every language.

mod folds;
mod outline;

use reynir_core::{
    Highlight, Language, TextRange, TextSize, Tree,
    names::File,
    syntax::{Class, Node, RawKind, Step},
};

pub use self::{folds::Fold, outline::Symbol};
pub(crate) use self::{
    folds::folds,
    outline::{outline, search},
};

fn root(file: File<'_>) -> Node<'_, RawKind> {
    file.tree().root()
}

pub(crate) fn highlighting(language: &dyn Language, tree: &Tree) -> Vec<(TextRange, Highlight)> {
    let (mut parents, mut found) = (Vec::new(), Vec::new());
    for step in tree.root::<RawKind>().walk() {
        match step {
            Step::Enter(node) => parents.push(node),
            Step::Leave(_) => _ = parents.pop(),
            Step::Token(token) => {
                let highlight = language.highlight_in(token, &parents);
                found.extend(highlight.map(|highlight| (token.range(), highlight)));
            }
        }
    }
    found
}

pub(crate) fn selections(file: File<'_>, offset: TextSize) -> Vec<TextRange> {
    // A cursor stands between two tokens, and the wordier one is what its user is looking at.
    let wordiness = |kind, text: &str| match file.language().kind(kind).class {
        _ if text.trim().is_empty() => 0,
        Class::Punctuation => 1,
        _ => 2,
    };
    let sides = [offset.checked_sub(1.into()), Some(offset)].into_iter().flatten();
    let token =
        sides.filter_map(|at| root(file).token_at(at)).max_by_key(|it| wordiness(it.kind, it.text));
    let Some(token) = token else { return Vec::new() };
    let nodes = root(file).path_to(token.start).skip(1);
    let around = nodes
        .filter_map(|node| node.significant_range(file.language()))
        .filter(|range| range.contains_range(token.range()));
    let mut ranges = vec![root(file).range()];
    ranges.extend(around.chain([token.range()]));
    ranges.dedup();
    ranges.reverse();
    ranges
}
