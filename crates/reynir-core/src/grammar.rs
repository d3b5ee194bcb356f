//! A language whose grammar is written in Rust.

use std::{io, marker::PhantomData};

use rowan::{GreenNode, ast::AstNode};
use text_size::TextRange;

use crate::engine::{FlatTree, Kind, Parser, Tokens};
use crate::reparse::{self, Reuse};
use crate::syntax::{Class, KindInfo, Node, RawKind, Syntax};
use crate::{Code, DEFAULT_SIZE_LIMIT, Diagnostic, Highlight, Language, Parse, SymbolKind};
use crate::{TextEdit, Tree, dump, language::parse_with};
#[cfg(feature = "tools")]
use crate::{graph::Graphs, layout::Layout, lints::Lints, names::Names};

/// Finds what is wrong with a tree that has no syntax errors.
pub type Validation<K> = fn(Node<'_, K>) -> Vec<Diagnostic>;

/// A lexer and a grammar, implemented on the typed root of their trees.
pub trait Grammar: AstNode<Language: Syntax> + Sized + 'static {
    /// A short name in lower case.
    const NAME: &'static str;
    /// File endings, each with its leading dot.
    const ENDINGS: &'static [&'static str];
    /// Every code that the language reports.
    const CODES: &'static [Code];
    /// The code for a text past the size limit.
    const TOO_LARGE: Code;
    /// The length in bytes of the longest text that is parsed.
    const SIZE_LIMIT: usize = DEFAULT_SIZE_LIMIT;
    /// Checks that are part of parsing, but need the whole tree.
    const VALIDATION: Option<Validation<Self::Language>> = None;
    /// The nodes that can be parsed alone, such as `Some(&[FUNCTION, STMT])`. Without any, each edit
    /// has the whole text parsed again.
    const REUSE: Option<&'static dyn Reuse<Self::Language>> = None;

    /// Splits a text into tokens that cover all of it.
    fn lex(text: &str) -> Tokens<Self::Language>;

    /// Parses the children of the root.
    fn parse_root(p: &mut Parser<'_, Self::Language>);

    /// The error for a file of `size` bytes, which is past the size limit.
    fn too_large(path: &str, size: u64) -> Diagnostic {
        Diagnostic::too_large(Self::TOO_LARGE, path, size, Self::SIZE_LIMIT)
    }

    /// Writes the language's AST as JSON. Unless this is overridden, that is the syntax tree.
    fn write_ast(parse: &Parse<Self>, _path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        dump::write_cst(parse.untyped(), &Builtin::<Self>::new(), out)
    }

    /// The error in a text that is sound in itself, but not what its file's ending says.
    fn misnamed(_path: &str, _text: &str) -> Option<Diagnostic> {
        None
    }

    /// The colour of a token. A keyword that gets none here is coloured as one.
    fn highlight(_token: Self::Language, _parent: Self::Language) -> Option<Highlight> {
        None
    }

    /// The outline entry that `node` makes, and the range of its name.
    fn symbol(_node: Node<'_, Self::Language>) -> Option<(SymbolKind, TextRange)> {
        None
    }
}

/// The [`Language`] of a [`Grammar`], with the descriptions that are added to it.
pub struct Builtin<G> {
    grammar: PhantomData<fn() -> G>,
    #[cfg(feature = "tools")]
    names: Option<&'static dyn Names>,
    #[cfg(feature = "tools")]
    layout: Option<&'static dyn Layout>,
    #[cfg(feature = "tools")]
    lints: Option<&'static dyn Lints>,
    #[cfg(feature = "tools")]
    graphs: Option<&'static dyn Graphs>,
}

impl<G: Grammar> Builtin<G> {
    /// A language that parses, and says nothing of its names or its layout.
    pub const fn new() -> Builtin<G> {
        Builtin {
            grammar: PhantomData,
            #[cfg(feature = "tools")]
            names: None,
            #[cfg(feature = "tools")]
            layout: None,
            #[cfg(feature = "tools")]
            lints: None,
            #[cfg(feature = "tools")]
            graphs: None,
        }
    }

    /// Adds what its names mean.
    #[cfg(feature = "tools")]
    pub const fn with_names(self, names: &'static dyn Names) -> Builtin<G> {
        Builtin { names: Some(names), ..self }
    }

    /// Adds what white space its trees want.
    #[cfg(feature = "tools")]
    pub const fn with_layout(self, layout: &'static dyn Layout) -> Builtin<G> {
        Builtin { layout: Some(layout), ..self }
    }

