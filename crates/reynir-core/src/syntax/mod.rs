//! Reading trees: kinds, a cursor that does not allocate, and what generated nodes are made of.

mod cursor;
mod kind;
pub mod typed;

pub use cursor::{Children, Element, Node, Step, Token};
pub use kind::{Class, Field, KindInfo, RawKind, Shaped, Syntax};
