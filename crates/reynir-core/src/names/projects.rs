//! Which files make one project, and the names that they share without imports.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, fast::RandomState};

use super::{File, FileKey, Files, Mention, Namespace, index::Spot};
use crate::paths;

#[derive(Default)]
pub(super) struct Projects {
    /// Each file's project, and the length of that one's root folder.
    of_file: HashMap<FileKey, (usize, usize)>,
    /// Each project's files, by path.
    files: Vec<Vec<FileKey>>,
    /// By the hash of a project and a name.
    declarations: HashMap<u64, Vec<(FileKey, Spot)>>,
    hasher: RandomState,
}

impl Projects {
    pub(super) fn new(files: &Files) -> Projects {
        let all = files.all();
        let anchors = all.iter().filter(|file| file.is_anchor());
        let anchors: HashSet<_> =
            anchors.map(|it| (it.language(), paths::folder(it.path()))).collect();
        let (mut projects, mut numbers) = (Projects::default(), HashMap::default());
        for file in all {
            let (language, own) = (file.language(), paths::folder(file.path()));
            let mut upwards = own.rmatch_indices('/').map(|(at, _)| &own[..=at]).chain([""]);
            let root = upwards.find(|&it| anchors.contains(&(language, it))).unwrap_or(own);
            let project = *numbers.entry((language, root)).or_insert_with(|| {
                projects.files.push(Vec::new());
                projects.files.len() - 1
            });
            projects.add(file, project, root.len());
        }
        projects
    }

    fn add(&mut self, file: File<'_>, project: usize, root_length: usize) {
        self.of_file.insert(file.key(), (project, root_length));
        self.files[project].push(file.key());
        for &spot in &file.content.index.shared {
            let mention = file.mention(spot);
            let hash = self.hasher.hash_one((project, (mention.namespace(), mention.key())));
            self.declarations.entry(hash).or_default().push((file.key(), spot));
        }
    }

    pub(super) fn root_of<'a>(&self, file: File<'a>) -> &'a str {
        &file.path()[..self.of_file[&file.key()].1]
    }

    pub(super) fn files_with<'a>(&'a self, file: File<'a>) -> impl Iterator<Item = File<'a>> {
        let keys = &self.files[self.of_file[&file.key()].0];
        keys.iter().filter_map(move |&key| file.files.get(key))
    }

    /// The declarations of `name` that reach all of `file`'s project, by path.
    pub(super) fn declared<'a>(
        &'a self,
        file: File<'a>,
        name: (Namespace, &str),
    ) -> impl Iterator<Item = Mention<'a>> {
        let hash = self.hasher.hash_one((self.of_file[&file.key()].0, name));
        let places = self.declarations.get(&hash).into_iter().flatten();
        let found = places.filter_map(move |&(key, spot)| Some(file.files.get(key)?.mention(spot)));
        found.filter(move |it| (it.namespace(), it.key()) == name)
    }
}
