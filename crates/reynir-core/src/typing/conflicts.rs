//! The markers that Git leaves where it could not merge.

use std::ops::Range;

use foldhash::HashSet;

use crate::text::{is_line_start, line_at};
use crate::{Diagnostic, Language, code, engine::text_range};

const OPENER: &str = "<<<<<<<";
const CLOSER: &str = ">>>>>>>";

/// Each merge conflict in `text`, from its first line to its last, in order.
///
/// A marker with a label that was left behind alone is a conflict of one line.
pub fn conflicts(text: &str) -> Vec<Range<usize>> {
    let mut markers: Vec<_> =
        marker_lines(text, OPENER).chain(marker_lines(text, CLOSER)).collect();
    markers.sort_by_key(|line| line.start);
    let (mut markers, mut found) = (markers.into_iter().peekable(), Vec::new());
    let starts = |line: &Range<usize>, marker| text[line.clone()].starts_with(marker);
    while let Some(first) = markers.next() {
        let line = text[first.clone()].trim_end();
        let has_label = line[OPENER.len()..].starts_with(' ') && !line.ends_with(['<', '>']);
        match markers.next_if(|last| starts(&first, OPENER) && starts(last, CLOSER)) {
            Some(last) if divider(text, first.start..last.end).is_some() => {
                found.push(first.start..last.end);
            }
            // Without a divider, only Git's own form is told from a row of ornaments.
            last if has_label => {
                found.push(first.start..last.map_or(first.end, |last| last.end));
            }
            _ => {}
        }
    }
    found
}

/// The lines that are a run of `marker`, perhaps with a label.
fn marker_lines<'a>(text: &'a str, marker: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
    let found = memchr::memmem::find_iter(text.as_bytes(), marker.as_bytes());
    let found = found.filter(|&at| is_line_start(text, at));
    found.map(|at| line_at(text, at)).filter(move |line| {
        let label = text[line.clone()].trim_start_matches(&marker[..1]);
        label.is_empty() || label.starts_with(' ')
    })
}

/// Where the first side of a conflict ends.
fn divider(text: &str, conflict: Range<usize>) -> Option<usize> {
    let first = |marker| marker_lines(&text[conflict.clone()], marker).next().map(|it| it.start);
    let other_side = first("=======")?;
    Some(conflict.start + first("|||||||").map_or(other_side, |base| base.min(other_side)))
}

pub(super) fn holds(conflicts: &[Range<usize>], finding: &Diagnostic) -> bool {
    let start = usize::from(finding.range().start());
    let index = conflicts.partition_point(|it| it.end < start);
    conflicts.get(index).is_some_and(|it| it.start <= start)
}

/// One error for each conflict. What was `found` in one, or because of one, is dropped.
pub(super) fn report(
    language: &dyn Language,
    text: &str,
    conflicts: &[Range<usize>],
    found: &mut Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    if conflicts.is_empty() {
        return Vec::new();
    }
    let start = |it: &Diagnostic| it.range().start();
    let real: HashSet<_> =
        language.diagnose(&first_sides(text, conflicts)).iter().map(start).collect();
    found.retain(|it| !holds(conflicts, it) && real.contains(&start(it)));

    let code = language.lints().and_then(|it| it.conflict()).unwrap_or(code::CONFLICT);
    let error = |conflict: &Range<usize>| {
        let [first, last] = [conflict.start, conflict.end].map(|at| line_at(text, at));
        let range = |line: Range<usize>| text_range(line.start, line.end);
        let error =
            Diagnostic::new(code, range(first.clone()), "A merge conflict is not resolved.")
                .with_help("Keep the lines that you want, and delete the rest and Git's markers.");
        if first == last { error } else { error.with_related(range(last), "it ends here") }
    };
    conflicts.iter().map(error).collect()
}

/// The text with only the first side of each conflict, and line breaks for the rest of it.
fn first_sides(text: &str, conflicts: &[Range<usize>]) -> String {
    let (mut out, mut done) = (String::with_capacity(text.len()), 0);
    for conflict in conflicts {
        let side = line_at(text, conflict.start).end;
        let side = side..divider(text, conflict.clone()).unwrap_or(side);
        out += &text[done..conflict.start];
        out += &"\n".repeat(side.start - conflict.start);
        out += &text[side.clone()];
        out += &"\n".repeat(conflict.end - side.end);
        done = conflict.end;
    }
    out + &text[done..]
}
