//! What `cargo xtask codegen` builds kinds and typed nodes from.

use rowan::{NodeOrToken, SyntaxNode, SyntaxToken, ast::AstNode};

use crate::{
    engine::TokenSet,
    syntax::{RawKind, Syntax},
};

pub use rowan::ast::{AstChildren, support::children};

/// The child in the `index`th place for an `N`. A `MISSING` node of kind `label` fills a place.
pub fn child<K: Syntax, N: AstNode<Language = K>>(
    parent: &SyntaxNode<K>,
    label: K,
    index: usize,
) -> Option<N> {
    let absent = RawKind::missing(label.raw()).into();
    let mut places =
        parent.children().filter(|node| N::can_cast(node.kind()) || node.green().kind() == absent);
    places.nth(index).and_then(N::cast)
}

/// The child tokens whose kind is in `kinds`.
pub fn tokens<K: Syntax>(
    parent: &SyntaxNode<K>,
    kinds: TokenSet<K>,
) -> impl Iterator<Item = SyntaxToken<K>> + use<K> {
    let tokens = parent.children_with_tokens().filter_map(NodeOrToken::into_token);
    tokens.filter(move |token| kinds.contains(token.kind()))
}

/// Defines a language's `SyntaxKind`. Its first kinds must be `EOF`, `ERROR` and `MISSING`.
#[macro_export]
macro_rules! syntax_kinds {
    (root: $root:ident, skipped: [$($skipped:ident),*], $($kind:ident: $class:ident $text:literal,)*) => {
        /// The kind of a node or token. The number behind each may change between releases.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[repr(u16)]
        #[non_exhaustive]
        pub enum SyntaxKind {
            $(#[doc = $text] $kind,)*
        }

        impl $crate::engine::Kind for SyntaxKind {
            const EOF: SyntaxKind = SyntaxKind::EOF;

            #[inline]
            fn raw(self) -> $crate::syntax::RawKind {
                $crate::syntax::RawKind(self as u16)
            }

            #[inline]
            fn from_raw(raw: $crate::syntax::RawKind) -> SyntaxKind {
                const ALL: &[SyntaxKind] = &[$(SyntaxKind::$kind),*];
                ALL.get(usize::from(raw.0)).copied().unwrap_or(SyntaxKind::MISSING)
            }

            #[inline]
            fn is_skipped(self) -> bool {
                matches!(self, $(SyntaxKind::$skipped)|*)
            }
        }

        impl $crate::syntax::Syntax for SyntaxKind {
            const ROOT: SyntaxKind = SyntaxKind::$root;

            fn info(self) -> $crate::syntax::KindInfo<'static> {
                use $crate::syntax::{Class, KindInfo};
                const ALL: &[KindInfo<'static>] = &[
                    $(KindInfo { name: stringify!($kind), description: $text, class: Class::$class }),*
                ];
                ALL[self as usize]
            }
        }

        impl $crate::rowan::Language for SyntaxKind {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> SyntaxKind {
                $crate::engine::Kind::from_raw(raw.into())
            }

            fn kind_to_raw(kind: SyntaxKind) -> $crate::rowan::SyntaxKind {
                $crate::rowan::SyntaxKind(kind as u16)
            }
        }

        /// An untyped node of this language.
        pub type SyntaxNode = $crate::rowan::SyntaxNode<SyntaxKind>;
        /// A token of this language.
        pub type SyntaxToken = $crate::rowan::SyntaxToken<SyntaxKind>;
    };
}

/// Gives a language's `SourceFile` the entry points that every language has.
#[macro_export]
macro_rules! entry_points {
    ($(#[$example:meta])*) => {
        impl SourceFile {
            /// Parses `text` to a tree that holds every byte of it, however broken it is.
            ///
            $(#[$example])*
            pub fn parse(text: &str) -> $crate::Parse<SourceFile> {
                $crate::Parse::new(text)
            }

            /// The diagnostics of [`SourceFile::parse`], without the cost of a tree.
            pub fn check(text: &str) -> Vec<$crate::Diagnostic> {
                $crate::Language::check(&$crate::Builtin::<SourceFile>::new(), text)
            }
        }
    };
}

/// Defines a typed node over one kind, or an enum of typed nodes.
#[macro_export]
macro_rules! typed_node {
    ($(#[$doc:meta])* struct $name:ident = $kind:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct $name(SyntaxNode);

        impl $crate::AstNode for $name {
            type Language = SyntaxKind;

            fn can_cast(kind: SyntaxKind) -> bool {
                kind == SyntaxKind::$kind
            }

            fn cast(node: SyntaxNode) -> Option<$name> {
                Self::can_cast(node.kind()).then_some($name(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }
    };
    ($(#[$doc:meta])* enum $name:ident = $($variant:ident)|*) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant),)*
        }

        impl $crate::AstNode for $name {
            type Language = SyntaxKind;

            fn can_cast(kind: SyntaxKind) -> bool {
                $($variant::can_cast(kind))||*
            }

            fn cast(node: SyntaxNode) -> Option<$name> {
                $(if $variant::can_cast(node.kind()) {
                    return $variant::cast(node).map($name::$variant);
                })*
                None
            }

            fn syntax(&self) -> &SyntaxNode {
                match self {
                    $($name::$variant(node) => node.syntax(),)*
                }
            }
        }
    };
}
