//! `reynir test`

use expect_test::expect;

use crate::Project;

fn project(tests: &str) -> Project {
    let grammar = "keyword a; keyword b; keyword c;\nparser _b = b;\nparser _c = c;\n\
                   parser one = a;\nparser root = one | _b | _c;";
    let settings = "[languages.abc]\ngrammar = \"abc.gib\"\nendings = [\".x\"]";
    Project::new(&[("reynir.toml", settings), ("abc.gib", grammar), ("t/abc.corpus", tests)])
}

#[test]
fn a_failure_is_a_diff_and_unreached_rules_are_listed() {
    let run = project("===\nFirst\n===\na\n---\n(root a)\n===\nSecond\n===\nb\n---\n(root\nb)")
        .run("test");
    assert_eq!(run.code, 1);
    expect![[r#"
        t/abc.corpus:2: failed: First
        --- expected
        +++ found
        @@ -1 +1,2 @@
        -(root a)
        +(root
        +  (one a))

        abc.gib:3: no test reaches `_c`
        Ran 2 tests: 1 passed, 1 failed.
        If the new trees are right, run `reynir test --update`.
    "#]]
    .assert_eq(&run.stdout);
}

#[test]
fn update_changes_only_the_trees_that_differ() {
    for line_break in ["\n", "\r\n"] {
        let text = |first: &str, last: &str| {
            let kept = "\n\n; note\n====\nB\n====\nb\n---\n( root  b )\n===\nC\n===\nc\n---";
            format!("===\nA\n===\na\n---{first}{kept}{last}").replace('\n', line_break)
        };
        let project = project(&text("\n(old)", ""));
        assert_eq!(project.run("test --update").code, 0);
        assert_eq!(
            project.read("t/abc.corpus"),
            text("\n(root\n  (one a))", "\n(root c)").as_bytes()
        );
        assert_eq!(project.run("test t/abc.corpus --grammar abc.gib").code, 0);
    }
}

#[test]
fn what_cannot_be_run_is_an_error_and_is_left_alone() {
    let unfenced = "===\nA\n===\na\n---\nb\n---\n";
    for (tests, cause) in [("", "found no test"), (unfenced, "abc.corpus:5: ")] {
        let project = project(tests);
        let run = project.run("test --update");
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
        assert_eq!(project.read("t/abc.corpus"), tests.as_bytes());
    }
    let project = project("");
    project.write("t/by.x.corpus", "===\nA\n===\nb\n---\n(root b)");
    assert_eq!(project.run("test").code, 0);
    project.write("t/other.corpus", "");
    let run = project.run("test");
    assert!(run.code == 2 && run.stderr.contains("no known language"), "{run:?}");
}

#[test]
fn a_forced_language_leaves_the_tests_of_others_alone() {
    let test = "===\nA\n===\nb\n---\n(root b)";
    let project = project(test);
    project.write("t/gib.corpus", test.replace("root b", "other"));
    for flag in ["--lang abc", "--grammar abc.gib"] {
        let run = project.run(&format!("test --update {flag}"));
        assert!(run.code == 0 && run.stdout.contains("1 test: 1 passed"), "{run:?}");
    }
}

#[test]
fn the_example_grammars_pass_their_tests_which_reach_every_rule() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples");
    let output = Project::new(&[]).command("test").current_dir(examples).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{report}{}", String::from_utf8_lossy(&output.stderr));
    for name in ["json", "lua", "toml"] {
        assert!(report.contains(&format!("{name}.gib: the tests reach every rule")), "{report}");
    }
}
