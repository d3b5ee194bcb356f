//! The checks between a formatted text and a writer's file.

use reynir_core::text::{BREAKS, MARK, is_break};
use reynir_core::{Diagnostic, Language, TextEdit, TextRange, TextSize, Tree};
use reynir_core::{engine::settle, layout::Layout, syntax::RawKind, typing};

use crate::blanks::{Sieve, indentation, is_blank};
use crate::skeleton::{Branch, Counts, Skeleton};
use crate::{Refusal, gaps};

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
        before.text()[edit.range].bytes().all(is_blank) && edit.insert.bytes().all(is_blank)
    };
    if !edits.iter().all(is_harmless) {
        return Err(Refusal::WouldChangeText);
    }
    if text.len() > language.size_limit() {
        return Err(Refusal::past(language.size_limit()));
    }
    // A marker that was indented, or had a tab after it, would now be read as one.
    if !typing::conflicts(&text).is_empty() {
        return Err(Refusal::Conflict);
    }
    let marks = skeleton.words.iter().take_while(|word| &before.text()[word.1] == MARK);
    let start = marks.last().map_or(TextSize::new(0), |word| word.1.end());
    let sieve = Sieve::new(language, layout, &text);
    let texts = [before.text(), &text];
    let comparison = Comparison { layout, sieve, old: skeleton, texts, start };
    let (is_same, errors) = if let Some((after, mut errors)) = language.build_flat(&text) {
        settle(&mut errors, &text);
        (comparison.holds(after.tokens(), after.nodes().map(Branch::from)), errors)
    } else {
        let tree = language.parse(text.clone());
        let Skeleton { words, nodes } = gaps::for_each(language, layout, &tree, &[], |_| {});
        (comparison.holds(words.into_iter(), nodes.into_iter()), tree.diagnostics().to_vec())
    };
    let mut old_errors = before.diagnostics().iter().map(Diagnostic::code);
    let is_old = |error: &Diagnostic| old_errors.any(|code| code == error.code());
    if is_same && errors.iter().all(is_old) { Ok(()) } else { Err(Refusal::WouldChangeMeaning) }
}

/// Whether a new tree has the nodes and words of an old one, in the same lines at the same levels.
struct Comparison<'a> {
    layout: &'a dyn Layout,
    sieve: Sieve<'a>,
    old: &'a Skeleton,
    /// The old text and the new.
    texts: [&'a str; 2],
    /// Where the byte-order marks that start the old text end.
    start: TextSize,
}

impl Comparison<'_> {
    /// `tokens` may include white space, and `nodes` count places in that list as their words.
    fn holds(
        mut self,
        tokens: impl ExactSizeIterator<Item = (RawKind, TextRange)>,
        nodes: impl Iterator<Item = Branch>,
    ) -> bool {
        let mut words_before = vec![0; tokens.len() + 1];
        let (mut count, mut done) = (0, [TextSize::new(0); 2]);
        for ((kind, range), words_so_far) in tokens.zip(&mut words_before[1..]) {
            if let Some(new) = self.sieve.word_in(kind, range) {
                let Some(&(old_kind, old)) = self.old.words.get(count) else { return false };
                if old_kind != kind || !self.same_word(done, [old, new]) {
                    return false;
                }
                count += 1;
                done = [old.end(), new.end()];
            }
            *words_so_far = count as u32;
        }
        let among_words = |Branch { kind, start, end }| Branch {
            kind,
            start: Counts { words: words_before[start.words as usize], ..start },
            end: words_before[end as usize],
        };
        count == self.old.words.len() && nodes.map(among_words).eq(self.old.nodes.iter().copied())
    }

    /// `done` is where the words before these end. Comparing the bytes first saves 6% of the
    /// instructions of formatting.
    #[inline(always)]
    fn same_word(&self, done: [TextSize; 2], words: [TextRange; 2]) -> bool {
        let with_gap =
            |at: usize| &self.texts[at].as_bytes()[done[at].into()..words[at].end().into()];
        (words[0].len() == words[1].len() && with_gap(0) == with_gap(1))
            || self.same_but_for_blanks(done, words)
    }

    #[inline(never)]
    fn same_but_for_blanks(&self, done: [TextSize; 2], words: [TextRange; 2]) -> bool {
        let Comparison { layout, texts, .. } = *self;
        let (old, new) = (&texts[0][words[0]], &texts[1][words[1]]);
        let is_same_text = old == new
            || (layout.replaces_tabs() && old.replace('\t', " ") == new)
            // A token that is never closed takes in the file's last line break.
            || (words[0].end() == TextSize::of(texts[0])
                && old == new.trim_end_matches(BREAKS));
        let is_first = done[0] <= self.start;
        let level = |at: usize| {
            let gap = &texts[at][done[at].into()..words[at].start().into()];
            (is_first || gap.bytes().any(is_break)).then(|| layout.level(indentation(gap)))
        };
        is_same_text && level(0) == level(1)
    }
}

#[cfg(test)]
mod tests {
    use reynir_core::engine::text_range;

    use super::*;

    /// The verdict on one edit, against the skeleton of `text` after `change`.
    fn verdict(
        language: &dyn Language,
        text: &str,
        edit: TextEdit,
        change: fn(&mut Skeleton),
    ) -> Result<(), Refusal> {
        let (layout, tree) = (language.layout().unwrap(), language.parse(text.to_owned()));
        let mut skeleton = gaps::for_each(language, layout, &tree, &[], |_| {});
        change(&mut skeleton);
        verify(language, layout, &tree, &skeleton, &[edit])
    }

    fn replacing(text: &str, start: usize, end: usize, insert: &str) -> Result<(), Refusal> {
        let edit = TextEdit::replace(text_range(start, end), insert);
        verdict(&reynir_urd::LANGUAGE, text, edit, |_| {})
    }

    #[test]
    fn any_difference_is_refused_whether_or_not_the_tree_is_built() {
        let changes: [fn(&mut Skeleton); 8] = [
            |it| it.nodes[0].kind = RawKind::ERROR,
            |it| it.nodes[0].start.words += 1,
            |it| it.nodes[0].start.nodes += 1,
            |it| it.nodes[0].end += 1,
            |it| _ = it.nodes.pop(),
            |it| it.words[0].0 = RawKind::ERROR,
            |it| _ = it.words.pop(),
            |it| it.words.push(it.words[0]),
        ];
        let cases: [(&dyn Language, _, _); 2] = [
            (&reynir_urd::LANGUAGE, "* Go -> hub ", true),
            (&reynir_gib::LANGUAGE, "keyword a; parser root = a; ", false),
        ];
        for (language, text, is_flat) in cases {
            assert_eq!(language.build_flat(text).is_some(), is_flat);
            let trim = TextEdit::delete(text_range(text.len() - 1, text.len()));
            assert_eq!(verdict(language, text, trim.clone(), |_| {}), Ok(()));
            for change in changes {
                let found = verdict(language, text, trim.clone(), change);
                assert_eq!(found, Err(Refusal::WouldChangeMeaning));
            }
        }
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
