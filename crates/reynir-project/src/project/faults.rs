//! The texts on which a language has panicked. None is parsed again until it changes.

use std::{collections::HashMap, mem};

use reynir_core::Language;

use super::{Entry, Project, links, load::Unread};
use crate::{Fault, Identity, ReadError};

/// Each fault is kept with the entry that its text would have had.
#[derive(Default)]
pub(super) struct Faults {
    files: HashMap<Identity, (Entry, Fault)>,
    /// By path.
    buffers: HashMap<String, (Entry, Fault)>,
    untold: Vec<(String, Fault)>,
}

impl Faults {
    /// The fault that stands in place of the text of a file on disk, if there is one.
    pub(super) fn of(&self, on_disk: &Entry) -> Option<&Fault> {
        let buffer = self.buffers.values().find(|(it, _)| it.identity == on_disk.identity);
        let file = self.files.get(on_disk.identity.as_ref()?).filter(|(it, _)| it.is_of(on_disk));
        buffer.or(file).map(|(_, fault)| fault)
    }

    pub(super) fn add_file(&mut self, path: &str, entry: Entry, fault: &Fault) {
        self.untold.push((path.to_owned(), fault.clone()));
        self.files.extend(entry.identity.clone().map(|real| (real, (entry, fault.clone()))));
    }

    pub(super) fn forget_file(&mut self, path: &str) {
        if let Some(real) = links::identity(path) {
            self.files.remove(&real);
        }
    }

    pub(super) fn unread_buffers(&self, is_covered: impl Fn(&dyn Language) -> bool) -> Vec<Unread> {
        let covered = self.buffers.iter().filter(|(_, (entry, _))| is_covered(entry.language));
        covered.map(|(path, (_, fault))| Unread::Buffer(path.clone(), fault.clone())).collect()
    }
}

impl Project {
    /// Records that an editor has a text for `path` which could not be [opened](Project::open).
    /// Until it is [released](Project::release), the file on disk does not stand in for it: loading
    /// gives [`ReadError::Fault`], and renames that might concern it are refused.
    pub fn set_aside(&mut self, path: &str, language: &'static dyn Language, fault: Fault) {
        let entry = Entry::new(language, links::identity(path));
        self.faults.buffers.insert(path.to_owned(), (entry, fault));
        // This drops a text that came from the disk, and tells the importers why there is none.
        let _: Result<_, ReadError> = self.load(path);
    }

    /// Undoes [`Project::set_aside`].
    pub fn release(&mut self, path: &str) {
        self.faults.buffers.remove(path);
        self.workspace.set_trouble(path, None);
    }

    /// The files on disk on which a language has panicked since the last call, with their paths.
    pub fn take_faults(&mut self) -> Vec<(String, Fault)> {
        mem::take(&mut self.faults.untold)
    }
}
