//! What a language offers at the cursor.

use text_size::{TextRange, TextSize};

use super::{File, Mention, Namespace};
use crate::syntax::{Node, RawKind};
use crate::{Highlight, SymbolKind, paths};

/// One thing that could be typed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Offer {
    /// The text to insert.
    pub label: String,
    /// What it names.
    pub kind: SymbolKind,
    /// A few words on it, such as its type.
    pub detail: String,
}

/// A cursor, and the completions that [`Names::complete`](super::Names::complete) finds for it.
pub struct Offers<'a> {
    file: File<'a>,
    typed: TextRange,
    items: Vec<Offer>,
    lists_files: bool,
}

impl<'a> Offers<'a> {
    /// No offers yet, for the word that ends at `offset`. It is `None` if the text has no such place.
    pub fn new(file: File<'a>, offset: TextSize) -> Option<Offers<'a>> {
        let before = file.text().get(..offset.into())?;
        let lead = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_');
        let typed = TextRange::new(TextSize::of(lead), offset);
        Some(Offers { file, typed, items: Vec::new(), lists_files: false })
    }

    /// The file that the cursor is in.
    pub fn file(&self) -> File<'a> {
        self.file
    }

    /// What a chosen item replaces. It ends at the cursor.
    pub fn typed(&self) -> TextRange {
        self.typed
    }

    /// Has items replace the last `length` bytes before the cursor.
    pub fn replace_last(&mut self, length: usize) {
        let before = &self.file.text()[..self.typed.end().into()];
        let start = before.floor_char_boundary(before.len().saturating_sub(length));
        self.typed = TextRange::new(TextSize::of(&before[..start]), self.typed.end());
    }

    /// Whether the cursor is outside comments, literals and the names of declarations.
    pub fn is_in_code(&self) -> bool {
        let (root, cursor) = (self.file.tree().root::<RawKind>(), self.typed.end());
        let highlight = cursor.checked_sub(1.into()).and_then(|last| {
            let parent = root.path_to(last).last().map(Node::kind)?;
            self.file.language().highlight(root.token_at(last)?.kind, parent)
        });
        let is_literal = matches!(
            highlight,
            Some(Highlight::Comment | Highlight::String | Highlight::Regexp | Highlight::Number)
        );
        !is_literal && !self.file.mention_at(cursor).is_some_and(Mention::is_declaration)
    }

    /// Offers one item.
    pub fn add(&mut self, label: impl Into<String>, kind: SymbolKind, detail: &str) {
        self.items.push(Offer { label: label.into(), kind, detail: detail.to_owned() });
    }

    /// Offers keywords.
    pub fn add_keywords(&mut self, words: &[&str]) {
        words.iter().for_each(|&word| self.add(word, SymbolKind::Keyword, ""));
    }

    /// Offers the names that can be used at the cursor, in the namespaces that are `wanted`.
    pub fn add_visible(&mut self, wanted: impl Fn(Namespace) -> bool) {
        for name in self.file.visible(self.typed.start(), wanted) {
            let kind = name.target().unwrap_or(name).kind().unwrap_or(SymbolKind::Variable);
            self.add(name.text(), kind, "");
        }
    }

    /// Offers the files of this language that could be imported, each as `spell` writes its
    /// [relative](paths::relative) path.
    pub fn add_files(&mut self, spell: impl Fn(String) -> String) {
        let file = self.file;
        let imported = file.imports().iter().filter_map(|it| file.imported(it));
        let imported: foldhash::HashSet<_> = imported.chain([file]).map(File::key).collect();
        for other in file.peers() {
            let is_near = paths::origin(other.path()) == paths::origin(file.path());
            if is_near && !imported.contains(&other.key()) {
                self.add(spell(paths::relative(file.path(), other.path())), SymbolKind::File, "");
            }
        }
        self.lists_files = true;
    }

    /// Whether the offers depend on which other files there are.
    pub fn lists_files(&self) -> bool {
        self.lists_files
    }

    /// What has been offered, in order.
    pub fn into_items(self) -> Vec<Offer> {
        self.items
    }
}
