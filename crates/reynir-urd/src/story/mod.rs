//! The one model of a story. The lints, the graph, navigation and completion all read it.
//!
//! | Module | Says |
//! |---|---|
//! | `collect` | What is declared, and where each use is looked for. No other code resolves a name |
//! | `schema` | What the declared types, properties and entities are like |
//! | `chapter` | What stands where in one file, and where its jumps and exits lead |
//! | `stories` | Which files make a story |
//!
//! Each is made on first use, and kept in the memo of the files. A file sees its own names and those
//! of the files that it imports directly.

mod chapter;
mod collect;
mod context;
mod groups;
mod landmarks;
mod names;
pub(crate) mod schema;
mod stories;
pub(crate) mod values;

use reynir_core::{
    TextRange,
    names::{File, FileKey, Mention},
};

pub(crate) use self::{
    chapter::{Chapter, Lead, Placement},
    collect::collect,
    context::Context,
    groups::{PerGroup, is_group, own_lines},
    landmarks::{Heading, Landmark, Via, likeness, world_field},
    names::{noun, slug, space},
    stories::{ImportFault, MAX_CHAIN, MAX_FILES, Stories, Story, file_name},
};
use crate::views::Frontmatter;

/// A stretch of any file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct FileRange {
    pub(crate) file: FileKey,
    pub(crate) range: TextRange,
}

impl From<Mention<'_>> for FileRange {
    fn from(name: Mention<'_>) -> FileRange {
        FileRange { file: name.file().key(), range: name.range() }
    }
}

/// It can only come first, so a long file without any is not searched.
pub(crate) fn frontmatter(file: File<'_>) -> Option<Frontmatter<'_>> {
    Frontmatter::cast(file.tree().root().nodes().next()?)
}

/// The files whose names bear on `file`: itself, its imports, and theirs, where the type of an imported
/// entity may be. It is lazy, since a memo that has its value does not ask for them.
pub(crate) fn near(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    std::iter::once(file).flat_map(|file| {
        let mut found = vec![file];
        // The file's imports, and then those of what that has added.
        for first_importer in 0..2 {
            for index in first_importer..found.len() {
                let importer = found[index];
                found.extend(importer.imports().iter().filter_map(|it| importer.imported(it)));
            }
            found[1..].sort_unstable_by_key(|it| it.key());
            found.dedup();
        }
        found
    })
}
