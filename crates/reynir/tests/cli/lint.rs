//! `reynir lint` and `reynir check --lint`

use crate::Project;

#[test]
fn lints_follow_imports_and_are_only_warnings() {
    let project = Project::new(&[
        ("my tale/main.urd.md", "---\nimport: ../cast.urd.md\n---\n@mara: Hi\n@marra: Hi\n"),
        ("cast.urd.md", "---\ntypes:\n  T:\nentities:\n  @mara: T\n---\n"),
    ]);
    assert_eq!(project.run("check --format concise").stdout, "");
    let run = project.run("check --lint --format concise");
    assert_eq!(run.stdout, "my tale/main.urd.md:5:2: warning[URD901]: Unknown entity 'marra'.\n");
    assert_eq!(
        (run.code, run.stderr.as_str()),
        (0, "Checked 2 files: no syntax errors, 1 warning.\n")
    );
}

const LATE: &str = "\n---\nworld:\n---\n";

#[test]
fn standard_input_is_linted_under_its_name() {
    let project = Project::new(&[("yard.urd.md", "# Yard\n")]);
    let run = project.pipe("lint - yard.urd.md --stdin-filename yard.urd.md --format json", LATE);
    assert_eq!(run.json().as_array().unwrap().len(), 1, "{run:?}");
    assert_eq!(run.json()[0]["span"]["file"], "yard.urd.md");
}

#[test]
fn inputs_that_give_no_text_are_handled_as_check_does() {
    let project = Project::new(&[("big.urd.md", &"a\n".repeat(600_000)), ("ok.urd.md", "Rain.\n")]);
    project.write("latin.urd.md", b"caf\xe9\n");
    for paths in ["big.urd.md", "latin.urd.md ok.urd.md", "gone.urd.md", "."] {
        let [lint, check] =
            ["lint", "check"].map(|it| project.run(&format!("{it} --format json {paths}")));
        assert_ne!(lint.code, 0);
        assert_eq!(lint, check);
    }
}

#[test]
fn no_more_is_claimed_than_was_checked() {
    let project = Project::new(&[
        ("a.aro", "(Greet: Demo) { Return an <OK: status> for the <request>. }\n"),
        ("b.urd.md", "Rain.\n"),
    ]);
    let limit = "There are no lints for aro: only the syntax was checked.";
    assert_eq!(
        project.run("lint a.aro").stdout,
        format!("Checked 1 file: no syntax errors. {limit}\n")
    );
    assert_eq!(project.run("lint").stdout, format!("Checked 2 files: no errors. {limit}\n"));
    assert_eq!(project.run("lint b.urd.md").stdout, "Checked 1 file: no errors.\n");
    assert_eq!(project.run("check a.aro").stdout, "Checked 1 file: no syntax errors.\n");
}

const TALE: &[(&str, &str)] = &[
    ("reynir.toml", ""),
    (
        "main.urd.md",
        "---\nimport: ./parts/yard.urd.md\nimport: ./parts/barn.urd.md\n---\n@owl: Hoo.\n",
    ),
    ("parts/yard.urd.md", "# Yard\n"),
    ("parts/barn.urd.md", "Straw.\n\n# Yard\n"),
];

