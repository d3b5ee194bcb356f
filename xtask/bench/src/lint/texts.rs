//! The work that is measured. `peak_memory` includes this file too.

use std::{fs, path::Path};

use anyhow::Result;
use reynir_ide::{Diagnostic, Rules, Workspace};

/// The name and text of each file in `folder`.
pub(crate) fn read(folder: &Path) -> Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        files.push((entry.file_name().display().to_string(), fs::read_to_string(entry.path())?));
    }
    files.sort();
    Ok(files)
}

/// From texts to the findings of them all, on one thread.
pub(crate) fn lint(texts: &[(String, String)]) -> Vec<Diagnostic> {
    let (mut workspace, rules) = (Workspace::new(), Rules::new());
    let files: Vec<_> =
        texts.iter().flat_map(|(name, text)| workspace.set_file(name, text)).collect();
    files.into_iter().flat_map(|file| workspace.lint(file, &rules)).collect()
}
