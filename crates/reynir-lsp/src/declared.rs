//! The request `reynir/languages`: what an editor must know of the languages of a `reynir.toml`.

use std::path::Path;

use gen_lsp_types::Uri;
use reynir_core::{Highlight, Language, TextRange, TextSize};
use reynir_ide::Workspace;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{files::Files, uri};

// A grammar has patterns for its comments, not marks, so the usual marks are tried on it.
const LINE_MARKS: [&str; 5] = ["//", "--", "#", ";", "%"];
const BLOCK_MARKS: [[&str; 2]; 5] =
    [["/*", "*/"], ["(*", "*)"], ["{-", "-}"], ["<!--", "-->"], ["--[[", "]]"]];

#[derive(Deserialize)]
pub(crate) struct Params {
    uri: Uri,
}

pub(crate) fn languages(files: &mut Files, params: Params) -> Option<Vec<Value>> {
    let path = uri::to_path(&params.uri.0)?;
    // A client asks because a file has changed, perhaps before the server has noticed.
    files.reload_grammars();
    let declared = files.grammars.iter().flat_map(|it| it.declared(Path::new(&path)));
    Some(declared.map(describe).collect())
}

fn describe(language: &'static dyn Language) -> Value {
    let line = LINE_MARKS.iter().find(|mark| is_comment(language, &format!("{mark} a")));
    let encloses = |[open, close]: &[&str; 2]| is_comment(language, &format!("{open} a\n{close}"));
    let block = BLOCK_MARKS.into_iter().find(encloses);
    json!({
        "name": language.name(),
        "endings": language.endings(),
        "comments": {"lineComment": line, "blockComment": block},
    })
}

fn is_comment(language: &'static dyn Language, text: &str) -> bool {
    // A first line that starts with `#` may be a comment where no other is.
    let (mut workspace, whole) = (Workspace::new(), TextRange::at(1.into(), TextSize::of(text)));
    let file = workspace.set_file_as("probe", language, format!("\n{text}\n"));
    let first = workspace.highlighting(file).into_iter().next();
    first.is_some_and(|(range, it)| it == Highlight::Comment && range.contains_range(whole))
}
