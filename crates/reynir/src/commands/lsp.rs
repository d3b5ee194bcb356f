//! `reynir lsp`

use std::path::{Path, PathBuf};

use reynir_ide::languages::{self, URD};
use reynir_lsp::Host;

use crate::{Failure, Status, args::Lsp, inputs, source};

pub(crate) fn run(arguments: &Lsp) -> Result<Status, Failure> {
    let default_language = arguments.language.chosen()?;
    let was_shut_down =
        reynir_lsp::serve(Host { read: source::read_story, stories_in, default_language });
    // The protocol asks for 1 when the client leaves without `shutdown`.
    Ok(if was_shut_down { Status::Clean } else { Status::Findings })
}

fn stories_in(folder: &Path, depth: Option<usize>) -> Vec<PathBuf> {
    let paths =
        inputs::walker(folder).max_depth(depth).build().flatten().map(ignore::DirEntry::into_path);
    paths.filter(|path| languages::has_ending(URD, &path.to_string_lossy())).collect()
}
