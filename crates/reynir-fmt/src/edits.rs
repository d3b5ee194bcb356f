//! Holding each gap against what the layout wants there.

use std::{iter, ops::Range};

use reynir_core::layout::{Layout, Spacing};
use reynir_core::{Language, TextEdit, Tree, engine::text_range, text};

use crate::gaps::{self, Site};
use crate::{Refusal, blanks::indentation, damage::damaged_lines};
use crate::{nesting::Nesting, skeleton::Skeleton};

/// Deep indentation can make a text hundreds of times as long. Work stops once this many times the
/// size limit has been inserted.
const MOST_GROWTH: usize = 4;

pub(crate) fn edits(
    language: &dyn Language,
    layout: &dyn Layout,
    tree: &Tree,
) -> Result<(Vec<TextEdit>, Skeleton), Refusal> {
    let text = tree.text();
    let damage = damaged_lines(layout, tree);
    // A line break that cannot change has no say in the file's line ending. A file of LFs is
    // spared this walk, which would add a fifth to the instructions.
    let mut free_breaks = Vec::new();
    if text.contains('\r') {
        gaps::for_each(language, layout, tree, &damage, |site| {
            free_breaks.extend(text::breaks(site.free.clone().map_or("", |free| &text[free])));
        });
    }
    let mut editor = Editor {
        layout,
        text,
        ending: text::line_ending(free_breaks),
        replaces_tabs: layout.replaces_tabs() && text.contains('\t'),
        ends_in_damage: layout.guides_recovery()
            && damage.last().is_some_and(|it| it.end == text.len()),
        nesting: Nesting::new(layout),
        comments: None,
        wanted: String::new(),
        spelled: (0, 0),
        inserted: 0,
        edits: Vec::new(),
    };
    let most = language.size_limit().saturating_mul(MOST_GROWTH);
    let skeleton = gaps::for_each(language, layout, tree, &damage, |site| {
        if editor.inserted <= most {
            editor.visit(site);
        }
    });
    if editor.inserted > most {
        return Err(Refusal::past(language.size_limit()));
    }
    Ok((editor.edits, skeleton))
}

/// What a gap should hold.
#[derive(Clone)]
struct Wanted {
    range: Range<usize>,
    breaks: usize,
    spaces: usize,
}

struct Editor<'a> {
    layout: &'a dyn Layout,
    text: &'a str,
    ending: &'static str,
    /// False too if the text has no tab, which saves 4% of the instructions.
    replaces_tabs: bool,
    /// A last line break could then become part of a literal that is never closed.
    ends_in_damage: bool,
    nesting: Nesting<'a>,
    /// The gap above the comment lines that lead up to here, and the places in `edits` that it took.
    comments: Option<(Wanted, Range<usize>)>,
    /// A buffer for the text that a gap should hold.
    wanted: String,
    /// The breaks and spaces in `wanted`.
    spelled: (usize, usize),
    inserted: usize,
    edits: Vec<TextEdit>,
}

