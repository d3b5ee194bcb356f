//! `reynir.toml`, and the project that a file is in.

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

use crate::{ReadError, Source, read};

const SIZE_LIMIT: usize = 1 << 20;

/// What a `reynir.toml` says. The default is what holds where there is none.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    file: Option<PathBuf>,
    rules: Rules,
    exclude: Option<Gitignore>,
    formatted: Vec<String>,
    pub(crate) languages: Vec<declared::Declared>,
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
    /// For many paths, use a [`SettingsCache`].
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
        let path = absolute(path);
        match format::parse(text, path.parent().unwrap_or(&path)) {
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
        language.name() == languages::DEFAULT.name()
            || self.formatted.iter().any(|name| name == language.name())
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

    fn read(path: PathBuf) -> Result<Settings, SettingsError> {
        // Opening a pipe would block.
        let is_special = path.metadata().is_ok_and(|it| !it.is_file());
        let source = if is_special { Err(ReadError::NotAFile) } else { read(&path, SIZE_LIMIT) };
        let message = match source {
            Ok(Source::Text(text, _)) => return Settings::parse(&path, &text),
            Ok(Source::TooLarge(size)) => format!("{size} bytes is past the limit of 1 MiB"),
            Err(problem) => problem.to_string(),
        };
        Err(SettingsError { path, line: None, message })
    }
}

/// The [`Settings`] of many files, with each folder looked at once. It sees no later change.
#[derive(Debug, Default)]
pub struct SettingsCache(HashMap<PathBuf, Result<Arc<Settings>, SettingsError>>);

impl SettingsCache {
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

    fn of_folder(&mut self, folder: &Path) -> Result<Arc<Settings>, SettingsError> {
        let mut passed = Vec::new();
        let found = folder.ancestors().find_map(|folder| {
            self.0.get(folder).cloned().or_else(|| {
                passed.push(folder.to_owned());
                let file = folder.join(Settings::FILE_NAME);
                file.symlink_metadata().is_ok().then(|| Settings::read(file).map(Arc::new))
            })
        });
        let found = found.unwrap_or_else(|| Ok(Arc::default()));
        self.0.extend(passed.into_iter().map(|folder| (folder, found.clone())));
        found
    }
}

/// The folder in which to look for the files that import the one at `path`: the nearest above it
/// with `reynir.toml` or `.git`, else `current` if the file is under that, else the file's own.
pub fn project_root(path: &Path, current: Option<&Path>) -> PathBuf {
    let path = absolute(path);
    let own = path.parent().unwrap_or(&path);
    let is_root =
        |it: &&Path| [Settings::FILE_NAME, ".git"].iter().any(|name| it.join(name).exists());
    let marked = own.ancestors().find(is_root).map(Path::to_owned);
    marked.or_else(|| current.map(absolute).filter(|it| own.starts_with(it))).unwrap_or(own.into())
}

/// `path` from the root, and without `.` and `..` parts. No link is followed.
fn absolute(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    match path.to_str() {
        Some(text) if text.contains("..") => paths::normalize(text).into(),
        _ => path,
    }
}
