//! One function for each request. A document that the server does not have gets `null`.

use gen_lsp_types as lsp;
use lsp_server::ErrorCode;
use reynir_ide::{FileId, Reference, Refusal, TextSize};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::{actions, commands::execute, convert, files::Files, help, rename, structure};

/// A result as JSON text, or an error.
pub(crate) type Answer = Result<String, (ErrorCode, String)>;

/// The parameters of a request about a position in a document.
pub(crate) type AtCursor = lsp::TextDocumentPositionParams;
/// The parameters of a request that names a document, and nothing else that is read.
pub(crate) type OfDocument = lsp::DocumentSymbolParams;

/// Past this, completions are narrowed by what has been typed, and the list is marked incomplete.
const MAX_COMPLETIONS: usize = 2000;

pub(crate) fn answer(files: &mut Files, method: &str, params: Value) -> Answer {
    let nests = "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport";
    match method {
        "textDocument/semanticTokens/full" => run(files, params, structure::all_tokens),
        "textDocument/semanticTokens/range" => run(files, params, structure::tokens_in_range),
        "textDocument/documentSymbol" if files.client.has(nests) => {
            run(files, params, structure::outline)
        }
        "textDocument/documentSymbol" => run(files, params, structure::flat_outline),
        "textDocument/foldingRange" => run(files, params, structure::folds),
        "textDocument/selectionRange" => run(files, params, structure::selections),
        "textDocument/definition" => run(files, params, definition),
        "textDocument/references" => run(files, params, references),
        "textDocument/documentHighlight" => run(files, params, highlights),
        "textDocument/hover" => run(files, params, help::hover),
        "textDocument/signatureHelp" => run(files, params, help::signature),
        "workspace/executeCommand" => try_run(files, params, |files, it| Some(execute(files, it))),
        "textDocument/completion" => run(files, params, completion),
        "textDocument/codeAction" => run(files, params, actions::offer),
        "reynir/graph" => run(files, params, crate::graph::story),
        "workspace/symbol" => run(files, params, structure::search),
        "textDocument/prepareRename" => try_run(files, params, prepare_rename),
        "textDocument/rename" => try_run(files, params, rename::name),
        "workspace/willRenameFiles" => try_run(files, params, rename::files),
        "textDocument/formatting" => try_run(files, params, format),
        "reynir/languages" => run(files, params, crate::declared::languages),
        "reynir/syntaxTree" => run(files, params, crate::syntax_tree::level),
        _ => Err((ErrorCode::MethodNotFound, format!("unknown method {method:?}"))),
    }
}

fn run<P: DeserializeOwned, R: Serialize>(
    files: &mut Files,
    params: Value,
    handler: fn(&mut Files, P) -> Option<R>,
) -> Answer {
    try_run(files, params, |files, params| handler(files, params).map(Ok))
}

fn try_run<P: DeserializeOwned, R: Serialize>(
    files: &mut Files,
    params: Value,
    handler: impl FnOnce(&mut Files, P) -> Option<Result<R, String>>,
) -> Answer {
    let params =
        serde_json::from_value(params).map_err(|it| (ErrorCode::InvalidParams, it.to_string()))?;
    let result = handler(files, params).transpose();
    let result = result.map_err(|refusal| (ErrorCode::RequestFailed, refusal))?;
    serde_json::to_string(&result).map_err(|it| (ErrorCode::InternalError, it.to_string()))
}

pub(crate) fn cursor(files: &mut Files, params: &AtCursor) -> Option<(FileId, TextSize)> {
    let file = files.requested(&params.text_document.uri)?;
    files.project.load_scope(file);
    Some((file, files.positions(file).offset(params.position)))
}

fn definition(files: &mut Files, params: AtCursor) -> Option<Vec<lsp::Location>> {
    let (file, offset) = cursor(files, &params)?;
    let places = files.workspace().definition(file, offset);
    let locations = places.iter().map(|it| convert::location(files, it.file, it.range));
    (!places.is_empty()).then(|| locations.collect())
}

fn references(files: &mut Files, params: lsp::ReferenceParams) -> Option<Vec<lsp::Location>> {
    let (file, offset) = cursor(files, &params.text_document_position_params)?;
    files.project.load_related(file);
    let found = files.workspace().references(file, offset).into_iter();
    let wanted = found.filter(|it| params.context.include_declaration || !it.is_definition);
    Some(wanted.map(|it| convert::location(files, it.place.file, it.place.range)).collect())
}

fn highlights(files: &mut Files, params: AtCursor) -> Option<Vec<lsp::DocumentHighlight>> {
    use lsp::DocumentHighlightKind::{Read, Write};
    let (file, offset) = cursor(files, &params)?;
    let positions = files.positions(file);
    let highlight = |it: Reference| {
        let kind = Some(if it.is_definition { Write } else { Read });
        lsp::DocumentHighlight { range: positions.range(it.place.range), kind }
    };
    Some(files.workspace().references_in_file(file, offset).into_iter().map(highlight).collect())
}

fn completion(files: &mut Files, params: AtCursor) -> Option<lsp::CompletionList> {
    let (file, offset) = cursor(files, &params)?;
    let mut found = files.workspace().offers(file, offset);
    if found.as_ref().is_some_and(|it| it.are_paths) {
        let revision = files.workspace().revision();
        files.project.load_related(file);
        if files.workspace().revision() != revision {
            found = files.workspace().offers(file, offset);
        }
    }
    let Some(mut found) = found else { return Some(lsp::CompletionList::default()) };
    let is_incomplete = found.items.len() > MAX_COMPLETIONS;
    if is_incomplete {
        let typed = &files.workspace().text(file)?[found.range];
        found.items.retain(|item| item.label.contains(typed));
    }
    let range = files.positions(file).range(found.range);
    let items = found.items.into_iter().take(MAX_COMPLETIONS);
    let items = items.map(|item| convert::completion(&files.client, item, range)).collect();
    Some(lsp::CompletionList { is_incomplete, items, ..Default::default() })
}

fn prepare_rename(files: &mut Files, params: AtCursor) -> Option<Result<Value, String>> {
    let (file, offset) = cursor(files, &params)?;
    let text = files.workspace().text(file)?;
    // Nothing to rename is no failure, but a name that cannot be renamed is.
    let has_name = !files.workspace().definition(file, offset).is_empty()
        || files.workspace().hover(file, offset).is_some();
    let prepared = files.workspace().prepare_rename(file, offset).map_err(|it| it.to_string());
    let prepared = rename::refuse_view(files, file).and(prepared);
    let answer = |it| json!({"range": files.positions(file).range(it), "placeholder": &text[it]});
    has_name.then(|| prepared.map(answer))
}

/// The style has no options, so the client's are not read.
fn format(files: &mut Files, params: OfDocument) -> Option<Result<Vec<lsp::TextEdit>, String>> {
    let file = files.editable(&params.text_document.uri)?;
    let positions = files.positions(file);
    Some(match files.workspace().format(file) {
        Ok(edits) => Ok(edits.iter().map(|edit| convert::edit(&positions, edit)).collect()),
        Err(Refusal::Unparsed) => Ok(Vec::new()),
        Err(refusal) => Err(format!("Not formatted: {refusal}.")),
    })
}
