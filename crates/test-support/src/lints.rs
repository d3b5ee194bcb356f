//! What holds of the findings, the fixes and the graph of any files.

use std::{collections::HashSet, ops::Range};

use reynir_ide::{
    Diagnostic, FileId, Rules, Severity, Workspace,
    graph::{self, Graph},
};

/// Lints `file`, and asserts that the findings and their fixes lie on its characters, in order.
pub fn sound_findings(workspace: &Workspace, file: FileId, rules: &Rules) -> Vec<Diagnostic> {
    let (text, found) = (workspace.text(file).unwrap(), workspace.lint(file, rules));
    assert!(found.is_sorted_by_key(|it| it.range().start()), "out of order: {text:?}");
    for finding in &found {
        let mut ranges = finding.fixes().iter().map(|fix| fix.edit.range).chain([finding.range()]);
        assert!(ranges.all(|it| text.get(Range::from(it)).is_some()), "{finding:?} in {text:?}");
    }
    found
}

/// Fixes `files`, and asserts that none gets more syntax errors, and that nothing is left to fix.
pub fn fix_for_good(workspace: &mut Workspace, files: &[FileId], rules: &Rules) {
    let jobs: Vec<_> = files.iter().map(|&file| (file, rules)).collect();
    let before = workspace.clone();
    workspace.fix(&jobs);
    let once = workspace.clone();
    workspace.fix(&jobs);
    for &file in files {
        let errors = |workspace: &Workspace| {
            let found = workspace.tree(file).unwrap().diagnostics();
            found.iter().filter(|it| it.severity() == Severity::Error).count()
        };
        let texts = [&before, &once, &*workspace].map(|it| it.text(file).unwrap());
        assert!(errors(&once) <= errors(&before), "a new syntax error: {texts:#?}");
        assert!(texts[1] == texts[2], "more to fix: {texts:#?}");
    }
}

/// The graph of `file`, once its parts are seen to fit together and it is written in each format.
pub fn sound_graph(workspace: &Workspace, file: FileId) -> Option<Graph> {
    let graph = workspace.graph(file)?;
    let text =
        |index: usize| workspace.text(workspace.file(&graph.paths()[index]).unwrap()).unwrap();
    let ids: HashSet<_> = graph.nodes().iter().map(|it| &it.id).collect();
    assert_eq!(ids.len(), graph.nodes().len());
    for (index, node) in graph.nodes().iter().enumerate() {
        assert!(node.parent.is_none_or(|parent| parent < index), "{node:?}");
        assert!(node.extent.contains_range(node.source.range), "{node:?}");
        for range in [node.extent, node.source.range] {
            assert!(text(node.source.file).get(Range::from(range)).is_some(), "{node:?}");
        }
    }
    for edge in graph.edges() {
        assert!(edge.from.max(edge.to) < graph.nodes().len(), "{edge:?}");
        assert!(text(edge.source.file).get(Range::from(edge.source.range)).is_some(), "{edge:?}");
    }
    _ = (graph::mermaid(&graph), graph::dot(&graph));
    serde_json::from_str::<serde_json::Value>(&graph::json(&graph, workspace, str::to_owned))
        .unwrap();
    Some(graph)
}
