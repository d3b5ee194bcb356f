//! `reynir check`

use expect_test::expect;
use serde_json::json;

use crate::Project;

const BROKEN: &str = "# Quay\n? @mara.trust = 1\n";

#[test]
fn each_format() {
    let project = Project::new(&[("a.urd.md", BROKEN), ("b.urd.md", "Fine.\n")]);
    let human = project.run("check");
    assert_eq!(human.code, 1);
    expect![[r#"
        error[URD112]: Unrecognised syntax at line 2: '? @mara.trust = 1'.
         --> a.urd.md:2:15
          |
        2 | ? @mara.trust = 1
          |               ^
          |
          = help: Use `==` to compare. A single `=` assigns, in a `>` effect.

        Checked 2 files: 1 error.
        To check names, types and flow across files too, run `reynir lint`.
        For an explanation with examples, run `reynir explain URD112`.
    "#]]
    .assert_eq(&human.stdout);
    expect![[r#"
        a.urd.md:2:15: error[URD112]: Unrecognised syntax at line 2: '? @mara.trust = 1'.
    "#]]
    .assert_eq(&project.run("check --format concise").stdout);
    expect![[r#"
        ::error file=a.urd.md,line=2,endLine=2,col=15,endColumn=16,title=URD112::Unrecognised syntax at line 2: '? @mara.trust = 1'.%0AUse `==` to compare. A single `=` assigns, in a `>` effect.
    "#]].assert_eq(&project.run("check --format github").stdout);
    assert_eq!(
        project.run("check --format json").json(),
        json!([{
            "code": "URD112",
            "severity": "error",
            "message": "Unrecognised syntax at line 2: '? @mara.trust = 1'.",
            "span": {"file": "a.urd.md", "start_line": 2, "start_col": 15, "end_line": 2, "end_col": 16},
            "help": ["Use `==` to compare. A single `=` assigns, in a `>` effect."],
        }])
    );
    let clean = project.run("check b.urd.md");
    assert_eq!(
        (clean.code, clean.stdout.as_str()),
        (
            0,
            "Checked 1 file: no syntax errors.\nTo check names, types and flow across files too, run `reynir lint`.\n"
        )
    );
}

#[test]
fn lint_is_not_advised_where_it_finds_no_more() {
    let project = Project::new(&[("a.gib", "keyword yes;\nparser root = yes;\n")]);
    assert_eq!(project.run("check").stdout, "Checked 1 file: no syntax errors.\n");
}

#[test]
fn folders_are_walked_in_order_without_ignored_files() {
    let names = ["z.urd.md", "a/b.urd.md", "c.urd.md", "drafts/d.urd.md", "notes.md"];
    let project = Project::new(&names.map(|name| (name, BROKEN)));
    project.write(".gitignore", "drafts/\n");
    let reports = project.run("check . ./z.urd.md --format json").json();
    let files: Vec<_> = reports.as_array().unwrap().iter().map(|it| &it["span"]["file"]).collect();
    assert_eq!(files, ["a/b.urd.md", "c.urd.md", "z.urd.md"]);
}

#[test]
fn an_unreadable_file_does_not_stop_the_rest() {
    let project = Project::new(&[("b.urd.md", BROKEN), ("notes.txt", "")]);
    let run = project.run("check absent.urd.md notes.txt b.urd.md");
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("absent.urd.md: cannot read it") && run.stderr.contains("--lang"));
    assert!(
        run.stdout.contains(
            "Checked 1 file: 1 error, 1 more could not be read, 1 more of no known language.\n"
        ),
        "{run:?}"
    );
}

#[test]
fn standard_input_needs_a_language() {
    let project = Project::new(&[]);
    assert_eq!(project.pipe("check -", BROKEN).code, 2);
    assert_eq!(project.pipe("check - --lang urd", BROKEN).code, 1);
    let named = project.pipe("check - --stdin-filename q.urd.md --format concise", BROKEN);
    assert!(named.stdout.starts_with("q.urd.md:2:15: "));
}

#[test]
fn an_oversize_file_is_refused_by_its_size() {
    let project = Project::new(&[]);
    std::fs::File::create(project.path("big.urd.md")).unwrap().set_len(1 << 32).unwrap();
    let run = project.run("check");
    assert_eq!(run.code, 1);
    assert!(
        run.stdout
            .contains("[URD103]: File exceeds 1 MB size limit: big.urd.md is 4294967296 bytes.")
    );
    assert_eq!(project.run("parse big.urd.md --format cst").json()["tree"], json!(null));
    assert!(
        project
            .pipe("check - --lang urd", &"a".repeat(1_200_000))
            .stdout
            .contains("is 1200000 bytes")
    );
}

#[test]
fn human_output_is_capped_and_says_so() {
    let project =
        Project::new(&[("a.urd.md", &"?\n".repeat(40)), ("b.urd.md", &"#é".repeat(300_000))]);
    let run = project.run("check");
    assert_eq!(run.stdout.matches("error[URD112]").count(), 26);
    assert!(run.stdout.contains("a.urd.md: 15 more diagnostics not shown"));
    assert!(run.stdout.len() < 20_000);
}

#[test]
fn control_characters_never_pass_raw() {
    let project =
        Project::new(&[("a.urd.md", "? \u{1b}[31m\u{9b}\u{7}\u{202e}\u{7f}%0A::error::x\n")]);
    for command in ["check --format", "parse a.urd.md --format"] {
        for format in ["human", "concise", "json", "github", "tree", "tokens", "cst", "ast"] {
            let run = project.run(&format!("{command} {format}"));
            let printed = run.stdout + &run.stderr;
            assert!(
                !printed.contains(['\u{1b}', '\u{9b}', '\u{7}', '\u{202e}', '\u{7f}']),
                "{printed:?}"
            );
        }
    }
    assert!(project.run("check --format github").stdout.contains("%250A"));
}

#[test]
fn colour_is_asked_for_or_absent() {
    let project = Project::new(&[("a.urd.md", BROKEN)]);
    let is_coloured = |variables: &[&str]| {
        let output =
            project.command("check").envs(variables.iter().map(|name| (name, "1"))).output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_steps_file_must_be_what_its_ending_says() {
    let project = Project::new(&[("a.floor", "note: hi\nbuilding: b\n    exit\n")]);
    let run = project.run("check --format concise");
    assert!(
        run.stdout.starts_with(
            "a.floor:2:1: error[STP008]: Line 2: A .floor file must start with 'floor:'"
        )
    );
    assert_eq!(project.run("parse a.floor --format ast").code, 1);
    assert_eq!(project.pipe("check - --stdin-filename A.FLOOR", "building: b\n    exit\n").code, 1);
    assert_eq!(project.pipe("check - --lang steps", "building: b\n    exit\n").code, 0);
}

#[test]
fn a_file_is_checked_once_however_it_is_named() {
    let project = Project::new(&[("tale/a.urd.md", "\tRain.\n")]);
    let run = project.run("check --format concise tale tale/../tale/a.urd.md");
    assert_eq!(run.stderr, "Checked 1 file: 1 error.\n");
}
