//! `reynir graph`

use serde_json::json;
use test_support::assert_json_includes;

use crate::Project;

const MAIN: &str =
    "---\nimport: ./parts/loft.urd.md\nworld:\n  start: pier\n---\n# Pier\n-> up: Loft\n";

#[test]
fn a_chapter_has_the_graph_of_its_story_with_spans_in_each_file() {
    let project = Project::new(&[("main.urd.md", MAIN), ("parts/loft.urd.md", "# Loft\nDust.\n")]);
    let run = project.run("graph parts/loft.urd.md --format json");
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    let span = |file, start: [u32; 2], end: [u32; 2]| json!({"file": file, "start_line": start[0], "start_col": start[1], "end_line": end[0], "end_col": end[1]});
    let loft = json!({
        "id": "location:loft", "kind": "location", "label": "Loft", "parent": null,
        "start": false, "unreachable": false,
        "span": span("parts/loft.urd.md", [1, 3], [1, 7]),
        "extent": span("parts/loft.urd.md", [1, 1], [2, 6]),
    });
    let up = json!({
        "from": "location:pier", "to": "location:loft", "kind": "exit", "label": "up", "name": "up",
        "guards": [], "broken": false, "span": span("main.urd.md", [7, 1], [7, 12]),
    });
    assert_eq!((&run.json()["nodes"][0], &run.json()["edges"]), (&loft, &json!([up])));
    assert!(project.run("graph main.urd.md").stdout.starts_with("flowchart TD\n"));
    assert!(project.run("graph main.urd.md --format dot").stdout.starts_with("digraph story {\n"));
}

#[test]
fn an_error_anywhere_in_the_story_fails_the_run_after_the_graph() {
    let project = Project::new(&[("main.urd.md", MAIN), ("parts/loft.urd.md", "# Loft\n-> hob\n")]);
    let run = project.run("graph main.urd.md --format json");
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("loft.urd.md has 1 error"), "{run:?}");
    assert_json_includes(&run.json()["edges"], &json!([{"broken": true}, {"broken": false}]));
}

#[test]
fn standard_input_is_read_and_its_controls_never_reach_the_terminal() {
    let project = Project::new(&[]);
    let run = |format| {
        project.pipe(&format!("graph - --lang urd --format {format}"), "# A\u{1b}\u{9b}\u{202e}z\n")
    };
    for run in ["mermaid", "dot", "json"].map(run) {
        assert!(run.code == 0 && !run.stdout.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{run:?}");
    }
    let node = json!({"label": "A\u{1b}\u{9b}\u{202e}z", "span": {"file": "<stdin>"}});
    assert_json_includes(&run("json").json()["nodes"][0], &node);
}

#[test]
fn what_has_no_graph_is_refused() {
    let project = Project::new(&[("main.ori", "")]);
    for (file, cause) in [
        ("main.ori", "no graph for the language ori"),
        ("gone.urd.md", "gone.urd.md"),
        (".", "folder"),
    ] {
        let run = project.run(&format!("graph {file}"));
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains(cause), "{run:?}");
    }
}
