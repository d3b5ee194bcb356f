//! The contract between a language and the tools.

use std::hash::{Hash, Hasher};
use std::{io, ptr};

use rowan::GreenNode;
use text_size::TextRange;

use crate::engine::{FlatTree, text_range};
use crate::syntax::{Class, KindInfo, Node, RawKind, Token};
use crate::{Code, Diagnostic, Highlight, SymbolKind, TextEdit, Tree, diagnostic::settle, dump};
#[cfg(feature = "tools")]
use crate::{graph::Graphs, layout::Layout, lints::Lints, names::Names};

/// The size limit, in bytes, of a language that sets none.
pub const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

/// Any language, as the tools see it. A part that it leaves out is a feature that it lacks.
///
/// For a grammar written in Rust, implement [`Grammar`](crate::Grammar) and take its
/// [`Builtin`](crate::Builtin). Implement this trait for one that is known only at run time.
///
/// Compare two with `==`. A language equals only itself: two grammars, or two versions of one, differ
/// even if they have one name.
pub trait Language: Send + Sync {
    /// A short name in lower case.
    fn name(&self) -> &str;

    /// File endings, each with its leading dot.
    fn endings(&self) -> &[&str];

    /// Every code that it reports.
    fn codes(&self) -> &[Code];

    /// The length in bytes of the longest text that is parsed.
    fn size_limit(&self) -> usize {
        DEFAULT_SIZE_LIMIT
    }

    /// The error for a file of `size` bytes, which is past that limit.
    fn too_large(&self, path: &str, size: u64) -> Diagnostic;

    /// The kind of every tree's root.
    fn root_kind(&self) -> RawKind;

    /// The name and class of a kind.
    fn kind(&self, kind: RawKind) -> KindInfo<'_>;

    /// The kinds that a search may name, each name once. By default, those that all languages have.
    fn kinds(&self) -> Vec<RawKind> {
        vec![RawKind::ERROR, RawKind::MISSING, self.root_kind()]
    }

    /// Whether a tree can hold this kind. A label for several kinds, for one, is in no tree.
    fn can_occur(&self, kind: RawKind) -> bool {
        kind != RawKind::EOF
    }

    /// The names of what a `MISSING` node of this kind stands for.
    fn expected(&self, kind: RawKind) -> Vec<&str> {
        kind.expected().map(|expected| self.kind(expected).name).into_iter().collect()
    }

    /// The tree and the errors, in any order, of a text within the size limit.
    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>);

    /// The errors that [`Language::build`] gives, without the cost of a tree.
    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        self.build(text).1
    }

    /// What [`Language::build`] gives, with the tree left flat, if the language can spare building it.
    fn build_flat(&self, _text: &str) -> Option<(FlatTree, Vec<Diagnostic>)> {
        None
    }

    /// What [`Language::build`] gives for `text`, which is `old` after `edit`, if part of `old` can stay.
    ///
    /// [`reparse::rebuild`](crate::reparse::rebuild) does this for any language that describes itself.
    fn rebuild(
        &self,
        _old: &Tree,
        _edit: &TextEdit,
        _text: &str,
    ) -> Option<(GreenNode, Vec<Diagnostic>)> {
        None
    }

    /// The error in a text that is sound in itself, but not what its file's ending says.
    fn misnamed(&self, _path: &str, _text: &str) -> Option<Diagnostic> {
        None
    }

    /// Writes the language's AST as JSON. For one that has none, that is the syntax tree.
    fn write_ast(&self, tree: &Tree, _path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        dump::write_cst(tree, self, out)
    }

    /// The colour of a token within a node of kind `parent`.
    fn highlight(&self, token: RawKind, _parent: RawKind) -> Option<Highlight> {
        (self.kind(token).class == Class::Keyword).then_some(Highlight::Keyword)
    }

    /// The same, for a language that must see more of the tree. `ancestors` start at the root.
    fn highlight_in(
        &self,
        token: Token<'_, RawKind>,
        ancestors: &[Node<'_, RawKind>],
    ) -> Option<Highlight> {
        self.highlight(token.kind, ancestors.last()?.kind())
    }

    /// The outline entry that `node` makes, and the range of its name.
    fn symbol(&self, _node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)> {
        None
    }

    /// What its names mean. This gives navigation, rename, hover and completion.
    #[cfg(feature = "tools")]
    fn names(&self) -> Option<&dyn Names> {
        None
    }

    /// What white space its trees want. This gives a formatter.
    #[cfg(feature = "tools")]
    fn layout(&self) -> Option<&dyn Layout> {
        None
    }

    /// What it finds wrong beyond syntax.
    #[cfg(feature = "tools")]
    fn lints(&self) -> Option<&dyn Lints> {
        None
    }

    /// What places its files have, and what joins them. This gives a graph.
    #[cfg(feature = "tools")]
    fn graphs(&self) -> Option<&dyn Graphs> {
        None
    }

    /// Parses any text. One past the size limit gets an empty root, and one error that says so.
    fn parse(&self, text: String) -> Tree {
        parse_with(self, text, |text| self.build(text))
    }

    /// The diagnostics of [`Language::parse`].
    fn check(&self, text: &str) -> Vec<Diagnostic> {
        let mut found = oversize(self, text).unwrap_or_else(|| self.diagnose(text));
        settle(&mut found, text);
        found
    }

    /// The diagnostics `found` in the file at `path`, with any that its name adds.
    fn check_name(&self, path: &str, text: &str, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
        if let Some(misnamed) = self.misnamed(path, text) {
            found.insert(0, misnamed);
            settle(&mut found, text);
        }
        found
    }

    /// The tree of `old`'s text after `edit`, whose ends first move back to character boundaries.
    fn reparse(&self, old: &Tree, edit: &TextEdit) -> Tree {
        let before = old.text();
        let [start, end] =
            [edit.range.start(), edit.range.end()].map(|at| before.floor_char_boundary(at.into()));
        let edit = TextEdit::replace(text_range(start, end), edit.insert.clone());
        parse_with(self, [&before[..start], &edit.insert, &before[end..]].concat(), |text| {
            let has_tree = before.len() <= self.size_limit();
            let rebuilt = has_tree.then(|| self.rebuild(old, &edit, text)).flatten();
            rebuilt.unwrap_or_else(|| self.build(text))
        })
    }
}

impl<'a> PartialEq<dyn Language + 'a> for dyn Language + '_ {
    #[inline]
    fn eq(&self, other: &(dyn Language + 'a)) -> bool {
        // Languages of two types may share an address, as when neither has a field.
        ptr::addr_eq(self, other) && self.name() == other.name()
    }
}

impl Eq for dyn Language + '_ {}

impl Hash for dyn Language + '_ {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::from_ref(self).addr().hash(state);
    }
}

pub(crate) fn parse_with(
    language: &(impl Language + ?Sized),
    text: impl AsRef<str> + Into<String>,
    build: impl FnOnce(&str) -> (GreenNode, Vec<Diagnostic>),
) -> Tree {
    let (green, diagnostics) = match oversize(language, text.as_ref()) {
        Some(refusal) => (GreenNode::new(language.root_kind().into(), []), refusal),
        None => build(text.as_ref()),
    };
    // A borrowed text is copied only now, when the peak of memory is past.
    Tree::new(text.into(), green, diagnostics)
}

fn oversize(language: &(impl Language + ?Sized), text: &str) -> Option<Vec<Diagnostic>> {
    (text.len() > language.size_limit())
        .then(|| vec![language.too_large("the text", text.len() as u64)])
}
