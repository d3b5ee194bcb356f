//! Typed views over the syntax tree. An accessor gives `None` for a part that the text lacks.

pub use crate::generated::nodes::*;

reynir_core::entry_points! {
    /// ```
    /// use reynir_ori::{SourceFile, ast::Item};
    ///
    /// let parse = SourceFile::parse("@double (n: int) -> int = n * 2;");
    /// let Some(Item::Function(function)) = parse.tree().items().next() else { panic!() };
    /// assert_eq!(function.name().unwrap().text(), "double");
    /// assert_eq!(SourceFile::check("@double (n: int) -> int = n *;")[0].code(), "E1002");
    /// ```
    SourceFile
}
