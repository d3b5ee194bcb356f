//! The requests that are answered from trees alone: tokens, symbols, folds and selections.

use std::cmp::Reverse;

use gen_lsp_types::{self as lsp, FoldingRange, SelectionRange, SymbolInformation};
use serde_json::{Value, json};

use crate::{convert, files::Files, kinds, requests::OfDocument};

/// A selection range nests in its parent, and JSON readers limit nesting.
const MAX_SELECTIONS: usize = 100;

pub(crate) fn all_tokens(files: &mut Files, params: OfDocument) -> Option<Value> {
    let file = files.requested(&params.text_document.uri)?;
    let tokens = files.workspace().highlighting(file).into_iter();
    Some(json!({"data": convert::semantic_tokens(&files.client, &files.positions(file), tokens)}))
}

pub(crate) fn tokens_in_range(
    files: &mut Files,
    params: lsp::SemanticTokensRangeParams,
) -> Option<Value> {
    let file = files.requested(&params.text_document.uri)?;
    let positions = files.positions(file);
    let wanted = positions.text_range(params.range);
    let tokens = files.workspace().highlighting(file).into_iter();
    let inside =
        tokens.filter(|(range, _)| range.intersect(wanted).is_some_and(|it| !it.is_empty()));
    Some(json!({"data": convert::semantic_tokens(&files.client, &positions, inside)}))
}

pub(crate) fn outline(files: &mut Files, params: OfDocument) -> Option<Vec<lsp::DocumentSymbol>> {
    let file = files.requested(&params.text_document.uri)?;
    let positions = files.positions(file);
    let symbols = files.workspace().outline(file).into_iter();
    Some(symbols.map(|it| convert::document_symbol(&files.client, &positions, it)).collect())
}

pub(crate) fn flat_outline(
    files: &mut Files,
    params: OfDocument,
) -> Option<Vec<SymbolInformation>> {
    let file = files.requested(&params.text_document.uri)?;
    let positions = files.positions(file);
    let outline = files.workspace().outline(file);
    let mut pending: Vec<_> = outline.iter().rev().map(|symbol| (symbol, None)).collect();
    let mut flat = Vec::new();
    while let Some((symbol, container)) = pending.pop() {
        let location = lsp::Location { uri: files.uri(file), range: positions.range(symbol.range) };
        let kind = kinds::symbol(&files.client, kinds::IN_OUTLINE, symbol.kind);
        flat.push(convert::symbol_information(symbol, kind, location, container));
        pending.extend(symbol.children.iter().rev().map(|child| (child, Some(&*symbol.name))));
    }
    Some(flat)
}

pub(crate) fn search(
    files: &mut Files,
    params: lsp::WorkspaceSymbolParams,
) -> Option<Vec<SymbolInformation>> {
    files.project.load_all();
    let mut found = Vec::new();
    for (file, symbol) in files.workspace().search(&params.query) {
        if !files.is_view(file) {
            let location = convert::location(files, file, symbol.name_range);
            let kind = kinds::symbol(&files.client, kinds::IN_SEARCH, symbol.kind);
            found.push(convert::symbol_information(&symbol, kind, location, None));
        }
    }
    Some(found)
}

pub(crate) fn folds(files: &mut Files, params: OfDocument) -> Option<Vec<FoldingRange>> {
    let file = files.requested(&params.text_document.uri)?;
    let positions = files.positions(file);
    let kinds = "/textDocument/foldingRange/foldingRangeKind/valueSet";
    let knows_comments = files.client.lists(kinds, &json!("comment")).unwrap_or(true);
    let limit = files.client.get("/textDocument/foldingRange/rangeLimit").as_u64();
    let folds = files.workspace().folds(file).into_iter().map(|fold| {
        let lsp::Range { start, end } = positions.range(fold.range);
        let kind = (fold.is_comment && knows_comments).then_some(lsp::FoldingRangeKind::Comment);
        FoldingRange { start_line: start.line, end_line: end.line, kind, ..Default::default() }
    });
    let mut folds: Vec<_> = folds.collect();
    if let Some(limit) = limit.filter(|&limit| limit < folds.len() as u64) {
        folds.sort_by_key(|it| Reverse(it.end_line - it.start_line));
        folds.truncate(limit as usize);
        folds.sort_by_key(|it| it.start_line);
    }
    Some(folds)
}

pub(crate) fn selections(
    files: &mut Files,
    params: lsp::SelectionRangeParams,
) -> Option<Vec<SelectionRange>> {
    let file = files.requested(&params.text_document.uri)?;
    let positions = files.positions(file);
    let chain = |position| {
        let ranges = files.workspace().selections(file, positions.offset(position));
        let mut inner = None;
        for &range in ranges.iter().take(MAX_SELECTIONS).rev() {
            inner =
                Some(SelectionRange { range: positions.range(range), parent: inner.map(Box::new) });
        }
        let empty = lsp::Range { start: position, end: position };
        inner.unwrap_or(SelectionRange { range: empty, parent: None })
    };
    Some(params.positions.into_iter().map(chain).collect())
}
