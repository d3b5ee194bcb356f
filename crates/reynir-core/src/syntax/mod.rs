//! Reading trees: kinds, a cursor, and what typed nodes are made of.
//!
//! [`Tree::root`](crate::Tree::root) gives a [`Node`], which only goes down and is the fast way to read.
//! [`Parse::syntax`](crate::Parse::syntax) gives rowan's node, which knows its parent and siblings.
//! [`typed_node!`](crate::typed_node) wraps that in a type for each kind.

mod cursor;
mod kind;
mod kinds_macro;
mod margins;
pub mod typed;

pub use cursor::{Children, Element, Node, Step, Token};
pub use kind::{Class, Field, KindInfo, RawKind, Shaped, Syntax};
