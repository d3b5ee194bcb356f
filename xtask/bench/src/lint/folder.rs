//! Reading a generated story back, for `peak_memory` and `lint_once`.

use std::{fs, path::Path};

use anyhow::Result;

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
