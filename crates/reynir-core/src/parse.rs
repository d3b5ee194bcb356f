//! The result of parsing.

use std::{fmt, marker::PhantomData, sync::Arc};

use rowan::{GreenNode, SyntaxNode};

use crate::{
    Builtin, Diagnostic, Grammar, Language, TextEdit, diagnostic::settle, dump, engine::Kind,
    language::parse_with, syntax::Node,
};

/// A text with its tree and diagnostics, whatever the language.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    // A `String` and a `Vec` move in without the copy that `Arc<str>` and `Arc<[_]>` would make.
    text: Arc<String>,
    green: GreenNode,
    diagnostics: Arc<Vec<Diagnostic>>,
}

impl Tree {
    /// Puts the diagnostics in source order. The tokens of `green` must add up to `text`.
    pub fn new(text: String, green: GreenNode, mut diagnostics: Vec<Diagnostic>) -> Tree {
        settle(&mut diagnostics, &text);
        Tree { text: Arc::new(text), green, diagnostics: Arc::new(diagnostics) }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The root, for reading without allocation.
    pub fn root<K: Kind>(&self) -> Node<'_, K> {
        Node::root(&self.green)
    }

    /// The root as rowan holds it.
    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    /// What is wrong with the text, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// A lossless syntax tree with its diagnostics. It is cheap to clone, `Send` and `Sync`.
///
/// `T` is the `SourceFile` of a language. A text past that language's size limit is not parsed:
/// its root is empty, and its one diagnostic says so.
pub struct Parse<T> {
    tree: Tree,
    root: PhantomData<fn() -> T>,
}

impl<T: Grammar> Parse<T> {
    /// Parses `text`, however broken it is.
    pub fn new(text: &str) -> Parse<T> {
        let language = Builtin::<T>::new();
        Parse::from_untyped(parse_with(&language, text, |text| language.build(text)))
    }

    pub(crate) fn from_untyped(tree: Tree) -> Parse<T> {
        Parse { tree, root: PhantomData }
    }

    /// The same result, as tools for any language take it.
    pub fn untyped(&self) -> &Tree {
        &self.tree
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        self.tree.text()
    }

    /// The typed root.
    pub fn tree(&self) -> T {
        T::cast(self.syntax()).expect("every tree is built under its language's root kind")
    }

    /// The untyped root.
    pub fn syntax(&self) -> SyntaxNode<T::Language> {
        SyntaxNode::new_root(self.tree.green.clone())
    }

    /// What is wrong with the text, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.tree.diagnostics()
    }

    /// The parse of the text after `edit`: equal to a fresh one, and sharing what it can.
    ///
    /// A range that passes the end of the text or splits a character is first moved back to the
    /// nearest character boundary.
    pub fn reparse(&self, edit: &TextEdit) -> Parse<T> {
        Parse::from_untyped(Builtin::<T>::new().reparse(&self.tree, edit))
    }

    /// The tree as indented `KIND@start..end` lines, followed by the diagnostics.
    pub fn debug_dump(&self) -> String {
        dump::debug(&self.tree, &Builtin::<T>::new())
    }
}

impl<T> Clone for Parse<T> {
    fn clone(&self) -> Parse<T> {
        Parse { tree: self.tree.clone(), root: PhantomData }
    }
}

impl<T> PartialEq for Parse<T> {
    fn eq(&self, other: &Parse<T>) -> bool {
        self.tree == other.tree
    }
}

impl<T> Eq for Parse<T> {}

impl<T: Grammar> fmt::Debug for Parse<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.debug_dump())
    }
}
