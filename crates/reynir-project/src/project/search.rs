//! The one rule for where a file's project is, and the search for its other files.

use std::{
    collections::{BTreeSet, HashSet},
    path::{Path, PathBuf},
};

use reynir_core::{Language, paths};
use reynir_ide::FileId;

use super::{Project, load::Unread};
use crate::{Depth, Languages, Settings, SettingsCache, find, project_files, settings::absolute};

/// The folder in which to look for the files that import the one at `path`: the nearest above it
/// with `reynir.toml` or `.git`, else `current` if the file is under that, else the file's own.
pub fn project_root(path: &Path, current: Option<&Path>) -> PathBuf {
    let path = absolute(path);
    root_of(path.parent().unwrap_or(&path), current).0
}

/// The project of the files in `folder`, and how far down it goes. A stray file may lie anywhere, so
/// nothing below its own folder counts.
fn root_of(folder: &Path, current: Option<&Path>) -> (PathBuf, Depth) {
    let is_marked =
        |it: &&Path| [Settings::FILE_NAME, ".git"].iter().any(|name| it.join(name).exists());
    let marked = folder.ancestors().find(is_marked).map(Path::to_owned);
    let above = || current.map(absolute).filter(|it| folder.starts_with(it) && folder != it);
    marked.or_else(above).map_or((folder.into(), Depth::Shallow), |root| (root, Depth::Deep))
}

/// The same, but a whole disk is never searched.
fn folder_to_search(folder: &Path, current: Option<&Path>) -> (PathBuf, Depth) {
    let (root, depth) = root_of(folder, current);
    if root.parent().is_some() { (root, depth) } else { (folder.into(), Depth::Shallow) }
}

impl Project {
    /// Loads the other files of the [projects](project_root) of `files`, in their languages, as far as
    /// it `accepts` their paths. It returns those. What has a text already is not read again.
    pub fn load_projects(
        &mut self,
        files: &[FileId],
        current: Option<&Path>,
        accepts: impl Fn(&Path) -> bool,
    ) -> Vec<FileId> {
        let languages: HashSet<_> =
            files.iter().filter_map(|&it| self.workspace.language(it)).collect();
        let languages = Languages::new(&Vec::from_iter(languages));
        let (mut paths, _) = self.search(files, current, &languages, |_| true);
        let has_text =
            |path: &str| self.workspace.file(path).is_some_and(|it| self.entries.contains_key(&it));
        paths.retain(|path| !has_text(path) && accepts(Path::new(path)));
        self.load_many(&paths).into_iter().flatten().collect()
    }

    /// The paths of `files`, and then those of the covered files in their projects and in the roots,
    /// each once. It also returns the folders that could not be read.
    pub(super) fn search(
        &self,
        files: &[FileId],
        current: Option<&Path>,
        languages: &Languages,
        is_covered: impl Fn(&dyn Language) -> bool,
    ) -> (Vec<String>, Vec<Unread>) {
        let (mut found, mut unread) = (Vec::new(), Vec::new());
        let mut settings = SettingsCache::new(&self.languages);
        let mut searched = BTreeSet::new();
        let mut search = |(folder, depth): (PathBuf, Depth), found: &mut Vec<String>| {
            if !searched.insert((folder.clone(), depth)) {
                return;
            }
            for result in find(&folder, languages, depth) {
                match result {
                    Ok(file) if !is_covered(file.language) => {}
                    // Settings that have a mistake exclude nothing.
                    Ok(file) if settings.skips(&folder, &file.path) == Ok(true) => {}
                    Ok(file) => found.push(paths::normalize(&file.path.to_string_lossy())),
                    Err(error) => unread.push(Unread::Folder(error)),
                }
            }
        };
        let on_disk = files.iter().filter_map(|file| {
            let entry = self.entries.get(file)?;
            Some((self.workspace.path(*file), entry.identity.as_ref()?, entry.language))
        });

        // A file that is reached through a symlink is in the project of its real path too.
        let mut folders = BTreeSet::new();
        for (path, real, _) in on_disk.clone() {
            let real = self.within_roots(real).map_or_else(|| real.path().into(), PathBuf::from);
            folders.extend(
                [Path::new(path), &real].into_iter().filter_map(Path::parent).map(Path::to_owned),
            );
        }
        let mut projects: BTreeSet<_> =
            folders.iter().map(|it| folder_to_search(it, current)).collect();
        projects.retain(|(folder, _)| !self.roots.iter().any(|root| folder.starts_with(root)));

        // The roots come last. If one is a symlink to a project, its files so get the spelling under
        // which they import `files`.
        let roots = self.roots.iter().map(|root| (root.into(), Depth::Deep));
        projects.into_iter().chain(roots).for_each(|it| search(it, &mut found));

        // A file in a folder that searches skip, as it is ignored or a symlink, still has its neighbours,
        // and its own project if that lies in the skipped part of a root.
        let reached: HashSet<_> = found.iter().map(String::as_str).collect();
        let missed = on_disk.clone().filter(|(path, ..)| !reached.contains(path));
        let skipped: BTreeSet<_> =
            missed.filter_map(|(path, ..)| Path::new(path).parent()).collect();
        for folder in skipped {
            search(folder_to_search(folder, current), &mut found);
            search((folder.into(), Depth::Shallow), &mut found);
        }

        let own = files.iter().flat_map(|&file| self.workspace.paths(file)).map(str::to_owned);
        let by_language = project_files(on_disk.map(|(path, _, language)| (path, language)));
        let mut seen = HashSet::new();
        (own.chain(by_language).chain(found).filter(|it| seen.insert(it.clone())).collect(), unread)
    }
}
