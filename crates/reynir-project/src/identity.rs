//! Telling when two paths are one file.

use std::path::{Path, PathBuf};

/// A file's real path: absolute, and with every link followed. It is equal for all of its spellings.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Identity(PathBuf);

impl Identity {
    /// The identity of `path`. A file that does not exist has that of its name in its real folder.
    pub fn of(path: &Path) -> Identity {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        path.canonicalize().map_or_else(|_| Identity::of_name(&path), Identity)
    }

    /// The identity of the name `path` in its real folder. If it is a link, it is not followed.
    pub(crate) fn of_name(path: &Path) -> Identity {
        let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        Identity(in_real_folder().unwrap_or_else(|| path.to_owned()))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }

    /// The identity of what lies at `relative` in this folder, with no link on the way.
    pub(crate) fn join(&self, relative: &Path) -> Identity {
        Identity(self.0.join(relative))
    }
}
