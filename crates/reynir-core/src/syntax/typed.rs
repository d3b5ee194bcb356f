//! What the accessors of a [`typed_node!`](crate::typed_node) are written with.

use rowan::{NodeOrToken, SyntaxNode, SyntaxToken, ast::AstNode};

use super::{RawKind, Syntax};
use crate::engine::TokenSet;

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

/// `entry_points! { SourceFile }` gives that type, which implements [`Grammar`](crate::Grammar),
/// the functions `parse` and `check`. A doc comment before the name is added to that of `parse`.
#[macro_export]
macro_rules! entry_points {
    ($(#[$example:meta])* $root:ident) => {
        impl $root {
            /// Parses `text` to a tree that holds every byte of it, however broken it is.
            ///
            $(#[$example])*
            pub fn parse(text: &str) -> $crate::Parse<$root> {
                $crate::Parse::new(text)
            }

            /// The diagnostics of [`Self::parse`], without the cost of a tree.
            pub fn check(text: &str) -> Vec<$crate::Diagnostic> {
                $crate::Language::check(&$crate::Builtin::<$root>::new(), text)
            }
        }
    };
}

/// Defines a public type that implements [`AstNode`](crate::AstNode).
///
/// - `struct Call = SyntaxKind::CALL` is a node of one kind. Its field `0` is rowan's node, for
///   accessors written with [`typed`](crate::syntax::typed).
/// - `enum Expr: SyntaxKind = Call | Literal` is any of those typed nodes.
///
/// Either may follow a doc comment.
#[macro_export]
macro_rules! typed_node {
    ($(#[$doc:meta])* struct $name:ident = $kinds:ident::$kind:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct $name($crate::rowan::SyntaxNode<$kinds>);

        impl $crate::AstNode for $name {
            type Language = $kinds;

            fn can_cast(kind: $kinds) -> bool {
                kind == $kinds::$kind
            }

            fn cast(node: $crate::rowan::SyntaxNode<$kinds>) -> Option<$name> {
                Self::can_cast(node.kind()).then_some($name(node))
            }

            fn syntax(&self) -> &$crate::rowan::SyntaxNode<$kinds> {
                &self.0
            }
        }
    };
    ($(#[$doc:meta])* enum $name:ident: $kinds:ident = $($variant:ident)|+) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant),)*
        }

        impl $crate::AstNode for $name {
            type Language = $kinds;

            fn can_cast(kind: $kinds) -> bool {
                $($variant::can_cast(kind))||*
            }

            fn cast(node: $crate::rowan::SyntaxNode<$kinds>) -> Option<$name> {
                $(if $variant::can_cast(node.kind()) {
                    return $variant::cast(node).map($name::$variant);
                })*
                None
            }

            fn syntax(&self) -> &$crate::rowan::SyntaxNode<$kinds> {
                match self {
                    $($name::$variant(node) => node.syntax(),)*
                }
            }
        }
    };
}
