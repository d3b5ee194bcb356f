//! Typed views over the syntax tree. An accessor gives `None` for a part that the text lacks.

mod generated;

pub use generated::*;
use reynir_core::{Diagnostic, Parse, language};

impl SourceFile {
    /// Parses `text` to a tree that holds every byte of it, however broken it is.
    ///
    /// ```
    /// use reynir_urd::SourceFile;
    ///
    /// let parse = SourceFile::parse("#Quay // no space\n");
    /// assert_eq!(parse.syntax().to_string(), "#Quay // no space\n");
    /// assert_eq!(parse.diagnostics()[0].code(), "URD112");
    /// ```
    pub fn parse(text: &str) -> Parse<SourceFile> {
        Parse::new(text)
    }

    /// The diagnostics of [`SourceFile::parse`], without the cost of a tree.
    ///
    /// ```
    /// assert!(reynir_urd::SourceFile::check("# Quay\n").is_empty());
    /// ```
    pub fn check(text: &str) -> Vec<Diagnostic> {
        language::check::<SourceFile>(text)
    }
}
