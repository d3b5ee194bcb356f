//! An import, and how it is written anew when a file moves.

use smol_str::SmolStr;
use text_size::TextRange;

use super::FileKey;

/// An import, and the files that it may mean.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Import {
    /// Where its path is written.
    pub range: TextRange,
    /// That path.
    pub path: SmolStr,
    /// The first of these that is there, in the same language, is meant.
    pub candidates: Vec<FileKey>,
    pub(super) is_open: bool,
}

impl Import {
    /// The [relative](crate::paths::relative) `path` in the style of this import, whose text is
    /// `source`: with its quotes, and with `./` if it starts with a dot. A bare path gains quotes
    /// if it holds more than a plain file name does.
    pub fn respelled(&self, source: &str, path: &str) -> String {
        let has_dot =
            ["./", "../", ".\\", "..\\"].iter().any(|it| self.path.trim().starts_with(it));
        let path = path.strip_prefix("./").filter(|_| !has_dot).unwrap_or(path);
        let is_plain = |it: char| it.is_alphanumeric() || "./-_ ".contains(it);
        let quote = match source.chars().next() {
            Some(quote @ ('"' | '\'')) => quote,
            _ if path.chars().all(is_plain) && path.trim() == path => return path.to_owned(),
            _ => '"',
        };
        format!("{quote}{}{quote}", path.replace(quote, &format!("\\{quote}")))
    }
}
