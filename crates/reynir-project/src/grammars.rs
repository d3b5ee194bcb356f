//! The languages that users define by grammars, compiled when they are first asked for.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use reynir_core::{DEFAULT_SIZE_LIMIT, Diagnostic, Language, LineIndex};
use reynir_gib::Grammar;
use reynir_ide::languages::has_ending;

use crate::{Fault, Identity, ReadError, SettingsCache, SettingsError, Source, read, without_mark};

/// The text of a grammar.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct GrammarFile {
    /// Where it is.
    pub path: PathBuf,
    /// What it holds, without a byte-order mark.
    pub text: Arc<str>,
    /// Why it does not load, if it does not.
    pub errors: Vec<Diagnostic>,
}

/// The languages of every `reynir.toml` that is met. Clones share them.
///
/// A language lives until the program ends, so each text of a grammar is compiled once. While a
/// grammar or a `reynir.toml` is broken, its last good state holds.
#[derive(Clone, Default)]
pub struct Grammars(Arc<Mutex<State>>);

type Tool = &'static dyn Language;
type Compiled = Result<Tool, Vec<Diagnostic>>;
/// A grammar's path, and the name and endings of its language.
type Role = (PathBuf, String, Vec<String>);

#[derive(Default)]
struct State {
    given: Option<PathBuf>,
    compiled: HashMap<(Role, Arc<str>), Result<Compiled, Fault>>,
    last_good: HashMap<Role, (Tool, Arc<str>)>,
    /// By the path of their `reynir.toml`.
    last_declared: HashMap<PathBuf, Vec<Tool>>,
    seen: Seen,
}

/// What has been looked at since the last refresh.
#[derive(Default)]
struct Seen {
    buffers: HashMap<Identity, Arc<str>>,
    settings: SettingsCache,
    given: Option<Option<Tool>>,
    /// The mistakes of each `reynir.toml`.
    files: BTreeMap<PathBuf, Vec<SettingsError>>,
    broken: BTreeMap<PathBuf, GrammarFile>,
}

impl Grammars {
    /// Adds the grammar at `path`, which no `reynir.toml` need name. `json.gib` has the ending `.json`.
    pub fn give(&self, path: &Path) {
        self.state().given = Some(std::path::absolute(path).unwrap_or_else(|_| path.into()));
    }

