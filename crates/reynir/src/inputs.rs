//! From paths on the command line to files and their languages.

use std::{
    collections::HashSet,
    io,
    path::{Path, PathBuf},
};

use reynir_core::Language;
use reynir_project::{Depth, Found, Identity, Languages, ReadError, SettingsCache, Source};

use crate::{Failure, args::InputOptions, language::GrammarOption, output, progress::Progress};

/// What tells one input of a run from the others.
pub(crate) type InputKey = (Option<Identity>, &'static str);

#[derive(Clone)]
pub(crate) struct Input {
    /// The path as the output gives it.
    pub(crate) name: String,
    /// `None` for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) language: &'static dyn Language,
    identity: Option<Identity>,
    /// What it holds, if that has been read already and cannot be read again.
    source: Option<Source>,
}

impl Input {
    /// The name of standard input that was given none.
    pub(crate) const NAMELESS: &str = "<stdin>";

    pub(crate) fn key(&self) -> InputKey {
        (self.identity.clone(), self.language.name())
    }

    pub(crate) fn with_source(self, source: Source) -> Input {
        Input { source: Some(source), ..self }
    }

    /// Whether it is what a project of `languages` would load from `path`.
    pub(crate) fn is_file_at(&self, path: &str, languages: &Languages) -> bool {
        languages.by_path(path).map(Language::name) == Some(self.language.name())
            && Path::new(path).is_file()
            && self.identity == Some(Identity::of(Path::new(path)))
    }

    pub(crate) fn read(&self) -> Result<Source, Failure> {
        if let Some(source) = &self.source {
            return Ok(source.clone());
        }
        let limit = self.language.size_limit();
        let source = match &self.path {
            Some(path) => reynir_project::read(path, limit),
            None => reynir_project::read_stream(io::stdin().lock(), limit),
        };
        source.map_err(|problem| Failure::about(&self.name, problem))
    }
}

/// Decides which files a command reads, and as what.
pub(crate) struct Selector<'a> {
    languages: Languages,
    /// The language of every file that is named, and the only one looked for in folders.
    forced: Option<&'static dyn Language>,
    /// Unless one is forced, the language of nameless input.
    assumed: Option<&'static dyn Language>,
    stdin_name: Option<&'a Path>,
}

impl<'a> Selector<'a> {
    pub(crate) fn new(options: &'a InputOptions) -> Selector<'a> {
        Selector {
            languages: Languages::builtin(),
            forced: options.lang.chosen(),
            assumed: None,
            stdin_name: options.stdin_filename.as_deref(),
        }
    }

    pub(crate) fn with_grammar(mut self, option: &GrammarOption) -> Result<Selector<'a>, Failure> {
        if let Some(language) = option.load()? {
            self.languages.push(language);
            self.forced = Some(language);
        }
        Ok(self)
    }

    pub(crate) fn languages(&self) -> &Languages {
        &self.languages
    }

    pub(crate) fn assuming(self, language: &'static dyn Language) -> Selector<'a> {
        Selector { assumed: Some(language), ..self }
    }

    /// [`expand`](Self::expand) for `fmt`, and how many files in folders are passed over as neither
    /// `--lang` nor their settings ask for their language.
    pub(crate) fn expand_formatted(
        &self,
        paths: &[PathBuf],
        progress: &Progress,
    ) -> Result<(Vec<Result<Input, Failure>>, usize), Failure> {
        let mut passed = HashSet::new();
        let inputs = self.expand_where(paths, progress, |found, settings| {
            let is_asked_for =
                self.forced.is_some() || settings.of_file(&found.path)?.formats(found.language);
            if !is_asked_for {
                passed.insert((Some(found.identity.clone()), found.language.name()));
            }
            Ok(is_asked_for)
        })?;
        for input in inputs.iter().flatten() {
            passed.remove(&input.key());
        }
        Ok((inputs, passed.len()))
    }

    /// Every file once, whatever it is called: in the order of `paths`, and sorted within a folder.
    pub(crate) fn expand(
        &self,
        paths: &[PathBuf],
        progress: &Progress,
    ) -> Result<Vec<Result<Input, Failure>>, Failure> {
        self.expand_where(paths, progress, |_, _| Ok(true))
    }

    /// Of the files in folders, only those that it `takes`.
    fn expand_where(
        &self,
        paths: &[PathBuf],
        progress: &Progress,
        mut takes: impl FnMut(&Found, &mut SettingsCache) -> Result<bool, Failure>,
    ) -> Result<Vec<Result<Input, Failure>>, Failure> {
        let (mut inputs, mut settings) = (Vec::new(), SettingsCache::default());
        let mut is_empty = true;
        for path in paths {
            if path != "-" && path.is_dir() {
                inputs.extend(self.walk(path, &mut settings, |found, settings| {
                    is_empty = false;
                    takes(found, settings)
                })?);
            } else {
                inputs.push(self.named(path));
            }
        }
        if is_empty && inputs.is_empty() {
            let warning = format!(
                "warning: found no file that ends in {}; hidden, ignored and excluded files are skipped",
                self.wanted().endings().join(", ")
            );
            progress.hidden(|| output::note(&warning));
        }
        let mut seen = HashSet::new();
        inputs.retain(|input| input.as_ref().map_or(true, |it| seen.insert(it.key())));
        Ok(inputs)
    }

    /// A file that the user has named, or `-`.
    pub(crate) fn named(&self, path: &Path) -> Result<Input, Failure> {
        let (name, path) = if path == "-" {
            (
                self.stdin_name.map_or(Input::NAMELESS.into(), Path::to_string_lossy).into_owned(),
                None,
            )
        } else {
            (path.to_string_lossy().into_owned(), Some(without_dot(path).to_owned()))
        };
        let assumed = self.assumed.filter(|_| path.is_none() && self.stdin_name.is_none());
        if let Some(language) = self.forced.or_else(|| self.languages.by_path(&name)).or(assumed) {
            let identity = path.as_deref().map(Identity::of);
            return Ok(Input { name, path, language, identity, source: None });
        }
        let unknown = |advice: &str| Failure::UnknownLanguage(format!("{name}: {advice}"));
        Err(match path.map(|path| path.metadata()) {
            None => unknown("name its language with --lang or --stdin-filename"),
            Some(Err(error)) => Failure::about(&name, ReadError::from(error)),
            Some(Ok(it)) if it.is_dir() => Failure::about(&name, "this is a folder; name one file"),
            Some(Ok(_)) => unknown(&format!(
                "the name does not end in {}; name its language with --lang",
                self.languages.endings().join(", ")
            )),
        })
    }

    /// The languages that are looked for in folders.
    fn wanted(&self) -> Languages {
        self.forced.map_or_else(|| self.languages.clone(), |it| Languages::new(&[it]))
    }

    fn walk(
        &self,
        folder: &Path,
        settings: &mut SettingsCache,
        mut takes: impl FnMut(&Found, &mut SettingsCache) -> Result<bool, Failure>,
    ) -> Result<Vec<Result<Input, Failure>>, Failure> {
        let input = |Found { path, language, identity, .. }| {
            let path = without_dot(&path).to_owned();
            let name = path.to_string_lossy().into_owned();
            Input { name, path: Some(path), language, identity: Some(identity), source: None }
        };
        let mut inputs = Vec::new();
        for found in reynir_project::find(folder, &self.wanted(), Depth::Deep) {
            match found {
                Ok(found) if settings.skips(folder, &found.path)? || !takes(&found, settings)? => {}
                found => {
                    inputs.push(found.map(input).map_err(|error| Failure::Other(error.to_string())))
                }
            }
        }
        Ok(inputs)
    }
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path)
}
