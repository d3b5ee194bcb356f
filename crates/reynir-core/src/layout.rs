//! What white space a language wants.
//!
//! A formatter sees a file as tokens with a [`Gap`] between each two, and changes only the gaps. It
//! never joins or breaks a line. A language's [`Layout`] says what each gap should hold: the spacing
//! within a line, or the blank lines and the indentation between two lines.
//!
//! The rest is the same for every language, and needs no description. A *comment* is any skipped
//! token that is not blank; its text stays, and so does the width of the gap before it on a line.
//! Damaged lines stay byte for byte. Other lines lose their trailing spaces and get the line ending
//! that most have, and the file ends with one.
//!
//! ```
//! use reynir_core::{
//!     layout::{Bracket, Gap, Layout, Spacing},
//!     syntax::RawKind,
//! };
//! # const L_PAREN: RawKind = RawKind(3);
//! # const R_PAREN: RawKind = RawKind(4);
//! # const COMMA: RawKind = RawKind(5);
//!
//! struct Tuples;
//!
//! impl Layout for Tuples {
//!     fn spacing(&self, gap: &Gap<'_>) -> Spacing {
//!         match gap.kinds() {
//!             (L_PAREN, _) | (_, R_PAREN | COMMA) => Spacing::Tight,
//!             _ => Spacing::Space,
//!         }
//!     }
//!
//!     fn bracket(&self, token: RawKind, _parent: RawKind) -> Option<Bracket> {
//!         match token {
//!             L_PAREN => Some(Bracket::Open),
//!             R_PAREN => Some(Bracket::Close),
//!             _ => None,
//!         }
//!     }
//! }
//! ```

use std::ops::RangeInclusive;

use text_size::TextRange;

use crate::syntax::{Node, RawKind, Token};
use crate::{Tree, engine::Kind};

/// The description from which a language is formatted.
///
/// For a second pass to change nothing, an answer must not depend on white space that the first
/// pass changes.
pub trait Layout: Send + Sync {
    /// What goes between two tokens on one line, neither of which is a comment.
    fn spacing(&self, gap: &Gap<'_>) -> Spacing;

    /// Whether a token, within a node of kind `parent`, opens or closes a run of indented lines.
    /// A run that is never closed ends with that node.
    fn bracket(&self, _token: RawKind, _parent: RawKind) -> Option<Bracket> {
        None
    }

    /// Whether the opening bracket after `gap`, on the same line, starts the current item's body. That
    /// is indented from the item's first line, however many lines its header has.
    fn opens_body(&self, _gap: &Gap<'_>) -> bool {
        false
    }

    /// How the gaps in `node` are treated. `ancestors` run from the root to its parent.
    fn role(&self, _node: Node<'_, RawKind>, _ancestors: &[Node<'_, RawKind>]) -> Role {
        Role::Plain
    }

    /// The number of spaces in one level of indentation.
    fn indent_width(&self) -> usize {
        4
    }

    /// Where indentation has a meaning, the level that the parser reads in a line's `indentation`.
    /// Every line then keeps its level.
    fn level(&self, _indentation: &str) -> Option<usize> {
        None
    }

    /// Where the line after `gap` starts.
    fn indent(&self, _gap: &Gap<'_>) -> Indent {
        Indent::Auto
    }

    /// The fewest and the most blank lines in a gap between two lines.
    ///
    /// If comments stand directly above the second line, among the items of a list, the blank lines
    /// that it lacks go above them.
    fn blank_lines(&self, _gap: &Gap<'_>) -> RangeInclusive<usize> {
        0..=1
    }

    /// The part of `node` that is damaged, in a tree that has errors. Every line that it touches stays.
    ///
    /// By default that is an `ERROR` or `MISSING` node, or a node with a `MISSING` child, since where
    /// such a node ends is a guess. The root is not asked about.
    fn damage(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let is_missing = |kind: RawKind| kind == RawKind::MISSING || kind.expected().is_some();
        let is_damaged = node.kind() == RawKind::ERROR
            || is_missing(node.kind())
            || node.nodes().any(|child| is_missing(child.kind()));
        is_damaged.then(|| node.range())
    }

    /// Whether the parser takes hints from white space when it recovers from an error. A file whose
    /// errors would then be read in another way stays as it is, and that is no fault of the layout. Nor
    /// does a damaged last line get a line break.
    fn guides_recovery(&self) -> bool {
        false
    }

