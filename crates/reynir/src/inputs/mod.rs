//! From paths on the command line to files and their languages.

mod input;
mod tracked;

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use reynir_core::Language;
use reynir_ide::languages;
use reynir_project::{
    Depth, Found, Grammars, Identity, Languages, ReadError, Settings, SettingsCache,
};

pub(crate) use self::{
    input::{Input, InputKey},
    tracked::Tracked,
};
use crate::{Failure, args::InputOptions, language, output, progress::Progress};

/// The files of a run, in order. One that cannot be read is its failure.
pub(crate) type Inputs = Vec<Result<Input, Failure>>;

/// Decides which files a command reads, and as what.
pub(crate) struct Selector<'a> {
    pub(crate) languages: Languages,
    pub(crate) grammars: Grammars,
    /// The language of every file that is named, and the only one looked for in folders.
    forced: Option<&'static dyn Language>,
    /// What `--lang` says, if that is for each project to explain.
    forced_name: Option<&'a str>,
    /// Unless one is forced, the language of nameless input.
    pub(crate) assumed: Option<&'static dyn Language>,
    stdin_name: Option<&'a Path>,
    /// If given, the only files that are taken from folders.
    pub(crate) tracked: Option<Tracked>,
}

impl<'a> Selector<'a> {
    pub(crate) fn new(options: &'a InputOptions) -> Result<Selector<'a>, Failure> {
        let grammars = Grammars::default();
        let name = options.lang.lang.as_deref();
        let forced = options.grammar.load(&grammars)?.or(name.and_then(languages::by_name));
        Ok(Selector {
            languages: Languages::builtin().with_grammars(grammars.clone()),
            grammars,
            forced,
            forced_name: name.filter(|_| forced.is_none()),
            assumed: None,
            stdin_name: options.stdin_filename.as_deref(),
            tracked: None,
        })
    }

    /// The language of a file of tests: the one whose ending or name stands before `ending`. A
    /// forced one holds for a file that `is_named`, and in folders the others have none.
    pub(crate) fn of_tests(
        &self,
        path: &Path,
        ending: &str,
        is_named: bool,
    ) -> Result<Option<&'static dyn Language>, Failure> {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let stem = file.strip_suffix(ending).unwrap_or(&file);
        let name = stem.rsplit('.').next().unwrap_or(stem);
        let as_source = path.with_file_name(format!(".{stem}"));
        let as_source = as_source.to_string_lossy();
        if let Some(forced) = self.forced_at(path)? {
            let is_its = forced.name() == name || languages::has_ending(forced, &as_source);
            return Ok((is_named || is_its).then_some(forced));
        }
        let language = self.languages.by_path(&as_source).or_else(|| self.languages.by_name(name));
        let language = language.or_else(|| self.grammars.by_name(name, path));
        self.refuse_mistakes_above(path)?;
        let advice = format!(
            "its name says no known language; call it LANGUAGE{ending}, or use --lang or --grammar"
        );
        let advice = path.metadata().map_or_else(|it| ReadError::from(it).to_string(), |_| advice);
        language.map(Some).ok_or_else(|| Failure::about(&path.to_string_lossy(), advice))
    }

    fn refuse_mistakes_above(&self, path: &Path) -> Result<(), Failure> {
        language::refuse_mistakes(&self.grammars, |file| {
            match SettingsCache::default().of_file(path) {
                Ok(own) => own.file() == Some(file),
                Err(mistake) => mistake.path == file,
            }
        })
    }

