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

pub(super) fn complete(offers: &mut Offers<'_>) {
    let (file, offset) = (offers.file(), offers.typed().end());
    let before = &file.text()[..offset.into()];
    let start = text::line_start(before, before.len());
    let is_word = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-');
    let lead = before[start..].trim_end_matches(is_word);

    let last = offset.checked_sub(1.into()).and_then(|last| file.tree().root().token_at(last));
    if last.is_none_or(|it| matches!(it.kind, COMMENT | LINE_COMMENT | MINUS3)) {
        return;
    }
    offers.replace_last(before.len() - start - lead.len());
    let mut menu = Menu { offers, file, lead: lead.trim_start_matches([' ', '\t']) };
    let frontmatter = story::frontmatter(file).map(|it| it.syntax());
    // Unclosed frontmatter is taken to go on to the line below its last.
    let is_inside = |it: &Node<'_>| {
        offset <= it.range().end()
            || it.node(MISSING).is_some()
                && !before[it.range().end().into()..].trim().contains(text::BREAKS)
    };
    if frontmatter.filter(is_inside).is_some() {
        frontmatter::complete(&mut menu, before, start);
    } else {
        content::complete(&mut menu, before, start);
    }
}