    /// Why the whole file must stay as it is, if it must.
    fn refuses(&self, _tree: &Tree) -> Option<Unfit> {
        None
    }

    /// Whether tokens of this kind are white space although the grammar reads them, as it may read
    /// line breaks and indents. Any other blank token that is not skipped counts as text.
    fn is_white_space(&self, _token: RawKind) -> bool {
        false
    }

    /// Whether a tab within a token reads as one space, and should become one.
    fn replaces_tabs(&self) -> bool {
        false
    }

    /// Whether a file's first token means the same at its very first byte. If not, a line break
    /// stays before it.
    fn may_start_file(&self, _first: Token<'_, RawKind>) -> bool {
        true
    }
}

/// The white space between two tokens, which may be none, and its place in the tree.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Gap<'a> {
    /// The token before. At the start of a file it is an empty `EOF`.
    pub left: Token<'a, RawKind>,
    /// The token after.
    pub right: Token<'a, RawKind>,
    /// The white space as it is written.
    pub text: &'a str,
    /// The nodes that end with `left`, innermost first.
    pub closed: &'a [Node<'a, RawKind>],
    /// The nodes that hold both tokens, from the root inwards.
    pub enclosing: &'a [Node<'a, RawKind>],
    /// The nodes that start with `right`, outermost first.
    pub opened: &'a [Node<'a, RawKind>],
}

impl<'a> Gap<'a> {
    /// The gap that holds `text`, between two tokens and their `[closed, enclosing, opened]` nodes.
    #[inline]
    pub fn new(
        [left, right]: [Token<'a, RawKind>; 2],
        text: &'a str,
        [closed, enclosing, opened]: [&'a [Node<'a, RawKind>]; 3],
    ) -> Gap<'a> {
        Gap { left, right, text, closed, enclosing, opened }
    }

    /// The kinds of the left and the right token.
    #[inline]
    pub fn kinds<K: Kind>(&self) -> (K, K) {
        (K::from_raw(self.left.kind), K::from_raw(self.right.kind))
    }

    /// The kinds of the left and the right token's parents.
    #[inline]
    pub fn parents<K: Kind>(&self) -> (K, K) {
        let kind = |node: Option<&Node<'_, RawKind>>| {
            node.or(self.enclosing.last()).map_or(K::EOF, |node| K::from_raw(node.kind()))
        };
        (kind(self.closed.first()), kind(self.opened.last()))
    }
}

/// What goes between two tokens on one line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// Nothing.
    Tight,
    /// One space.
    Space,
    /// One space if the author left any. This is for a gap that decides how text is read, as in `- 1`.
    AsWritten,
    /// As many spaces as the author left, who may have aligned something.
    Aligned,
}

/// What a token does to the indentation of the lines after it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bracket {
    /// They are one level deeper than its own line, however many brackets open on that.
    Open,
    /// It closes one run of lines and opens the next, as `else` may.
    Middle,
    /// They return to where the opener's line starts, and so does a line that starts with it.
    Close,
}

/// How the gaps in a node are treated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A line that starts between two of its children continues the line above.
    Plain,
    /// Its children are *items*, whose lines start one below the other. The root is always a list,
    /// and so is a node between its own brackets.
    List,
    /// Every gap within it stays.
    Verbatim,
}

/// Where a line starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indent {
    /// At its [level](Layout::level), if it has one. Otherwise it is a closing bracket, an item, or
    /// a continuation by one level, as the tree says.
    Auto,
    /// Where an item within the open brackets starts.
    Item,
    /// This many spaces further in than the line on which the current item began.
    Continued(usize),
    /// As `Auto`, but a continuation is this many spaces further in than the line on which the
    /// innermost node around the gap began, so that continuations nest.
    Hanging(usize),
    /// `Hanging` by nothing if that node starts its line, and otherwise by one level, as `else` stands
    /// to its `if`. The rest of the node hangs from this line.
    Under,
    /// Where the author put it.
    AsWritten,
}

/// Why a file's tree is not what its author meant, so that no line of it can be laid out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfit {
    /// One of its errors makes the tree a guess.
    Unparsed,
    /// Its frontmatter was read as something else.
    StrayFrontmatter,
}
