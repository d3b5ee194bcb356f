//! A loaded grammar as the tools see it.

use std::{io, sync::Arc};

use reynir_core::{
    Diagnostic, Highlight, SymbolKind, TextEdit, TextRange, Tree, dump,
    engine::settle,
    language::{self, DEFAULT_SIZE_LIMIT, Language},
    rowan::GreenNode,
    syntax::{Class, KindInfo, Node, RawKind},
};

use super::machine::{Machine, Parser};
use crate::{
    diagnostics,
    program::{Program, TRIVIA_FLAG},
};

#[derive(Clone)]
pub(super) struct Loaded {
    pub(super) program: Arc<Program>,
    pub(super) endings: &'static [&'static str],
}

impl Language for Loaded {
    fn name(&self) -> &str {
        "grammar"
    }

    fn endings(&self) -> &[&str] {
        self.endings
    }

    fn size_limit(&self) -> usize {
        DEFAULT_SIZE_LIMIT
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        language::past_default_limit(diagnostics::TOO_LARGE, path, size)
    }

    fn parse(&self, text: String) -> Tree {
        let (green, diagnostics) = if text.len() > self.size_limit() {
            (GreenNode::new(self.program.root_kind.into(), []), self.check(&text))
        } else {
            let mut parser = Parser::new(&text, self.program.scanner.scan(&text));
            Machine::parse(&self.program, &mut parser);
            parser.into_tree(self.program.root_kind)
        };
        Tree::new(text, green, diagnostics)
    }

    fn reparse(&self, old: &Tree, edit: &TextEdit) -> Tree {
        self.parse(language::apply_clamped(old.text(), edit).1)
    }

    fn check(&self, text: &str) -> Vec<Diagnostic> {
        if text.len() > self.size_limit() {
            return vec![self.too_large(language::UNNAMED, text.len() as u64)];
        }
        let mut parser = Parser::without_tree(text, self.program.scanner.scan(text));
        Machine::parse(&self.program, &mut parser);
        let mut diagnostics = parser.into_diagnostics();
        settle(&mut diagnostics, text);
        diagnostics
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        let kind = if kind.expected().is_some() { RawKind::MISSING } else { kind };
        let known = self.program.kinds.get(usize::from(kind.0 & !TRIVIA_FLAG));
        let (name, class) = known.map_or(("ERROR", Class::Node), |(name, class)| (name, *class));
        KindInfo {
            name,
            description: name,
            class: if kind.0 & TRIVIA_FLAG == 0 { class } else { Class::Trivia },
        }
    }

    fn expected(&self, kind: RawKind) -> Vec<&str> {
        let list = kind.expected().and_then(|list| self.program.expected.get(usize::from(list.0)));
        list.into_iter().flatten().map(|&kind| self.kind(kind).name).collect()
    }

    /// A grammar says nothing of its language but the tree, so that is its AST too.
    fn write_ast(&self, tree: &Tree, _path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        dump::write_cst(tree, self, out)
    }

    fn misnamed(&self, _path: &str, _text: &str) -> Option<Diagnostic> {
        None
    }

    fn highlight(&self, token: RawKind, _parent: RawKind) -> Option<Highlight> {
        (self.kind(token).class == Class::Keyword).then_some(Highlight::Keyword)
    }

    fn symbol(&self, _node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)> {
        None
    }
}
