//! A loaded grammar as the tools see it.

use std::sync::Arc;

use reynir_core::{
    Code, Diagnostic, Highlight, Language, SymbolKind, TextEdit, TextRange, Tree,
    reparse::{self, Candidate, Reuse},
    rowan::GreenNode,
    syntax::{Class, KindInfo, RawKind},
};
#[cfg(feature = "tools")]
use reynir_core::{layout::Layout, names::Names};

use super::{CachedProgram, Element, Node, Token, machine};
use crate::{
    codes,
    program::{
        FIRST_TOKEN, Kinds, base_kind,
        description::{Anchors, Description, Path},
        is_skipped, kind_of,
    },
};

#[derive(Clone)]
pub(crate) struct Loaded {
    pub(crate) program: Arc<CachedProgram>,
    /// A copy of the program's. The tools borrow from it, so it is never freed.
    pub(crate) kinds: Arc<Kinds>,
    pub(crate) description: Arc<Description>,
    pub(crate) name: &'static str,
    pub(crate) endings: &'static [&'static str],
}

impl Loaded {
    /// The colour of the last `highlight` path that `fits`, or else the guessed one.
    fn colour(&self, token: RawKind, fits: impl Fn(&Path) -> bool) -> Option<Highlight> {
        let Description { highlights, guesses, .. } = &*self.description;
        match highlights.iter().rfind(|(path, _)| fits(path)) {
            Some(&(_, colour)) => colour,
            None => *guesses.get(usize::from(base_kind(token).0))?,
        }
    }

    /// The length of the first token of `text`, if it is of this kind where a parser asks for one.
    #[cfg(feature = "tools")]
    pub(super) fn token_length(&self, kind: RawKind, text: &str) -> Option<usize> {
        let (found, end) = super::Lexer::new(&self.program.get().scanner, text).probe(kind, 0);
        (found == kind).then_some(end as usize)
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
        kind_of(self.kinds.root)
    }

    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>) {
        machine::build(&self.program.get(), text)
    }

    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        machine::diagnose(&self.program.get(), text)
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        let kind = if kind.expected().is_some() { RawKind::MISSING } else { kind };
        let known = self.kinds.all.get(usize::from(base_kind(kind).0));
        let (name, class) = known.map_or(("ERROR", Class::Node), |it| (&it.name, it.class));
        KindInfo::new(name, name, if is_skipped(kind) { Class::Trivia } else { class })
    }

    fn kinds(&self) -> Vec<RawKind> {
        (0..self.kinds.all.len() as u16).map(RawKind).collect()
    }

    fn can_occur(&self, kind: RawKind) -> bool {
        if kind.0 < FIRST_TOKEN || self.kind(kind).class != Class::Node {
            return kind != RawKind::EOF;
        }
        self.program.get().rules.iter().any(|rule| rule.op.node() == Some(kind))
    }

    fn expected(&self, kind: RawKind) -> Vec<&str> {
        let list = kind.expected().and_then(|list| self.kinds.expected.get(usize::from(list.0)));
        list.into_iter().flatten().map(|&kind| self.kind(kind).name).collect()
    }

    /// Recovery looks far ahead, so only a tree without errors is made from one without errors.
    fn rebuild(
        &self,
        old: &Tree,
        edit: &TextEdit,
        text: &str,
    ) -> Option<(GreenNode, Vec<Diagnostic>)> {
        let anchors = old.diagnostics().is_empty().then_some(&self.description.anchors)?;
        let rebuilt = reparse::rebuild(anchors, old, edit, text, |text| self.build(text));
        rebuilt.filter(|(_, errors)| errors.is_empty())
    }

    fn highlight(&self, token: RawKind, parent: RawKind) -> Option<Highlight> {
        self.colour(token, |path| path.fits_kinds(token, parent))
    }

    fn highlight_in(&self, token: Token<'_>, ancestors: &[Node<'_>]) -> Option<Highlight> {
        self.colour(token.kind, |path| path.fits(Element::Token(token), ancestors))
    }

    fn symbol(&self, node: Node<'_>) -> Option<(SymbolKind, TextRange)> {
        let mut entries = self.description.outline.iter().rev();
        entries.find_map(|(path, kind)| Some((*kind, path.descend(node)?)))
    }

    #[cfg(feature = "tools")]
    fn names(&self) -> Option<&dyn Names> {
        Some(self)
    }

    #[cfg(feature = "tools")]
    fn layout(&self) -> Option<&dyn Layout> {
        let has_layout = self.description.width.is_some() || !self.description.layout.is_empty();
        has_layout.then_some(self)
    }
}

impl Reuse<RawKind> for Anchors {
    fn is_anchor(&self, candidate: &Candidate<'_, RawKind>) -> bool {
        let Candidate { node, ancestors, .. } = candidate;
        ancestors.last().is_some_and(|&parent| self.items.contains(&[parent, node.kind()]))
            && !ancestors.windows(2).any(|pair| self.contested.contains(pair))
    }

    fn entangled(&self, root: Node<'_>) -> Vec<TextRange> {
        vec![root.range()]
    }
}
