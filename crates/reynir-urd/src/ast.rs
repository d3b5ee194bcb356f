//! Typed views over the syntax tree. An accessor gives `None` for a part that the text lacks.

pub use crate::generated::nodes::*;

reynir_core::entry_points! {
    /// ```
    /// use reynir_urd::SourceFile;
    ///
    /// let parse = SourceFile::parse("#Quay // no space\n");
    /// assert_eq!(parse.syntax().to_string(), "#Quay // no space\n");
    /// assert_eq!(parse.diagnostics()[0].code(), "URD112");
    /// assert_eq!(SourceFile::check(parse.text()), parse.diagnostics());
    /// ```
    SourceFile
}