#[test]
fn a_file_is_judged_in_its_story_and_shown_with_the_declaration_concerned() {
    let run = Project::new(TALE).run("lint parts/barn.urd.md");
    expect_test::expect![[r#"
        error[URD304]: The location 'Yard' is defined twice.
         --> parts/barn.urd.md:3:3
          |
        3 | # Yard
          |   ^^^^
          |
         ::: parts/yard.urd.md:1:3
          |
        1 | # Yard
          |   ---- first defined here
          |
          = help: It is also defined in ./yard.urd.md. Rename or remove one of them.

        Checked 1 file: 1 error.
        For an explanation with examples, run `reynir explain URD304`.
    "#]]
    .assert_eq(&run.stdout);
    assert_eq!(run.code, 1);
}

#[test]
fn an_excluded_entry_makes_no_story() {
    let project = Project::new(TALE);
    project.write("reynir.toml", "exclude = [\"main.urd.md\"]");
    assert_eq!(project.findings("lint"), (0, vec![]));
}

#[test]
fn an_optional_code_is_off_until_it_is_asked_for() {
    let story = "== a\n\nHi.\n\n== b\n\nHi.\n\n// reynir: allow URD915\n== c\n\nHi.\n";
    let project = Project::new(&[("a.urd.md", story)]);
    assert_eq!(project.findings("lint --deny warnings"), (0, vec![]));
    assert_eq!(project.findings("lint --warn URD915").1, ["a.urd.md:5:4: warning[URD915]"]);
}

#[cfg(unix)]
#[test]
fn a_file_that_is_reached_by_two_paths_declares_its_names_once() {
    let main = "---\nimport: ./yard.urd.md\nimport: ./now.urd.md\n---\n";
    let project = Project::new(&[("main.urd.md", main), ("yard.urd.md", "# Yard\n")]);
    std::os::unix::fs::symlink("yard.urd.md", project.path("now.urd.md")).unwrap();
    let found = project.run("lint . --format concise").stdout;
    assert_eq!(found.lines().count(), 1, "{found}");
    assert!(found.contains("main.urd.md:3:") && found.contains("reads this file twice"), "{found}");
}

#[cfg(unix)]
#[test]
fn standard_input_that_is_named_after_a_link_does_not_hide_the_file() {
    let project = Project::new(&[("yard.urd.md", "# Yard\n== hub\n-> hob\n")]);
    std::os::unix::fs::symlink("yard.urd.md", project.path("now.urd.md")).unwrap();
    let found =
        project.run("lint - yard.urd.md --stdin-filename now.urd.md --format concise").stdout;
    assert!(found.contains("yard.urd.md:3:"), "{found}");
}

#[test]
fn the_warnings_of_a_grammar_fail_nothing_and_obey_comments() {
    let grammar =
        "keyword go;\nkeyword spare;\n# reynir: allow GIB023\nkeyword kept;\nparser root = go;\n";
    let project = Project::new(&[("a.gib", grammar)]);
    for command in ["check", "check --lint", "lint"] {
        let run = project.run(&format!("{command} a.gib --format concise"));
        let warning = "a.gib:2:9: warning[GIB023]: `spare` is never used\n";
        assert_eq!((run.code, run.stdout.as_str()), (0, warning), "{command}");
    }
    assert!(!project.run("parse a.gib").stderr.contains("GIB023"));
}

#[test]
fn the_summary_says_when_the_compiler_will_fail() {
    for (line, summary) in [
        ("+ Go -> end", "1 warning, and the compiler will reject the story (URD910)"),
        ("== hall // soon", "1 warning, and the compiler may reject the story (URD910)"),
        ("//soon", "no errors, 1 warning"),
    ] {
        let project = Project::new(&[("a.urd.md", &format!("== door\n+ Wait\n{line}\n"))]);
        let run = project.run("lint --format concise");
        assert_eq!((run.code, run.stderr), (0, format!("Checked 1 file: {summary}.\n")));
    }
}

#[test]
fn each_of_two_inputs_with_one_name_is_judged_as_part_of_its_story() {
    let main = "---\nimport: ./cast.urd.md\nimport: ./yard.urd.md\n---\n";
    let files = [("main.urd.md", main), ("cast.urd.md", "# Yard\n"), ("yard.urd.md", "# Yard\n")];
    let command = "lint - yard.urd.md --stdin-filename yard.urd.md --format concise";
    let found = Project::new(&files).pipe(command, "\n# Yard\n").stdout;
    let clashes = found.lines().filter(|it| it.contains("URD304")).map(|it| &it[..13]);
    assert_eq!(Vec::from_iter(clashes), ["yard.urd.md:2", "yard.urd.md:1"], "{found}");
}
