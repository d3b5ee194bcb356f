//! What every FileAST node is made of.

use std::borrow::Cow;

use reynir_core::{
    SmolStr, Span, TextRange, TextSize,
    syntax::{Node, Token},
};

use super::{Annotation, FileAst, Slot};
use crate::{
    SyntaxKind::{self, *},
    lines::level_at,
};

/// A syntax node from a sound line, so that the parts its rule requires are all there.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) file: &'a FileAst,
    pub(super) node: Node<'a, SyntaxKind>,
}

impl<'a> View<'a> {
    #[inline]
    pub(super) fn kind(self) -> SyntaxKind {
        self.node.kind()
    }

    #[inline]
    pub(super) fn nodes(self) -> impl Iterator<Item = View<'a>> + Clone {
        self.node.nodes().map(move |node| View { node, ..self })
    }

    #[inline]
    pub(super) fn all(self, kind: SyntaxKind) -> impl Iterator<Item = View<'a>> + Clone {
        self.nodes().filter(move |child| child.kind() == kind)
    }

    #[inline]
    pub(super) fn child(self, kind: SyntaxKind) -> Option<View<'a>> {
        self.all(kind).next()
    }

    #[inline]
    pub(super) fn has(self, token: SyntaxKind) -> bool {
        self.node.token(token).is_some()
    }

    /// The node's own tokens, without spaces and comments.
    #[inline]
    pub(super) fn words(self) -> impl Iterator<Item = Token<'a, SyntaxKind>> {
        self.node.tokens().filter(|token| !matches!(token.kind, WHITESPACE | COMMENT | LINE_BREAK))
    }

    #[inline]
    pub(super) fn word(self, index: usize) -> &'a str {
        self.words().nth(index).map_or("", |token| token.text)
    }

    #[inline]
    pub(super) fn name(self, kind: SyntaxKind) -> Option<SmolStr> {
        self.node.token(kind).map(|token| token.text.into())
    }

    /// The line's free text.
    #[inline]
    pub(super) fn text(self) -> Cow<'a, str> {
        self.file.without_tabs(self.node.token(TEXT).map_or("", |token| token.text))
    }

    /// The `index`th child node as it is written, with any `@` or quotes.
    #[inline]
    pub(super) fn written(self, index: usize) -> &'a str {
        self.node.nodes().nth(index).map_or("", |node| &self.file.parse.text()[node.range()])
    }

    /// The value that ends a comparison or a set effect, as it is written.
    #[inline]
    pub(super) fn value(self) -> Cow<'a, str> {
        let literal = self.words().find(|it| matches!(it.kind, STRING | NUMBER));
        self.file.without_tabs(literal.map_or_else(|| self.written(1), |it| it.text))
    }

    /// The entity or word that the `index`th child node names, without its `@`.
    #[inline]
    pub(super) fn subject(self, index: usize) -> SmolStr {
        let written = self.written(index);
        written.strip_prefix('@').unwrap_or(written).into()
    }

    pub(super) fn entity_refs(self) -> impl Iterator<Item = SmolStr> {
        self.all(ENTITY_REF).filter_map(|entity| entity.name(IDENTIFIER))
    }

    #[inline]
    pub(super) fn indent_level(self) -> usize {
        level_at(self.file.parse.text(), self.node.range().start().into())
    }

    #[inline]
    pub(super) fn slot(self) -> Slot {
        Slot(self.node.range().start())
    }

    #[inline]
    pub(super) fn annotation(self) -> Option<&'a Annotation> {
        let all = &self.file.annotations;
        if all.is_empty() { None } else { all.get(&self.slot()) }
    }

    /// The line that the node starts on.
    #[inline]
    pub(super) fn line_span(self) -> Span<'a> {
        let line = self.file.lines.line_of(self.node.range().start());
        self.span_of(line, line)
    }

    /// All the lines that the node touches.
    #[inline]
    pub(super) fn block_span(self) -> Span<'a> {
        self.span_through(self)
    }

    #[inline]
    pub(super) fn span_through(self, last: View<'a>) -> Span<'a> {
        let first = self.file.lines.line_of(self.node.range().start());
        self.span_of(first, self.file.lines.line_of(last.node.range().end()))
    }

    /// From after the leading spaces of one line to the end of another.
    #[inline]
    fn span_of(self, first: u32, last: u32) -> Span<'a> {
        let FileAst { parse, path, lines, .. } = self.file;
        let line = lines.line(first, parse.text());
        let bytes = &parse.text().as_bytes()[line.start().into()..];
        let spaces = TextSize::new(bytes.iter().take_while(|&&byte| byte == b' ').count() as u32);
        let end = if first == last { line.end() } else { lines.line(last, parse.text()).end() };
        lines.span_on(path, (first, last), TextRange::new(line.start() + spaces, end))
    }
}

