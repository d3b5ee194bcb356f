//! `reynir fmt`

use std::fs;

use expect_test::expect;

use crate::{Project, encodings::utf16};

const UNTIDY: &str = "*   Go\n\t->  hub\n";
const TIDY: &str = "* Go\n  -> hub\n";

fn read(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path(name)).unwrap()
}

#[test]
fn a_folder_has_only_its_untidy_stories_rewritten() {
    let project = Project::new(&[
        ("a.urd.md", UNTIDY),
        ("b.urd.md", TIDY),
        ("c.md", UNTIDY),
        ("d.ori", "x  "),
    ]);
    let modified = || project.path("b.urd.md").metadata().unwrap().modified().unwrap();
    let before = modified();
    let run = project.run("fmt");
    assert_eq!(run.code, 0);
    expect![[r#"
        Formatted 1 file; 1 unchanged.
        Passed over 1 file in other languages; use --lang, or list them under `[fmt] languages` in reynir.toml.
    "#]]
    .assert_eq(&run.stderr);
    assert_eq!(
        ["a.urd.md", "c.md", "d.ori"].map(|name| read(&project, name)),
        [TIDY, UNTIDY, "x  "]
    );
    assert_eq!(modified(), before);
}

#[test]
fn a_folder_takes_the_languages_that_each_files_settings_list() {
    let (ori, aro) = ("let  $a=1;", "(B:C){}");
    let project = Project::new(&[
        ("a.ori", ori),
        ("b.aro", aro),
        ("c.urd.md", TIDY),
        ("old/d.ori", ori),
        ("old/reynir.toml", ""),
    ]);
    let summary = |command| {
        let run = project.run(command);
        (run.code, run.stdout, run.stderr.split(" in other").next().unwrap().to_owned())
    };
    let passed = "Would format 0 files; 1 unchanged.\nPassed over 3 files";
    assert_eq!(summary("fmt --check . old"), (0, String::new(), passed.into()));

    project.write("reynir.toml", "[fmt]\nlanguages = [\"ori\"]\n");
    assert_eq!(summary("fmt --check").1, "Would format a.ori\n");
    assert_eq!(summary("fmt --check --lang aro").1, "Would format b.aro\n");
    assert_eq!(summary("fmt . b.aro").2, "Formatted 2 files; 1 unchanged.\nPassed over 1 file");
    assert_eq!(
        ["a.ori", "b.aro", "old/d.ori"].map(|name| read(&project, name)),
        ["let $a = 1;\n", "(B: C) {}\n", ori]
    );
}

#[test]
fn a_grammar_is_formatted_if_it_or_its_language_is_named() {
    let (untidy, tidy) = ("keyword  a ;parser root=a;", "keyword a; parser root = a;\n");
    let project = Project::new(&[("a.gib", untidy), ("b.gib", untidy), ("c.urd.md", TIDY)]);
    assert_eq!(project.run("fmt --check .").code, 0);
    assert_eq!(project.run("fmt a.gib").code, 0);
    assert_eq!([read(&project, "a.gib"), read(&project, "b.gib")], [tidy, untidy]);

    project.write("c.urd.md", UNTIDY);
    assert_eq!(project.run("fmt --lang gib").stderr, "Formatted 1 file; 1 unchanged.\n");
    assert_eq!([read(&project, "b.gib"), read(&project, "c.urd.md")], [tidy, UNTIDY]);
    assert_eq!(project.pipe("fmt - --stdin-filename d.gib", untidy).stdout, tidy);
}

#[test]
fn check_and_diff_never_write() {
    let project = Project::new(&[("a.urd.md", "*   Go\u{1b}\n"), ("b.urd.md", TIDY)]);
    let (check, diff) = (project.run("fmt --check"), project.run("fmt --diff"));
    assert_eq!((check.code, diff.code, check.stdout.as_str()), (1, 1, "Would format a.urd.md\n"));
    expect![[r#"
        --- a.urd.md
        +++ a.urd.md
        @@ -1 +1 @@
        -*   Go␛
        +* Go␛
    "#]]
    .assert_eq(&diff.stdout);
    assert_eq!(read(&project, "a.urd.md"), "*   Go\u{1b}\n");
    assert_eq!(project.run("fmt --check b.urd.md").code, 0);
}

#[test]
fn errors_are_reported_where_they_now_are_and_the_rest_is_formatted() {
    let project =
        Project::new(&[("a.urd.md", "*   Go\n\n\n?  x \n"), ("b.urd.md", "---\na:  1\n")]);
    let run = project.run("fmt");
    assert!(
        run.code == 1 && run.stderr.contains("a.urd.md:3:4") && run.stderr.contains("URD101"),
        "{run:?}"
    );
    assert_eq!(
        [read(&project, "a.urd.md"), read(&project, "b.urd.md")],
        ["* Go\n\n?  x \n", "---\na:  1\n"]
    );
}

#[test]
fn standard_input_comes_out_formatted_or_untouched() {
    let project = Project::new(&[]);
    assert_eq!(project.pipe("fmt -", UNTIDY).stdout, TIDY);
    for text in ["---\na:  1\n".to_owned(), "*  a\n".repeat(1_000_000)] {
        project.write("input", &text);
        let output = project
            .command("fmt -")
            .stdin(fs::File::open(project.path("input")).unwrap())
            .output()
            .unwrap();
        assert!(output.status.code() == Some(1) && output.stdout == text.as_bytes());
    }
}

#[test]
fn the_encoding_is_kept() {
    let project = Project::new(&[]);
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["", "\u{feff}"] {
            project.write("a.urd.md", utf16(&format!("{mark}{UNTIDY}"), unit));
            assert_eq!(project.run("fmt").code, 0);
            assert_eq!(
                fs::read(project.path("a.urd.md")).unwrap(),
                utf16(&format!("{mark}{TIDY}"), unit)
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::new(&[("real/story.txt", UNTIDY)]);
    let target = project.path("real/story.txt");
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&target, project.path("a.urd.md")).unwrap();
    assert_eq!(project.run("fmt").code, 0);
    assert!(project.path("a.urd.md").is_symlink());
    assert_eq!(read(&project, "real/story.txt"), TIDY);
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_original_whole() {
    let text = UNTIDY.repeat(1000);
    let project = Project::new(&[("a.urd.md", &text)]);
    let output = std::process::Command::new("sh")
        .args(["-c", "ulimit -f 1; exec \"$0\" fmt", env!("CARGO_BIN_EXE_reynir")])
        .current_dir(project.path(""))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(read(&project, "a.urd.md"), text);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 1);
}
