//! What could be typed next.
//!
//! A half-typed line may parse as anything or as nothing, so its own words are read from the text.
//! The tree says where the line stands: in prose or a comment, in a choice or a rule.

mod content;
mod frontmatter;
mod offers;

use reynir_core::{SymbolKind, TextRange, TextSize, engine::text_range};
use reynir_urd::SyntaxKind::*;

use self::offers::Offers;
use super::{Node, scope::Scope};
use crate::{FileId, Workspace};

/// What could be typed at one place.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// What has been typed of it so far, which a chosen item replaces.
    pub range: TextRange,
    /// The items, unfiltered.
    pub items: Vec<Completion>,
}

/// One thing that could be typed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub label: String,
    /// What it names.
    pub kind: SymbolKind,
    /// A few words on it, such as its type.
    pub detail: String,
}

/// The line up to the cursor.
struct Line<'a> {
    /// Up to the word that is being typed, without the indentation.
    lead: &'a str,
    start: usize,
    cursor: usize,
}

pub(crate) fn completions(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
) -> Option<Completions> {
    let tree = &workspace.get(file).filter(|file| file.index.is_some())?.tree;
    let (root, before) = (Node::root(tree.green()), tree.text().get(..offset.into())?);
    let start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
    let lead = before[start..]
        .trim_end_matches(|it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-'));
    let line = Line {
        lead: lead.trim_start_matches([' ', '\t', '\u{feff}']),
        start,
        cursor: before.len(),
    };

    let last = root.token_at(offset.checked_sub(1.into())?)?;
    if matches!(last.kind, COMMENT | LINE_COMMENT | MINUS3) {
        return None;
    }
    let mut offers =
        Offers { scope: Scope { workspace, file }, start: start + lead.len(), items: Vec::new() };
    let frontmatter = root.nodes().next().filter(|it| it.kind() == FRONTMATTER);
    // Unclosed frontmatter is taken to go on to the line below its last.
    let is_inside = |it: &Node<'_>| {
        offset <= it.range().end()
            || it.node(MISSING).is_some()
                && !before[it.range().end().into()..].trim().contains('\n')
    };
    if frontmatter.filter(is_inside).is_some() {
        frontmatter::complete(&mut offers, &line, before);
    } else {
        content::complete(&mut offers, &line, root, before);
    }
    let Offers { start, items, .. } = offers;
    (!items.is_empty()).then(|| Completions { range: text_range(start, before.len()), items })
}
