//! What a host met when it looked for a file.

/// Something about a path that its text, or the lack of one, does not show.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trouble {
    /// No file has this path, but this one differs only in letter case or Unicode normal form.
    NearMiss(String),
    /// It was read, on a file system that ignores case, from the file of this path.
    OtherSpelling(String),
    /// It was read, from UTF-16.
    Utf16,
    /// Its bytes are not text, for this reason.
    Undecodable(String),
    /// It may not be read.
    Denied,
    /// It has this many bytes, which is past its language's limit.
    TooLarge(u64),
    /// Reading it failed for this other reason.
    Failed(String),
}
