//! Keeping a workspace in step.

use std::fs;

use reynir_core::TextEdit;
use reynir_ide::FileId;
use reynir_project::{Languages, Project, ReadError};

use crate::Folder;

fn importing(path: &str) -> String {
    format!("---\nimport: {path}\n---\n")
}

fn rooted_at(root: String) -> Project {
    let mut project = Project::new(Languages::builtin());
    project.add_root(root);
    project
}

fn open(project: &mut Project, path: &str, text: &str) -> FileId {
    project.open(path, project.languages().by_path(path).unwrap(), text.to_owned())
}

/// Those of `names` that have a text.
fn loaded<'a>(project: &Project, folder: &Folder, names: &[&'a str]) -> Vec<&'a str> {
    let workspace = project.workspace();
    let text = |name| workspace.text(workspace.file(&folder.path(name))?);
    names.iter().copied().filter(|&name| text(name).is_some()).collect()
}

#[test]
fn a_request_about_one_language_loads_no_other() {
    let names = ["a.ori", "lib/b.ori", "c.aro", "d.urd.md"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    let mut project = rooted_at(folder.path(""));
    let file = project.load(&folder.path("a.ori")).unwrap();
    project.load_related(file);
    assert_eq!(loaded(&project, &folder, &names), ["a.ori", "lib/b.ori"]);
    project.load_all();
    project.load_related(file);
    assert_eq!(loaded(&project, &folder, &names), names);
}

#[test]
fn outside_the_roots_only_neighbours_and_imports_are_loaded() {
    let names =
        ["x/near.urd.md", "x/deep/far.urd.md", "y/one.urd.md", "y/two.urd.md", "y/no.urd.md"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    folder.write("y/one.urd.md", importing("./two.urd.md"));
    folder.write("y/two.urd.md", importing("./one.urd.md"));
    let mut project = Project::new(Languages::builtin());
    open(&mut project, &folder.path("x/unsaved.urd.md"), &importing("../y/one.urd.md"));
    project.load_all();
    assert_eq!(
        loaded(&project, &folder, &names),
        ["x/near.urd.md", "y/one.urd.md", "y/two.urd.md"]
    );
}

#[test]
fn an_import_of_another_language_is_not_read() {
    let folder = Folder::new(&[("a.ori", ""), ("b.txt", "")]);
    let mut project = Project::new(Languages::builtin());
    for name in ["a.ori", "b.txt"] {
        let file = open(&mut project, &folder.path("main.urd.md"), &importing(name));
        project.load_imports(file);
        let imports = project.workspace().imports(file);
        assert_eq!(project.workspace().text(imports[0]), None);
    }
}

#[test]
fn files_that_leave_the_project_are_forgotten() {
    let names = ["a/kept.ori", "a/deleted.ori", "b/dropped.ori"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    let mut project = rooted_at(folder.path("a"));
    project.add_root(folder.path("b"));
    project.load_all();
    assert_eq!(loaded(&project, &folder, &names), names);
    fs::remove_file(folder.path("a/deleted.ori")).unwrap();
    project.remove_root(&folder.path("b"));
    project.load_all();
    assert_eq!(loaded(&project, &folder, &names), ["a/kept.ori"]);
}

#[test]
fn a_file_is_read_again_only_if_it_has_changed_or_is_said_to_have() {
    let folder = Folder::new(&[("a.ori", "// one")]);
    let (path, mut project) = (folder.path("a.ori"), Project::new(Languages::builtin()));
    let text = |project: &mut Project| {
        let file = project.load(&path).unwrap();
        project.workspace().text(file).unwrap().to_owned()
    };
    assert_eq!(text(&mut project), "// one");
    let written = fs::metadata(&path).unwrap().modified().unwrap();
    folder.write("a.ori", "// two");
    fs::File::options().write(true).open(&path).unwrap().set_modified(written).unwrap();
    assert_eq!(text(&mut project), "// one");
    project.mark_changed(&path);
    assert_eq!(text(&mut project), "// two");
    folder.write("a.ori", "\u{feff}// three");
    assert_eq!(text(&mut project), "// three");
}

#[test]
fn a_buffer_and_its_lines_follow_edits_and_not_the_disk() {
    let folder = Folder::new(&[("a.ori", "// saved")]);
    let (path, mut project) = (folder.path("a.ori"), rooted_at(folder.path("")));
    let file = open(&mut project, &path, "// typed");
    assert_eq!(project.lines(file).unwrap().line_of(3.into()), 0);
    project.edit(file, &TextEdit::insert(0.into(), "\n"));
    project.mark_changed(&path);
    project.load_all();
    assert_eq!(project.workspace().text(file), Some("\n// typed"));
    assert_eq!(project.lines(file).unwrap().line_of(3.into()), 1);
    project.close(file);
    project.load_all();
    assert_eq!(project.workspace().text(file), Some("// saved"));
}

#[test]
fn a_file_that_gives_no_text_gives_the_cause() {
    let folder = Folder::new(&[("a.ori", ""), ("b.txt", ""), ("c.ori/d", "")]);
    folder.write("big.urd.md", "a".repeat((1 << 20) + 1));
    let mut project = Project::new(Languages::builtin());
    let file = project.load(&folder.path("a.ori")).unwrap();
    folder.write("a.ori", b"\n\xe9");
    let mut cause = |name| project.load(&folder.path(name)).unwrap_err();
    assert!(cause("a.ori").to_string().starts_with("line 2 is not UTF-8"));
    assert!(matches!(cause("b.txt"), ReadError::UnknownLanguage));
    assert!(matches!(cause("c.ori"), ReadError::NotAFile));
    assert!(matches!(cause("absent.ori"), ReadError::Io(_)));
    assert!(matches!(cause("big.urd.md"), ReadError::TooLarge(0x10_0001)));
    assert_eq!(project.workspace().text(file), None);
}

#[cfg(unix)]
#[test]
fn a_search_does_not_load_an_open_file_under_a_second_name() {
    let names = ["real/a.ori", "real/b.ori", "linked/a.ori", "linked/b.ori"];
    let folder = Folder::new(&[(names[0], ""), (names[1], "")]);
    folder.link("linked", "real");
    let mut project = rooted_at(folder.path("linked"));
    open(&mut project, &folder.path("real/a.ori"), "");
    project.load_all();
    let files = names.map(|name| project.workspace().file(&folder.path(name)).unwrap());
    assert_eq!(files[..2], files[2..]);
    assert_eq!(project.shown_path(files[1]), folder.path("linked/b.ori"));
}

#[test]
fn importers_are_sought_in_the_whole_project_but_for_what_is_excluded() {
    let names = [
        "p/main.urd.md",
        "p/old/used.urd.md",
        "p/old/unused.urd.md",
        "p/tool.ori",
        "outside.urd.md",
    ];
    let folder = Folder::new(&names.map(|name| (name, "")));
    folder.write("p/main.urd.md", importing("./old/used.urd.md"));
    folder.write("p/reynir.toml", "exclude = [\"old\"]\n");
    let mut project = Project::new(Languages::builtin());
    open(&mut project, &folder.path("p/acts/one.urd.md"), "");
    project.load_importers();
    assert_eq!(loaded(&project, &folder, &names), names[..2]);
}

#[test]
fn after_an_edit_only_the_imports_that_have_no_text_are_read() {
    let folder = Folder::new(&[("a.urd.md", "old"), ("c.urd.md", "")]);
    folder.write("b.urd.md", importing("./c.urd.md"));
    let mut project = Project::new(Languages::builtin());
    let held = project.load(&folder.path("a.urd.md")).unwrap();
    folder.write("a.urd.md", "changed");
    let text = importing("./a.urd.md\nimport: ./b.urd.md");
    let main = open(&mut project, &folder.path("main.urd.md"), &text);
    project.load_missing_imports(&[main]);
    assert_eq!(project.workspace().text(held), Some("old"));
    assert_eq!(loaded(&project, &folder, &["b.urd.md", "c.urd.md"]).len(), 2);
}

#[test]
fn the_scope_of_a_file_is_its_project_if_its_names_span_one() {
    let names = ["a.aro", "deep/b.aro", "c.urd.md", "d.urd.md"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    let mut project = rooted_at(folder.path(""));
    let [file, story] = ["a.aro", "c.urd.md"].map(|it| open(&mut project, &folder.path(it), ""));
    [story, file].into_iter().for_each(|it| project.load_scope(it));
    assert_eq!(loaded(&project, &folder, &names), names[..3]);

    let other = project.workspace().file(&folder.path("deep/b.aro")).unwrap();
    folder.write("deep/b.aro", "// new");
    project.load_scope(file);
    assert_eq!(project.workspace().text(other), Some("// new"));
    project.close(other);
    project.load_scope(file);
    assert_eq!(project.workspace().text(other), Some("// new"));
}

#[test]
fn a_command_and_a_server_find_the_same_project() {
    let names = ["p/a.urd.md", "p/deep/b.urd.md", "p/old/c.urd.md", "p/old/d.urd.md", "e.urd.md"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    folder.write("p/reynir.toml", "exclude = [\"old\"]\n");
    for (name, expected) in [(0, 0..2), (1, 0..2), (2, 0..4), (4, 4..5)] {
        let path = folder.path(names[name]);
        let mut command = Project::new(Languages::builtin());
        let file = command.load(&path).unwrap();
        command.load_projects(&[file], None, |_| true);
        let mut server = Project::new(Languages::builtin());
        open(&mut server, &path, "");
        server.load_importers();
        for project in [command, server] {
            assert_eq!(loaded(&project, &folder, &names), names[expected.clone()], "{path}");
        }
    }
}

#[test]
fn a_project_in_a_skipped_part_of_a_root_is_searched() {
    let names = [".drafts/p/a.urd.md", ".drafts/p/deep/b.urd.md", ".drafts/c.urd.md"];
    let folder = Folder::new(&names.map(|name| (name, "")));
    folder.write(".drafts/p/reynir.toml", "");
    let mut project = Project::new(Languages::builtin());
    project.add_root(folder.path(""));
    open(&mut project, &folder.path(names[1]), "");
    project.load_importers();
    assert_eq!(loaded(&project, &folder, &names), names[..2]);
}

#[cfg(unix)]
#[test]
fn a_linked_file_has_its_real_project_though_the_root_is_only_a_part_of_that() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| format!("{}/{name}", folder.path().canonicalize().unwrap().display());
    for name in ["tale/part", "away"] {
        std::fs::create_dir_all(path(name)).unwrap();
    }
    for name in ["tale/reynir.toml", "tale/main.urd.md", "tale/part/one.urd.md"] {
        std::fs::write(path(name), "").unwrap();
    }
    std::os::unix::fs::symlink(path("tale/part/one.urd.md"), path("away/link.urd.md")).unwrap();

    let mut project = reynir_project::Project::new(reynir_project::Languages::builtin());
    project.add_root(path("tale/part"));
    project.open(&path("away/link.urd.md"), reynir_ide::languages::URD, String::new());
    project.load_importers();
    assert!(project.workspace().file(&path("tale/main.urd.md")).is_some());
}