impl FileAst {
    /// A tab inside a line reads as one space.
    #[inline]
    pub(super) fn without_tabs<'a>(&self, text: &'a str) -> Cow<'a, str> {
        // Each tab is an error, so a clean file need not be searched.
        let may_have_tabs = !self.parse.diagnostics().is_empty();
        let has_tabs = may_have_tabs && text.contains('\t');
        if has_tabs { text.replace('\t', " ").into() } else { text.into() }
    }
}

/// Defines a FileAST node, with a method for each field. `@annotated` adds the annotation slot.
macro_rules! node {
    (
        $(#[$doc:meta])*
        $name:ident ($view:ident) $(@$annotated:ident)? {
            $($(#[$field_doc:meta])* $field:ident: $type:ty = $value:expr;)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a>(pub(super) View<'a>);

        impl<'a> $name<'a> {
            $(
                $(#[$field_doc])*
                #[inline]
                pub fn $field(self) -> $type {
                    let $view = self.0;
                    $value
                }
            )*
            $(super::view::node!(@$annotated);)?
        }

        impl std::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                super::json::debug(self, f)
            }
        }
    };
    (@annotated) => {
        /// What a later phase has recorded here. PARSE leaves it empty.
        #[inline]
        pub fn annotation(self) -> Option<&'a super::Annotation> {
            self.0.annotation()
        }

        /// The key under which [`FileAst::annotate`](super::FileAst::annotate) fills it.
        pub fn slot(self) -> super::Slot {
            self.0.slot()
        }
    };
}

/// Defines [node]s whose fields are, in the same order, their JSON keys.
///
/// `as Tag` gives a node another `kind` in JSON, and `as list` marks a field that is an iterator.
macro_rules! nodes {
    ($(
        $(#[$doc:meta])*
        $name:ident $(as $tag:ident)? ($view:ident) $(@$annotated:ident)? {
            $($(#[$field_doc:meta])* $field:ident $(as $list:ident)?: $type:ty = $value:expr;)*
        }
    )*) => {$(
        super::view::node! {
            $(#[$doc])* $name($view) $(@$annotated)? { $($(#[$field_doc])* $field: $type = $value;)* }
        }

        impl serde::Serialize for $name<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let mut object = serializer.serialize_map(None)?;
                object.serialize_entry("kind", [$(stringify!($tag),)? stringify!($name)][0])?;
                $(object.serialize_entry(stringify!($field), &nodes!(@json $($list)?, self.$field()))?;)*
                $(object.serialize_entry("annotation", &nodes!(@json $annotated, self))?;)?
                object.end()
            }
        }
    )*};
    (@json, $value:expr) => { $value };
    (@json list, $value:expr) => { $value.collect::<Vec<_>>() };
    (@json annotated, $node:expr) => { $node.annotation() };
}

/// Defines a choice between FileAST nodes, which serialises as the node it holds.
macro_rules! node_enum {
    ($(#[$doc:meta])* $name:ident { $($variant:ident),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, serde::Serialize)]
        #[serde(untagged)]
        #[non_exhaustive]
        pub enum $name<'a> {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant<'a>),)*
        }

        impl<'a> $name<'a> {
            /// The span of the node inside.
            pub fn span(self) -> reynir_core::Span<'a> {
                match self {
                    $($name::$variant(node) => node.span(),)*
                }
            }
        }
    };
}

pub(super) use {node, node_enum, nodes};
