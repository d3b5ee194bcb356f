//! Projects whose language says where their files lie.

use std::{
    collections::{BTreeSet, HashSet},
    fs,
    path::Path,
};

use reynir_core::{Language, paths};

/// The files that are [in one project](reynir_core::names::Names::project_files) with any of
/// `files`. No ignore rule applies, as none does to an import.
pub fn project_files<'a>(
    files: impl IntoIterator<Item = (&'a str, &'static dyn Language)>,
) -> BTreeSet<String> {
    let list = |folder: &str| {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.filter_map(|it| it.file_name().into_string().ok()).collect()
    };
    let (mut found, mut asked) = (BTreeSet::new(), HashSet::new());
    for (path, language) in files {
        let Some(names) = language.names().filter(|_| Path::new(path).is_absolute()) else {
            continue;
        };
        if !found.contains(path) && asked.insert((paths::folder(path), Path::new(path).extension()))
        {
            found.extend(names.project_files(path, &list));
        }
    }
    found
}

#[test]
fn a_step_brings_its_building_and_all_floors() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| paths::normalize(&folder.path().join(name).to_string_lossy());
    let project = ["a/a.floor", "a/one.step", "b/b.floor", "b/two.step", "main.building"].map(at);
    for path in project.iter().chain(&[at("drafts/three.step")]) {
        fs::create_dir_all(paths::folder(path)).unwrap();
        fs::write(path, "").unwrap();
    }
    let step = (project[1].as_str(), reynir_ide::languages::by_path(&project[1]).unwrap());
    assert_eq!(Vec::from_iter(project_files([step])), project);
    fs::remove_file(&project[4]).unwrap();
    assert!(project_files([step]).is_empty());
}
