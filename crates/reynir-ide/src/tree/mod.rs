//! The features that need only a tree, written once for every language.

mod folds;
mod outline;

use reynir_core::{
    Highlight, Language, TextRange, TextSize, Tree,
    syntax::{Class, RawKind, Step},
};

pub use self::{folds::Fold, outline::Symbol};
use crate::{FileId, Workspace};

impl Workspace {
    /// The tokens that have a colour, in order.
    pub fn highlighting(&self, file: FileId) -> Vec<(TextRange, Highlight)> {
        self.get(file).map(|it| highlighting(it.language(), it.tree())).unwrap_or_default()
    }

    /// The ranges that growing a selection from `offset` passes through, smallest first.
    pub fn selections(&self, file: FileId, offset: TextSize) -> Vec<TextRange> {
        let Some(file) = self.get(file) else { return Vec::new() };
        let root = file.tree().root::<RawKind>();
        // A cursor stands between two tokens, and the wordier one is what its user is looking at.
        let wordiness = |kind, text: &str| match file.language().kind(kind).class {
            _ if text.trim().is_empty() => 0,
            Class::Punctuation => 1,
            _ => 2,
        };
        let sides = [offset.checked_sub(1.into()), Some(offset)];
        let tokens = sides.into_iter().filter_map(|at| root.token_at(at?));
        let token = tokens.max_by_key(|it| wordiness(it.kind, it.text));
        let Some(token) = token else { return Vec::new() };
        let mut ranges = vec![root.range()];
        for node in root.path_to(token.start).skip(1) {
            let range = node.significant_range(file.language());
            ranges.extend(range.filter(|it| it.contains_range(token.range())));
        }
        ranges.push(token.range());
        ranges.dedup();
        ranges.reverse();
        ranges
    }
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