    /// Adds what it finds wrong beyond syntax.
    #[cfg(feature = "tools")]
    pub const fn with_lints(self, lints: &'static dyn Lints) -> Builtin<G> {
        Builtin { lints: Some(lints), ..self }
    }

    /// Adds what places its files have, and what joins them.
    #[cfg(feature = "tools")]
    pub const fn with_graphs(self, graphs: &'static dyn Graphs) -> Builtin<G> {
        Builtin { graphs: Some(graphs), ..self }
    }

    /// [`Language::parse`] without [`Grammar::VALIDATION`].
    pub fn parse_syntax(&self, text: String) -> Tree {
        parse_with(self, text, syntax::<G>)
    }
}

impl<G: Grammar> Default for Builtin<G> {
    fn default() -> Builtin<G> {
        Builtin::new()
    }
}

fn syntax<G: Grammar>(text: &str) -> (GreenNode, Vec<Diagnostic>) {
    parsed::<G>(text).into_tree(G::Language::ROOT)
}

fn parsed<G: Grammar>(text: &str) -> Parser<'_, G::Language> {
    let mut parser = Parser::new(text, G::lex(text));
    G::parse_root(&mut parser);
    parser
}

fn validated<G: Grammar>(
    (green, errors): (GreenNode, Vec<Diagnostic>),
) -> (GreenNode, Vec<Diagnostic>) {
    let validate = G::VALIDATION.filter(|_| errors.is_empty());
    let errors = validate.map_or(errors, |validate| validate(Node::root(&green)));
    (green, errors)
}

impl<G: Grammar> Language for Builtin<G> {
    fn name(&self) -> &str {
        G::NAME
    }

    fn endings(&self) -> &[&str] {
        G::ENDINGS
    }

    fn codes(&self) -> &[Code] {
        G::CODES
    }

    fn size_limit(&self) -> usize {
        G::SIZE_LIMIT
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        G::too_large(path, size)
    }

    fn root_kind(&self) -> RawKind {
        G::Language::ROOT.raw()
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        G::Language::from_raw(kind).info()
    }

    fn kinds(&self) -> Vec<RawKind> {
        let all = (0..=u16::MAX).map(RawKind);
        all.take_while(|&kind| G::Language::from_raw(kind).raw() == kind).collect()
    }

    fn can_occur(&self, kind: RawKind) -> bool {
        kind != RawKind::EOF && G::Language::LABELS.iter().all(|label| label.raw() != kind)
    }

    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>) {
        validated::<G>(syntax::<G>(text))
    }

    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        if G::VALIDATION.is_some() {
            return self.build(text).1;
        }
        let mut parser = Parser::without_tree(text, G::lex(text));
        G::parse_root(&mut parser);
        parser.into_diagnostics()
    }

    fn build_flat(&self, text: &str) -> Option<(FlatTree, Vec<Diagnostic>)> {
        G::VALIDATION.is_none().then(|| parsed::<G>(text).into_flat_tree())
    }

    fn rebuild(
        &self,
        old: &Tree,
        edit: &TextEdit,
        text: &str,
    ) -> Option<(GreenNode, Vec<Diagnostic>)> {
        reparse::rebuild(G::REUSE?, old, edit, text, syntax::<G>).map(validated::<G>)
    }

    fn misnamed(&self, path: &str, text: &str) -> Option<Diagnostic> {
        G::misnamed(path, text)
    }

    fn write_ast(&self, tree: &Tree, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        G::write_ast(&Parse::from_untyped(tree.clone()), path, out)
    }

    fn highlight(&self, token: RawKind, parent: RawKind) -> Option<Highlight> {
        let keyword = || (self.kind(token).class == Class::Keyword).then_some(Highlight::Keyword);
        G::highlight(G::Language::from_raw(token), G::Language::from_raw(parent)).or_else(keyword)
    }

    fn symbol(&self, node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)> {
        G::symbol(node.cast())
    }

    #[cfg(feature = "tools")]
    fn names(&self) -> Option<&dyn Names> {
        self.names
    }

    #[cfg(feature = "tools")]
    fn layout(&self) -> Option<&dyn Layout> {
        self.layout
    }

    #[cfg(feature = "tools")]
    fn lints(&self) -> Option<&dyn Lints> {
        self.lints
    }

    #[cfg(feature = "tools")]
    fn graphs(&self) -> Option<&dyn Graphs> {
        self.graphs
    }
}
