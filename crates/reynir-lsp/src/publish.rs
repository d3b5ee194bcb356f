//! Telling the editor what is wrong with its documents.

use gen_lsp_types as lsp;
use reynir_ide::{Diagnostic, FileId, Severity};
use reynir_project::Fault;

use crate::{convert, faults, files::Files, transport::notify};

/// More than this would slow an editor down and help no one.
pub(crate) const MAX_DIAGNOSTICS: usize = 1000;

/// Checks one document that is due, an edited one first. Returns whether there was one.
///
/// An edit is always answered. Another document's diagnostics are sent only if they have changed.
pub(crate) fn next(files: &mut Files) -> bool {
    let (workspace, revision) = (files.workspace(), files.workspace().revision());
    let has_lints = |file| workspace.language(file).is_some_and(|it| it.lints().is_some());
    let due = files.open.iter().filter(|&(&file, document)| {
        document.checked.is_none_or(|checked| checked != revision && has_lints(file))
    });
    let Some((&file, _)) = due.min_by_key(|(_, it)| (it.published.is_some(), it.checked)) else {
        return false;
    };
    let found = check(files, file);
    let text = files.project.workspace().text(file);
    let Some(document) = files.open.get_mut(&file) else { return false };
    document.checked = Some(revision);
    if document.published.as_ref() != Some(&found) {
        send(document.uri.clone(), Some(document.version), found.clone());
        for twin in document.twins.iter().filter(|it| Some(it.text.as_str()) == text) {
            send(twin.uri.clone(), Some(twin.version), found.clone());
        }
        document.published = Some(found);
    }
    true
}

pub(crate) fn send(uri: lsp::Uri, version: Option<i32>, diagnostics: Vec<lsp::Diagnostic>) {
    let params = lsp::PublishDiagnosticsParams { uri, version, diagnostics };
    notify("textDocument/publishDiagnostics", params);
}

/// If the lints panic, the syntax errors are still shown.
fn check(files: &mut Files, file: FileId) -> Vec<lsp::Diagnostic> {
    Fault::catch(|| diagnostics(files, file, files.findings(file))).unwrap_or_else(|fault| {
        files.report(&format!("lint {}", files.workspace().path(file)), &fault);
        let errors = files.workspace().tree(file).map(|it| it.diagnostics().to_vec());
        let errors = Fault::catch(|| diagnostics(files, file, errors.unwrap_or_default()));
        [vec![faults::diagnostic(&fault)], errors.unwrap_or_default()].concat()
    })
}

fn diagnostics(files: &Files, file: FileId, mut found: Vec<Diagnostic>) -> Vec<lsp::Diagnostic> {
    if found.is_empty() {
        return Vec::new();
    }
    if found.len() > MAX_DIAGNOSTICS {
        found.sort_by_key(|it| it.severity() != Severity::Error);
        found.truncate(MAX_DIAGNOSTICS);
    }
    let (uri, positions) = (files.uri(file), files.positions(file));
    found.iter().map(|it| convert::diagnostic(files, &uri, &positions, it)).collect()
}
