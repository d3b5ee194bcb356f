//! Which files make a story: an entry, which no other file imports, and all that it imports.

use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, SmolStr, TextRange,
    names::{File, FileKey, Files, Import, Namespace},
    paths,
};

use super::{
    advice::{Sought, Unknown},
    imports,
    reading::Reading,
    verdict::Verdict,
};
use crate::names::space;

/// The compiler's limits on a chain of imports, and on a story.
pub(super) const MAX_CHAIN: usize = 64;
pub(super) const MAX_FILES: usize = 256;

/// Every story among a set of files. It is made anew after each change, and filled in on demand.
pub(super) struct Stories {
    stories: Vec<Story>,
    files: HashMap<FileKey, Member>,
    /// The files that declare each name that is unique across a story: the first, and any others.
    homes: HashMap<(Namespace, SmolStr), (FileKey, Vec<FileKey>)>,
}

#[derive(Default)]
struct Member {
    stories: Vec<usize>,
    /// Its names that another file has too. Only these can be duplicates, so that a file which
    /// many stories share costs each of them nothing.
    contested: Vec<(Namespace, SmolStr)>,
    reading: OnceLock<Arc<Reading>>,
}

#[derive(Default)]
pub(super) struct Story {
    /// Each after those that it imports, and so the entry last.
    pub(super) files: Vec<FileKey>,
    members: HashSet<FileKey>,
    pub(super) import_findings: Vec<(FileKey, Diagnostic)>,
    /// The imports that are part of a cycle.
    pub(super) loops: Vec<(FileKey, TextRange)>,
    /// Whether files of it may be missing.
    is_partial: bool,
    verdict: OnceLock<Verdict>,
}

impl Stories {
    pub(super) fn of(file: File<'_>) -> &Stories {
        file.files().memo(|| Stories::new(&file.peers()))
    }

