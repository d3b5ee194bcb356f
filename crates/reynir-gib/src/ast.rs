//! Typed views over a grammar file's tree. An accessor gives `None` for a part that the text lacks.

pub use crate::generated::nodes::*;

reynir_core::entry_points! {
    /// ```
    /// use reynir_gib::SourceFile;
    ///
    /// let parse = SourceFile::parse("keyword go; parser root = go.repeated();");
    /// assert_eq!(parse.tree().definitions().count(), 2);
    /// assert_eq!(SourceFile::check("parser root = stop;")[0].code(), "GIB002");
    /// ```
    SourceFile
}
