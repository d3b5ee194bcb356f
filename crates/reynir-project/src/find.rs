//! Searching a folder for source files.

use std::{
    collections::HashSet,
    fs::{self, DirEntry},
    io,
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use reynir_core::Language;

use crate::{Identity, Languages, ignores::Ignores};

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
}

/// The files of `languages` in `folder` by path, and then what could not be searched.
///
/// Hidden files, links to folders, and what Git's ignore files or an `.ignore` name are left out.
/// So is a link to a file that is found anyway. No `.gitignore` above a repository counts in it.
pub fn find(folder: &Path, languages: &Languages, depth: Depth) -> Vec<io::Result<Found>> {
    let found = |Hit { path, picked: language, identity, .. }| Found { path, language, identity };
    let (mut files, errors) = search(folder, depth, &|path| languages.by_path(path));
    drop_second_names(&mut files);
    files.into_iter().map(found).map(Ok).chain(errors.into_iter().map(Err)).collect()
}

/// Does what a deep [`find`] does, for the files whose names have this ending.
pub fn find_ending(folder: &Path, ending: &str) -> Vec<io::Result<PathBuf>> {
    let (files, errors) = search(folder, Depth::Deep, &|path| path.ends_with(ending).then_some(()));
    files.into_iter().map(|it| Ok(it.path)).chain(errors.into_iter().map(Err)).collect()
}

/// Says what a file is, if it is wanted.
type Pick<'a, T> = &'a (dyn Fn(&str) -> Option<T> + Sync);

struct Hit<T> {
    path: PathBuf,
    picked: T,
    identity: Identity,
    is_link: bool,
}

fn search<T: Send>(folder: &Path, depth: Depth, pick: Pick<T>) -> (Vec<Hit<T>>, Vec<io::Error>) {
    let real = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
    let (ignores, identity) = (Ignores::above(&real, folder), Identity::of(folder));
    let mut level = vec![Folder { path: folder.to_owned(), real, identity, ignores }];
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    while !level.is_empty() {
        let entries: Vec<_> = level.par_drain(..).flat_map_iter(|it| it.list(pick)).collect();
        for entry in entries {
            match entry {
                Ok(Entry::File(file)) => files.push(file),
                Ok(Entry::Folder(inner)) => level.extend((depth == Depth::Deep).then_some(inner)),
                Err(error) => errors.push(error),
            }
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    errors.sort_by_cached_key(io::Error::to_string);
    (files, errors)
}

struct Folder {
    path: PathBuf,
    real: PathBuf,
    identity: Identity,
    ignores: Ignores,
}

enum Entry<T> {
    File(Hit<T>),
    Folder(Folder),
}

impl Folder {
    fn list<T>(mut self, pick: Pick<T>) -> Vec<io::Result<Entry<T>>> {
        self.ignores.enter(&self.real);
        let named = |error: io::Error| {
            io::Error::new(error.kind(), format!("{}: {error}", self.path.display()))
        };
        let entry = |it: io::Result<DirEntry>| self.entry(&it?, pick);
        match fs::read_dir(&self.path) {
            Ok(all) => all.filter_map(|it| entry(it).map_err(named).transpose()).collect(),
            Err(error) => vec![Err(named(error))],
        }
    }

    fn entry<T>(&self, entry: &DirEntry, pick: Pick<T>) -> io::Result<Option<Entry<T>>> {
        let (name, path, kind) = (entry.file_name(), entry.path(), entry.file_type()?);
        let (real, identity) = (self.real.join(&name), self.identity.join(Path::new(&name)));
        if self.ignores.verdict(&real, kind.is_dir()).unwrap_or_else(|| is_hidden(entry)) {
            return Ok(None);
        }
        if kind.is_dir() {
            let ignores = self.ignores.clone();
            return Ok(Some(Entry::Folder(Folder { path, real, identity, ignores })));
        }
        let Some(picked) = pick(&path.to_string_lossy()) else { return Ok(None) };
        // A broken link is kept, to be reported. A pipe or a device would block whoever reads it.
        if !kind.is_file() && path.metadata().is_ok_and(|it| !it.is_file()) {
            return Ok(None);
        }
        let is_link = kind.is_symlink();
        let identity = if is_link { Identity::of(&path) } else { identity };
        Ok(Some(Entry::File(Hit { path, picked, identity, is_link })))
    }
}

fn is_hidden(entry: &DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;
        const HIDDEN: u32 = 2;
        if entry.metadata().is_ok_and(|it| it.file_attributes() & HIDDEN != 0) {
            return true;
        }
    }
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

/// A file goes by its own name if that was found, and else by the first link to it.
fn drop_second_names(files: &mut Vec<Hit<&dyn Language>>) {
    if files.iter().any(|file| file.is_link) {
        let key = |file: &Hit<_>| (file.identity.clone(), file.picked);
        let mut seen: HashSet<_> = files.iter().filter(|file| !file.is_link).map(key).collect();
        files.retain(|file| !file.is_link || seen.insert(key(file)));
    }
}
