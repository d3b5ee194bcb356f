//! The languages that users define by grammars, compiled when they are first asked for.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    error::Error,
    fmt, mem,
    path::{self, Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use reynir_core::{DEFAULT_SIZE_LIMIT, Diagnostic, Language, LineIndex};
use reynir_gib::Grammar;
use reynir_ide::languages::has_ending;

use crate::{
    Fault, Identity, Languages, ReadError, SettingsCache, SettingsError, Source, read,
    settings::{Declared, absolute},
    source::read_regular,
    without_mark,
};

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

/// Why a grammar gave no language. It displays as `PATH: CAUSE`, or `PATH:LINE: FIRST ERROR`.
#[derive(Debug)]
#[non_exhaustive]
pub enum GrammarError {
    /// The file at this path gave no text, or compiling it ended in a panic.
    Unread(PathBuf, ReadError),
    /// It has errors.
    Invalid(GrammarFile),
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            GrammarError::Unread(path, cause) => write!(f, "{}: {cause}", path.display()),
            GrammarError::Invalid(GrammarFile { path, text, errors }) => {
                write!(f, "{}", path.display())?;
                let Some(first) = errors.first() else { return Ok(()) };
                let line = LineIndex::new(text).line_of(first.range().start()) + 1;
                write!(f, ":{line}: {}", first.message())
            }
        }
    }
}

impl Error for GrammarError {}

/// The languages of every `reynir.toml` that is met. Clones share them.
///
/// A language lives until the program ends, so each text of a grammar makes only one, and a version
/// that is replaced is [unloaded](Grammar::unload). While a grammar or a `reynir.toml` is broken, its
/// last good state holds.
#[derive(Clone, Default)]
pub struct Grammars(Arc<Mutex<State>>);

type Loaded = Result<&'static dyn Language, GrammarError>;
type Compiled = Result<Grammar, Vec<Diagnostic>>;

#[derive(Default)]
struct State {
    given: Option<Definition>,
    /// By path and text. Every language that is made of one shares its program.
    compiled: HashMap<(PathBuf, Arc<str>), Result<Compiled, Fault>>,
    languages: HashMap<(Definition, Arc<str>), &'static dyn Language>,
    last_good: HashMap<Definition, &'static dyn Language>,
    /// By the path of their `reynir.toml`.
    last_declared: HashMap<PathBuf, Vec<&'static dyn Language>>,
    seen: Seen,
}

/// What makes a language of a grammar file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Definition {
    pub(crate) grammar: PathBuf,
    pub(crate) name: String,
    pub(crate) endings: Vec<String>,
}

impl Definition {
    fn given(path: &Path) -> Definition {
        Definition {
            grammar: path::absolute(path).unwrap_or_else(|_| path.into()),
            name: "grammar".to_owned(),
            endings: vec![format!(".{}", path.file_stem().unwrap_or_default().to_string_lossy())],
        }
    }
}

/// What has been looked at since the last refresh.
#[derive(Default)]
struct Seen {
    buffers: HashMap<Identity, Arc<str>>,
    settings: SettingsCache,
    has_given: bool,
    /// The mistakes of each `reynir.toml`.
    files: BTreeMap<PathBuf, Vec<SettingsError>>,
    broken: BTreeMap<PathBuf, GrammarFile>,
}

impl Grammars {
    /// Adds the grammar at `path`, which no `reynir.toml` need name. `json.gib` has the ending `.json`.
    pub fn give(&self, path: &Path) {
        self.state().given = Some(Definition::given(path));
    }

