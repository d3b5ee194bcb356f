//! The texts on which a language has panicked. None is parsed again until it changes.

use std::{collections::HashMap, mem};

use reynir_core::Language;

use super::{
    Project, links,
    load::{Stamp, Unread},
};
use crate::{Fault, Identity, ReadError};

#[derive(Default)]
pub(super) struct Faults {
    files: HashMap<Identity, FaultedFile>,
    /// By path.
    buffers: HashMap<String, FaultedBuffer>,
    untold: Vec<(String, Fault)>,
}

struct FaultedFile {
    language: &'static dyn Language,
    stamp: Stamp,
    fault: Fault,
}

struct FaultedBuffer {
    language: &'static dyn Language,
    identity: Option<Identity>,
    fault: Fault,
}

impl Faults {
    /// The fault that stands in place of a real file's text, if there is one.
    pub(super) fn of(
        &self,
        real: &Identity,
        language: &dyn Language,
        stamp: Stamp,
    ) -> Option<&Fault> {
        let buffer = self.buffers.values().find(|it| it.identity.as_ref() == Some(real));
        let file = self.files.get(real);
        let file = file.filter(|it| it.stamp == stamp && it.language == language);
        buffer.map(|it| &it.fault).or(file.map(|it| &it.fault))
    }

    pub(super) fn add_file(
        &mut self,
        path: &str,
        language: &'static dyn Language,
        stamp: Stamp,
        fault: &Fault,
    ) {
        self.untold.push((path.to_owned(), fault.clone()));
        let file = FaultedFile { language, stamp, fault: fault.clone() };
        self.files.extend(links::identity(path).map(|real| (real, file)));
    }

    pub(super) fn forget_file(&mut self, path: &str) {
        if let Some(real) = links::identity(path) {
            self.files.remove(&real);
        }
    }

    pub(super) fn unread_buffers(
        &self,
        is_covered: impl Fn(&dyn Language) -> bool,
    ) -> impl Iterator<Item = Unread> {
        let covered = self.buffers.iter().filter(move |(_, it)| is_covered(it.language));
        covered.map(|(path, it)| Unread::Buffer(path.clone(), it.fault.clone()))
    }
}

impl Project {
    /// Records that an editor has a text for `path` which could not be [opened](Project::open).
    /// Until it is [released](Project::release), the file on disk does not stand in for it: loading
    /// gives [`ReadError::Fault`], and renames that might concern it are refused.
    pub fn set_aside(&mut self, path: &str, language: &'static dyn Language, fault: Fault) {
        let buffer = FaultedBuffer { language, identity: links::identity(path), fault };
        self.faults.buffers.insert(path.to_owned(), buffer);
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
