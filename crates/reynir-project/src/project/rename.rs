//! Renames and moves that are whole on disk too, or are refused.

use std::{collections::HashMap, error::Error, fmt, fs, io::ErrorKind, path::Path};

use reynir_core::{TextEdit, TextSize, paths};
use reynir_ide::{FileId, RenameError, Renaming};

use super::{Project, load::Unread};
use crate::{Identity, ReadError};

/// A file that gave no text is searched for a name only up to this size.
const MAX_SEARCHED: u64 = 16 << 20;

/// Why a rename or a move is not offered. It displays as a sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refused(String);

impl fmt::Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.replace(char::is_control, " "))
    }
}

impl Error for Refused {}

impl From<RenameError> for Refused {
    fn from(error: RenameError) -> Refused {
        Refused(error.to_string())
    }
}

impl Project {
    /// Loads every file that could mention the name at `offset`, and says what renames it. It
    /// changes nothing on disk.
    ///
    /// # Errors
    ///
    /// The [workspace refuses](reynir_ide::Workspace::rename_with_moves), a file that might be
    /// affected cannot be read, or a file cannot be moved.
    pub fn rename(
        &mut self,
        file: FileId,
        offset: TextSize,
        new_name: &str,
    ) -> Result<Renaming, Refused> {
        self.load_imports(file);
        let homes = self.workspace.definition(file, offset).into_iter().map(|it| it.file);
        let unread = self.load_around(&Vec::from_iter([file].into_iter().chain(homes)));
        let renaming = self.workspace.rename_with_moves(file, offset, new_name)?;
        if !renaming.shared_names.is_empty() {
            let store = paths::origin(self.workspace.path(file)).filter(|it| it.len() > "c:".len());
            if let Some(store) = store {
                return Err(Refused(format!(
                    "Files of `{store}` that are not open may use this name, and only files on disk can be searched."
                )));
            }
            self.refuse_unread(&unread, &renaming.shared_names)?;
        }
        renaming.moves.iter().try_for_each(|(file, path)| self.refuse_move(*file, path))?;
        Ok(renaming)
    }

    /// Loads the project, and gives the edits that keep its imports true when each of `moves`, a
    /// file or a folder, goes from the first path to the second.
    ///
    /// # Errors
    ///
    /// A new path cannot be written in an import, or a file that might import one that moves cannot
    /// be read.
    pub fn follow_moves(
        &mut self,
        moves: &[(String, String)],
    ) -> Result<Vec<(FileId, Vec<TextEdit>)>, Refused> {
        let kept: Vec<_> = moves.iter().filter_map(|(old, _)| self.load(old).ok()).collect();
        let unread = self.synchronize(|language| language.names().is_some(), &kept);
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (old, new) in moves {
            let real = Identity::of_name(Path::new(old));
            by_name.entry(name(old)).or_default().push((real, paths::relative(old, new)));
        }
        // A path may reach what moves through links, and then keeps that spelling.
        let edits = self.workspace.follow_moves(|path| {
            let ends = [path.len()].into_iter().chain(path.rmatch_indices('/').map(|(at, _)| at));
            ends.map(|end| path.split_at(end)).find_map(|(start, rest)| {
                let (namesakes, real) =
                    (by_name.get(name(start))?, Identity::of_name(Path::new(start)));
                let (_, way) = namesakes.iter().find(|(old, _)| *old == real)?;
                Some(paths::normalize(&format!("{}{way}{rest}", paths::folder(start))))
            })
        })?;
        let is_source =
            |old: &&String| self.languages.by_path(old).is_some() || Path::new(old).is_dir();
        let stem = |old: &String| name(old).split('.').next().unwrap_or_default().to_owned();
        let stems: Vec<_> = moves.iter().map(|(old, _)| old).filter(is_source).map(stem).collect();
        if !stems.is_empty() {
            self.refuse_unread(&unread, &stems)?;
        }
        Ok(edits)
    }

    fn refuse_unread(&self, unread: &[Unread], names: &[String]) -> Result<(), Refused> {
        let names: Vec<_> = names.iter().map(|it| skeleton(it.as_bytes())).collect();
        let has_name = |bytes: &[u8]| {
            let text = skeleton(bytes);
            names.iter().any(|name| text.contains(name))
        };
        let is_clear = |path: &str| {
            let is_small = fs::metadata(path).is_ok_and(|it| it.len() <= MAX_SEARCHED);
            // What it declares may give a meaning to a name in a file that imports it.
            let (workspace, id) = (&self.workspace, self.workspace.file(path));
            let imports_it =
                |file: &&FileId| id.is_some_and(|id| workspace.imports(**file).contains(&id));
            let mut importers =
                self.entries.keys().filter(imports_it).filter_map(|&it| workspace.text(it));
            is_small
                && fs::read(path).is_ok_and(|bytes| !has_name(&bytes))
                && !importers.any(|text| has_name(text.as_bytes()))
        };
        let cause = unread.iter().find_map(|it| match it {
            Unread::File(_, ReadError::NotAFile) => None,
            Unread::File(path, error) => (error.trouble().is_some()
                && Path::new(path).try_exists().unwrap_or(true)
                && !is_clear(path))
            .then(|| format!("{path}: {error}")),
            Unread::Buffer(path, fault) => Some(format!("{path}: {fault}")),
            Unread::Folder(error) => {
                (error.kind() == ErrorKind::PermissionDenied).then(|| error.to_string())
            }
        });
        cause.map_or(Ok(()), |cause| {
            let cause = cause.trim_end_matches('.');
            Err(Refused(format!("A file that may be affected cannot be read. {cause}.")))
        })
    }

    fn refuse_move(&self, file: FileId, new: &str) -> Result<(), Refused> {
        if let Some(link) = self.workspace.paths(file).find(|it| Path::new(it).is_symlink()) {
            return Err(Refused(format!("Its file must be renamed too, but {link} is a link.")));
        }
        // Where letter case is ignored, a file can have the new name already.
        let [old, path] = [self.workspace.path(file), new].map(Path::new);
        if path.is_symlink() || path.exists() && Identity::of(path) != Identity::of(old) {
            let name = name(new);
            return Err(Refused(format!("Its file would be called `{name}`, which exists.")));
        }
        Ok(())
    }
}

fn name(path: &str) -> &str {
    &path[paths::folder(path).len()..]
}

/// The ASCII letters and digits, in lower case. They are the same in every spelling of a name, in
/// UTF-16, and in the encodings that extend ASCII.
fn skeleton(bytes: &[u8]) -> String {
    let kept = bytes.iter().filter(|it| it.is_ascii_alphanumeric());
    kept.map(|it| char::from(it.to_ascii_lowercase())).collect()
}
