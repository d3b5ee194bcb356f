//! Changes that put plain characters in the place of odd ones.

use std::ops::Range;

use smol_str::SmolStr;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use super::characters::{Oddity, describe, plain};
use crate::{Diagnostic, TextEdit, TextRange, engine::text_range};

/// One change within a line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Swap {
    pub(super) range: Range<usize>,
    pub(super) plain: SmolStr,
    pub(super) otherwise: Option<SmolStr>,
    /// The first character that it replaces, if that is odd.
    odd: Option<(char, Oddity)>,
    is_sure: bool,
    is_quoted: bool,
}

impl Swap {
    /// Puts `plain` in the place of plain characters, or of none.
    pub fn new(range: Range<usize>, plain: &str) -> Swap {
        let plain = plain.into();
        Swap { range, plain, otherwise: None, odd: None, is_sure: true, is_quoted: false }
    }

    /// What it replaces.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The way in which that is odd, if it is.
    pub fn oddity(&self) -> Option<Oddity> {
        self.odd.map(|(_, oddity)| oddity)
    }

    /// Whether it cannot change what the author meant.
    pub fn is_sure(&self) -> bool {
        self.is_sure
    }

    /// Whether it lies between double quotes of any kind.
    pub fn is_quoted(&self) -> bool {
        self.is_quoted
    }

    fn is_gap(&self) -> bool {
        matches!(self.oddity(), Some(Oddity::Space | Oddity::Invisible))
    }

    fn advice(&self) -> Option<String> {
        let (c, plain) = (describe(self.odd?.0), self.plain.trim_end());
        Some(match self.plain.as_str() {
            _ if self.oddity() == Some(Oddity::Mark) => {
                format!("Type `{plain}` as one character, in place of a letter and {c}.")
            }
            "" => format!("Delete {c}."),
            _ if plain.is_empty() => format!("Type an ordinary space in place of {c}."),
            _ => format!("Type `{plain}` in place of {c}."),
        })
    }
}

/// A line, and the [`Swap`]s that may fix it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LineFix {
    pub(super) line: Range<usize>,
    pub(super) swaps: Vec<Swap>,
}

impl LineFix {
    /// Every odd character of a `line` of `text`, made plain.
    pub fn of(text: &str, line: Range<usize>) -> LineFix {
        let (source, mut swaps) = (text.get(line.clone()).unwrap_or_default(), Vec::<Swap>::new());
        let (mut is_indentation, mut is_quoted) = (true, false);
        let is_latin = |c: Option<char>| c.is_some_and(|c| c.is_ascii_alphabetic());
        // Unicode's tables are slow, and a rule drawn across a line repeats one character. Without
        // this cache, linting a story with a rule above each heading takes 29% more instructions.
        let mut latest = ((' ', false), None);
        for (at, c) in source.char_indices() {
            let end = at + c.len_utf8();
            let next = source[end..].chars().next();
            let asked = (c, is_latin(source[..at].chars().next_back()) || is_latin(next));
            if latest.0 != asked {
                latest = (asked, plain(asked.0, asked.1));
            }
            let Some(mut plain) = latest.1.clone() else {
                is_indentation &= c.is_whitespace();
                is_quoted ^= c == '"';
                continue;
            };
            let mut otherwise = plain.otherwise.map(SmolStr::new_static);
            match c {
                // It is as wide as two spaces.
                '\u{3000}' if is_indentation => plain.text = "  ".into(),
                // These hold the space that follows them.
                '：' | '，' | '、' if next.is_some_and(|next| !next.is_whitespace()) => {
                    let spaced = format!("{} ", plain.text).into();
                    otherwise = Some(std::mem::replace(&mut plain.text, spaced));
                }
                _ => {}
            }
            let is_quote = plain.text == "\"";
            let swap = Swap {
                range: line.start + at..line.start + end,
                plain: plain.text,
                otherwise,
                odd: Some((c, plain.oddity)),
                is_sure: plain.is_sure,
                is_quoted: is_quoted && !is_quote,
            };
            is_indentation &= swap.is_gap();
            is_quoted ^= is_quote;
            match swaps.last_mut().filter(|last| last.range.end == swap.range.start) {
                Some(last) if last.is_gap() && swap.is_gap() => {
                    last.range.end = swap.range.end;
                    if last.plain.len() < MAX_GAP {
                        last.plain = [last.plain.as_str(), &swap.plain].concat().into();
                    }
                    last.otherwise.take_if(|_| !last.plain.is_empty());
                }
                _ => swaps.push(swap),
            }
        }
        LineFix { line, swaps }
    }

    /// Also joins each letter to the combining marks after it, where one character stands for both.
    pub(super) fn composing(mut self, text: &str) -> LineFix {
        let source = &text[self.line()];
        let mut is_quoted = false;
        let mut joined = Vec::new();
        for (at, letter) in source.char_indices() {
            is_quoted ^= letter == '"';
            let rest = &source[at + letter.len_utf8()..];
            let Some(mark) = rest.chars().next() else { break };
            if !is_combining_mark(mark) || !letter.is_alphabetic() || is_combining_mark(letter) {
                continue;
            }
            let end = source.len() - rest.trim_start_matches(is_combining_mark).len();
            let composed: SmolStr = source[at..end].nfc().collect();
            let range = self.line.start + at..self.line.start + end;
            let next = self.swaps.partition_point(|it| it.range.end <= range.start);
            let is_free = self.swaps.get(next).is_none_or(|it| it.range.start >= range.end);
            if is_free && composed.chars().count() == 1 {
                let odd = Some((mark, Oddity::Mark));
                joined.push(Swap { odd, is_quoted, ..Swap::new(range, &composed) });
            }
        }
        self.swaps.extend(joined);
        self.swaps.sort_by_key(|it| it.range.start);
        self
    }

