//! The checks between a formatted text and a writer's file.

use reynir_core::{
    Diagnostic, Language, TextEdit, Tree,
    layout::Layout,
    rowan::NodeOrToken,
    syntax::{Element, Node, RawKind},
};

use crate::{
    Refusal,
    blanks::{BYTE_ORDER_MARK, Sieve, indentation, is_blank, is_break},
};

pub(crate) fn verify(
    language: &dyn Language,
    layout: &dyn Layout,
    before: &Tree,
    edits: &[TextEdit],
) -> Result<(), Refusal> {
    let text = TextEdit::apply(edits, before.text()).ok_or(Refusal::WouldChangeText)?;
    let is_harmless = |edit: &TextEdit| {
        before.text()[edit.range].bytes().chain(edit.insert.bytes()).all(is_blank)
    };
    if !edits.iter().all(is_harmless) {
        return Err(Refusal::WouldChangeText);
    }
    if text.len() > language.size_limit() {
        return Err(Refusal::past(language.size_limit()));
    }
    let after = language.parse(text);
    let mut old_errors = before.diagnostics().iter().map(Diagnostic::code);
    let is_old = |error: &Diagnostic| old_errors.any(|code| code == error.code());
    if after.diagnostics().iter().all(is_old) && same_meaning(language, layout, [before, &after]) {
        Ok(())
    } else {
        Err(Refusal::WouldChangeMeaning)
    }
}

/// Whether two trees have the same nodes and tokens, in the same lines at the same levels. That is
/// all that an AST is read from.
fn same_meaning(language: &dyn Language, layout: &dyn Layout, trees: [&Tree; 2]) -> bool {
    let mut sieve = Sieve::new(language, layout);
    let mut open = vec![trees.map(|tree| Node::<RawKind>::root(tree.green()).children())];
    let (texts, mut done, mut is_first) = (trees.map(Tree::text), [0, 0], true);
    while let Some([old, new]) = open.last_mut() {
        let (old, new) = match (next_with_text(old, &mut sieve), next_with_text(new, &mut sieve)) {
            (Some(NodeOrToken::Token(old)), Some(NodeOrToken::Token(new))) => (old, new),
            (Some(NodeOrToken::Node(old)), Some(NodeOrToken::Node(new)))
                if old.kind() == new.kind() =>
            {
                open.push([old.children(), new.children()]);
                continue;
            }
            (None, None) => {
                open.pop();
                continue;
            }
            _ => return false,
        };
        let gaps = [&texts[0][done[0]..old.start.into()], &texts[1][done[1]..new.start.into()]];
        done = [old.range().end().into(), new.range().end().into()];
        let level = |gap: &str| {
            (is_first || gap.bytes().any(is_break)).then(|| layout.level(indentation(gap)))
        };
        let is_same_text = old.text == new.text
            || (layout.replaces_tabs() && old.text.replace('\t', " ") == new.text)
            // A token that is never closed takes in the file's last line break.
            || (done[0] == texts[0].len() && old.text == new.text.trim_end_matches(['\r', '\n']));
        let is_same_place = gaps[0].bytes().eq(gaps[1].bytes()) || level(gaps[0]) == level(gaps[1]);
        if !(old.kind == new.kind && is_same_text && is_same_place) {
            return false;
        }
        is_first = is_first && old.text == BYTE_ORDER_MARK;
    }
    true
}

#[inline]
fn next_with_text<'t>(
    children: &mut impl Iterator<Item = Element<'t, RawKind>>,
    sieve: &mut Sieve<'_>,
) -> Option<Element<'t, RawKind>> {
    children.find_map(|child| match child {
        NodeOrToken::Token(token) => sieve.text_of(token).map(NodeOrToken::Token),
        node => Some(node),
    })
}

#[cfg(test)]
mod tests {
    use reynir_core::engine::text_range;

    use super::*;

    fn replacing(text: &str, start: usize, end: usize, insert: &str) -> Result<(), Refusal> {
        let language: &dyn Language = &reynir_urd::LANGUAGE;
        let edit = TextEdit::replace(text_range(start, end), insert);
        verify(language, language.layout().unwrap(), &language.parse(text.to_owned()), &[edit])
    }

    #[test]
    fn harmful_edits_are_refused() {
        let story = "* Go\n  a  b\n";
        assert_eq!(replacing(story, 1, 2, "   "), Ok(()));
        assert_eq!(replacing(story, 2, 3, ""), Err(Refusal::WouldChangeText));
        assert_eq!(replacing(story, 1, 1, "*"), Err(Refusal::WouldChangeText));
        // Another parent, another token, another level, and a new error.
        assert_eq!(replacing(story, 5, 7, ""), Err(Refusal::WouldChangeMeaning));
        assert_eq!(replacing(story, 8, 10, " "), Err(Refusal::WouldChangeMeaning));
        assert_eq!(replacing(story, 5, 5, "  "), Err(Refusal::WouldChangeMeaning));
        assert_eq!(replacing(story, 1, 2, "\t"), Err(Refusal::WouldChangeMeaning));
        assert_eq!(replacing("\u{feff}a\n", 3, 3, "  "), Err(Refusal::WouldChangeMeaning));
    }
}
