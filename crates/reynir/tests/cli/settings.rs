//! `reynir.toml`, and the flags that override it.

use crate::Project;

/// It has one warning, URD906.
const LATE: &str = "\n---\nworld:\n---\n";

#[test]
fn the_nearest_settings_hold_and_flags_override_them() {
    let project = Project::new(&[
        ("reynir.toml", "[lint]\ndeny = [\"URD906\"]\n"),
        ("a/b/one.urd.md", LATE),
        ("c/reynir.toml", "version = 1\n"),
        ("c/two.urd.md", LATE),
    ]);
    let (one, two) = ("a/b/one.urd.md:2:1: error[URD906]", "c/two.urd.md:2:1: warning[URD906]");
    assert_eq!(project.findings("lint"), (1, vec![one.into(), two.into()]));
    assert_eq!(project.findings("lint --allow URD907,urd906"), (0, vec![]));
    assert_eq!(project.findings("lint --warn URD906").0, 0);
    assert_eq!(project.findings("lint c --deny warnings").0, 1);
}

#[test]
fn an_excluded_file_is_read_only_when_it_is_named() {
    let project = Project::new(&[
        ("reynir.toml", "exclude = [\"drafts/\"]\n"),
        ("tale/drafts/old.urd.md", "? what\n"),
    ]);
    for command in ["check", "lint", "fmt --check"] {
        let code = |path| project.run(&format!("{command} {path}")).code;
        let paths = [".", "tale", "tale/drafts", "tale/drafts/old.urd.md"];
        assert_eq!(paths.map(code), [0, 0, 1, 1], "{command}");
    }
}

#[test]
fn a_mistake_in_the_rules_stops_the_run_before_it_writes() {
    let story = "==   hub\n+ Wait\n\t-> hub\n";
    let project = Project::new(&[("reynir.toml", "\nexclud = []\n"), ("a.urd.md", story)]);
    for command in ["check", "lint --fix", "lint --fix a.urd.md", "fmt"] {
        let run = project.run(command);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.contains("reynir.toml:2: unknown key `exclud`. Did you"), "{run:?}");
    }
    project.write("reynir.toml", "");
    let run = project.run("lint --fix --deny UDR906");
    assert_eq!(run.code, 2);
    assert!(
        run.stderr.contains("--deny: 'UDR906' is not a diagnostic code. The nearest is URD906")
    );
    assert_eq!(project.read("a.urd.md"), story.as_bytes());
}
