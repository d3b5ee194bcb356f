//! A loaded grammar as the tools see it.

use std::sync::Arc;

use reynir_core::{
    Code, Diagnostic, Language,
    rowan::GreenNode,
    syntax::{Class, KindInfo, RawKind},
};

use super::machine;
use crate::{
    codes,
    program::{Program, TRIVIA_FLAG},
};

#[derive(Clone)]
pub(super) struct Loaded {
    pub(super) program: Arc<Program>,
    pub(super) name: &'static str,
    pub(super) endings: &'static [&'static str],
}

impl Loaded {
    /// The tokens that can follow `text`.
    #[cfg(feature = "tools")]
    #[expect(dead_code, reason = "completion is not described yet")]
    pub(super) fn continuations(&self, text: &str) -> Vec<RawKind> {
        machine::continuations(&self.program, text)
    }
}

impl Language for Loaded {
    fn name(&self) -> &str {
        self.name
    }

    fn endings(&self) -> &[&str] {
        self.endings
    }

    fn codes(&self) -> &[Code] {
        codes::ALL
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        Diagnostic::too_large(codes::TOO_LARGE, path, size, self.size_limit())
    }

    fn root_kind(&self) -> RawKind {
        self.program.root_kind
    }

    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>) {
        machine::build(&self.program, text)
    }

    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        machine::diagnose(&self.program, text)
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        let kind = if kind.expected().is_some() { RawKind::MISSING } else { kind };
        let known = self.program.kinds.get(usize::from(kind.0 & !TRIVIA_FLAG));
        let (name, class) = known.map_or(("ERROR", Class::Node), |(name, class)| (name, *class));
        let is_fixed = class == Class::Token && self.program.fixed_text(kind).is_some();
        let class = if is_fixed { Class::Punctuation } else { class };
        KindInfo::new(name, name, if kind.0 & TRIVIA_FLAG == 0 { class } else { Class::Trivia })
    }

    fn kinds(&self) -> Vec<RawKind> {
        (0..self.program.kinds.len() as u16).map(RawKind).collect()
    }

    fn expected(&self, kind: RawKind) -> Vec<&str> {
        let list = kind.expected().and_then(|list| self.program.expected.get(usize::from(list.0)));
        list.into_iter().flatten().map(|&kind| self.kind(kind).name).collect()
    }
}