    fn forced_at(&self, path: &Path) -> Result<Option<&'static dyn Language>, Failure> {
        let declared = self.forced_name.map(|name| language::declared(name, &self.grammars, path));
        Ok(declared.transpose()?.or(self.forced))
    }

    /// [`expand`](Self::expand) for `fmt`, and how many files in folders are passed over as neither
    /// `--lang` nor their settings ask for their language.
    pub(crate) fn expand_formatted(
        &self,
        paths: &[PathBuf],
        progress: &Progress,
    ) -> Result<(Inputs, usize), Failure> {
        let mut passed = HashSet::new();
        let is_forced = self.forced.is_some() || self.forced_name.is_some();
        let inputs = self.expand_where(paths, progress, |input, settings| {
            let is_asked_for =
                is_forced || settings.of_file(input.place())?.formats(input.language);
            if !is_asked_for {
                passed.insert(input.key());
            }
            Ok(is_asked_for)
        })?;
        for input in inputs.iter().flatten() {
            passed.remove(&input.key());
        }
        Ok((inputs, passed.len()))
    }

    /// Every file once, whatever it is called: in the order of `paths`, and sorted within a folder.
    pub(crate) fn expand(&self, paths: &[PathBuf], progress: &Progress) -> Result<Inputs, Failure> {
        self.expand_where(paths, progress, |_, _| Ok(true))
    }

    /// Of the files in folders, only those that it `takes`.
    fn expand_where(
        &self,
        paths: &[PathBuf],
        progress: &Progress,
        mut takes: impl FnMut(&Input, &mut SettingsCache) -> Result<bool, Failure>,
    ) -> Result<Inputs, Failure> {
        let (mut inputs, mut settings) = (Vec::new(), SettingsCache::default());
        let mut is_empty = true;
        for path in paths {
            if path != "-" && path.is_dir() {
                for found in self.walk(path, &mut settings)? {
                    is_empty = false;
                    if found.as_ref().map_or(Ok(true), |input| takes(input, &mut settings))? {
                        inputs.push(found);
                    }
                }
            } else {
                // A wrong `--lang` is bad usage, and no fault of one file.
                self.forced_at(self.stdin_name.filter(|_| path == "-").unwrap_or(path))?;
                inputs.push(self.named(path));
            }
        }
        if is_empty && inputs.is_empty() {
            let place = paths.first().map_or(Path::new("."), PathBuf::as_path);
            let untracked = if self.tracked.is_some() { "untracked, " } else { "" };
            let warning = format!(
                "warning: found no file that ends in {}; {untracked}hidden, ignored and excluded files are skipped",
                self.endings(self.forced_at(place)?, place).join(", ")
            );
            progress.hidden(|| output::note(&warning));
        }
        let mut seen = HashSet::new();
        inputs.retain(|input| input.as_ref().map_or(true, |it| seen.insert(it.key())));
        Ok(inputs)
    }

    /// A file that the user has named, or `-`.
    pub(crate) fn named(&self, path: &Path) -> Result<Input, Failure> {
        let stdin_name = self.stdin_name.unwrap_or(Path::new(Input::NAMELESS));
        let place = if path == "-" { stdin_name } else { path };
        let name = place.to_string_lossy().into_owned();
        let path = (path != "-").then(|| without_dot(path).to_owned());
        let assumed = self.assumed.filter(|_| path.is_none() && self.stdin_name.is_none());
        let language = self.forced_at(place)?.or(assumed).or_else(|| self.languages.by_path(&name));
        if let Some(language) = language {
            let identity = path.as_deref().map(Identity::of);
            return Ok(Input { name, path, language, identity, source: None });
        }
        self.refuse_mistakes_above(place)?;
        let unknown = |advice: &str| Failure::UnknownLanguage(format!("{name}: {advice}"));
        Err(match path.map(|path| path.metadata()) {
            None => unknown("name its language with --lang or --stdin-filename"),
            Some(Err(error)) => Failure::about(&name, ReadError::from(error)),
            Some(Ok(it)) if it.is_dir() => Failure::about(&name, "this is a folder; name one file"),
            Some(Ok(_)) => unknown(&format!(
                "the name does not end in {}; name its language with --lang",
                self.endings(None, place).join(", ")
            )),
        })
    }

    /// The endings that a file at or in `path` may have.
    fn endings(&self, forced: Option<&'static dyn Language>, path: &Path) -> Vec<&'static str> {
        let known = || [languages::ALL, &self.grammars.declared(path)].concat();
        Languages::new(&forced.map_or_else(known, |it| vec![it])).endings()
    }

    fn walk(&self, folder: &Path, settings: &mut SettingsCache) -> Result<Inputs, Failure> {
        let input = |Found { path, language, identity, .. }| {
            let path = without_dot(&path).to_owned();
            let name = path.to_string_lossy().into_owned();
            Input { name, path: Some(path), language, identity: Some(identity), source: None }
        };
        let (mut inputs, forced) = (Vec::new(), self.forced_at(folder)?);
        let wanted = forced.map_or_else(|| self.languages.clone(), |it| Languages::new(&[it]));
        let all = reynir_project::find(folder, &wanted, Depth::Deep);
        let own = Settings::find(folder).unwrap_or_default();
        let is_untracked = |path: &Path| self.tracked.as_ref().is_some_and(|it| !it.contains(path));
        language::refuse_mistakes(&self.grammars, |file| {
            own.file() == Some(file) || !(own.excludes(file) || is_untracked(file))
        })?;
        for found in all {
            match found {
                Ok(it) if is_untracked(&it.path) || settings.skips(folder, &it.path)? => {}
                Ok(found) => inputs.push(Ok(input(found))),
                Err(error) => inputs.push(Err(Failure::Other(error.to_string()))),
            }
        }
        Ok(inputs)
    }
}

pub(crate) fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path)
}
