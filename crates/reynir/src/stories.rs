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
    inputs::{Input, InputKey, Inputs, Tracked},
};

/// What became of an input.
pub(crate) enum Loaded {
    File(FileId),
    TooLarge(u64),
    Failed(Failure),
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
    files: Vec<(&'a Input, String)>,
    /// The others, such as standard input.
    buffers: Vec<(&'a Input, String)>,
    paths: HashSet<String>,
    real_files: HashSet<(Identity, &'static dyn Language)>,
}

/// Loads the inputs that are `wanted`.
///
/// There is one workspace, unless two inputs are one file, as when standard input is named after
/// another. Each is then judged in a workspace without the other.
pub(crate) fn load(
    languages: &Languages,
    inputs: &Inputs,
    wanted: impl Fn(&Input) -> bool,
    reach: Reach<'_>,
) -> Vec<Stories> {
    let mut batches = Vec::<Batch<'_>>::new();
    for input in inputs.iter().flatten().filter(|input| wanted(input)) {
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
        if is_file { batch.files.push((input, path)) } else { batch.buffers.push((input, path)) }
    }
    batches.into_iter().map(|batch| batch.load(languages, reach)).collect()
}

/// Where an input was loaded, and as what. `None` for one that was not wanted.
pub(crate) fn find<'a>(all: &'a [Stories], input: &Input) -> Option<(&'a Stories, &'a Loaded)> {
    all.iter().find_map(|stories| Some((stories, stories.get(input)?)))
}

impl Batch<'_> {
    fn load(self, languages: &Languages, reach: Reach<'_>) -> Stories {
        let mut project = Project::new(languages.clone());
        let mut loaded = Vec::new();
        for (input, path) in self.buffers {
            let outcome = match input.read() {
                Ok(Source::Text(text, _)) => {
                    let text = reynir_project::without_mark(text);
                    Loaded::File(project.open(&path, input.language, text))
                }
                Ok(Source::TooLarge(size)) => Loaded::TooLarge(size),
                Err(failure) => Loaded::Failed(failure),
            };
            loaded.push((input, outcome));
        }
        let (inputs, paths): (Vec<_>, Vec<_>) = self.files.into_iter().unzip();
        for (input, result) in inputs.into_iter().zip(project.load_many(&paths)) {
            let outcome = match result {
                Ok(file) => Loaded::File(file),
                Err(ReadError::TooLarge(size)) => Loaded::TooLarge(size),
                Err(problem) => Loaded::Failed(Failure::about(&input.name, problem)),
            };
            loaded.push((input, outcome));
        }

        let (mut linted, mut named) = (Vec::new(), Vec::new());
        for (input, outcome) in &loaded {
            if let (&Loaded::File(file), Some(_)) = (outcome, input.language.lints()) {
                linted.push(file);
                named.extend(input.has_name().then_some(file));
            }
        }
        let current = env::current_dir().ok();
        if let Reach::Projects(tracked) = reach {
            let accepts = |path: &Path| tracked.is_none_or(|it| it.contains(path));
            linted.extend(project.load_projects(&named, current.as_deref(), accepts));
        }
        project.load_imports_of(&linted);
        let loaded = loaded.into_iter().map(|(input, outcome)| (input.key(), outcome)).collect();
        Stories { workspace: project.workspace().clone(), loaded, lines: Mutex::default(), current }
    }
}

impl Stories {
    /// `None` for an input that is not in this workspace.
    pub(crate) fn get(&self, input: &Input) -> Option<&Loaded> {
        self.loaded.get(&input.key())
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