impl Editor<'_> {
    #[inline]
    fn visit(&mut self, site: &Site<'_>) {
        let gap = &site.gap;
        let (is_first, is_last) = (gap.left.text.is_empty(), gap.right.text.is_empty());
        let bytes = gap.text.as_bytes();
        let breaks = match bytes {
            // Not counting in these saves about 1% of the instructions.
            b"" | b" " => 0,
            _ => (0..bytes.len()).filter(|&at| text::ends_line(bytes, at)).count(),
        };
        let starts_line = (is_first || breaks > 0) && !is_last;
        let column = self.nesting.advance(site, starts_line);

        match site.free.clone() {
            None => self.comments = None,
            Some(range) if is_last => {
                // A literal that is never closed may run on into a blank line, which is not damaged.
                let is_open = self.layout.guides_recovery()
                    && gap.text.is_empty()
                    && gap.left.text.ends_with([' ', '\t']);
                let breaks = usize::from(!is_first && !self.ends_in_damage && !is_open);
                self.settle(&Wanted { range, breaks, spaces: 0 });
            }
            Some(range) if !starts_line => {
                let spaces = self.spaces(site);
                // Most gaps are right already. Passing them by saves 3 to 4% of the instructions.
                if !matches!((gap.text, spaces), ("", 0) | (" ", 1)) {
                    self.settle(&Wanted { range, breaks: 0, spaces });
                }
                if !site.before_comment {
                    self.comments = None;
                }
            }
            Some(mut range) => {
                let column = column.filter(|_| !site.before_damage);
                if column.is_none() {
                    range.end = usize::from(gap.right.start) - indentation(gap.text).len();
                }
                let wanted = Wanted { range, breaks, spaces: column.unwrap_or(0) };
                if is_first { self.first_line(site, wanted) } else { self.line(site, wanted) }
            }
        }
        if self.replaces_tabs && !site.before_damage {
            let start = if site.free.is_some() { gap.right.start } else { gap.left.range().end() };
            let start = usize::from(start);
            let tabs = self.text[start..gap.right.range().end().into()].match_indices('\t');
            let to_space = |(at, _)| TextEdit::replace(text_range(start + at, start + at + 1), " ");
            self.edits.extend(tabs.map(to_space));
        }
    }

    #[inline]
    fn spaces(&self, site: &Site<'_>) -> usize {
        let spacing = match (site.after_comment, site.before_comment) {
            (_, true) => Spacing::Aligned,
            (true, _) => Spacing::AsWritten,
            _ => self.layout.spacing(&site.gap),
        };
        match spacing {
            Spacing::Tight => 0,
            Spacing::Space => 1,
            Spacing::AsWritten => site.gap.text.len().min(1),
            _ => site.gap.text.len(),
        }
    }

    fn first_line(&mut self, site: &Site<'_>, wanted: Wanted) {
        let first = site.gap.right;
        let may_start = !first.text.starts_with(text::MARK) && self.layout.may_start_file(first);
        let stays_below = !may_start && !site.gap.text.is_empty();
        self.settle(&Wanted { breaks: usize::from(stays_below), ..wanted });
        // The comments that start a file get no blank line above them.
        let as_it_is = Wanted { breaks: usize::MAX, range: 0..0, spaces: 0 };
        self.comments = site.before_comment.then_some((as_it_is, 0..0));
    }

    /// `written` has the breaks that the gap holds now.
    fn line(&mut self, site: &Site<'_>, written: Wanted) {
        let (mut fewest, most) = self.layout.blank_lines(&site.gap).into_inner();
        let mut comments = self.comments.take().filter(|_| written.breaks == 1);
        if let Some((above, places)) = &mut comments {
            if above.breaks <= fewest {
                above.breaks = fewest + 1;
                let edit = self.edit(above);
                let replaced = places.clone();
                places.end = places.start + usize::from(edit.is_some());
                self.edits.splice(replaced, edit);
            }
            fewest = 0;
        }
        let wanted = Wanted { breaks: 1 + (written.breaks - 1).min(most).max(fewest), ..written };
        let place = self.edits.len();
        self.settle(&wanted);
        if site.before_comment && site.in_list {
            self.comments = comments.or(Some((wanted, place..self.edits.len())));
        }
    }

    fn settle(&mut self, wanted: &Wanted) {
        if let Some(edit) = self.edit(wanted) {
            self.edits.push(edit);
        }
    }

    /// The least change that makes a gap what is wanted.
    #[inline(always)]
    fn edit(&mut self, Wanted { range, breaks, spaces }: &Wanted) -> Option<TextEdit> {
        // Neighbouring lines mostly want the same, so this saves about 1% of the instructions.
        if self.spelled != (*breaks, *spaces) {
            self.spelled = (*breaks, *spaces);
            self.wanted.clear();
            self.wanted.extend(iter::repeat_n(self.ending, *breaks));
            self.wanted.extend(iter::repeat_n(' ', *spaces));
        }
        let (found, wanted) = (&self.text.as_bytes()[range.clone()], self.wanted.as_bytes());
        if found == wanted {
            return None;
        }
        // An editor has no position between a CR and its LF.
        let splits = |gap: &[u8], at: usize| at > 0 && gap[at - 1..].starts_with(b"\r\n");
        let mut prefix = found.iter().zip(wanted).take_while(|(a, b)| a == b).count();
        prefix -= usize::from(splits(found, prefix) || splits(wanted, prefix));
        let ends = found[prefix..].iter().rev().zip(wanted[prefix..].iter().rev());
        let mut suffix = ends.take_while(|(a, b)| a == b).count();
        let suffix_splits = |gap: &[u8]| splits(gap, gap.len() - suffix);
        suffix -= usize::from(suffix_splits(found) || suffix_splits(wanted));
        let insert = &self.wanted[prefix..wanted.len() - suffix];
        self.inserted += insert.len();
        let range = text_range(range.start + prefix, range.end - suffix);
        Some(TextEdit::replace(range, insert))
    }
}
