//! From paths on the command line to files and their languages.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    sync::mpsc,
};

use ignore::{WalkBuilder, WalkState};
use reynir_core::Language;
use reynir_ide::languages;

use crate::{
    Failure,
    args::InputOptions,
    source::{self, Source},
};

pub(crate) struct Input {
    /// The path as the output gives it.
    pub(crate) name: String,
    /// `None` for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) language: &'static dyn Language,
}

impl Input {
    pub(crate) fn read(&self) -> Result<Source, Failure> {
        source::read(self.path.as_deref(), self.language.size_limit())
            .map_err(|problem| Failure::about(&self.name, problem))
    }
}

/// Decides which files a command reads, and as what.
pub(crate) struct Selector<'a> {
    /// The language of every file that is named, and the only one looked for in folders.
    forced: Option<&'static dyn Language>,
    /// The one language that the command can work on, if it has one, and what to say of others.
    only: Option<(&'static dyn Language, &'static str)>,
    stdin_name: Option<&'a Path>,
}

impl<'a> Selector<'a> {
    pub(crate) fn new(options: &'a InputOptions) -> Result<Selector<'a>, Failure> {
        let forced = options.language.chosen()?;
        Ok(Selector { forced, only: None, stdin_name: options.stdin_filename.as_deref() })
    }

    pub(crate) fn only(
        self,
        language: &'static dyn Language,
        refusal: &'static str,
    ) -> Selector<'a> {
        Selector { only: Some((language, refusal)), ..self }
    }

    /// Every input once: in the order of `paths`, and sorted within a folder.
    pub(crate) fn expand(&self, paths: &[PathBuf]) -> Vec<Result<Input, Failure>> {
        let expand = |path: &PathBuf| {
            if path != "-" && path.is_dir() { self.walk(path) } else { vec![self.named(path)] }
        };
        let mut seen = HashSet::new();
        let is_new = |input: &Result<Input, _>| {
            input.as_ref().map_or(true, |it| seen.insert(it.path.clone()))
        };
        paths.iter().flat_map(expand).filter(is_new).collect()
    }

    /// A file that the user has named, or `-`.
    pub(crate) fn named(&self, path: &Path) -> Result<Input, Failure> {
        let (name, path) = if path == "-" {
            (self.stdin_name.map_or("<stdin>".into(), Path::to_string_lossy).into_owned(), None)
        } else {
            (path.to_string_lossy().into_owned(), Some(without_dot(path).to_owned()))
        };
        let mut language = self.forced.or_else(|| languages::by_path(&name));
        if let Some((only, refusal)) = self.only {
            let is_nameless = path.is_none() && self.stdin_name.is_none();
            language = language.or(is_nameless.then_some(only));
            if language.is_none_or(|language| language.name() != only.name()) {
                return Err(Failure::about(&name, refusal));
            }
        }
        if let Some(language) = language {
            return Ok(Input { name, path, language });
        }
        let endings: Vec<_> = languages::ALL.iter().flat_map(|it| it.endings()).copied().collect();
        let problem = match path.map(|path| path.metadata()) {
            None => "name its language with --lang or --stdin-filename".to_owned(),
            Some(Err(error)) => format!("cannot read it: {error}"),
            Some(Ok(found)) if found.is_dir() => "this is a folder; name one file".to_owned(),
            Some(Ok(_)) => {
                format!(
                    "the name does not end in {}; name its language with --lang",
                    endings.join(", ")
                )
            }
        };
        Err(Failure::about(&name, problem))
    }

    fn walk(&self, folder: &Path) -> Vec<Result<Input, Failure>> {
        let (sender, receiver) = mpsc::channel();
        walker(folder).build_parallel().run(|| {
            Box::new(|entry| {
                let found = match entry {
                    Ok(entry) => self.found(&entry).map(Ok),
                    Err(error) => Some(Err(Failure(error.to_string()))),
                };
                found.map(|found| sender.send(found));
                WalkState::Continue
            })
        });
        let mut inputs: Vec<_> = receiver.try_iter().collect();
        inputs.sort_by_cached_key(|input| match input {
            Ok(input) => Ok(input.path.clone()),
            Err(Failure(message)) => Err(message.clone()),
        });
        inputs
    }

    fn found(&self, entry: &ignore::DirEntry) -> Option<Input> {
        let path = without_dot(entry.path());
        let name = path.to_string_lossy();
        let language = match self.only.map(|(language, _)| language).or(self.forced) {
            Some(language) => languages::has_ending(language, &name).then_some(language)?,
            None => languages::by_path(&name)?,
        };
        // A broken link is kept, to be reported. A pipe or a device would block the run.
        let is_file =
            entry.file_type()?.is_file() || path.metadata().map_or(true, |it| it.is_file());
        is_file.then(|| Input { name: name.into_owned(), path: Some(path.to_owned()), language })
    }
}

/// Leaves out hidden files and what `.gitignore` names, whether or not the folder is in a repository.
pub(crate) fn walker(folder: &Path) -> WalkBuilder {
    let mut walker = WalkBuilder::new(folder);
    walker.require_git(false);
    walker
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path)
}
