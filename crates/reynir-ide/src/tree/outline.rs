//! The named parts of a file.

use reynir_core::{SymbolKind, TextRange, names::File, syntax::Step};

use crate::{FileId, Workspace};

/// Deeper entries join their ancestor's siblings, since editors read the outline recursively.
const MAX_DEPTH: usize = 32;

/// An entry of the outline.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The name, on one line.
    pub name: String,
    /// What it names.
    pub kind: SymbolKind,
    /// All of it, from its first significant token to its last.
    pub range: TextRange,
    /// Its name.
    pub name_range: TextRange,
    /// The entries inside it.
    pub children: Vec<Symbol>,
}

impl Workspace {
    /// The named parts of the file, nested as they are in it.
    pub fn outline(&self, file: FileId) -> Vec<Symbol> {
        self.get(file).map(outline).unwrap_or_default()
    }

    /// The outline entries of all files whose names hold the letters of `query` in order.
    pub fn search(&self, query: &str) -> Vec<(FileId, Symbol)> {
        let query = query.trim_start_matches('@').to_lowercase();
        let mut found = Vec::new();
        for file in self.files.all() {
            let first = found.len();
            let mut pending = outline(file);
            while let Some(mut symbol) = pending.pop() {
                pending.append(&mut symbol.children);
                let name = symbol.name.to_lowercase();
                let mut letters = name.chars();
                if query.chars().all(|wanted| letters.any(|letter| letter == wanted)) {
                    found.push((FileId(file.key()), symbol));
                }
            }
            found[first..].sort_by_key(|(_, symbol)| symbol.name_range.start());
        }
        found
    }
}

fn outline(file: File<'_>) -> Vec<Symbol> {
    let (mut top, mut open, mut depth) = (Vec::new(), Vec::<(usize, Symbol)>::new(), 0);
    for step in file.tree().root().walk() {
        match step {
            Step::Token(_) => {}
            Step::Enter(node) => {
                depth += 1;
                let Some((kind, name_range)) = file.language().symbol(node) else { continue };
                let name = file.text()[name_range].split_whitespace().collect::<Vec<_>>().join(" ");
                if !name.is_empty() {
                    let range = node.significant_range(file.language());
                    let range = range.map_or(name_range, |it| it.cover(name_range));
                    let symbol = Symbol { name, kind, range, name_range, children: Vec::new() };
                    open.push((depth, symbol));
                }
            }
            Step::Leave(_) => {
                if let Some((_, symbol)) = open.pop_if(|(opened_at, _)| *opened_at == depth) {
                    let parent = open.iter_mut().take(MAX_DEPTH).next_back();
                    parent.map_or(&mut top, |(_, parent)| &mut parent.children).push(symbol);
                }
                depth -= 1;
            }
        }
    }
    top
}
