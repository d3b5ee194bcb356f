//! Parsing again after an edit, at the cost of the lines around it.
//!
//! A language names its *anchors*, the nodes that can be parsed alone: see [`Reuse`]. The rest is
//! the same for all.
//!
//! 1. **Abridge.** Wherever two anchors have one parent, and no edit or diagnostic lies from the
//!    first through the second, the siblings between them are left out of the text. What stays is
//!    short: the edit, any damage, the headers around them, and an anchor on each side of each gap.
//! 2. **Parse** that text as a file, with the language's own lexer and grammar.
//! 3. **Graft** the old siblings back into the gaps of the new tree.
//!
//! # Why the result equals a fresh parse
//!
//! A gap is filled only if both of its anchors have come out as they were: equal, free of
//! diagnostics, side by side, and under ancestors of the same kinds. Follow a fresh parse and the
//! abridged one from the start. They read the same text up to the first gap. Its first anchor leaves
//! the parser in a state that depends only on those ancestors, and so is the state of the old parse.
//! The fresh parse therefore makes the old siblings again, which held no error, and after the second
//! anchor it is in step with the abridged one once more. The same goes for each later gap. A rule
//! that looks a few tokens over the edge of a gap sees an anchor, which the edit has not touched.
//!
//! Nothing is assumed of the text that stays, as all of it is parsed again in its true context. That
//! takes care of nesting depth, recovery sets, indentation and the header of a file, and it yields
//! every diagnostic. Only damage can reach over an anchor, as the search for a lost closer does, and
//! a language says where with [`Reuse::entangled`].
//!
//! If a gap cannot be filled, more of the text around the edit stays, and in the end all of it.
//!
//! Where a few siblings around the edit need no context at all, there is nothing to abridge: they are
//! parsed as a file and take the old ones' place. See [`Reuse::is_self_contained`].

mod abridge;
mod graft;
mod isolate;

