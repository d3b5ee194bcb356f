//! Which files make a story: an entry, which no other file imports, and all that it imports.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    SmolStr, TextRange,
    names::{File, FileKey, Files, Import, Namespace},
    paths,
};

use super::{Chapter, space};

/// The compiler's limits on a chain of imports, and on a story.
pub(crate) const MAX_CHAIN: usize = 64;
pub(crate) const MAX_FILES: usize = 256;

/// Every story among a set of files. It is made anew after each change.
pub(crate) struct Stories {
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
}

#[derive(Default)]
pub(crate) struct Story {
    /// Each after those that it imports, and so the entry last.
    pub(crate) files: Vec<FileKey>,
    members: HashSet<FileKey>,
    /// Its place among the [`Stories`].
    pub(crate) number: usize,
    /// By the importing file, and the range of the import.
    pub(crate) import_faults: HashMap<(FileKey, TextRange), ImportFault>,
    /// The imports that are part of a cycle.
    pub(crate) loops: Vec<(FileKey, TextRange)>,
    /// Whether files of it may be missing.
    pub(crate) is_partial: bool,
}

/// Why the compiler would not follow an import to a file that is there.
pub(crate) enum ImportFault {
    /// The files from the one that is imported to the one that imports it.
    Cycle(Vec<FileKey>),
    ChainTooLong,
    /// The story has the file already, by this other path.
    SecondPath(String),
    /// The story has this other file of the same name.
    SameName(FileKey),
    TooManyFiles,
}

impl Stories {
    pub(crate) fn of(file: File<'_>) -> &Stories {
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
            story: Story { number: self.stories.len(), ..Story::default() },
            chain: Vec::new(),
            stems: HashMap::default(),
            ways: HashMap::default(),
        };
        search.ways.insert(entry.key(), entry.path().to_owned());
        search.stems.insert(file_name(entry.path()), entry);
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

    pub(crate) fn with(&self, file: File<'_>) -> impl Iterator<Item = &Story> {
        self.files[&file.key()].stories.iter().map(|&at| &self.stories[at])
    }

    pub(crate) fn count(&self) -> usize {
        self.stories.len()
    }

    pub(crate) fn contested(&self, file: File<'_>) -> &[(Namespace, SmolStr)] {
        &self.files[&file.key()].contested
    }

    /// The files that declare a name, by path.
    pub(crate) fn homes(&self, namespace: Namespace, key: &str) -> impl Iterator<Item = FileKey> {
        let homes = self.homes.get(&(namespace, key.into())).into_iter();
        homes.flat_map(|(first, others)| [first].into_iter().chain(others)).copied()
    }
}

fn others_imported(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    file.imports().iter().filter_map(move |it| file.imported(it)).filter(move |it| *it != file)
}

impl Story {
    pub(crate) fn entry(&self) -> Option<FileKey> {
        self.files.last().copied()
    }

    pub(crate) fn members<'a>(
        &self,
        files: &'a Files,
    ) -> impl DoubleEndedIterator<Item = File<'a>> {
        self.files.iter().filter_map(|&key| files.get(key))
    }

    /// The id that `world.start` gives, in the last file that has one.
    pub(crate) fn start<'a>(&self, files: &'a Files) -> Option<&'a str> {
        self.members(files).rev().find_map(|it| Chapter::of(it).start.as_deref())
    }

    /// The ids of the locations that a chain of exits leads to from the start, if there is one.
    pub(crate) fn reached<'a>(&self, files: &'a Files) -> Option<HashSet<&'a str>> {
        let start = self.start(files)?;
        let mut exits: HashMap<&str, Vec<&str>> = HashMap::default();
        for (from, to) in self.members(files).flat_map(|it| &Chapter::of(it).exits) {
            exits.entry(from).or_default().push(to);
        }
        let mut reached = HashSet::from_iter([start]);
        reached.reserve(exits.len());
        let mut pending = vec![start];
        while let Some(from) = pending.pop() {
            pending.extend(exits.get(from).into_iter().flatten().filter(|to| reached.insert(to)));
        }
        Some(reached)
    }

    /// A file of this story that declares a name.
    pub(crate) fn home(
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
}

pub(crate) fn file_name(path: &str) -> &str {
    &path[paths::folder(path).len()..]
}

/// Follows imports in the compiler's order.
struct Search<'a> {
    story: Story,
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
            if let Some(fault) = self.follow(file, import) {
                self.story.import_faults.insert((file.key(), import.range), fault);
            }
            self.chain.pop();
        }
        self.story.files.push(file.key());
    }

    fn follow(&mut self, file: File<'a>, import: &Import) -> Option<ImportFault> {
        let Some(target) = file.imported(import) else {
            self.story.is_partial = true;
            return None;
        };
        if let Some(first) = self.chain.iter().position(|&(key, _)| key == target.key()) {
            self.story.loops.extend(&self.chain[first..]);
            return Some(ImportFault::Cycle(
                self.chain[first..].iter().map(|&(key, _)| key).collect(),
            ));
        }
        if self.chain.len() >= MAX_CHAIN {
            self.story.is_partial = true;
            return Some(ImportFault::ChainTooLong);
        }
        let importer = &self.ways[&file.key()];
        let way = paths::resolve(importer, &import.path);
        if let Some(first) = self.ways.get(&target.key()) {
            return (*first != way)
                .then(|| ImportFault::SecondPath(paths::relative(importer, first)));
        }
        self.ways.insert(target.key(), way);
        let namesake = *self.stems.entry(file_name(target.path())).or_insert(target);
        let is_one_too_many = self.story.members.len() == MAX_FILES;
        self.visit(target);
        if namesake != target {
            return Some(ImportFault::SameName(namesake.key()));
        }
        is_one_too_many.then_some(ImportFault::TooManyFiles)
    }
}
