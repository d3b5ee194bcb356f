//! The checks between a formatted text and a writer's file.

use reynir_core::{
    Diagnostic, Language, TextEdit, TextRange, Tree,
    engine::{FlatTree, settle},
    layout::Layout,
    syntax::{RawKind, Token},
};

use crate::{
    Refusal,
    blanks::{BYTE_ORDER_MARK, Sieve, indentation, is_blank, is_break},
    gaps,
    skeleton::{Branch, Place, Skeleton},
};

/// `skeleton` is that of `before`.
pub(crate) fn verify(
    language: &dyn Language,
    layout: &dyn Layout,
    before: &Tree,
    skeleton: &Skeleton,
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
    let (after, errors) = reread(language, layout, &text);
    let mut old_errors = before.diagnostics().iter().map(Diagnostic::code);
    let is_old = |error: &Diagnostic| old_errors.any(|code| code == error.code());
    if errors.iter().all(is_old)
        && skeleton.nodes == after.nodes
        && same_words(layout, [before.text(), &text], [&skeleton.words, &after.words])
    {
        Ok(())
    } else {
        Err(Refusal::WouldChangeMeaning)
    }
}

/// Parses all of `text`, and builds no tree unless the language must.
fn reread(language: &dyn Language, layout: &dyn Layout, text: &str) -> (Skeleton, Vec<Diagnostic>) {
    if let Some((tree, mut errors)) = language.build_flat(text) {
        settle(&mut errors, text);
        return (skeleton_of(&tree, text, Sieve::new(language, layout)), errors);
    }
    let tree = language.parse(text.to_owned());
    (gaps::for_each(language, layout, &tree, &[], |_| {}), tree.diagnostics().to_vec())
}

fn skeleton_of(tree: &FlatTree, text: &str, mut sieve: Sieve<'_>) -> Skeleton {
    let mut words = Vec::with_capacity(tree.tokens().len());
    let mut words_before = Vec::with_capacity(tree.tokens().len() + 1);
    words_before.push(0);
    words_before.extend(tree.tokens().map(|(kind, range)| {
        let token = Token { kind, text: &text[range], start: range.start() };
        if let Some(word) = sieve.text_of(token).filter(|it| !it.text.is_empty()) {
            words.push((kind, word.range()));
        }
        words.len() as u32
    }));
    let nodes = tree.nodes().map(|node| Branch {
        kind: node.kind,
        start: Place { words: words_before[node.tokens.start], nodes: node.nodes.start as u32 },
        end: words_before[node.tokens.end],
    });
    Skeleton { words, nodes: nodes.collect() }
}

/// Whether two texts have the same words, in the same lines at the same levels.
fn same_words(layout: &dyn Layout, texts: [&str; 2], words: [&[(RawKind, TextRange)]; 2]) -> bool {
    let (mut done, mut is_first) = ([0, 0], true);
    words[0].len() == words[1].len()
        && words[0].iter().zip(words[1]).all(|(&(old_kind, old), &(new_kind, new))| {
            let gaps =
                [&texts[0][done[0]..old.start().into()], &texts[1][done[1]..new.start().into()]];
            done = [old.end().into(), new.end().into()];
            let (old, new) = (&texts[0][old], &texts[1][new]);
            let level = |gap: &str| {
                (is_first || gap.bytes().any(is_break)).then(|| layout.level(indentation(gap)))
            };
            let is_same_text = old == new
                || (layout.replaces_tabs() && old.replace('\t', " ") == new)
                // A token that is never closed takes in the file's last line break.
                || (done[0] == texts[0].len() && old == new.trim_end_matches(['\r', '\n']));
            let is_same_place =
                gaps[0].bytes().eq(gaps[1].bytes()) || level(gaps[0]) == level(gaps[1]);
            is_first = is_first && old == BYTE_ORDER_MARK;
            old_kind == new_kind && is_same_text && is_same_place
        })
}

#[cfg(test)]
mod tests {
    use reynir_core::engine::text_range;

    use super::*;

    fn replacing(text: &str, start: usize, end: usize, insert: &str) -> Result<(), Refusal> {
        let language: &dyn Language = &reynir_urd::LANGUAGE;
        let edit = TextEdit::replace(text_range(start, end), insert);
        let (layout, tree) = (language.layout().unwrap(), language.parse(text.to_owned()));
        let skeleton = gaps::for_each(language, layout, &tree, &[], |_| {});
        verify(language, layout, &tree, &skeleton, &[edit])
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
