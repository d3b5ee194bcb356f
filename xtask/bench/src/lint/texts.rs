//! The work that is measured. `peak_memory` and `lint_once` include this file too.

use reynir_ide::{Diagnostic, Rules, Workspace};

/// From texts to the findings of them all, on one thread.
pub(crate) fn lint(texts: &[(String, String)]) -> Vec<Diagnostic> {
    let (mut workspace, rules) = (Workspace::new(), Rules::new());
    let files: Vec<_> =
        texts.iter().flat_map(|(name, text)| workspace.set_file(name, text)).collect();
    files.into_iter().flat_map(|file| workspace.lint(file, &rules)).collect()
}
