//! A language as its crate defines it ([`Grammar`]), and as the tools see it ([`Language`]).

use std::{io, marker::PhantomData};

use rowan::{GreenNode, TextRange, TextSize, ast::AstNode};

use crate::{
    Diagnostic, Highlight, Parse, SymbolKind, TextEdit, Tree,
    diagnostic::settle,
    engine::{Kind, Parser, Tokens},
    syntax::{Class, KindInfo, Node, RawKind, Syntax},
};

/// The size limit of a language whose specification sets none.
pub const DEFAULT_SIZE_LIMIT: usize = 16 << 20;

/// Finds what is wrong with a tree that has no syntax errors.
pub type Validation<K> = fn(Node<'_, K>) -> Vec<Diagnostic>;

/// A built-in language, implemented on its root node.
pub trait Grammar: AstNode<Language: Syntax> + Sized + 'static {
    const NAME: &'static str;
    /// File endings, each with its leading dot.
    const ENDINGS: &'static [&'static str];
    const SIZE_LIMIT: usize = DEFAULT_SIZE_LIMIT;
    const VALIDATION: Option<Validation<Self::Language>> = None;

    fn too_large(path: &str, size: u64) -> Diagnostic;

    fn lex(text: &str) -> Tokens<Self::Language>;

    /// Parses the children of the root.
    fn parse_root(p: &mut Parser<'_, Self::Language>);

    /// The tree and diagnostics of `text`, which is `old` after `edit`, if part of `old` can stay.
    fn reparse(_old: &Tree, _edit: &TextEdit, _text: &str) -> Option<(GreenNode, Vec<Diagnostic>)> {
        None
    }

    fn write_ast(parse: &Parse<Self>, path: &str, out: &mut dyn io::Write) -> io::Result<()>;

    /// The error in a text that is sound in itself, but not what its file's ending says.
    fn misnamed(_path: &str, _text: &str) -> Option<Diagnostic> {
        None
    }

    /// The colour of a token. A keyword that gets none here is coloured as one.
    fn highlight(token: Self::Language, parent: Self::Language) -> Option<Highlight>;

    /// The outline entry that `node` makes, and the range of its name.
    fn symbol(node: Node<'_, Self::Language>) -> Option<(SymbolKind, TextRange)>;
}

/// Any language, built in or loaded from a grammar file.
pub trait Language: Send + Sync {
    fn name(&self) -> &str;
    fn endings(&self) -> &[&str];
    fn size_limit(&self) -> usize;
    fn too_large(&self, path: &str, size: u64) -> Diagnostic;
    fn parse(&self, text: String) -> Tree;
    fn reparse(&self, old: &Tree, edit: &TextEdit) -> Tree;
    /// The diagnostics of `parse`, without building a tree.
    fn check(&self, text: &str) -> Vec<Diagnostic>;
    fn kind(&self, kind: RawKind) -> KindInfo<'_>;
    /// The names of what a `MISSING` node of this raw kind stands for.
    fn expected(&self, kind: RawKind) -> Vec<&str>;
    fn write_ast(&self, tree: &Tree, path: &str, out: &mut dyn io::Write) -> io::Result<()>;
    fn misnamed(&self, path: &str, text: &str) -> Option<Diagnostic>;
    fn highlight(&self, token: RawKind, parent: RawKind) -> Option<Highlight>;
    fn symbol(&self, node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)>;
}

/// The [`Language`] of a [`Grammar`].
pub struct Builtin<G>(PhantomData<fn() -> G>);

impl<G> Builtin<G> {
    pub const NEW: Builtin<G> = Builtin(PhantomData);
}

impl<G: Grammar> Language for Builtin<G> {
    fn name(&self) -> &str {
        G::NAME
    }

    fn endings(&self) -> &[&str] {
        G::ENDINGS
    }

    fn size_limit(&self) -> usize {
        G::SIZE_LIMIT
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        G::too_large(path, size)
    }

    fn parse(&self, text: String) -> Tree {
        parse::<G>(text)
    }

    fn reparse(&self, old: &Tree, edit: &TextEdit) -> Tree {
        reparse::<G>(old, edit)
    }

    fn check(&self, text: &str) -> Vec<Diagnostic> {
        check::<G>(text)
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        G::Language::from_raw(kind).info()
    }

    fn expected(&self, kind: RawKind) -> Vec<&str> {
        kind.expected().map(|expected| self.kind(expected).name).into_iter().collect()
    }

    fn write_ast(&self, tree: &Tree, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        G::write_ast(&Parse::from_untyped(tree.clone()), path, out)
    }

    fn misnamed(&self, path: &str, text: &str) -> Option<Diagnostic> {
        G::misnamed(path, text)
    }

    fn highlight(&self, token: RawKind, parent: RawKind) -> Option<Highlight> {
        let keyword = || (self.kind(token).class == Class::Keyword).then_some(Highlight::Keyword);
        G::highlight(G::Language::from_raw(token), G::Language::from_raw(parent)).or_else(keyword)
    }

    fn symbol(&self, node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)> {
        G::symbol(Node::new(node.green(), node.range().start()))
    }
}

/// What a size diagnostic calls a text that has no path.
pub const UNNAMED: &str = "the text";

pub fn past_default_limit(code: &'static str, path: &str, size: u64) -> Diagnostic {
    let message =
        format!("{path} is {size} bytes, past the limit of {} MiB", DEFAULT_SIZE_LIMIT >> 20);
    Diagnostic::error(code, TextRange::default(), message).with_help("Split it into smaller files.")
}

/// The diagnostics `found` in a file, with any that its name adds.
pub fn with_name_checked(
    language: &dyn Language,
    path: &str,
    text: &str,
    mut found: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    if let Some(misnamed) = language.misnamed(path, text) {
        found.insert(0, misnamed);
        settle(&mut found, text);
    }
    found
}

pub fn parse<G: Grammar>(text: String) -> Tree {
    let tree = parse_unvalidated::<G>(text);
    match G::VALIDATION.filter(|_| tree.diagnostics().is_empty()) {
        Some(validate) => Tree::new(
            tree.text().to_owned(),
            tree.green().clone(),
            validate(Node::root(tree.green())),
        ),
        None => tree,
    }
}

pub fn parse_unvalidated<G: Grammar>(text: String) -> Tree {
    let (green, diagnostics) = if text.len() > G::SIZE_LIMIT {
        (GreenNode::new(G::Language::ROOT.raw().into(), []), check::<G>(&text))
    } else {
        let mut parser = Parser::new(&text, G::lex(&text));
        G::parse_root(&mut parser);
        parser.into_tree(G::Language::ROOT)
    };
    Tree::new(text, green, diagnostics)
}

pub fn check<G: Grammar>(text: &str) -> Vec<Diagnostic> {
    if text.len() > G::SIZE_LIMIT {
        return vec![G::too_large(UNNAMED, text.len() as u64)];
    }
    if G::VALIDATION.is_some() {
        return parse::<G>(text.to_owned()).diagnostics().to_vec();
    }
    let mut parser = Parser::without_tree(text, G::lex(text));
    G::parse_root(&mut parser);
    let mut diagnostics = parser.into_diagnostics();
    settle(&mut diagnostics, text);
    diagnostics
}

pub fn reparse<G: Grammar>(old: &Tree, edit: &TextEdit) -> Tree {
    let (edit, text) = apply_clamped(old.text(), edit);
    let within_limit = text.len().max(old.text().len()) <= G::SIZE_LIMIT;
    match within_limit.then(|| G::reparse(old, &edit, &text)).flatten() {
        Some((green, diagnostics)) => Tree::new(text, green, diagnostics),
        None => parse::<G>(text),
    }
}

/// Moves the edit's ends back to character boundaries of `text`, and applies it.
pub fn apply_clamped(text: &str, edit: &TextEdit) -> (TextEdit, String) {
    let [start, end] =
        [edit.range.start(), edit.range.end()].map(|at| text.floor_char_boundary(at.into()));
    let range = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));
    let edited = [&text[..start], &edit.insert, &text[end..]].concat();
    (TextEdit::replace(range, edit.insert.clone()), edited)
}
