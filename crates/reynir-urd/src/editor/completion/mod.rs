//! What could be typed next.
//!
//! A half-typed line may parse as anything or as nothing, so its own words are read from the text.
//! The tree says where the line stands: in prose or a comment, in a choice or a rule.

mod content;
mod frontmatter;
mod menu;

use reynir_core::{names::Offers, text};

use self::menu::Menu;
use crate::{SyntaxKind::*, story, views::Node};

/// The line up to the cursor.
struct Line<'a> {
    /// Up to the word that is being typed, without the indentation.
    lead: &'a str,
    start: usize,
    cursor: usize,
}

pub(super) fn complete(offers: &mut Offers<'_>) {
    let (file, offset) = (offers.file(), offers.typed().end());
    let (root, before): (Node<'_>, _) = (file.tree().root(), &file.text()[..offset.into()]);
    let start = text::line_start(before, before.len());
    let lead = before[start..]
        .trim_end_matches(|it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-'));
    let line = Line { lead: lead.trim_start_matches([' ', '\t']), start, cursor: before.len() };

    let last = offset.checked_sub(1.into()).and_then(|last| root.token_at(last));
    if last.is_none_or(|it| matches!(it.kind, COMMENT | LINE_COMMENT | MINUS3)) {
        return;
    }
    offers.replace_last(before.len() - start - lead.len());
    let mut menu = Menu { offers, file };
    let frontmatter = story::frontmatter(file).map(|it| it.syntax());
    // Unclosed frontmatter is taken to go on to the line below its last.
    let is_inside = |it: &Node<'_>| {
        offset <= it.range().end()
            || it.node(MISSING).is_some()
                && !before[it.range().end().into()..].trim().contains(text::BREAKS)
    };
    if frontmatter.filter(is_inside).is_some() {
        frontmatter::complete(&mut menu, &line, before);
    } else {
        content::complete(&mut menu, &line, root, before);
    }
}
