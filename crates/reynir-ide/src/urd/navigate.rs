//! Definitions and references.

use reynir_core::{TextRange, TextSize};

use super::{
    index::Placed,
    scope::{Scope, Target},
};
use crate::{FileId, FileRange, Workspace};

/// One mention of a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name, without `@` or quotes.
    pub place: FileRange,
    /// Whether the name is defined here.
    pub is_definition: bool,
}

/// The mention at `offset`, and what it means.
pub(super) fn at(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
) -> Option<(Placed<'_>, Vec<Target>)> {
    let placed = workspace.index(file)?.mention_at(workspace.text(file)?, offset)?;
    Some((placed, Scope { workspace, file }.targets(placed)))
}

pub(crate) fn definition(workspace: &Workspace, file: FileId, offset: TextSize) -> Vec<FileRange> {
    if let Some((_, targets)) = at(workspace, file, offset) {
        return targets.into_iter().map(|target| target.place).collect();
    }
    let written = workspace.index(file).into_iter().flat_map(|index| &index.imports);
    let imports = written
        .zip(workspace.imports(file))
        .filter(|((_, range), _)| range.contains_inclusive(offset));
    let existing = imports.filter(|&(_, &file)| workspace.text(file).is_some());
    existing.map(|(_, &file)| FileRange { file, range: TextRange::default() }).collect()
}

/// The mentions in `files` that may mean any of `targets`.
pub(super) fn mentions_of<'a>(
    workspace: &'a Workspace,
    targets: &[Target],
    files: &[FileId],
) -> Vec<(FileId, Placed<'a>)> {
    let mut found = Vec::new();
    for &file in files {
        for placed in workspace.index(file).into_iter().flat_map(|index| index.mentions()) {
            let mut is_meant = false;
            Scope { workspace, file }
                .resolve(placed, |target| is_meant |= targets.contains(&target));
            found.extend(is_meant.then_some((file, placed)));
        }
    }
    found.sort_by_key(|(file, placed)| (workspace.path(*file), placed.range().start()));
    found
}

pub(crate) fn references(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
    files: &[FileId],
) -> Vec<Reference> {
    let Some((_, targets)) = at(workspace, file, offset) else { return Vec::new() };
    let reference = |(file, placed): (FileId, Placed<'_>)| Reference {
        place: FileRange { file, range: placed.range() },
        is_definition: placed.mention.role.defines().is_some(),
    };
    mentions_of(workspace, &targets, files).into_iter().map(reference).collect()
}
