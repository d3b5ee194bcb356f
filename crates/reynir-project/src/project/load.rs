//! Bringing files up to date with the disk, and telling the workspace what was met there.

use std::{
    collections::{HashMap, HashSet},
    io,
    path::Path,
    time::SystemTime,
};

use rayon::prelude::*;
use reynir_core::{Language, Tree, names::Trouble, paths};
use reynir_ide::FileId;

use super::{Entry, Project, links};
use crate::{Encoding, Fault, Identity, ReadError, Source, read, spelling::Spellings};

/// What shows that a file on disk has changed.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Stamp {
    written: Option<SystemTime>,
    size: u64,
}

/// Which imports are looked for on disk.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Imports {
    All,
    WithoutText,
}

/// Something that a search did not get to see.
pub(super) enum Unread {
    File(String, ReadError),
    Folder(io::Error),
    /// One that has been set aside.
    Buffer(String, Fault),
}

type Loaded = Result<FileId, ReadError>;

/// What is to be done about a path.
enum Step {
    Keep(FileId),
    Read(Box<Entry>),
    /// It is a second path of the file at this one.
    Alias(String),
}

enum Outcome {
    Kept(FileId),
    Parsed(Result<Tree, Fault>, Box<Entry>),
    Alias(String),
}

impl Project {
    /// Brings the file at `path` up to date. A byte-order mark is left out, as an editor leaves it.
    ///
    /// # Errors
    ///
    /// The file cannot be read now. Any text that it had is forgotten.
    pub fn load(&mut self, path: &str) -> Result<FileId, ReadError> {
        self.load_many(&[path]).remove(0)
    }

    /// Does what [`Project::load`] does for each of `paths`, reading and parsing in parallel.
    pub fn load_many(&mut self, paths: &[impl AsRef<str>]) -> Vec<Result<FileId, ReadError>> {
        let paths: Vec<_> = paths.iter().map(AsRef::as_ref).collect();
        let loaded = self.refresh(&paths);
        for (path, result) in paths.iter().zip(&loaded) {
            // A spelling is judged where it is imported, and holds until that is looked at again.
            let old = self.workspace.file(path).and_then(|file| self.workspace.trouble(file));
            let spelling = match old {
                Some(Trouble::OtherSpelling(it)) if result.is_ok() => Some(it.clone()),
                _ => None,
            };
            self.note(path, result, spelling);
        }
        loaded
    }

    /// Brings up to date what `file` imports at any remove, of its own language.
    pub fn load_imports(&mut self, file: FileId) {
        self.load_imports_of(&[file]);
    }

    /// Does that for all of `files`. Each import is looked at once, however many have it.
    pub fn load_imports_of(&mut self, files: &[FileId]) {
        self.follow_imports(files.to_vec(), Imports::All);
    }

    /// Loads those imports of `files` that have no text, and theirs. It is all that an edit calls for.
    pub fn load_missing_imports(&mut self, files: &[FileId]) {
        self.follow_imports(files.to_vec(), Imports::WithoutText);
    }

    /// Returns the files that were reached, and the imports that could not be read.
    pub(super) fn follow_imports(
        &mut self,
        mut importers: Vec<FileId>,
        which: Imports,
    ) -> (HashSet<FileId>, Vec<Unread>) {
        let (mut files, mut unread) = (HashSet::new(), Vec::new());
        let (mut reached, mut spellings) = (HashSet::new(), Spellings::default());
        while !importers.is_empty() {
            let is_wanted = |it: FileId| which == Imports::All || self.workspace.text(it).is_none();
            let edges = importers.iter().flat_map(|&importer| {
                self.workspace.imports(importer).iter().map(move |&import| (importer, import))
            });
            let edges: Vec<_> = edges
                .filter(|&(from, to)| is_wanted(to) && self.is_kin(from, to) && reached.insert(to))
                .map(|(from, to)| (from, self.workspace.path(to).to_owned()))
                .collect();
            let paths: Vec<_> = edges.iter().map(|(_, path)| path.as_str()).collect();
            let loaded = self.refresh(&paths);
            importers.clear();
            for ((importer, path), result) in edges.into_iter().zip(loaded) {
                let is_on_disk = Path::new(&path).is_absolute();
                let spelling =
                    is_on_disk.then(|| spellings.other(self.workspace.path(importer), &path));
                self.note(&path, &result, spelling.flatten());
                match result {
                    Ok(file) => importers.push(file),
                    Err(error) => unread.push(Unread::File(path, error)),
                }
            }
            files.extend(&importers);
        }
        (files, unread)
    }

    fn is_kin(&self, importer: FileId, import: FileId) -> bool {
        self.languages.by_path(self.workspace.path(import)) == self.workspace.language(importer)
    }

    fn refresh(&mut self, paths: &[&str]) -> Vec<Loaded> {
        let mut first_paths = HashMap::new();
        let steps: Vec<_> =
            paths.iter().map(|&path| (path, self.step(path, &mut first_paths))).collect();
        let reads = steps.iter().filter(|(_, step)| matches!(step, Ok(Step::Read(..)))).count();
        let take = |(path, step): (&str, Result<Step, ReadError>)| step?.take(path);
        let outcomes: Vec<_> = match reads {
            0 | 1 => steps.into_iter().map(take).collect(),
            _ => steps.into_par_iter().map(take).collect(),
        };
        paths.iter().zip(outcomes).map(|(path, outcome)| self.store(path, outcome)).collect()
    }

