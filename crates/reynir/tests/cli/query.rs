//! `reynir query`

use expect_test::expect;
use serde_json::json;
use test_support::assert_json_includes;

use crate::Project;

fn project() -> Project {
    Project::new(&[
        ("in/a.urd.md", "== gate\n-> gate\n"),
        ("in/b.gib", "keyword k;\nparser root = k;\n"),
        ("in/c.urd.md", "-> mill\n"),
        ("words.gib", "token word = \"[^ ]+\";\nparser root = word.repeated();\n"),
        ("odd.words", "a\u{1b}[2J\u{202e}b"),
    ])
}

#[test]
fn a_kind_need_only_be_known_to_one_language_in_a_folder() {
    let run = project().run("query (jump(identifier)@to) in");
    assert_eq!((run.code, &*run.stderr), (0, "Searched 3 files: 2 matches.\n"));
    expect![[r#"
        in/a.urd.md:2:1: JUMP -> gate
          @to 2:4: IDENTIFIER gate
        in/c.urd.md:1:1: JUMP -> mill
          @to 1:4: IDENTIFIER mill
    "#]]
    .assert_eq(&run.stdout.replace('\\', "/"));
}

#[test]
fn json_is_one_array_for_all_files() {
    let run = project().run("query (jump(_)@to) in --format json");
    let capture = json!({"name": "to", "kind": "IDENTIFIER", "text": "gate", "range": [11, 15]});
    let first =
        json!({"pattern": 0, "kind": "JUMP", "span": {"start_line": 2}, "captures": [capture]});
    assert_json_includes(&run.json(), &json!([first, {"captures": [{"text": "mill"}]}]));
    let nothing = project().run("query (ERROR) in --format json");
    assert_eq!((nothing.code, nothing.json()), (0, json!([])));
}

#[test]
fn a_bad_pattern_is_bad_usage() {
    let run = project().run("query (jump(identifer)) in --format json");
    assert_eq!((run.code, &*run.stdout), (2, ""));
    expect![[r#"
        error: unknown kind `identifer`
         --> <pattern>:1:7
          |
        1 | (jump(identifer))
          |       ^^^^^^^^^
          |
          = help: Did you mean `IDENTIFIER`?
    "#]]
    .assert_eq(&run.stderr);
}

#[test]
fn syntax_errors_and_unread_files_are_told() {
    let run = project().pipe("query (MISSING) - --lang urd", "-> ");
    assert_eq!((run.code, &*run.stdout), (1, "<stdin>:1:3: MISSING IDENTIFIER\n"));
    assert!(run.stderr.contains("<stdin> has 1 syntax error"), "{run:?}");
    let run = project().run("query (jump) in absent.ori");
    assert!(run.code == 2 && run.stderr.ends_with("; 1 could not be searched.\n"), "{run:?}");
}

#[test]
fn users_text_stays_text() {
    for arguments in ["(word)@w", "(word)@w --format json", "(word\u{1b}\u{202e})"] {
        let run = project().run(&format!("query {arguments} odd.words --grammar words.gib"));
        let shown = run.stdout + &run.stderr;
        assert!(shown.contains("word") && !shown.contains(['\u{1b}', '\u{202e}']), "{shown}");
    }
}
