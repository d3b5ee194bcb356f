//! `--tracked`: the files that Git tracks.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    process::Command,
};

use rayon::prelude::*;
use reynir_project::Identity;

/// The files in the index of the current folder's repository.
pub(crate) struct Tracked(HashSet<Identity>);

impl Tracked {
    /// Runs Git rather than read `.git/index`, since a hook may be given an index of its own.
    pub(crate) fn list() -> Result<Tracked, String> {
        let root = git(&["rev-parse", "--show-cdup"])?;
        let root = Path::new(".").join(path_from(root.trim_ascii_end()));
        let names = git(&["ls-files", "-z", "--", &root.to_string_lossy()])?;
        let names = names.par_split(|&byte| byte == 0).filter(|name| !name.is_empty());
        Ok(Tracked(names.map(|name| Identity::of(&path_from(name))).collect()))
    }

    pub(crate) fn contains(&self, path: &Path) -> bool {
        self.0.contains(&Identity::of(path))
    }
}

/// What Git prints, or why it failed.
fn git(arguments: &[&str]) -> Result<Vec<u8>, String> {
    let output = Command::new("git").args(arguments).output();
    let output = output.map_err(|error| format!("could not run `git`: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("`git` failed: {}", complaint.lines().next().unwrap_or_default()));
    }
    Ok(output.stdout)
}

#[cfg(unix)]
fn path_from(bytes: &[u8]) -> PathBuf {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    OsStr::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
