//! Typed views over the syntax tree. An accessor gives `None` for a part that the text lacks.

pub use crate::generated::nodes::*;

reynir_core::entry_points! {
    /// ```
    /// use reynir_aro::{AstNode, SourceFile};
    ///
    /// let parse = SourceFile::parse("(Greet: Demo) { Log \"Hi\" to the <console>. }");
    /// let feature_set = parse.tree().feature_sets().next().unwrap();
    /// assert_eq!(feature_set.name().unwrap().syntax().to_string(), "Greet");
    /// assert_eq!(SourceFile::check("(Greet: Demo) {")[0].code(), "ARO003");
    /// ```
    SourceFile
}
