//! The formatter: a tree and its language's [`Layout`](reynir_core::layout::Layout) in, minimal text
//! edits out. Each language has one style, and no options.
//!
//! ```
//! use reynir_urd::{SourceFile, TextEdit};
//!
//! let text = "*   Go  ->  hub\n\t>  @a.n  +  1  \n";
//! let edits = reynir_fmt::format(&SourceFile::parse(text)).unwrap();
//! assert_eq!(TextEdit::apply(&edits, text).unwrap(), "* Go -> hub\n  > @a.n + 1\n");
//! ```

mod blanks;
mod damage;
mod edits;
mod gaps;
mod nesting;
mod refusal;
mod skeleton;
mod verify;

use reynir_core::{Language, Parse, TextEdit, Tree, layout::Unfit, typing};

pub use crate::refusal::Refusal;

/// The edits that format a tree of `language`, in order. Damaged lines stay byte for byte, and a
/// language that has no layout gets no edits.
///
/// Before it returns, the result is parsed and held against the original: only white space may
/// differ, the tree must be the same without it, and there must be no new error.
///
/// # Errors
///
/// A file is left alone if it is past the size limit, has a merge conflict, its layout refuses it, or
/// it fails those checks.
pub fn format_tree(language: &dyn Language, tree: &Tree) -> Result<Vec<TextEdit>, Refusal> {
    edits_for(language, tree, true)
}

/// The edits of [`format_tree`] without its checks, for a caller that shows them and applies none.
///
/// # Errors
///
/// There are none to show for a file that is past the size limit, would be far past it, or that its
/// layout refuses.
pub fn preview(language: &dyn Language, tree: &Tree) -> Result<Vec<TextEdit>, Refusal> {
    edits_for(language, tree, false)
}

fn edits_for(language: &dyn Language, tree: &Tree, checks: bool) -> Result<Vec<TextEdit>, Refusal> {
    let Some(layout) = language.layout() else { return Ok(Vec::new()) };
    if tree.text().len() > language.size_limit() {
        return Err(Refusal::Unparsed);
    }
    if !typing::conflicts(tree.text()).is_empty() {
        return Err(Refusal::Conflict);
    }
    match layout.refuses(tree) {
        None => {}
        Some(Unfit::StrayFrontmatter) => return Err(Refusal::StrayFrontmatter),
        Some(_) => return Err(Refusal::Unparsed),
    }
    let (edits, skeleton) = edits::edits(language, layout, tree)?;
    // Only the checks can tell whether recovery would read such a file in another way.
    let is_guess = layout.guides_recovery() && !tree.diagnostics().is_empty();
    if edits.is_empty() || !(checks || is_guess) {
        return Ok(edits);
    }
    match verify::verify(language, layout, tree, &skeleton, &edits) {
        Err(Refusal::WouldChangeMeaning) if is_guess => Err(Refusal::Unparsed),
        verdict => verdict.map(|()| edits),
    }
}

/// [`format_tree`] for an Urd story. Its FileAST stays the same but for its spans.
///
/// # Errors
///
/// A file that has no FileAST is left alone, and so is one that fails the checks.
pub fn format(parse: &Parse<reynir_urd::SourceFile>) -> Result<Vec<TextEdit>, Refusal> {
    format_tree(&reynir_urd::LANGUAGE, parse.untyped())
}