    /// The language of the grammar that was [given](Grammars::give), once that has loaded.
    pub fn given(&self) -> Option<&'static dyn Language> {
        let mut state = self.state();
        if state.seen.given.is_none() {
            let path = state.given.clone()?;
            let ending = format!(".{}", path.file_stem().unwrap_or_default().to_string_lossy());
            state.seen.given = Some(state.load((path, "grammar".into(), vec![ending])).0);
        }
        state.seen.given?
    }

    /// The languages of the nearest `reynir.toml` above the file at `path`, which need not exist.
    pub fn declared(&self, path: &Path) -> Vec<&'static dyn Language> {
        self.state().declared(path)
    }

    /// The one of those that has this name.
    pub fn by_name(&self, name: &str, path: &Path) -> Option<&'static dyn Language> {
        self.declared(path).into_iter().find(|it| it.name() == name)
    }

    /// The endings of the given language, and of those of each `reynir.toml` that has been met and
    /// is still there. They are sorted, and each comes once.
    pub fn endings(&self) -> Vec<&'static str> {
        let given = self.given();
        let state = self.state();
        let declared = state.last_declared.iter().filter(|(file, _)| file.exists());
        let languages = declared.flat_map(|(_, languages)| languages).copied().chain(given);
        let endings: BTreeSet<_> = languages.flat_map(|it| it.endings()).copied().collect();
        endings.into_iter().collect()
    }

    /// The given language if `path` has its ending, or else the declared one with the longest.
    pub(crate) fn by_path(&self, path: &str) -> Option<Tool> {
        let fit = |language: Tool| {
            let lower = path.to_ascii_lowercase();
            let own = language.endings().iter();
            let own = own.filter(|it| lower.ends_with(&it.to_ascii_lowercase()));
            Some((own.map(|it| it.len()).max()?, language))
        };
        self.given().filter(|&it| has_ending(it, path)).or_else(|| {
            let fitting = self.declared(Path::new(path)).into_iter().filter_map(fit);
            Some(fitting.max_by_key(|&(length, _)| length)?.1)
        })
    }

    /// The grammar that `language` was compiled from, if it is one of these.
    pub fn source(&self, language: &dyn Language) -> Option<GrammarFile> {
        let state = self.state();
        let ((path, ..), (_, text)) =
            state.last_good.iter().find(|(_, (it, _))| std::ptr::addr_eq(*it, language))?;
        Some(GrammarFile { path: path.clone(), text: text.clone(), errors: Vec::new() })
    }

    /// What is wrong with the `reynir.toml` files that were met, their grammars included.
    pub fn mistakes(&self) -> Vec<SettingsError> {
        self.state().seen.files.values().flatten().cloned().collect()
    }

    /// The grammars that were met and have errors.
    pub fn broken(&self) -> Vec<GrammarFile> {
        self.state().seen.broken.values().cloned().collect()
    }

    /// Has every file looked at again when it is next needed. `buffers` are the paths and texts of
    /// an editor's documents, which stand for the grammars on disk.
    pub fn refresh<'a>(&self, buffers: impl IntoIterator<Item = (&'a str, &'a str)>) {
        let buffers =
            buffers.into_iter().filter(|(path, _)| has_ending(&reynir_gib::LANGUAGE, path));
        let buffers = buffers.map(|(path, text)| (Identity::of(Path::new(path)), text.into()));
        let mut state = self.state();
        state.seen = Seen { buffers: buffers.collect(), ..Seen::default() };
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn declared(&mut self, path: &Path) -> Vec<Tool> {
        let settings = self.seen.settings.of_file(path);
        let file = match &settings {
            Ok(settings) => settings.file(),
            Err(mistake) => Some(mistake.path.as_path()),
        };
        let Some(file) = file else { return Vec::new() };
        if !self.seen.files.contains_key(file) {
            let mut mistakes = Vec::from_iter(settings.as_ref().err().cloned());
            if let Ok(settings) = &settings {
                let mut languages = Vec::new();
                for it in &settings.languages {
                    let role = (it.grammar.clone(), it.name.clone(), it.endings.clone());
                    let (language, problem) = self.load(role);
                    languages.extend(language);
                    mistakes.extend(problem.map(|problem| SettingsError {
                        path: file.to_owned(),
                        line: Some(it.line),
                        message: format!(
                            "the grammar of `{}`, {}{problem}",
                            it.name,
                            it.grammar.display()
                        ),
                    }));
                }
                self.last_declared.insert(file.to_owned(), languages);
            }
            self.seen.files.insert(file.to_owned(), mistakes);
        }
        self.last_declared.get(file).cloned().unwrap_or_default()
    }

    /// The language to use, and what is wrong with the grammar, to follow its path.
    fn load(&mut self, role: Role) -> (Option<Tool>, Option<String>) {
        let problem = self.compile(&role).err();
        (self.last_good.get(&role).map(|&(language, _)| language), problem)
    }

    fn compile(&mut self, role @ (path, name, endings): &Role) -> Result<(), String> {
        let text = self.text(path).map_err(|error| format!(": {error}"))?;
        let key = (role.clone(), text.clone());
        if !self.compiled.contains_key(&key) {
            self.compiled.retain(|(other, _), result| matches!(result, Ok(Ok(_))) || other != role);
        }
        let load = || Grammar::load(&text).map(|it| it.leak_named(name.clone(), endings.clone()));
        let compiled = self.compiled.entry(key).or_insert_with(|| Fault::catch(load)).clone();
        match compiled.map_err(|fault| format!(": {fault}"))? {
            Ok(language) => {
                self.last_good.insert(role.clone(), (language, text));
                Ok(())
            }
            Err(errors) => {
                let first = errors.first().map(|it| {
                    let line = LineIndex::new(&text).line_of(it.range().start()) + 1;
                    format!(":{line}: {}", it.message())
                });
                self.seen
                    .broken
                    .insert(path.clone(), GrammarFile { path: path.clone(), text, errors });
                Err(first.unwrap_or_default())
            }
        }
    }

    fn text(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        if let Some(text) = self.seen.buffers.get(&Identity::of(path)) {
            return Ok(text.clone());
        }
        // Opening a pipe would block.
        if !path.metadata()?.is_file() {
            return Err(ReadError::NotAFile);
        }
        match read(path, DEFAULT_SIZE_LIMIT)? {
            Source::Text(text, _) => Ok(without_mark(text).into()),
            Source::TooLarge(size) => Err(ReadError::TooLarge(size)),
        }
    }
}
