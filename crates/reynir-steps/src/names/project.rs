//! The shape of a project: a folder with a building, whose subfolder `f` is a floor if it has `f.floor`.

use reynir_core::paths;

/// The name of the file at `path` without its `ending`, if it has that one.
pub(crate) fn stem<'a>(path: &'a str, ending: &str) -> Option<&'a str> {
    path[paths::folder(path).len()..].strip_suffix(ending)
}

/// The folder that holds `folder`, and the name that it has there.
fn split(folder: &str) -> (&str, &str) {
    let path = folder.strip_suffix('/').unwrap_or(folder);
    path.split_at(paths::folder(path).len())
}

/// Where the building of the file at `path` would be.
pub(crate) fn root(path: &str) -> &str {
    let folder = paths::folder(path);
    if path.ends_with(".building") { folder } else { split(folder).0 }
}

/// The file with this `ending` that is named after the folder of `path`.
pub(crate) fn folder_file(path: &str, ending: &str) -> String {
    let folder = paths::folder(path);
    format!("{folder}{}{ending}", split(folder).1)
}

pub(super) fn files(path: &str, list: &dyn Fn(&str) -> Vec<String>) -> Vec<String> {
    let root = root(path);
    let entries = list(root).into_iter().map(|name| format!("{root}{name}"));
    let (mut files, others): (Vec<_>, Vec<_>) = entries.partition(|it| it.ends_with(".building"));
    if files.is_empty() {
        return files;
    }
    for folder in others.into_iter().map(|it| it + "/") {
        let floor = folder_file(&folder, ".floor");
        let inside: Vec<_> = list(&folder).iter().map(|name| format!("{folder}{name}")).collect();
        if inside.contains(&floor) {
            files.extend(inside.into_iter().filter(|it| *it == floor || it.ends_with(".step")));
        }
    }
    files
}