    /// [Gives](Grammars::give) a grammar, and loads it at once. It may come from a pipe.
    ///
    /// # Errors
    ///
    /// It does not load.
    pub fn load(&self, path: &Path) -> Result<&'static dyn Language, GrammarError> {
        let definition = Definition::given(path);
        let mut state = self.state();
        state.given = Some(definition.clone());
        state.seen.has_given = true;
        state.compile(&definition, text_of(read(path, DEFAULT_SIZE_LIMIT)))
    }

    /// The language of the grammar that was [given](Grammars::give), once that has loaded.
    pub fn given(&self) -> Option<&'static dyn Language> {
        let mut state = self.state();
        let definition = state.given.clone()?;
        if !mem::replace(&mut state.seen.has_given, true) {
            // Its errors are among the broken grammars.
            _ = state.load(&definition);
        }
        state.last_good.get(&definition).copied()
    }

    /// The languages of the nearest `reynir.toml` in or above `path`, a folder or a file. It need not
    /// exist.
    pub fn declared(&self, path: &Path) -> Vec<&'static dyn Language> {
        self.state().declared(&absolute(path))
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
    pub(crate) fn by_path(&self, path: &str) -> Option<&'static dyn Language> {
        if let Some(given) = self.given().filter(|&it| has_ending(it, path)) {
            return Some(given);
        }
        let declared = self.state().declared(absolute(Path::new(path)).parent()?);
        let lower = path.to_ascii_lowercase();
        let endings =
            declared.into_iter().flat_map(|it| it.endings().iter().map(move |ending| (it, ending)));
        let fitting = endings.filter(|(_, ending)| lower.ends_with(&ending.to_ascii_lowercase()));
        fitting.max_by_key(|(_, ending)| ending.len()).map(|(language, _)| language)
    }

    /// The grammar that `language` was compiled from, if it is one of these.
    pub fn source(&self, language: &dyn Language) -> Option<GrammarFile> {
        let state = self.state();
        let (definition, text) = state.languages.iter().find(|&(_, &it)| it == language)?.0.clone();
        Some(GrammarFile { path: definition.grammar, text, errors: Vec::new() })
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
        let settings = SettingsCache::new(&state.seen.settings.served);
        state.seen = Seen { buffers: buffers.collect(), settings, ..Seen::default() };
    }

    /// Lets a `reynir.toml` name `languages` and their codes.
    pub(crate) fn serve_beside(&self, languages: &Languages) {
        self.state().seen.settings = SettingsCache::new(languages);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    /// `folder` is absolute.
    fn declared(&mut self, folder: &Path) -> Vec<&'static dyn Language> {
        let settings = self.seen.settings.of_folder(folder);
        let file = match &settings {
            Ok(settings) => settings.file(),
            Err(mistake) => Some(mistake.path.as_path()),
        };
        let Some(file) = file else { return Vec::new() };
        if !self.seen.files.contains_key(file) {
            let mistakes = match &settings {
                Ok(settings) => self.load_declared(file, &settings.languages),
                Err(mistake) => vec![mistake.clone()],
            };
            self.seen.files.insert(file.to_owned(), mistakes);
        }
        self.last_declared.get(file).cloned().unwrap_or_default()
    }

    /// Loads the grammars that `file` declares, and returns what is wrong with them.
    fn load_declared(&mut self, file: &Path, declared: &[Declared]) -> Vec<SettingsError> {
        let mut mistakes = Vec::new();
        for Declared { definition, line } in declared {
            if let Err(error) = self.load(definition) {
                let message = format!("the grammar of `{}`, {error}", definition.name);
                mistakes.push(SettingsError { path: file.to_owned(), line: Some(*line), message });
            }
        }
        let languages = declared.iter().filter_map(|it| self.last_good.get(&it.definition));
        self.last_declared.insert(file.to_owned(), languages.copied().collect());
        mistakes
    }

    fn load(&mut self, definition: &Definition) -> Loaded {
        let text = match self.seen.buffers.get(&Identity::of(&definition.grammar)) {
            Some(buffer) => Ok(buffer.clone()),
            None => text_of(read_regular(&definition.grammar, DEFAULT_SIZE_LIMIT)),
        };
        self.compile(definition, text)
    }

    fn compile(&mut self, definition: &Definition, text: Result<Arc<str>, ReadError>) -> Loaded {
        let Definition { grammar: path, name, endings } = definition;
        let unread = |cause| GrammarError::Unread(path.clone(), cause);
        let text = text.map_err(unread)?;
        // The other texts of this file are past. Of those that failed, none is remembered.
        let is_past = |(other, old): &(PathBuf, Arc<str>)| other == path && *old != text;
        self.compiled.retain(|key, result| matches!(result, Ok(Ok(_))) || !is_past(key));
        let compiled = self.compiled.entry((path.clone(), text.clone()));
        let grammar = match compiled.or_insert_with(|| Fault::catch(|| Grammar::load(&text))) {
            Ok(Ok(grammar)) => grammar.clone(),
            Ok(Err(errors)) => {
                let file = GrammarFile { path: path.clone(), text, errors: errors.clone() };
                self.seen.broken.insert(path.clone(), file.clone());
                return Err(GrammarError::Invalid(file));
            }
            Err(fault) => return Err(unread(ReadError::Fault(fault.clone()))),
        };
        for (key, result) in &self.compiled {
            if let Ok(Ok(old)) = result
                && is_past(key)
            {
                old.unload();
            }
        }
        let language = self.languages.entry((definition.clone(), text));
        let language =
            *language.or_insert_with(|| grammar.leak_named(name.clone(), endings.clone()));
        self.last_good.insert(definition.clone(), language);
        Ok(language)
    }
}

fn text_of(source: Result<Source, ReadError>) -> Result<Arc<str>, ReadError> {
    match source? {
        Source::Text(text, _) => Ok(without_mark(text).into()),
        Source::TooLarge(size) => Err(ReadError::TooLarge(size)),
    }
}
