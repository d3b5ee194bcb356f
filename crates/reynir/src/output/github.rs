//! Diagnostics as GitHub Actions annotations.

use std::{
    env, fs,
    path::{self, Path},
};

use reynir_core::{LineIndex, Report, Span};
use reynir_project::repository_root;

use super::escape::{for_github_message, for_github_property};
use crate::inputs::Input;

/// One line for each of the `reports` on the file `name`.
pub(super) fn render(name: &str, text: &str, reports: &[Report]) -> String {
    let file = for_github_property(&from_repository_root(name).unwrap_or_else(|| name.to_owned()));
    let lines = LineIndex::new(text);
    let inner_bytes: Vec<_> = (0..text.len()).filter(|&at| !text.is_char_boundary(at)).collect();
    let in_characters = |line: u32, column: u32| {
        let start = usize::from(lines.line(line.saturating_sub(1), text).start());
        let before = |end: usize| inner_bytes.partition_point(|&at| at < end);
        column as usize - (before(start + column.saturating_sub(1) as usize) - before(start))
    };
    let annotation = |report: &Report| {
        let Span { start_line, start_col, end_line, end_col, .. } = report.span();
        let message: Vec<_> = [report.message()].into_iter().chain(report.help()).collect();
        format!(
            "::{} file={file},line={start_line},endLine={end_line},col={},endColumn={},title={}::{}\n",
            report.severity(),
            in_characters(start_line, start_col),
            in_characters(end_line, end_col),
            report.code(),
            for_github_message(&message.join("\n")),
        )
    };
    reports.iter().map(annotation).collect()
}

/// The repository of the current folder comes first, since the file's own may be a submodule of it.
fn from_repository_root(name: &str) -> Option<String> {
    let path = path::absolute(name).ok().filter(|_| name != Input::NAMELESS)?;
    // Standard input may be named after a file, or a folder, that is not there.
    let real = |above: &Path| Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?));
    let path = path.ancestors().skip(1).find_map(real)?;
    let current = env::current_dir().and_then(fs::canonicalize).ok()?;
    let root = repository_root(&current).filter(|root| path.starts_with(root));
    let below = path.strip_prefix(root.or_else(|| repository_root(&path))?).ok()?;
    Some(below.to_string_lossy().replace(path::MAIN_SEPARATOR, "/"))
}