// This cursor, unlike `Node`, finds a child by binary search and steps back from it.
use rowan::{GreenNode, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use self::abridge::Abridged;
use crate::engine::{Dialect, Kind};
use crate::syntax::{Node, RawKind, Step};
use crate::{Diagnostic, TextEdit, Tree, lines};

/// How many bytes on each side of the edit stay in the first attempt, and in each further one.
const MARGINS: [u32; 3] = [0, 256, 4096];
/// No anchor is looked for below this depth, which bounds the recursion.
const DEEPEST_PARENT: usize = 48;

/// What a language says so that an edit need not have all of its text parsed again.
///
/// An array of kinds is such a description: every node of those kinds is an anchor. To hold a
/// description to its word, compare `reparse` with `parse` under random edits.
pub trait Reuse<K: Kind> {
    /// Whether a node, which starts its line, can be parsed alone if it holds no error.
    ///
    /// That is so if what follows it is lexed and parsed the same way whichever siblings came before
    /// it. So the loop that parses it must carry nothing past it, and must `resume` at it after an
    /// error. Definitions and statements usually qualify.
    fn is_anchor(&self, candidate: &Candidate<'_, K>) -> bool;

    /// Whether an anchor and the siblings after it are parsed just as a file of their own would be,
    /// even with errors in them, provided that they come out as nodes of the same kinds.
    ///
    /// What comes before may depend only on its first line, and an anchor after it must end it as the
    /// end of a file would. No language needs this. It halves the instructions of an edit to an Urd
    /// story of 37 KB.
    fn is_self_contained(&self, _anchor: &Candidate<'_, K>) -> bool {
        false
    }

    /// The stretches of a tree with errors in which every sibling may matter, anchors or not.
    ///
    /// A language needs this if its lexer or its recovery searches far ahead. One that calls
    /// `Parser::block` needs [`unbalanced`].
    fn entangled(&self, _root: Node<'_, K>) -> Vec<TextRange> {
        Vec::new()
    }
}

impl<K: Kind, const N: usize> Reuse<K> for [K; N] {
    fn is_anchor(&self, candidate: &Candidate<'_, K>) -> bool {
        self.contains(&candidate.node.kind())
    }
}

/// A node that may be an anchor, and where it stands.
#[derive(Debug)]
#[non_exhaustive]
pub struct Candidate<'a, K> {
    /// The node.
    pub node: Node<'a, K>,
    /// Its text.
    pub text: &'a str,
    /// The kinds of the nodes around it, from the root to its parent.
    pub ancestors: &'a [K],
    /// How many spaces and tabs stand before it on its line.
    pub indentation: usize,
}

impl<K: Kind> Candidate<'_, K> {
    /// Whether a node of `tree` starts its line, and passes `test`.
    fn test(
        tree: &Tree,
        node: &SyntaxNode,
        ancestors: &[K],
        test: impl FnOnce(&Candidate<'_, K>) -> bool,
    ) -> bool {
        let Some(indentation) = indentation(tree, node) else { return false };
        let range = node.text_range();
        let (node, text) = (Node::new(node.green(), range.start()), &tree.text()[range]);
        !range.is_empty() && test(&Candidate { node, text, ancestors, indentation })
    }
}

/// The width of the spaces before a node, if it starts its line.
fn indentation(tree: &Tree, node: &SyntaxNode) -> Option<usize> {
    lines::indentation_before(tree.text(), node.text_range().start().into())
}

/// The whole text, if it leaves a block open or has one that lacks its opener.
///
/// `Parser::block` then goes by indentation, and may blame a line that was sound before.
pub fn unbalanced<K: Dialect>(root: Node<'_, K>, [opening, closing]: [K; 2]) -> Option<TextRange> {
    let (mut surplus, no_opener) = (0, RawKind::missing(opening.raw()).into());
    for step in root.walk() {
        match step {
            Step::Token(token) => {
                let opens = token.kind == opening || K::BLOCK_LIKE_OPENERS.contains(token.kind);
                surplus += i32::from(opens) - i32::from(token.kind == closing);
            }
            Step::Enter(node) if node.green().kind() == no_opener => return Some(root.range()),
            _ => {}
        }
    }
    (surplus > 0).then(|| root.range())
}

/// What `build` gives for `text`, which is `old` after `edit`, if part of `old` can stay.
///
/// This is the body of [`Language::rebuild`](crate::Language::rebuild) for a language that is known
/// only at run time. A [`Grammar`](crate::Grammar) just sets its `REUSE`.
pub fn rebuild<K: Kind>(
    reuse: &dyn Reuse<K>,
    old: &Tree,
    edit: &TextEdit,
    text: &str,
    build: impl Fn(&str) -> (GreenNode, Vec<Diagnostic>),
) -> Option<(GreenNode, Vec<Diagnostic>)> {
    if let Some(rebuilt) = isolate::rebuild(reuse, old, edit, text, &build) {
        return Some(rebuilt);
    }
    let parse = |abridged: &Abridged| {
        let (green, diagnostics) = build(&abridged.text);
        let is_entangled = !diagnostics.is_empty()
            && reuse.entangled(Node::root(&green)).into_iter().any(|it| abridged.has_gap_in(it));
        (!is_entangled).then_some((green, diagnostics))
    };
    for margin in MARGINS.map(TextSize::new) {
        let start = edit.range.start().checked_sub(margin).unwrap_or_default();
        let gaps = abridge::gaps(reuse, old, TextRange::new(start, edit.range.end() + margin))?;
        // Old damage may have shaped the siblings that are left out, or silenced their errors.
        if !old.diagnostics().is_empty() {
            parse(&Abridged::new(old.text(), &gaps, None))?;
        }
        let abridged = Abridged::new(text, &gaps, Some(edit));
        let (green, diagnostics) = parse(&abridged)?;
        if let Some(grafted) = graft::graft(&abridged, &green, diagnostics) {
            return Some(grafted);
        }
    }
    None
}
