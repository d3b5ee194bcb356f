//! The inputs of a run in a workspace, among the files that bear on their meaning.

use std::{
    collections::{HashMap, HashSet},
    env,
    path::{self, Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use reynir_core::{Language, LineIndex};
use reynir_ide::{FileId, Workspace, paths};
use reynir_project::{Identity, Languages, Project, ReadError, Source};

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

/// Which files are loaded besides the inputs.
#[derive(Clone, Copy)]
pub(crate) enum Reach<'a> {
    Imports,
    /// Also the other files of each input's project, since any of them may import it. Given the
    /// tracked files, only those, so that a draft cannot change what another file means.
    Projects(Option<&'a Tracked>),
}

pub(crate) struct Stories {
    pub(crate) workspace: Workspace,
    loaded: HashMap<InputKey, Loaded>,
    /// Of the files that findings point into, as many may point into one.
    lines: Mutex<HashMap<FileId, Arc<LineIndex>>>,
    current: Option<PathBuf>,
}

/// Inputs that fit in one workspace.
#[derive(Default)]
struct Batch<'a> {
    /// Those that a project can read for itself, in parallel, with their paths.
    files: Vec<(&'a mut Result<Input, Failure>, String)>,
    /// The others, such as standard input.
    buffers: Vec<(&'a mut Result<Input, Failure>, String)>,
    paths: HashSet<String>,
    real_files: HashSet<(Identity, &'static dyn Language)>,
}

/// Loads the inputs that are `wanted`. One that cannot be read becomes its failure.
///
/// There is one workspace, unless two inputs are one file, as when standard input is named after
/// another. Each is then judged in a workspace without the other.
pub(crate) fn load(
    languages: &Languages,
    inputs: &mut [Result<Input, Failure>],
    wanted: impl Fn(&Input) -> bool,
    reach: Reach<'_>,
) -> Vec<Stories> {
    let mut batches = Vec::<Batch<'_>>::new();
    for slot in inputs {
        let Some(input) = slot.as_ref().ok().filter(|input| wanted(input)) else { continue };
        let absolute = path::absolute(&input.name).unwrap_or_else(|_| (&input.name).into());
        let path = paths::normalize(&absolute.to_string_lossy());
        let real = (Identity::of(Path::new(&path)), input.language);
        let is_file = input.is_file_at(&path, &real.0, languages);

        let has_room = |it: &Batch<'_>| !it.paths.contains(&path) && !it.real_files.contains(&real);
        let index = batches.iter().position(has_room).unwrap_or(batches.len());
        if index == batches.len() {
            batches.push(Batch::default());
        }
        let batch = &mut batches[index];
        batch.paths.insert(path.clone());
        batch.real_files.insert(real);
        if is_file { batch.files.push((slot, path)) } else { batch.buffers.push((slot, path)) }
    }
    batches.into_iter().map(|batch| batch.load(languages, reach)).collect()
}

/// Where an input was loaded, and as what. `None` for one that was not wanted.
pub(crate) fn find<'a>(all: &'a [Stories], input: &Input) -> Option<(&'a Stories, Loaded)> {
    all.iter().find_map(|stories| Some((stories, stories.get(input)?)))
}

impl Batch<'_> {
    fn load(self, languages: &Languages, reach: Reach<'_>) -> Stories {
        let mut project = Project::new(languages.clone());
        let mut results = Vec::new();
        for (slot, path) in self.buffers {
            let Ok(input) = slot else { continue };
            let result = input.read().map(|source| match source {
                Source::Text(text, _) => {
                    let text = reynir_project::without_mark(text);
                    Loaded::File(project.open(&path, input.language, text))
                }
                Source::TooLarge(size) => Loaded::TooLarge(size),
            });
            results.push((slot, result));
        }
        let (slots, paths): (Vec<_>, Vec<_>) = self.files.into_iter().unzip();
        for (slot, result) in slots.into_iter().zip(project.load_many(&paths)) {
            let Ok(input) = slot else { continue };
            let result = match result {
                Ok(file) => Ok(Loaded::File(file)),
                Err(ReadError::TooLarge(size)) => Ok(Loaded::TooLarge(size)),
                Err(problem) => Err(Failure::about(&input.name, problem)),
            };
            results.push((slot, result));
        }

        let (mut loaded, mut linted, mut named) = (HashMap::new(), Vec::new(), Vec::new());
        for (slot, result) in results {
            match (&slot, result) {
                (Ok(input), Ok(outcome)) => {
                    if let (Loaded::File(file), Some(_)) = (outcome, input.language.lints()) {
                        linted.push(file);
                        named.extend(input.has_name().then_some(file));
                    }
                    loaded.insert(input.key(), outcome);
                }
                (_, Err(failure)) => *slot = Err(failure),
                (Err(_), _) => {}
            }
        }
        let current = env::current_dir().ok();
        if let Reach::Projects(tracked) = reach {
            let accepts = |path: &Path| tracked.is_none_or(|it| it.contains(path));
            linted.extend(project.load_projects(&named, current.as_deref(), accepts));
        }
        project.load_imports_of(&linted);
        Stories { workspace: project.workspace().clone(), loaded, lines: Mutex::default(), current }
    }
}

impl Stories {
    /// `None` for an input that is not in this workspace.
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
