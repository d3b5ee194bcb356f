//! What the lints are told of a path.

use std::fs;

use reynir_core::names::Trouble;
use reynir_project::{Encoding, Languages, Project};

use crate::Folder;

const UTF16: Encoding = Encoding::Utf16 { big_endian: false, has_mark: true };

fn trouble(project: &Project, path: &str) -> Option<Trouble> {
    project.workspace().trouble(project.workspace().file(path)?).cloned()
}

/// What is met at `name`, when the folder's `main.urd.md` imports it.
fn import(project: &mut Project, folder: &Folder, name: &str) -> Option<Trouble> {
    folder.write("main.urd.md", format!("---\nimport: ./{name}\n---\n"));
    project.mark_changed(&folder.path("main.urd.md"));
    let main = project.load(&folder.path("main.urd.md")).unwrap();
    project.load_imports(main);
    trouble(project, &folder.path(name))
}

#[test]
fn a_file_that_differs_in_case_or_normal_form_is_named() {
    let folder = Folder::new(&[("Cast.urd.md", ""), ("Acts/caf\u{e9}.urd.md", "")]);
    let mut project = Project::new(Languages::builtin());
    for (written, real) in [
        ("cast.urd.md", "Cast.urd.md"),
        ("acts/caf\u{e9}.urd.md", "Acts/caf\u{e9}.urd.md"),
        ("Acts/cafe\u{301}.urd.md", "Acts/caf\u{e9}.urd.md"),
    ] {
        let is_lenient = fs::exists(folder.path(written)).unwrap();
        let expected = if is_lenient { Trouble::OtherSpelling } else { Trouble::NearMiss };
        assert_eq!(import(&mut project, &folder, written), Some(expected(folder.path(real))));
    }
    for plain in ["Cast.urd.md", "cost.urd.md", "Acts/cafe.urd.md", "Cast.urd.md/a.urd.md"] {
        assert_eq!(import(&mut project, &folder, plain), None, "{plain}");
    }
}

#[test]
fn the_trouble_of_an_import_follows_the_disk() {
    let (folder, mut project) = (Folder::new(&[]), Project::new(Languages::builtin()));
    let mut meet = |bytes: &[u8]| {
        folder.write("a.urd.md", bytes);
        import(&mut project, &folder, "a.urd.md")
    };
    assert_eq!(meet(&UTF16.encode("# Yard\n")), Some(Trouble::Utf16));
    assert!(matches!(meet(b"\xe9"), Some(Trouble::Undecodable(why)) if why.contains("0xE9")));
    assert_eq!(meet(b"# Yard\n"), None);
    assert_eq!(meet(&vec![b'a'; 0x10_0001]), Some(Trouble::TooLarge(0x10_0001)));
    fs::remove_file(folder.path("a.urd.md")).unwrap();
    assert_eq!(import(&mut project, &folder, "a.urd.md"), None);
    fs::create_dir(folder.path("a.urd.md")).unwrap();
    assert!(matches!(import(&mut project, &folder, "a.urd.md"), Some(Trouble::Failed(_))));
}

#[test]
fn a_search_notes_trouble_even_under_a_buffer_and_a_second_one_changes_nothing() {
    let folder = Folder::new(&[("a.urd.md", "---\nimport: ./B.urd.md\n---\n")]);
    folder.write("b.urd.md", b"\xe9");
    folder.write("open.urd.md", UTF16.encode("Rain."));
    let (mut project, open) = (Project::new(Languages::builtin()), folder.path("open.urd.md"));
    project.open(&open, project.languages().by_path(&open).unwrap(), "Rain.".into());
    project.load_all();
    assert!(matches!(trouble(&project, &folder.path("b.urd.md")), Some(Trouble::Undecodable(_))));
    assert_eq!(trouble(&project, &open), Some(Trouble::Utf16));

    let revision = project.workspace().revision();
    project.load_all();
    assert_eq!(project.workspace().revision(), revision);
    folder.write("open.urd.md", "Rain.");
    project.load_all();
    assert_eq!(trouble(&project, &open), None);
}

#[test]
fn many_files_are_answered_in_order() {
    let folder = Folder::new(&[("a.ori", "// a"), ("c.urd.md", "c")]);
    let mut project = Project::new(Languages::builtin());
    let loaded = project.load_many(&["c.urd.md", "b.ori", "a.ori"].map(|it| folder.path(it)));
    let texts = loaded.into_iter().map(|it| project.workspace().text(it.ok()?));
    assert_eq!(texts.collect::<Vec<_>>(), [Some("c"), None, Some("// a")]);
}
