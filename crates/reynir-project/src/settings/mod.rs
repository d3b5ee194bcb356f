//! `reynir.toml`

mod declared;
mod format;

use std::{
    collections::HashMap,
    error::Error,
    fmt,
    path::{self, Path, PathBuf},
    sync::Arc,
};

use ignore::gitignore::Gitignore;
use reynir_core::{Language, LineIndex, TextSize};
use reynir_ide::{Rules, languages, paths};

pub(crate) use self::declared::Declared;
use crate::{Languages, Source, source::read_regular};

const SIZE_LIMIT: usize = 1 << 20;

/// The languages whose names and codes a file may use, besides the built-in ones.
type Served<'a> = &'a [&'a dyn Language];

/// What a `reynir.toml` says. The default is what holds where there is none.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    file: Option<PathBuf>,
    rules: Rules,
    exclude: Option<Gitignore>,
    formatted: Vec<String>,
    pub(crate) languages: Vec<Declared>,
}

/// Why a `reynir.toml` was refused. It displays as `PATH:LINE: MESSAGE`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SettingsError {
    /// The file.
    pub path: PathBuf,
    /// The line at fault, counted from 1, unless the file could not be read.
    pub line: Option<u32>,
    /// What is wrong.
    pub message: String,
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        write!(f, "{}{line}: {}", self.path.display(), self.message)
    }
}

impl Error for SettingsError {}

impl Settings {
    /// The name of the file that holds them.
    pub const FILE_NAME: &str = "reynir.toml";

    /// The settings of a file or folder: those of the nearest `reynir.toml` in or above it.
    /// For many paths, or for languages that are not built in, use a [`SettingsCache`].
    ///
    /// # Errors
    ///
    /// That file cannot be read, or has a mistake.
    pub fn find(path: &Path) -> Result<Settings, SettingsError> {
        SettingsCache::default().of_folder(&absolute(path)).map(Arc::unwrap_or_clone)
    }

    /// The settings that `text` gives, as the content of the file at `path`.
    ///
    /// # Errors
    ///
    /// It has a mistake. The first is given.
    pub fn parse(path: &Path, text: &str) -> Result<Settings, SettingsError> {
        Settings::parse_for(absolute(path), text, &[])
    }

    fn parse_for(path: PathBuf, text: &str, served: Served) -> Result<Settings, SettingsError> {
        match format::parse(text, path.parent().unwrap_or(&path), served) {
            Ok(settings) => Ok(Settings { file: Some(path), ..settings }),
            Err((offset, message)) => {
                let line = LineIndex::new(text).line_of(TextSize::new(offset as u32)) + 1;
                Err(SettingsError { path, line: Some(line), message })
            }
        }
    }

    /// The file that they came from.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The choices under `[lint]`.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Whether files of `language` are formatted when their folder is: those of the default language,
    /// and of any under `[fmt] languages`. So a new formatter fails no folder that passed before.
    pub fn formats(&self, language: &dyn Language) -> bool {
        language == languages::DEFAULT || self.formatted.iter().any(|name| name == language.name())
    }

    /// Whether `exclude` names the file at `path`, or a folder that it is in.
    pub fn excludes(&self, path: &Path) -> bool {
        self.excludes_below(Path::new(""), &absolute(path))
    }

    /// The same of absolute paths, but `folder` and those above it do not count.
    fn excludes_below(&self, folder: &Path, path: &Path) -> bool {
        let Some(patterns) = &self.exclude else { return false };
        let Ok(relative) = path.strip_prefix(patterns.path()) else { return false };
        let steps = path.ancestors().zip(relative.ancestors());
        steps
            .take_while(|&(whole, relative)| whole != folder && relative != "")
            .any(|(whole, relative)| patterns.matched(relative, whole != path).is_ignore())
    }

    fn read(path: PathBuf, served: Served) -> Result<Settings, SettingsError> {
        let message = match read_regular(&path, SIZE_LIMIT) {
            Ok(Source::Text(text, _)) => return Settings::parse_for(path, &text, served),
            Ok(Source::TooLarge(size)) => format!("{size} bytes is past the limit of 1 MiB"),
            Err(problem) => problem.to_string(),
        };
        Err(SettingsError { path, line: None, message })
    }
}

/// The [`Settings`] of many files, with each folder looked at once. It sees no later change.
///
/// The default one knows the names and codes of the built-in languages.
#[derive(Debug)]
pub struct SettingsCache {
    pub(crate) served: Languages,
    folders: HashMap<PathBuf, Result<Arc<Settings>, SettingsError>>,
}

// It reads only the names and codes of its languages, which a panic cannot leave half changed.
impl std::panic::UnwindSafe for SettingsCache {}
impl std::panic::RefUnwindSafe for SettingsCache {}

impl Default for SettingsCache {
    fn default() -> SettingsCache {
        SettingsCache::new(&Languages::new(&[]))
    }
}

impl SettingsCache {
    /// A cache whose files may also name `languages` and their codes.
    pub fn new(languages: &Languages) -> SettingsCache {
        SettingsCache { served: Languages::new(languages.listed()), folders: HashMap::new() }
    }

    /// The settings of the file at `path`, which need not exist.
    ///
    /// # Errors
    ///
    /// As for [`Settings::find`].
    pub fn of_file(&mut self, path: &Path) -> Result<Arc<Settings>, SettingsError> {
        let path = absolute(path);
        self.of_folder(path.parent().unwrap_or(&path))
    }

    /// Whether a search of `folder` leaves out the file at `path`, by the settings of either.
    /// That `folder` itself is excluded does not count, as it was asked for.
    ///
    /// # Errors
    ///
    /// As for [`Settings::find`].
    pub fn skips(&mut self, folder: &Path, path: &Path) -> Result<bool, SettingsError> {
        let (folder, path) = (absolute(folder), absolute(path));
        Ok(self.of_folder(&folder)?.excludes_below(&folder, &path)
            || self.of_folder(path.parent().unwrap_or(&path))?.excludes_below(&folder, &path))
    }

    /// `folder` is [`absolute`].
    pub(crate) fn of_folder(&mut self, folder: &Path) -> Result<Arc<Settings>, SettingsError> {
        let mut passed = Vec::new();
        let found = folder.ancestors().find_map(|folder| {
            self.folders.get(folder).cloned().or_else(|| {
                passed.push(folder.to_owned());
                let file = folder.join(Settings::FILE_NAME);
                let exists = file.symlink_metadata().is_ok();
                exists.then(|| Settings::read(file, self.served.listed()).map(Arc::new))
            })
        });
        let found = found.unwrap_or_else(|| Ok(Arc::default()));
        self.folders.extend(passed.into_iter().map(|folder| (folder, found.clone())));
        found
    }
}

/// `path` from the root, and without `.` and `..` parts. No link is followed.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    match path.to_str() {
        Some(text) if text.contains("..") => paths::normalize(text).into(),
        _ => path,
    }
}
