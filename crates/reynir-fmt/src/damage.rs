//! The lines that stay byte for byte.

use std::ops::Range;

use reynir_core::text::{line_end, line_start};
use reynir_core::{Tree, layout::Layout};

use crate::blanks::is_blank;

/// The runs of damaged lines, in order, each without its last line break.
pub(crate) fn damaged_lines(layout: &dyn Layout, tree: &Tree) -> Vec<Range<usize>> {
    if tree.diagnostics().is_empty() {
        return Vec::new();
    }
    let damage = tree.root().descendants().skip(1).filter_map(|node| layout.damage(node));
    let mut spots: Vec<Range<usize>> = damage.map(Range::from).collect();
    spots.sort_by_key(|spot| spot.start);

    let text = tree.text();
    let mut runs = Vec::<Range<usize>>::new();
    let mut seen = None;
    for spot in spots {
        if seen.is_some_and(|seen| spot.end <= seen) {
            continue;
        }
        seen = Some(spot.end);
        let Some((first, last)) = anchors(text.as_bytes(), spot) else { continue };
        match runs.last_mut() {
            Some(run) if last < run.end => {}
            Some(run) if first < run.end => run.end = line_end(text, last),
            _ => runs.push(line_start(text, first)..line_end(text, last)),
        }
    }
    runs
}

/// The first and last byte of `spot` that is not blank. What is missing belongs to the text before it.
fn anchors(text: &[u8], spot: Range<usize>) -> Option<(usize, usize)> {
    let is_text = |&byte: &u8| !is_blank(byte);
    let before_end = text.get(..spot.end)?.iter().rposition(is_text);
    let last = before_end.or_else(|| text.iter().position(is_text))?;
    let first = text[spot.clone()].iter().position(is_text).map_or(last, |at| spot.start + at);
    Some((first, last))
}