    fn new(all: &[File<'_>]) -> Stories {
        let files = all.iter().map(|it| (it.key(), Member::default())).collect();
        let mut stories = Stories { stories: Vec::new(), files, homes: HashMap::default() };
        let imported: HashSet<_> =
            all.iter().flat_map(|&it| others_imported(it)).map(File::key).collect();
        let is_in_cycle =
            |file: File<'_>| others_imported(file).any(|it| it.with_all_imports().contains(&file));
        let tests: [&dyn Fn(File<'_>) -> bool; 3] =
            [&|it| !imported.contains(&it.key()), &is_in_cycle, &|_| true];
        for is_entry in tests {
            for &file in all {
                if stories.files[&file.key()].stories.is_empty() && is_entry(file) {
                    stories.add(file);
                }
            }
        }
        let count = |file: &File<'_>| space::STORY_WIDE.map(|it| file.declarations(it).count());
        stories.homes.reserve(all.iter().flat_map(count).sum());
        all.iter().for_each(|&file| stories.list_names(file));
        stories
    }

    fn add(&mut self, entry: File<'_>) {
        let mut search = Search {
            story: Story::default(),
            entry,
            chain: Vec::new(),
            stems: HashMap::default(),
            ways: HashMap::default(),
        };
        search.ways.insert(entry.key(), entry.path().to_owned());
        search.stems.insert(imports::file_name(entry.path()), entry);
        search.visit(entry);
        for key in &search.story.files {
            self.files.entry(*key).or_default().stories.push(self.stories.len());
        }
        self.stories.push(search.story);
    }

    fn list_names(&mut self, file: File<'_>) {
        let declared = space::STORY_WIDE.into_iter().flat_map(|it| file.declarations(it));
        for name in declared.filter(|it| !it.key().is_empty()) {
            let name = (name.namespace(), SmolStr::from(name.key()));
            let (first, others) =
                self.homes.entry(name.clone()).or_insert((file.key(), Vec::new()));
            if others.last().unwrap_or(first) != &file.key() {
                let newly = others.is_empty().then_some(*first).into_iter().chain([file.key()]);
                newly.for_each(|key| {
                    self.files.entry(key).or_default().contested.push(name.clone())
                });
                others.push(file.key());
            }
        }
    }

    pub(super) fn with(&self, file: File<'_>) -> impl Iterator<Item = &Story> {
        self.files[&file.key()].stories.iter().map(|&at| &self.stories[at])
    }

    pub(super) fn reading(&self, file: File<'_>) -> &Reading {
        self.files[&file.key()].reading.get_or_init(|| Reading::of(file))
    }

    pub(super) fn contested(&self, file: File<'_>) -> &[(Namespace, SmolStr)] {
        &self.files[&file.key()].contested
    }

    /// The files that declare a name, by path.
    pub(super) fn homes(&self, namespace: Namespace, key: &str) -> impl Iterator<Item = FileKey> {
        let homes = self.homes.get(&(namespace, key.into())).into_iter();
        homes.flat_map(|(first, others)| [first].into_iter().chain(others)).copied()
    }
}

fn others_imported(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    file.imports().iter().filter_map(move |it| file.imported(it)).filter(move |it| *it != file)
}

impl Story {
    pub(super) fn entry(&self) -> Option<FileKey> {
        self.files.last().copied()
    }

    pub(super) fn verdict(&self, stories: &Stories, files: &Files) -> &Verdict {
        self.verdict.get_or_init(|| Verdict::new(self, stories, files))
    }

    /// A file of this story that declares a name.
    pub(super) fn home(
        &self,
        stories: &Stories,
        files: &Files,
        namespace: Namespace,
        key: &str,
    ) -> Option<FileKey> {
        // Many stories may each have a location of one name, and a story may have many files.
        let declares =
            |it: &FileKey| files.get(*it).is_some_and(|it| it.declared(namespace, key).is_some());
        let mut homes = stories.homes(namespace, key);
        let found = homes.by_ref().take(self.files.len()).find(|it| self.members.contains(it));
        found.or_else(|| homes.next().and_then(|_| self.files.iter().copied().find(declares)))
    }

    /// Whether a name that its file does not see is an error in this story.
    pub(super) fn lacks(&self, stories: &Stories, files: &Files, name: &Unknown) -> bool {
        let namespace = match name.sought {
            Sought::Start => space::LOCATION,
            Sought::Entry => space::SEQUENCE,
            Sought::ReferredType => space::TYPE,
            Sought::Referent => {
                return self.home(stories, files, space::ENTITY, &name.key).is_some();
            }
            _ => return true,
        };
        !self.is_partial && self.home(stories, files, namespace, &name.key).is_none()
    }
}

/// Follows imports in the compiler's order.
struct Search<'a> {
    story: Story,
    entry: File<'a>,
    /// The imports that have led here.
    chain: Vec<(FileKey, TextRange)>,
    stems: HashMap<&'a str, File<'a>>,
    /// The path by which each file was first reached. The compiler does not see through links.
    ways: HashMap<FileKey, String>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, file: File<'a>) {
        self.story.members.insert(file.key());
        for import in file.imports() {
            self.chain.push((file.key(), import.range));
            let finding = self.follow(file, import);
            self.story.import_findings.extend(finding.map(|it| (file.key(), it)));
            self.chain.pop();
        }
        self.story.files.push(file.key());
    }

    fn follow(&mut self, file: File<'a>, import: &Import) -> Option<Diagnostic> {
        let finding =
            imports::bad_path(self.entry, file, import).or_else(|| imports::unread(file, import));
        let Some(target) = file.imported(import) else {
            self.story.is_partial = true;
            return finding;
        };
        if let Some(first) = self.chain.iter().position(|&(key, _)| key == target.key()) {
            self.story.loops.extend(&self.chain[first..]);
            let cycle = self.chain[first..].iter().map(|&(key, _)| file.files().path(key));
            return finding.or_else(|| Some(imports::cycle(import, cycle.collect())));
        }
        if self.chain.len() >= MAX_CHAIN {
            self.story.is_partial = true;
            return finding.or_else(|| Some(imports::long_chain(import)));
        }
        let way = paths::resolve(&self.ways[&file.key()], &import.path);
        if let Some(first) = self.ways.get(&target.key()) {
            let first = (*first != way).then(|| paths::relative(&self.ways[&file.key()], first));
            return finding.or_else(|| Some(imports::second_path(import, &first?)));
        }
        self.ways.insert(target.key(), way);
        let namesake = *self.stems.entry(imports::file_name(target.path())).or_insert(target);
        let is_one_too_many = self.story.members.len() == MAX_FILES;
        self.visit(target);
        finding
            .or_else(|| (namesake != target).then(|| imports::same_name(file, import, namesake)))
            .or_else(|| is_one_too_many.then(|| imports::too_many_files(import)))
    }
}
