//! `--help` and `--version`

use crate::Project;

#[test]
fn the_version_is_the_packages() {
    let run = Project::new(&[]).run("--version");
    assert_eq!((run.code, run.stdout), (0, format!("reynir {}\n", env!("CARGO_PKG_VERSION"))));
}

#[test]
fn help_names_every_language_and_has_examples() {
    let run = Project::new(&[]).run("--help");
    assert_eq!(run.code, 0);
    for part in ["Urd, Steps, ARO, Ori and Gibberish grammars", "Examples:", "Exit codes:"] {
        assert!(run.stdout.contains(part), "{run:?}");
    }
}
