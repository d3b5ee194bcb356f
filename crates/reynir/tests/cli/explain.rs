//! `reynir explain`

use std::{collections::BTreeSet, fs, path::Path};

use expect_test::expect;

use crate::Project;

pub(crate) fn listed_codes() -> Vec<String> {
    let list = Project::new(&[]).run("explain").stdout;
    let codes: Vec<_> = list.lines().map(|it| it.split_once(' ').unwrap().0.to_owned()).collect();
    assert!(!codes.is_empty());
    codes
}

#[test]
fn each_page_belongs_to_one_listed_code() {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()).unwrap();
    let folders = crates.filter_map(|it| fs::read_dir(it.unwrap().path().join("explain")).ok());
    let name = |page: fs::DirEntry| page.file_name().to_str().unwrap().replace(".md", "");
    let pages: BTreeSet<_> = folders.flatten().map(|it| name(it.unwrap())).collect();
    let mut listed = listed_codes();
    listed.sort();
    assert_eq!(listed, Vec::from_iter(pages));
}

#[test]
fn a_code_is_found_in_any_letter_case() {
    let project = Project::new(&[]);
    let run = project.run("explain e1018");
    expect![[r#"
        E1018: Lambda is partly typed

        Either every parameter of a lambda has a type, or none has.

        Wrong: `reynir check main.ori`

        ```ori
        let $add = (a: int, b) -> a + b;
        ```

        Right: `reynir check main.ori`

        ```ori
        let $add = (a: int, b: int) -> a + b;
        ```
    "#]]
    .assert_eq(&run.stdout);
    assert_eq!((run.code, &run), (0, &project.run("explain E1018")));
}

#[test]
fn the_repeat_notation_is_explained_where_it_is_used() {
    assert!(Project::new(&[]).run("explain URD103").stdout.contains("`«3 × text»` stands for"));
}

#[test]
fn an_unknown_code_is_bad_usage() {
    let project = Project::new(&[]);
    let complaint = |code| {
        let run = project.run(&format!("explain {code}"));
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        run.stderr
    };
    let codes = ["urd114", "stp4", "UDR905", "tabs", "E99999999999", "é\u{1b}1é"];
    expect![[r#"
        error: 'urd114' is not a diagnostic code. The nearest is URD113 (Nesting is too deep). `reynir explain` lists them all.
        error: 'stp4' is not a diagnostic code. The nearest is STP004 (A word or symbol from another language). `reynir explain` lists them all.
        error: 'UDR905' is not a diagnostic code. The nearest is URD905 (No space after a sigil). `reynir explain` lists them all.
        error: 'tabs' is not a diagnostic code. `reynir explain` lists them all.
        error: 'E99999999999' is not a diagnostic code. `reynir explain` lists them all.
        error: 'é␛1é' is not a diagnostic code. `reynir explain` lists them all.
    "#]].assert_eq(&codes.map(complaint).concat());
}

#[test]
fn diagnostics_for_people_end_with_one_pointer_to_the_first_code() {
    let project =
        Project::new(&[("a.urd.md", "Fine.\n"), ("b.urd.md", "?\n"), ("c.urd.md", "---\n")]);
    for arguments in ["check", "fmt --check", "fmt", "parse b.urd.md"] {
        let run = project.run(arguments);
        let shown = if arguments == "check" { run.stdout } else { run.stderr };
        assert!(shown.ends_with("run `reynir explain URD112`.\n"), "{shown}");
        assert_eq!(shown.matches("reynir explain").count(), 1, "{shown}");
    }
    for arguments in ["check a.urd.md", "fmt a.urd.md", "parse a.urd.md", "check --format concise"]
    {
        let run = project.run(arguments);
        assert!(!(run.stdout + &run.stderr).contains("reynir explain"), "{arguments}");
    }
}
