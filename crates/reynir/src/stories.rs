//! The inputs of a run in one workspace, among the files that bear on their meaning.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    env,
    path::{self, Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use reynir_core::{Language, LineIndex};
use reynir_ide::{FileId, Workspace, paths};
use reynir_project::{
    Depth, Identity, Languages, Project, ReadError, SettingsCache, Source, find, project_files,
    project_root,
};

use crate::{
    Failure,
    inputs::{Input, InputKey, Tracked},
};

/// What became of an input that could be read.
#[derive(Clone, Copy)]
pub(crate) enum Loaded {
    File(FileId),
    TooLarge(u64),
}

pub(crate) struct Stories {
    pub(crate) workspace: Workspace,
    loaded: HashMap<InputKey, Loaded>,
    /// Of the files that findings point into, as many may point into one.
    lines: Mutex<HashMap<FileId, Arc<LineIndex>>>,
    current: Option<PathBuf>,
}

pub(crate) struct Loader {
    project: Project,
    loaded: HashMap<InputKey, Loaded>,
    /// The files to follow imports from.
    files: Vec<FileId>,
    /// The inputs that have a place on disk, and lints that may look around it.
    placed: Vec<(String, &'static dyn Language)>,
}

impl Loader {
    /// Loads the inputs that are `wanted`. One that cannot be read becomes its failure.
    pub(crate) fn new(
        languages: &Languages,
        inputs: &mut [Result<Input, Failure>],
        wanted: impl Fn(&Input) -> bool,
    ) -> Loader {
        let project = Project::new(languages.clone());
        let mut loader =
            Loader { project, loaded: HashMap::new(), files: Vec::new(), placed: Vec::new() };
        let (mut taken, mut plain, mut plain_paths) = (HashSet::new(), Vec::new(), Vec::new());
        let mut real_files = HashSet::new();
        for slot in inputs {
            let Some(input) = slot.as_ref().ok().filter(|input| wanted(input)) else { continue };
            let absolute = path::absolute(&input.name).unwrap_or_else(|_| (&input.name).into());
            let mut path = paths::normalize(&absolute.to_string_lossy());
            let is_named = input.path.is_some() || input.name != Input::NAMELESS;
            if is_named && input.language.lints().is_some() {
                loader.placed.push((path.clone(), input.language));
            }
            // Two inputs may be one file, as when standard input is named after it or a link to it.
            let real = (Identity::of(Path::new(&path)), input.language.name());
            if !real_files.insert(real) {
                path.push('\0');
            }
            while !taken.insert(path.clone()) {
                path.push('\0');
            }
            if input.is_file_at(&path, languages) {
                plain.push(slot);
                plain_paths.push(path);
            } else {
                let loaded = input.read().map(|source| match source {
                    Source::Text(text, _) => {
                        let text = reynir_project::without_mark(text);
                        Loaded::File(loader.project.open(&path, input.language, text))
                    }
                    Source::TooLarge(size) => Loaded::TooLarge(size),
                });
                loader.note(slot, |_| loaded);
            }
        }
        for (slot, result) in plain.into_iter().zip(loader.project.load_many(&plain_paths)) {
            loader.note(slot, |input| match result {
                Ok(file) => Ok(Loaded::File(file)),
                Err(ReadError::TooLarge(size)) => Ok(Loaded::TooLarge(size)),
                Err(problem) => Err(Failure::about(&input.name, problem)),
            });
        }
        loader
    }

    fn note(
        &mut self,
        slot: &mut Result<Input, Failure>,
        result: impl FnOnce(&Input) -> Result<Loaded, Failure>,
    ) {
        let Ok(input) = slot else { return };
        match result(input) {
            Ok(loaded) => {
                if let (Loaded::File(file), Some(_)) = (loaded, input.language.lints()) {
                    self.files.push(file);
                }
                self.loaded.insert(input.key(), loaded);
            }
            Err(failure) => *slot = Err(failure),
        }
    }

    /// Adds the other files of each input's project, since any of them may import it. Given
    /// `tracked`, it adds only those, so that a draft cannot change what another file means.
    pub(crate) fn with_projects(
        mut self,
        settings: &mut SettingsCache,
        tracked: Option<&Tracked>,
    ) -> Loader {
        let mut languages = Languages::new(&[]);
        let mut folders = HashMap::new();
        for &(ref path, language) in &self.placed {
            if languages.by_name(language.name()).is_none() {
                languages.push(language);
            }
            folders.insert(paths::folder(path), Path::new(path));
        }
        let current = env::current_dir().ok();
        let around = |(&folder, path): (&&str, &&Path)| {
            let root = project_root(path, current.as_deref());
            // A story's entry is never below its other files, and a whole disk is no project.
            let is_above = root != Path::new(folder) && root.parent().is_some();
            if is_above { (root, Depth::Deep) } else { (folder.into(), Depth::Shallow) }
        };
        let roots: BTreeSet<_> = folders.iter().map(around).collect();
        let mut search = |folder: &Path, depth| -> Vec<String> {
            let found = find(folder, &languages, depth).into_iter().flatten();
            // A mistake in the settings of a file that was not asked for is not this run's.
            let kept = found.filter(|it| settings.skips(folder, &it.path) != Ok(true));
            kept.map(|it| paths::normalize(&it.path.to_string_lossy())).collect()
        };
        let mut found: BTreeSet<_> =
            roots.iter().flat_map(|(root, depth)| search(root, *depth)).collect();
        // A file that was named in a folder that searches skip still has its neighbours.
        let skipped = self.placed.iter().filter(|(path, _)| !found.contains(path));
        let beside: BTreeSet<_> = skipped.map(|(path, _)| paths::folder(path)).collect();
        found.extend(beside.into_iter().flat_map(|it| search(Path::new(it), Depth::Shallow)));

        found.extend(project_files(self.placed.iter().map(|(path, it)| (path.as_str(), *it))));
        if let Some(tracked) = tracked {
            found.retain(|path| tracked.contains(Path::new(path)));
        }

        let workspace = self.project.workspace();
        let is_new =
            |path: &String| workspace.file(path).and_then(|it| workspace.text(it)).is_none();
        let others: Vec<_> = found.into_iter().filter(is_new).collect();
        self.files.extend(self.project.load_many(&others).into_iter().flatten());
        self
    }

    /// Adds what the files import.
    pub(crate) fn finish(mut self) -> Stories {
        self.project.load_imports_of(&self.files);
        Stories {
            workspace: self.project.workspace().clone(),
            loaded: self.loaded,
            lines: Mutex::default(),
            current: env::current_dir().ok(),
        }
    }
}

impl Stories {
    /// `None` for an input that was not wanted.
    pub(crate) fn get(&self, input: &Input) -> Option<Loaded> {
        self.loaded.get(&input.key()).copied()
    }

    /// The name to show for a path of the workspace, its text and its lines.
    pub(crate) fn source<'a>(
        &'a self,
        path: &'a str,
    ) -> Option<(&'a str, &'a str, Arc<LineIndex>)> {
        let file = self.workspace.file(path)?;
        let text = self.workspace.text(file)?;
        let mut lines = self.lines.lock().unwrap_or_else(PoisonError::into_inner);
        let lines = lines.entry(file).or_insert_with(|| Arc::new(LineIndex::new(text)));
        let below = self.current.as_ref().and_then(|it| Path::new(path).strip_prefix(it).ok());
        Some((below.and_then(Path::to_str).unwrap_or(path), text, Arc::clone(lines)))
    }
}
