//! Holding each real file once, under one of its paths. The others are the workspace's aliases.

use std::path::Path;

use reynir_core::{Language, paths};
use reynir_ide::FileId;

use super::{Entry, Project};
use crate::Identity;

/// `None` for a path that is not one of the disk.
pub(super) fn identity(path: &str) -> Option<Identity> {
    Path::new(path).is_absolute().then(|| Identity::of(Path::new(path)))
}

impl Project {
    /// The open buffer that stands for the real file at `path`, under whichever path.
    pub fn buffer_of(&self, path: &str, language: &dyn Language) -> Option<FileId> {
        self.home(&identity(path)?, language).filter(|it| self.entries[it].is_open)
    }

    /// The path by which a user knows a file: one within a root if it has any, and no link if possible.
    pub fn shown_path(&self, file: FileId) -> String {
        let (own, entry) = (self.workspace.path(file), self.entries.get(&file));
        let real = entry.and_then(|it| it.identity.as_ref()).and_then(|it| self.within_roots(it));
        let is_in_root = |path: &&str| self.roots.iter().any(|it| Path::new(path).starts_with(it));
        let spelt = || self.workspace.paths(file).find(is_in_root).unwrap_or(own).to_owned();
        real.unwrap_or_else(spelt)
    }

    /// The path of a real file from the first root that holds it.
    pub(super) fn within_roots(&self, real: &Identity) -> Option<String> {
        self.roots.iter().find_map(|root| {
            let below = real.path().strip_prefix(self.real_roots.get(root)?.path()).ok()?;
            Some(paths::normalize(Path::new(root).join(below).to_str()?))
        })
    }

    /// The file whose first path is `path`.
    pub(super) fn held_at(&self, path: &str) -> Option<FileId> {
        self.workspace.file(path).filter(|&it| self.workspace.path(it) == paths::normalize(path))
    }

    /// The file that holds a real file, unless its path has come to lead elsewhere.
    pub(super) fn home(&self, real: &Identity, language: &dyn Language) -> Option<FileId> {
        let file = *self.homes.get(&(real.clone(), language))?;
        let path = Path::new(self.workspace.path(file));
        (path == real.path() || Identity::of(path) == *real).then_some(file)
    }

    /// Records where a text that has just been set came from. It takes over the paths of a file that
    /// held the same real file, unless that is an open buffer.
    pub(super) fn settle(&mut self, file: FileId, entry: Entry) {
        self.drop_entry(file);
        if let Some(real) = &entry.identity {
            let old = self.home(real, entry.language);
            if old.is_none_or(|it| !self.entries[&it].is_open) {
                if let Some(old) = old {
                    let paths: Vec<_> = self.workspace.paths(old).map(str::to_owned).collect();
                    self.forget(old);
                    paths.iter().for_each(|path| self.workspace.set_alias(path, Some(file)));
                }
                self.homes.insert((real.clone(), entry.language), file);
            }
        }
        self.entries.insert(file, entry);
    }

    pub(super) fn forget(&mut self, file: FileId) {
        self.drop_entry(file);
        self.workspace.remove_file(file);
    }

    fn drop_entry(&mut self, file: FileId) {
        if let Some(Entry { identity: Some(real), language, .. }) = self.entries.remove(&file) {
            let key = (real, language);
            if self.homes.get(&key) == Some(&file) {
                self.homes.remove(&key);
            }
        }
    }
}
