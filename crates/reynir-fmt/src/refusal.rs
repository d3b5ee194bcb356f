//! The reasons not to format.

use std::{error::Error, fmt};

/// Why a file is left as it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// It is past the size limit, or has an error that makes its tree a guess, such as unclosed
    /// frontmatter. Its diagnostics say which.
    Unparsed,
    /// Formatted, it would be past a size limit of 1 MB.
    WouldBeTooLarge,
    /// More than whitespace would change. That is a fault in the formatter.
    WouldChangeText,
    /// The tree would change, or get a new error. That is a fault in the formatter or the layout.
    WouldChangeMeaning,
    /// Formatted, it would be past a size limit other than 1 MB.
    WouldPassSizeLimit,
    /// It has Git's conflict markers.
    Conflict,
    /// Its frontmatter is read as prose, because of its fence or what comes before it.
    StrayFrontmatter,
}

impl Refusal {
    pub(crate) fn past(limit: usize) -> Refusal {
        if limit == 1 << 20 { Refusal::WouldBeTooLarge } else { Refusal::WouldPassSizeLimit }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Refusal::Unparsed => {
                "an error makes its structure a guess, or it is past the size limit"
            }
            Refusal::WouldBeTooLarge => "formatting would take it past the 1 MB size limit",
            Refusal::WouldPassSizeLimit => "formatting would take it past the size limit",
            Refusal::Conflict => "it has a merge conflict that is not resolved",
            Refusal::StrayFrontmatter => {
                "its frontmatter is not recognised, and would be laid out as prose"
            }
            Refusal::WouldChangeText => {
                "formatting would change more than whitespace; please report this"
            }
            Refusal::WouldChangeMeaning => {
                "formatting would change its meaning; please report this"
            }
        })
    }
}

impl Error for Refusal {}