    /// The line.
    pub fn line(&self) -> Range<usize> {
        self.line.clone()
    }

    /// The changes, in order.
    pub fn swaps(&self) -> &[Swap] {
        &self.swaps
    }

    /// Keeps only the changes that `keep` accepts.
    pub fn retain(&mut self, keep: impl FnMut(&Swap) -> bool) {
        self.swaps.retain(keep);
    }

    /// The line after the changes.
    pub fn mended(&self, text: &str) -> String {
        self.applied(text, self.line())
    }

    /// Adds a change to the [mended](LineFix::mended) line, unless it touches a part that is changed.
    pub fn add(&mut self, swap: Swap) {
        let (mut original, mut mended, mut index) = (self.line.start, 0, 0);
        for earlier in &self.swaps {
            let start = mended + earlier.range.start - original;
            if swap.range.end <= start {
                break;
            }
            (original, mended, index) = (earlier.range.end, start + earlier.plain.len(), index + 1);
        }
        if let Some(distance) = swap.range.start.checked_sub(mended) {
            let range = original + distance..original + distance + swap.range.len();
            self.swaps.insert(index, Swap { range, ..swap });
        }
    }

    /// The same changes, none of which is to be made unasked.
    pub fn in_doubt(mut self) -> LineFix {
        self.swaps.iter_mut().for_each(|swap| swap.is_sure = false);
        self
    }

    /// The same changes, where the text that was at `from` is at `to`.
    pub fn moved(mut self, from: usize, to: usize) -> LineFix {
        for range in self.swaps.iter_mut().map(|swap| &mut swap.range).chain([&mut self.line]) {
            *range = range.start + to - from..range.end + to - from;
        }
        self
    }

    /// From the first change to the last.
    pub fn range(&self) -> TextRange {
        let start = self.swaps.first().map_or(self.line.start, |it| it.range.start);
        text_range(start, self.swaps.last().map_or(start, |it| it.range.end))
    }

    /// Sentences that name the odd characters, and say what to type.
    fn advice(&self) -> String {
        let mut sentences = Vec::new();
        for sentence in self.swaps.iter().filter_map(Swap::advice) {
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
            if sentences.len() == MAX_NAMED {
                break;
            }
        }
        sentences.join(" ")
    }

    /// Gives `finding` the advice and the fix of these changes, in the place of its own.
    pub fn explain(&self, finding: Diagnostic, text: &str) -> Diagnostic {
        let edit = TextEdit::replace(self.range(), self.applied(text, self.range().into()));
        let (finding, advice) = (finding.without_fixes(), self.advice());
        let (finding, label) = match advice.is_empty() {
            true => (finding, "Add a space"),
            false => (finding.with_help(advice), "Use plain characters"),
        };
        if self.swaps.iter().all(Swap::is_sure) && !self.nests_quotes(text) {
            finding.with_safe_fix(label, edit)
        } else {
            finding.with_fix(label, edit)
        }
    }

    /// Whether it makes straight quotes around text that holds such quotes, which they would split.
    fn nests_quotes(&self, text: &str) -> bool {
        ["\"", "'"].into_iter().any(|straight| {
            let quotes: Vec<_> = self.swaps.iter().filter(|it| it.plain == straight).collect();
            let typed = |quote: &Swap| &text[quote.range()];
            let holds_straight =
                |pair: &[&Swap]| text[pair[0].range.end..pair[1].range.start].contains(straight);
            // In `“a “b” c”`, two quotes open before one closes.
            let opens_twice =
                |run: &[&Swap]| typed(run[0]) == typed(run[1]) && typed(run[1]) != typed(run[2]);
            quotes.chunks_exact(2).any(holds_straight)
                || quotes.windows(3).step_by(2).any(opens_twice)
        })
    }

    /// The change of the character at `offset` alone, as a guess.
    pub(super) fn only(&self, offset: usize) -> Option<LineFix> {
        let index = self.swaps.binary_search_by_key(&offset, |it| it.range.start).ok()?;
        Some(LineFix { line: self.line(), swaps: vec![self.swaps[index].clone()] }.in_doubt())
    }

    fn applied(&self, text: &str, range: Range<usize>) -> String {
        let (mut out, mut done) = (String::new(), range.start);
        for swap in &self.swaps {
            out.extend([text.get(done..swap.range.start).unwrap_or_default(), &swap.plain]);
            done = swap.range.end;
        }
        out + text.get(done..range.end).unwrap_or_default()
    }
}

const MAX_NAMED: usize = 3;
/// Wider than any indentation that a language allows, and it keeps a long run from taking long.
const MAX_GAP: usize = 1024;

/// The one of `fixes`, which are in order, whose line holds `offset`.
pub(super) fn on_line(fixes: &[LineFix], offset: usize) -> Option<&LineFix> {
    let index = fixes.partition_point(|it| it.line.end < offset);
    fixes.get(index).filter(|it| it.line.start <= offset)
}
