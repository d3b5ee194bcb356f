//! The walk that holds every gap between tokens against what the style wants there.

use std::{iter::Peekable, vec};

use reynir_core::{TextEdit, TextSize, engine::text_range, rowan::NodeOrToken, syntax};
use reynir_urd::{
    Parse, SourceFile,
    SyntaxKind::{self, *},
    lines::{has_blank_line, level_at},
};

use crate::{lines, spacing::is_spaced};

type Node<'a> = syntax::Node<'a, SyntaxKind>;
type Token<'a> = syntax::Token<'a, SyntaxKind>;

pub(crate) fn edits(parse: &Parse<SourceFile>) -> Vec<TextEdit> {
    let (root, text) = (Node::root(parse.untyped().green()), parse.text());
    let mut layout = Layout {
        text,
        has_tabs: text.contains('\t'),
        ending: lines::prevailing_ending(root, text),
        headed: lines::headed_starts(root).into_iter().peekable(),
        done: 0,
        previous: None,
        line_break: None,
        wanted: String::new(),
        edits: Vec::new(),
    };
    layout.children(root, true);
    let last_gap = if layout.previous.is_some() { layout.ending } else { "" };
    layout.wanted.push_str(last_gap);
    layout.settle_gap(text.len());
    layout.edits
}

struct Layout<'a> {
    text: &'a str,
    has_tabs: bool,
    ending: &'static str,
    headed: Peekable<vec::IntoIter<TextSize>>,
    /// Where the gap after `previous` starts.
    done: usize,
    /// The last token that was not whitespace.
    previous: Option<Token<'a>>,
    /// The line break within that gap.
    line_break: Option<&'a str>,
    /// What the gap should be.
    wanted: String,
    edits: Vec<TextEdit>,
}

impl<'a> Layout<'a> {
    /// `takes_objects` says whether the FileAST reads `{ … }` here as entries rather than as text.
    fn children(&mut self, parent: Node<'a>, takes_objects: bool) {
        let kind = parent.kind();
        for child in parent.children() {
            match child {
                NodeOrToken::Token(token) => self.token(token, kind),
                NodeOrToken::Node(node) => match node.kind() {
                    BAD_LINE => {
                        self.damaged(node.range().start().into(), node.range().end().into())
                    }
                    INLINE_OBJECT if kind == ENTITY_DECL => self.children(node, false),
                    INLINE_OBJECT if !takes_objects => self.verbatim(node, kind),
                    WORLD | PROPERTY_DEF | FLOW_LIST => self.children(node, false),
                    RULE if node.node(MISSING).is_some() => self.incomplete_rule(node),
                    _ => self.children(node, takes_objects),
                },
            }
        }
    }

    fn token(&mut self, token: Token<'a>, parent: SyntaxKind) {
        let start = usize::from(token.start);
        match (token.kind, self.previous) {
            (WHITESPACE, _) => return,
            (LINE_BREAK, _) => return self.line_break = Some(token.text),
            (BYTE_ORDER_MARK, _) => return self.done = token.text.len(),
            // Authors align trailing comments, so that gap keeps its width.
            (COMMENT, _) => self.wanted.extend(self.text[self.done..start].chars().map(|_| ' ')),
            (_, Some(previous)) if self.line_break.is_none() => {
                if is_spaced(previous, token, parent, self.done < start) {
                    self.wanted.push(' ');
                }
            }
            _ => {
                self.want_line_breaks(start, Some(token));
                (0..level_at(self.text, start)).for_each(|_| self.wanted.push_str("  "));
            }
        }
        self.settle_gap(start);
        if self.has_tabs {
            let tabs = token
                .text
                .match_indices('\t')
                .map(|(at, _)| text_range(start + at, start + at + 1));
            self.edits.extend(tabs.map(|tab| TextEdit::replace(tab, " ")));
        }
        self.pass(token);
    }

    /// Text that the FileAST holds as written, but for its tabs.
    fn verbatim(&mut self, node: Node<'a>, parent: SyntaxKind) {
        let range = node.range();
        self.token(Token { kind: STRING, text: &self.text[range], start: range.start() }, parent);
    }

    /// Lines that stay byte for byte, their indentation included.
    fn damaged(&mut self, start: usize, end: usize) {
        let line_start = self.text[..start].trim_end_matches([' ', '\t']).len();
        self.want_line_breaks(start, None);
        self.settle_gap(line_start);
        self.pass(Token {
            kind: ERROR,
            text: &self.text[start..end],
            start: TextSize::new(start as u32),
        });
    }

    /// A rule without an actor or an effect has its error on the header, which therefore stays.
    fn incomplete_rule(&mut self, rule: Node<'a>) {
        let first_break = rule.token(LINE_BREAK).map_or(rule.range().end(), |token| token.start);
        self.damaged(rule.range().start().into(), first_break.into());
        for child in rule.children() {
            match child {
                NodeOrToken::Node(line) => self.children(line, false),
                NodeOrToken::Token(token) if token.start >= first_break => self.token(token, RULE),
                NodeOrToken::Token(_) => {}
            }
        }
    }

    /// The breaks before the line whose first token is at `start`.
    fn want_line_breaks(&mut self, start: usize, first: Option<Token<'_>>) {
        let is_headed = self.headed.next_if(|&at| usize::from(at) == start).is_some();
        let count = match self.previous {
            Some(_) => 1 + usize::from(is_headed || self.line_break.is_some_and(has_blank_line)),
            // Moved to the very start, such a line would open frontmatter or be a byte-order mark.
            None => usize::from(first.is_some_and(|first| {
                first.kind == TEXT
                    && (first.text == "---" || first.text.starts_with('\u{feff}'))
                    && self.done < start
            })),
        };
        (0..count).for_each(|_| self.wanted.push_str(self.ending));
    }

    fn pass(&mut self, token: Token<'a>) {
        (self.done, self.previous, self.line_break) =
            (token.range().end().into(), Some(token), None);
    }

    /// Makes the gap that ends at `end` what is wanted, with the least change.
    fn settle_gap(&mut self, end: usize) {
        let (found, wanted) = (&self.text.as_bytes()[self.done..end], self.wanted.as_bytes());
        if found != wanted {
            // An editor has no position between a CR and its LF.
            let splits = |gap: &[u8], at: usize| at > 0 && gap[at - 1..].starts_with(b"\r\n");
            let mut prefix = found.iter().zip(wanted).take_while(|(a, b)| a == b).count();
            prefix -= usize::from(splits(found, prefix) || splits(wanted, prefix));
            let (found_rest, wanted_rest) =
                (found[prefix..].iter().rev(), wanted[prefix..].iter().rev());
            let mut suffix = found_rest.zip(wanted_rest).take_while(|(a, b)| a == b).count();
            suffix -= usize::from(
                splits(found, found.len() - suffix) || splits(wanted, wanted.len() - suffix),
            );
            let range = text_range(self.done + prefix, end - suffix);
            self.edits.push(TextEdit::replace(range, &self.wanted[prefix..wanted.len() - suffix]));
        }
        self.wanted.clear();
    }
}
