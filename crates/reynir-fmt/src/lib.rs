//! The formatter for Urd: a tree in, minimal text edits out. There is one style, and no options.
//!
//! ```
//! use reynir_urd::{SourceFile, TextEdit};
//!
//! let text = "*   Go  ->  hub\n\t>  @a.n  +  1  \n";
//! let edits = reynir_fmt::format(&SourceFile::parse(text)).unwrap();
//! assert_eq!(TextEdit::apply(&edits, text).unwrap(), "* Go -> hub\n  > @a.n + 1\n");
//! ```

mod layout;
mod lines;
mod spacing;
mod verify;

use reynir_urd::{FileAst, Parse, SourceFile, TextEdit};

pub use crate::verify::Refusal;

/// The edits that format a story, in order. Damaged lines stay byte for byte.
///
/// Before it returns, the result is parsed and held against the original: only whitespace may
/// differ, and the FileAST must be the same but for its spans.
///
/// # Errors
///
/// A file that has no FileAST is left alone, and so is one that fails those checks.
pub fn format(parse: &Parse<SourceFile>) -> Result<Vec<TextEdit>, Refusal> {
    let edits = format_unverified(parse)?;
    if !edits.is_empty() {
        verify::verify(parse, &edits)?;
    }
    Ok(edits)
}

/// [`format`] without its checks, for a caller that will not apply the edits.
#[doc(hidden)]
pub fn format_unverified(parse: &Parse<SourceFile>) -> Result<Vec<TextEdit>, Refusal> {
    if !FileAst::exists_for(parse) {
        return Err(Refusal::Unparsed);
    }
    Ok(layout::edits(parse))
}
