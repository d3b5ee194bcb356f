//! The syntax of a grammar file itself.

mod diagnostics;
pub(crate) mod grammar;
#[cfg(feature = "tools")]
pub(crate) mod layout;
pub(crate) mod lexer;
pub(crate) mod reparse;

use crate::views::{Definition, Node, SourceFile, Token};

pub(crate) fn file(root: Node<'_>) -> SourceFile<'_> {
    SourceFile::cast(root).expect("the root of a grammar file's tree")
}

impl<'a> Definition<'a> {
    pub(crate) fn name(self) -> Option<Token<'a>> {
        match self {
            Definition::TokenDef(it) => it.name(),
            Definition::KeywordDef(it) => it.name(),
            Definition::ParserDef(it) => it.name(),
        }
    }
}
