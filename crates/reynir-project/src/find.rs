//! Searching a folder for source files.

use std::{
    collections::HashSet,
    io,
    path::{Path, PathBuf},
    sync::mpsc,
};

use ignore::{DirEntry, WalkBuilder, WalkState};
use reynir_core::Language;

use crate::{Identity, Languages};

/// How far down a search goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Depth {
    /// Only the folder's own files.
    Shallow,
    /// Its subfolders too.
    Deep,
}

/// A source file that a search came upon.
#[non_exhaustive]
pub struct Found {
    /// The searched folder as it was given, and the way from there.
    pub path: PathBuf,
    /// The language of its ending.
    pub language: &'static dyn Language,
    /// Which file it is.
    pub identity: Identity,
    is_link: bool,
}

/// The files of `languages` in `folder` by path, and then what could not be searched.
///
/// Hidden files, links to folders, and what `.gitignore` or `.ignore` names are left out, whether
/// or not the folder is in a repository. So is a link to a file that is found anyway.
pub fn find(folder: &Path, languages: &Languages, depth: Depth) -> Vec<io::Result<Found>> {
    let (real_folder, (sender, receiver)) = (Identity::of(folder), mpsc::channel());
    let found = |entry: DirEntry| {
        let language = languages.by_path(&entry.path().to_string_lossy())?;
        let (is_file, is_link) = (entry.file_type()?.is_file(), entry.path_is_symlink());
        let path = entry.into_path();
        // A broken link is kept, to be reported. A pipe or a device would block whoever reads it.
        if !is_file && path.metadata().is_ok_and(|it| !it.is_file()) {
            return None;
        }
        let identity = match path.strip_prefix(folder) {
            Ok(relative) if !is_link => real_folder.join(relative),
            _ => Identity::of(&path),
        };
        Some(Found { path, language, identity, is_link })
    };
    let mut walker = WalkBuilder::new(folder);
    walker.require_git(false).max_depth((depth == Depth::Shallow).then_some(1));
    walker.build_parallel().run(|| {
        Box::new(|entry| {
            entry.map(found).transpose().map(|found| sender.send(found));
            WalkState::Continue
        })
    });

    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for result in receiver.try_iter() {
        match result {
            Ok(file) => files.push(file),
            Err(error) => errors.push(io::Error::other(error)),
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    drop_second_names(&mut files);
    errors.sort_by_cached_key(io::Error::to_string);
    files.into_iter().map(Ok).chain(errors.into_iter().map(Err)).collect()
}

/// A file goes by its own name if that was found, and else by the first link to it.
fn drop_second_names(files: &mut Vec<Found>) {
    if files.iter().any(|file| file.is_link) {
        let key = |file: &Found| (file.identity.clone(), file.language.name());
        let mut seen: HashSet<_> = files.iter().filter(|file| !file.is_link).map(key).collect();
        files.retain(|file| !file.is_link || seen.insert(key(file)));
    }
}
