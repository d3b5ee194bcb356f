//! `reynir check --lint`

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
    assert_eq!((run.code, run.stderr.as_str()), (0, "Checked 2 files: no errors, 1 warning.\n"));
}
