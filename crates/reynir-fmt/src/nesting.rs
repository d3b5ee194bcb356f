//! Indentation from brackets and from the items between them.

use reynir_core::layout::{Bracket, Indent, Layout};
use reynir_core::syntax::RawKind;

use crate::{blanks::indentation, gaps::Site};

/// The lines between two brackets, or those of the whole file.
#[derive(Clone, Copy, Default)]
struct Run {
    /// How deep in the tree the opener is.
    depth: usize,
    /// Where the opener's line starts.
    outer: usize,
    /// Where the lines of items start.
    inner: usize,
    /// Where the line starts on which the current item began.
    item: usize,
}

/// The line that a node's continuations hang from.
#[derive(Clone, Copy, Default)]
struct Origin {
    line: usize,
    starts_line: bool,
}

pub(crate) struct Nesting<'a> {
    layout: &'a dyn Layout,
    width: usize,
    run: Run,
    around: Vec<Run>,
    /// One for each node around the last token.
    origins: Vec<Origin>,
    just_opened: bool,
    after_comment_line: bool,
    /// Where the current line starts, or the line that it hangs from once a bracket has closed.
    line: usize,
}

impl<'a> Nesting<'a> {
    pub(crate) fn new(layout: &'a dyn Layout) -> Nesting<'a> {
        Nesting {
            layout,
            width: layout.indent_width(),
            run: Run::default(),
            around: Vec::new(),
            origins: vec![Origin::default()],
            just_opened: false,
            after_comment_line: false,
            line: 0,
        }
    }

    /// Moves past a gap and the token after it. If that token starts a line, returns its column,
    /// unless it is to stay where it is.
    #[inline]
    pub(crate) fn advance(&mut self, site: &Site<'_>, starts_line: bool) -> Option<usize> {
        let gap = &site.gap;
        while self.run.depth > gap.enclosing.len() {
            self.close();
        }
        let bracket = match gap.parents().1 {
            RawKind::ERROR => None,
            parent => self.layout.bracket(gap.right.kind, parent),
        };
        let closes = matches!(bracket, Some(Bracket::Close | Bracket::Middle));
        let mut is_item = site.in_list || self.just_opened || self.run.depth == gap.enclosing.len();

        self.origins.truncate(gap.enclosing.len());

        let mut column = None;
        if starts_line {
            let (indent, written) = (self.layout.indent(gap), indentation(gap.text));
            is_item = match indent {
                Indent::Item => true,
                Indent::Continued(_) => false,
                _ => is_item,
            };
            column = match indent {
                Indent::Auto | Indent::Hanging(_) | Indent::Under => {
                    Some(match self.layout.level(written) {
                        Some(level) => level * self.width,
                        None if closes => self.run.outer,
                        None if is_item => self.run.inner,
                        None => self.continuation(indent, site),
                    })
                }
                Indent::Item => Some(self.run.inner),
                Indent::Continued(spaces) => Some(self.run.item + spaces),
                _ => None,
            };
            self.line = column.unwrap_or(written.len());
        }
        if is_item {
            self.run.item = self.line;
        }

        let origin = Origin { line: self.line, starts_line };
        gap.opened.iter().for_each(|_| self.origins.push(origin));
        self.after_comment_line = starts_line && site.before_comment;

        self.just_opened &= site.before_comment;
        match bracket {
            Some(Bracket::Open) => {
                if !starts_line && self.layout.opens_body(gap) {
                    self.line = self.run.item;
                }
                self.open(gap.enclosing.len() + gap.opened.len());
            }
            Some(Bracket::Middle) => {
                let depth = self.run.depth;
                self.close();
                self.open(depth);
            }
            Some(Bracket::Close) => self.close(),
            _ => {}
        }
        column
    }

    fn continuation(&mut self, indent: Indent, site: &Site<'_>) -> usize {
        match (indent, self.origins.last_mut()) {
            (Indent::Auto, _) | (_, None) => self.run.item + self.width,
            // The layout sees no code around the later lines of a comment.
            _ if self.after_comment_line && site.before_comment => self.line,
            (Indent::Hanging(spaces), Some(origin)) => origin.line + spaces,
            (_, Some(origin)) => {
                let line = origin.line + if origin.starts_line { 0 } else { self.width };
                *origin = Origin { line, starts_line: true };
                line
            }
        }
    }

    fn open(&mut self, depth: usize) {
        self.around.push(self.run);
        self.run = Run { depth, outer: self.line, inner: self.line + self.width, item: self.line };
        self.just_opened = true;
    }

    fn close(&mut self) {
        if let Some(around) = self.around.pop() {
            self.line = self.line.min(self.run.outer);
            (self.run, self.just_opened) = (around, false);
        }
    }
}
