//! Files that have several paths. A symlink and its target are one file.

use super::{FileKey, Files};
use crate::paths;

/// From how many folders a file's imports are resolved. A loop of symlinks gives it endless paths.
const MAX_BASES: usize = 8;

impl Files {
    /// Makes `key` an alias of the file `home`, as a symlink is, and forgets any text that `key` had.
    /// With `None`, it is an alias no more.
    ///
    /// An import of either path then means the one file, whose own imports are looked for from each
    /// of its paths, the first one first.
    pub fn set_alias(&mut self, key: FileKey, home: Option<FileKey>) {
        let home = home.and_then(|it| self.get(it)).map(|it| it.key());
        if self.homes.get(&key) == home.as_ref() || home == Some(key) {
            return;
        }
        if let Some(old) = self.homes.remove(&key) {
            self.change_aliases(old, |aliases| aliases.retain(|&it| it != key));
        }
        if let Some(home) = home {
            self.remove(key);
            self.homes.insert(key, home);
            self.change_aliases(home, |aliases| aliases.push(key));
        }
        self.note_change();
    }

    /// The other paths that lead to a file.
    pub fn aliases(&self, key: FileKey) -> &[FileKey] {
        self.aliases.get(&key).map_or(&[], Vec::as_slice)
    }

    /// The paths that a file's imports are resolved from: one in each folder that it appears in.
    pub fn bases(&self, key: FileKey) -> Vec<FileKey> {
        let (mut bases, folder) = (vec![key], |key| paths::folder(self.path(key)));
        for &alias in self.aliases(key) {
            if bases.len() == MAX_BASES {
                break;
            } else if bases.iter().all(|&it| folder(it) != folder(alias)) {
                bases.push(alias);
            }
        }
        bases
    }

    pub(super) fn drop_aliases(&mut self, key: FileKey) {
        for alias in self.aliases.remove(&key).unwrap_or_default() {
            self.homes.remove(&alias);
        }
    }

    fn change_aliases(&mut self, home: FileKey, change: impl FnOnce(&mut Vec<FileKey>)) {
        let before = self.bases(home);
        change(self.aliases.entry(home).or_default());
        if let Some(file) = self.held(home).filter(|_| self.bases(home) != before) {
            self.set(home, file.language(), file.tree().clone());
        }
    }
}
