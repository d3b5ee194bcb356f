//! Putting the siblings that were left out into the tree of an abridged text.

use std::ops::Range;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, SyntaxKind};
use text_size::{TextRange, TextSize};

use super::abridge::{Abridged, Gap, Seam};
use crate::Diagnostic;

type Child = NodeOrToken<GreenNode, GreenToken>;

/// The tree and diagnostics of the whole text, unless an anchor has not come out as it was.
pub(super) fn graft(
    abridged: &Abridged<'_>,
    root: &GreenNode,
    diagnostics: Vec<Diagnostic>,
) -> Option<(GreenNode, Vec<Diagnostic>)> {
    let restored = |range: TextRange| {
        TextRange::new(abridged.restored(range.start()), abridged.restored(range.end()))
    };
    let mut diagnostics: Vec<_> = diagnostics.into_iter().map(|it| it.mapped(restored)).collect();
    diagnostics.sort_by_key(|it| it.range().start());
    if reaches_an_anchor(abridged, &diagnostics) {
        return None;
    }
    let mut seams = &abridged.seams[..];
    let green = fill(root, TextSize::new(0), &mut seams, &mut Vec::new())?;
    seams.is_empty().then_some((green, diagnostics))
}

fn reaches_an_anchor(abridged: &Abridged<'_>, diagnostics: &[Diagnostic]) -> bool {
    let anchored = |Seam { gap, offset, .. }: &Seam<'_>| {
        let span = gap.before.text_range().cover(gap.after.text_range());
        span + abridged.restored(*offset) - gap.range().start()
    };
    let mut spans: Vec<_> = abridged.seams.iter().map(anchored).collect();
    spans.sort_by_key(|span| span.start());
    let mut ahead = diagnostics.iter().map(Diagnostic::range).peekable();
    spans.into_iter().any(|span| {
        while ahead.next_if(|it| it.end() < span.start()).is_some() {}
        ahead.peek().is_some_and(|it| it.start() <= span.end())
    })
}

/// `node` with its gaps filled. It takes their seams from the front of `seams`.
fn fill(
    node: &GreenNodeData,
    start: TextSize,
    seams: &mut &[Seam<'_>],
    path: &mut Vec<SyntaxKind>,
) -> Option<GreenNode> {
    path.push(node.kind());
    let (mut kept, mut gaps, mut offset) = (Vec::new(), Vec::new(), start);
    for child in node.children() {
        let end = offset + child.text_len();
        kept.push(match seams.first().filter(|seam| seam.offset < end) {
            Some(seam) if path.len() < seam.gap.depth => {
                fill(child.into_node()?, offset, seams, path)?.into()
            }
            Some(_) => return None,
            None => child.to_owned(),
        });
        let ends_here = |seam: &&Seam<'_>| seam.offset == end && seam.gap.depth == path.len();
        if let Some(seam) = seams.first().filter(ends_here) {
            gaps.push((kept.len(), seam.gap));
            *seams = &seams[1..];
        }
        offset = end;
    }
    if !gaps.iter().all(|&(place, gap)| fits(gap, &kept, place, path)) {
        return None;
    }
    path.pop();

    let left_out = |gap: &Gap| gap.before.index() + 1..gap.last.index() + 1;
    let count = kept.len() + gaps.iter().map(|(_, gap)| left_out(gap).len()).sum::<usize>();
    let (mut children, mut kept, mut taken) = (Vec::with_capacity(count), kept.into_iter(), 0);
    for (place, gap) in gaps {
        children.extend(kept.by_ref().take(place - taken));
        children.extend(siblings(gap.parent.green(), left_out(gap)));
        taken = place;
    }
    children.extend(kept);
    Some(GreenNode::new(node.kind(), children))
}

/// Whether the children on both sides of `place` are the gap's anchors, under the same ancestors.
fn fits(gap: &Gap, kept: &[Child], place: usize, path: &[SyntaxKind]) -> bool {
    let green = gap.parent.green();
    let old = siblings(green, gap.before.index()..gap.before.index() + 1)
        .chain(siblings(green, gap.last.index() + 1..gap.after.index() + 1));
    let new = kept[place - 1..].iter().take(1 + gap.after.index() - gap.last.index());
    gap.parent.ancestors().map(|it| it.kind()).eq(path.iter().rev().copied())
        && old.eq(new.cloned())
}

fn siblings(parent: &GreenNodeData, indices: Range<usize>) -> impl Iterator<Item = Child> {
    parent.children().skip(indices.start).take(indices.len()).map(|child| child.to_owned())
}