    /// `first_paths` are those by which the files of this batch are read.
    fn step<'a>(
        &self,
        path: &'a str,
        first_paths: &mut HashMap<(Option<Identity>, &dyn Language), &'a str>,
    ) -> Result<Step, ReadError> {
        let held = self.held_at(path).and_then(|file| Some((file, self.entries.get(&file)?)));
        if let Some((file, Entry { is_open: true, .. })) = held {
            return Ok(Step::Keep(file));
        }
        let language = self.languages.by_path(path).ok_or(ReadError::UnknownLanguage)?;
        let identity = links::identity(path).ok_or_else(|| match paths::origin(path) {
            Some(store) if store.len() > "c:".len() => {
                io::Error::other("it is not open, and not on this disk")
            }
            _ => io::ErrorKind::NotFound.into(),
        })?;
        let home =
            self.home(&identity, language).filter(|&it| held.is_none_or(|(own, _)| own != it));
        if let Some(home) = home.filter(|it| self.entries[it].is_open) {
            return Ok(Step::Alias(self.workspace.path(home).to_owned()));
        }
        let on_disk =
            Entry { stamp: Some(Stamp::of(path)?), ..Entry::new(language, Some(identity)) };
        if let Some(fault) = self.faults.of(&on_disk) {
            return Err(ReadError::Fault(fault.clone()));
        }
        if let Some(home) = home.filter(|it| self.entries[it].is_of(&on_disk)) {
            return Ok(Step::Alias(self.workspace.path(home).to_owned()));
        }
        if let Some((file, _)) = held.filter(|(_, entry)| entry.is_of(&on_disk)) {
            return Ok(Step::Keep(file));
        }
        Ok(match *first_paths.entry((on_disk.identity.clone(), language)).or_insert(path) {
            first if first == path => Step::Read(Box::new(on_disk)),
            first => Step::Alias(first.to_owned()),
        })
    }

    fn store(&mut self, path: &str, outcome: Result<Outcome, ReadError>) -> Loaded {
        match outcome {
            Ok(Outcome::Kept(file)) => {
                if let Some(buffer) = self.entries.get_mut(&file).filter(|it| it.is_open) {
                    buffer.learn_encoding(path);
                }
                Ok(file)
            }
            Ok(Outcome::Parsed(tree, entry)) => {
                // Setting a tree collects its names, which is the language's code too.
                let set = |it| Fault::catch(|| self.workspace.set_tree(path, entry.language, it));
                match tree.and_then(set) {
                    Ok(file) => {
                        self.settle(file, *entry);
                        Ok(file)
                    }
                    Err(fault) => {
                        self.faults.add_file(path, *entry, &fault);
                        self.store(path, Err(ReadError::Fault(fault)))
                    }
                }
            }
            Ok(Outcome::Alias(first)) => {
                match self.workspace.file(&first).filter(|it| self.entries.contains_key(it)) {
                    Some(home) => {
                        if let Some(own) = self.held_at(path).filter(|&it| it != home) {
                            self.forget(own);
                        }
                        self.workspace.set_alias(path, Some(home));
                        Ok(home)
                    }
                    // The first path gave no text, and this one has its own cause to give.
                    None => self.refresh(&[path]).remove(0),
                }
            }
            Err(error) => {
                self.workspace.set_alias(path, None);
                if let Some(file) = self.workspace.file(path) {
                    self.forget(file);
                }
                Err(error)
            }
        }
    }

    /// `spelling` is the disk's, if that is not `path`.
    fn note(&mut self, path: &str, result: &Loaded, spelling: Option<String>) {
        let is_utf16 = |file| self.entries.get(file).is_some_and(|it| it.is_utf16);
        let trouble = match result {
            Ok(file) if is_utf16(file) => Some(Trouble::Utf16),
            // A buffer that was never saved is not read from its namesake.
            Ok(_) => spelling.filter(|_| Path::new(path).exists()).map(Trouble::OtherSpelling),
            Err(error) => error.trouble().or(spelling.map(Trouble::NearMiss)),
        };
        self.workspace.set_trouble(path, trouble);
    }
}

impl Stamp {
    fn of(path: &str) -> Result<Stamp, ReadError> {
        let metadata = Path::new(path).metadata()?;
        // Opening a pipe would block.
        if !metadata.is_file() {
            return Err(ReadError::NotAFile);
        }
        Ok(Stamp { written: metadata.modified().ok(), size: metadata.len() })
    }
}

impl Step {
    fn take(self, path: &str) -> Result<Outcome, ReadError> {
        let mut entry = match self {
            Step::Keep(file) => return Ok(Outcome::Kept(file)),
            Step::Alias(first) => return Ok(Outcome::Alias(first)),
            Step::Read(entry) => entry,
        };
        match read(Path::new(path), entry.language.size_limit())? {
            Source::Text(text, encoding) => {
                entry.is_utf16 = encoding != Encoding::Utf8;
                let tree = Fault::catch(|| entry.language.parse(crate::without_mark(text)));
                Ok(Outcome::Parsed(tree, entry))
            }
            Source::TooLarge(size) => Err(ReadError::TooLarge(size)),
        }
    }
}

impl Entry {
    /// Whether it stands for the same state of the same file, in the same language.
    pub(super) fn is_of(&self, other: &Entry) -> bool {
        (self.language, self.stamp, &self.identity)
            == (other.language, other.stamp, &other.identity)
    }

    /// An editor sends a buffer's text, but does not say how it saves it.
    fn learn_encoding(&mut self, path: &str) {
        let stamp = Stamp::of(path).ok();
        if stamp != self.stamp {
            let source = stamp.and_then(|_| read(Path::new(path), self.language.size_limit()).ok());
            self.is_utf16 = matches!(source, Some(Source::Text(_, Encoding::Utf16 { .. })));
            self.stamp = stamp;
        }
    }
}
