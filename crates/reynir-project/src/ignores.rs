//! The ignore files that bear on a folder.

use std::{
    env, fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use ignore::{
    Match,
    gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path},
};
use reynir_core::text::without_mark;

/// The root of the Git repository, worktree or submodule that `folder` is in.
pub fn repository_root(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|it| is_repository(it))
}

fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// The patterns in force in one folder, weakest first. All paths are real ones.
#[derive(Clone, Default)]
pub(crate) struct Ignores {
    git: Vec<Arc<Gitignore>>,
    /// From `.ignore` files, which outrank Git's.
    plain: Vec<Arc<Gitignore>>,
}

impl Ignores {
    /// What the folders above `real` pass down to it. It was asked for as `given`.
    pub(crate) fn above(real: &Path, given: &Path) -> Ignores {
        // With no repository to bound them, Git's files count from where the given path starts.
        let start = env::current_dir().and_then(fs::canonicalize).ok();
        let start = start.filter(|it| given.is_relative() && real.starts_with(it));
        let top = repository_root(real).or(start.as_deref()).unwrap_or(real);
        let mut ignores = Ignores::default();
        for folder in Vec::from_iter(real.ancestors().skip(1)).into_iter().rev() {
            ignores.enter(folder);
            if !folder.starts_with(top) {
                ignores.git.clear();
            }
        }
        ignores
    }

    /// Adds the files of `folder`, which is one level further down.
    pub(crate) fn enter(&mut self, folder: &Path) {
        let of_git = |file: PathBuf| patterns(folder, &file, with_literal_braces);
        if is_repository(folder) {
            let files = [gitconfig_excludes_path(), Some(git_folder(folder).join("info/exclude"))];
            self.git = files.into_iter().flatten().filter_map(of_git).collect();
        }
        self.git.extend(of_git(folder.join(".gitignore")));
        self.plain.extend(patterns(folder, &folder.join(".ignore"), str::to_owned));
    }

    /// Whether `path` is ignored, if any pattern speaks of it.
    pub(crate) fn verdict(&self, path: &Path, is_folder: bool) -> Option<bool> {
        let strongest_first = self.git.iter().chain(&self.plain).rev();
        let mut matches = strongest_first.map(|patterns| patterns.matched(path, is_folder));
        matches.find(|it| !it.is_none()).as_ref().map(Match::is_ignore)
    }
}

/// As in Git, a file that cannot be read and a pattern that makes no sense match nothing.
fn patterns(root: &Path, file: &Path, to_glob: fn(&str) -> String) -> Option<Arc<Gitignore>> {
    let mut builder = GitignoreBuilder::new(root);
    for line in without_mark(&text_of(file)?).lines() {
        _ = builder.add_line(None, &to_glob(line));
    }
    builder.build().ok().map(Arc::new)
}

fn text_of(file: &Path) -> Option<String> {
    // Opening a pipe would block.
    let bytes = file.is_file().then(|| fs::read(file))?.ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// Git has no `{a,b}`.
fn with_literal_braces(pattern: &str) -> String {
    let (mut glob, mut is_escaped) = (String::new(), false);
    for letter in pattern.chars() {
        if matches!(letter, '{' | '}') && !is_escaped {
            glob.push('\\');
        }
        glob.push(letter);
        is_escaped = letter == '\\' && !is_escaped;
    }
    glob
}

/// In a submodule or a worktree, `.git` is a file that points there.
fn git_folder(root: &Path) -> PathBuf {
    let dot_git = root.join(".git");
    let own = text_of(&dot_git).and_then(|it| Some(root.join(it.strip_prefix("gitdir:")?.trim())));
    let own = own.unwrap_or(dot_git);
    text_of(&own.join("commondir")).map(|shared| own.join(shared.trim())).unwrap_or(own)
}
