//! The walk from gap to gap.

use std::ops::Range;

use reynir_core::layout::{Gap, Layout, Role};
use reynir_core::syntax::{Node, RawKind, Token};
use reynir_core::text::{MARK, is_break};
use reynir_core::{Language, TextSize, Tree, rowan::NodeOrToken};

use crate::{blanks::Sieve, skeleton::Skeleton};

/// A gap, and what the formatter may do with it. The last of a file is before an empty `EOF`.
pub(crate) struct Site<'a> {
    pub(crate) gap: Gap<'a>,
    /// The part that may change: all of it, but for what is verbatim or on a damaged line.
    pub(crate) free: Option<Range<usize>>,
    /// Whether the token after it is on a damaged line.
    pub(crate) before_damage: bool,
    pub(crate) after_comment: bool,
    pub(crate) before_comment: bool,
    /// Whether it lies between two children of the root or of a [`Role::List`].
    pub(crate) in_list: bool,
}

/// Visits each gap, and returns what lies around them, which spares the checks a walk of their own.
pub(crate) fn for_each(
    language: &dyn Language,
    layout: &dyn Layout,
    tree: &Tree,
    mut damage: &[Range<usize>],
    mut visit: impl FnMut(&Site<'_>),
) -> Skeleton {
    let (text, root) = (tree.text(), Node::<RawKind>::root(tree.green()));
    let mut sieve = Sieve::new(language, layout, text);
    let edge = |start| Token { kind: RawKind::EOF, text: "", start };
    let (mut left, mut after_comment) = (edge(TextSize::new(0)), false);
    // The first `shared` nodes of the path hold `left`.
    let (mut path, mut shared, mut closed) = (vec![root], 1, Vec::new());
    let mut skeleton = Skeleton::for_text(text);
    // The children still to come in the innermost node, and those in each node around it.
    let (mut children, mut around) = (root.children(), Vec::new());
    // Whether that node is a list, and whether the last of the shared ones is.
    let (mut is_list, mut in_list) = (true, true);
    let mut verbatim = 0..0;

    loop {
        let right = match children.next() {
            Some(NodeOrToken::Node(node)) => {
                let role = layout.role(node, &path);
                if role == Role::Verbatim && usize::from(node.range().start()) >= verbatim.end {
                    verbatim = node.range().into();
                }
                around.push((children, is_list, skeleton.counts()));
                children = node.children();
                is_list = role == Role::List;
                path.push(node);
                continue;
            }
            Some(NodeOrToken::Token(mut token)) => {
                let Some(word) = sieve.word_in(token.kind, token.range()) else { continue };
                skeleton.words.push((token.kind, word));
                // Not slicing each token anew saves 1% of the instructions.
                if word != token.range() {
                    (token.text, token.start) = (&text[word], word.start());
                }
                if token.start == TextSize::new(0) && token.text == MARK {
                    left = edge(word.end());
                    continue;
                }
                token
            }
            None => match around.pop().zip(path.last().copied()) {
                Some((parent, node)) => {
                    let start;
                    (children, is_list, start) = parent;
                    skeleton.finish(start, node.kind());
                    path.pop();
                    if path.len() < shared {
                        (shared, in_list) = (path.len(), is_list);
                        closed.push(node);
                    }
                    continue;
                }
                None => edge(TextSize::of(text)),
            },
        };

        let range = usize::from(left.range().end())..usize::from(right.start);
        let is_last = right.text.is_empty();
        let (free, before_damage) = outside_damage(&mut damage, range.clone(), is_last);
        let is_verbatim = verbatim.start < range.start && range.end < verbatim.end;
        // A token that holds a line's ending also decides what starts or ends that line.
        let touches_break = left.text.bytes().next_back().is_some_and(is_break)
            || right.text.bytes().next().is_some_and(is_break);
        let before_comment = !is_last && !sieve.is_code(right.kind);
        let (enclosing, opened) = path.split_at(shared);
        visit(&Site {
            gap: Gap::new([left, right], &text[range], [&closed, enclosing, opened]),
            free: free.filter(|_| !is_verbatim && !touches_break),
            before_damage,
            after_comment,
            before_comment,
            in_list,
        });
        if is_last {
            return skeleton;
        }
        (left, after_comment, shared, in_list) = (right, before_comment, path.len(), is_list);
        closed.clear();
    }
}

/// The part of `gap` that is on no damaged line, and whether such a line goes on after it.
/// What lies behind is dropped from `damage`.
#[inline]
fn outside_damage(
    damage: &mut &[Range<usize>],
    mut gap: Range<usize>,
    is_last: bool,
) -> (Option<Range<usize>>, bool) {
    while let [lines, rest @ ..] = damage {
        if gap.end < lines.start {
            break;
        }
        if gap.end < lines.end && !is_last {
            return ((gap.start < lines.start).then_some(gap.start..lines.start), true);
        }
        gap.start = gap.start.max(lines.end);
        *damage = rest;
    }
    (Some(gap), false)
}
