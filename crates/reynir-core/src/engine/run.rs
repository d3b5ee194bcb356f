//! Making a parser, and taking its result.

use std::collections::HashMap;

use rowan::GreenNode;

use super::{FlatTree, Kind, Parser, TokenSet, Tokens, progress::Fuel, sink, tokens::Entry};
use crate::{Diagnostic, syntax::RawKind};

/// # Running a parser yourself
///
/// A [`Grammar`](crate::Grammar) is handed its parser, and needs none of these.
impl<'t, K: Kind, S> Parser<'t, K, S> {
    /// A parser at the first of the tokens of `text`.
    pub fn new(text: &'t str, tokens: Tokens<K>) -> Self {
        let events = Some(Vec::with_capacity(tokens.entries.len() / 2));
        Parser { events, ..Parser::without_tree(text, tokens) }
    }

    /// A parser that records no nodes, for [`Parser::into_diagnostics`].
    pub fn without_tree(text: &'t str, mut tokens: Tokens<K>) -> Self {
        tokens.seal(text);
        let mut parser = Parser {
            text,
            fuel: Fuel::empty(),
            tokens: tokens.entries,
            position: 0,
            current: K::EOF,
            consumed: 0,
            events: None,
            diagnostics: tokens.diagnostics,
            muted: false,
            stops: Vec::new(),
            depth: 0,
            errors: 0,
            recovering: false,
            context: None,
            expected: (0, TokenSet::EMPTY),
            height: 0,
            unclosed: None,
            attempts: HashMap::new(),
            attempts_open: 0,
            retagged: Vec::new(),
        };
        parser.move_to(0);
        parser
    }

    /// Builds the tree under a node of kind `root`.
    ///
    /// Tokens that no rule consumed go in an `ERROR` node. If nothing else is wrong with the text,
    /// that is reported with the code `REYNIR001`.
    pub fn into_tree(mut self, root: K) -> (GreenNode, Vec<Diagnostic>) {
        self.sweep_up();
        let events = self.events.unwrap_or_default();
        (sink::build(self.text, self.tokens, events, root.raw()), self.diagnostics)
    }

    /// What [`Parser::into_tree`] gives, with the tree left flat.
    pub fn into_flat_tree(mut self) -> (FlatTree, Vec<Diagnostic>) {
        self.sweep_up();
        let raw = |Entry { kind, start }: Entry<K>| Entry { kind: kind.raw(), start };
        let tokens = self.tokens.into_iter().map(raw).collect();
        (FlatTree { tokens, events: self.events.unwrap_or_default() }, self.diagnostics)
    }

    /// The diagnostics of [`Parser::into_tree`], without the tree.
    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.sweep_up();
        self.diagnostics
    }

    /// What has been reported so far, the lexer's errors first.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Accounts for the tokens that the grammar left, so that they do not pass as valid.
    fn sweep_up(&mut self) {
        let (marker, last) = (self.start(), self.tokens.len() - 1);
        if self.position == last {
            return;
        }
        if self.diagnostics.is_empty() {
            let message = "expected the end of the file";
            self.diagnostics.push(Diagnostic::new(crate::code::UNPARSED, self.range(), message));
        }
        self.consumed = last;
        self.finish_raw(marker, RawKind::ERROR);
    }
}
