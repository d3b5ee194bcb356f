//! The answers of `reynir-ide` in the protocol's types.

use gen_lsp_types::{self as lsp, CompletionItem, TextDocumentEdit, WorkspaceEdit};
use percent_encoding::percent_decode_str;
use reynir_ide::{
    Completion, Diagnostic, FileId, Highlight, Severity, Symbol, TextEdit, TextRange,
};

use crate::{client::Client, files::Files, kinds, positions::Positions};

pub(crate) fn location(files: &Files, file: FileId, range: TextRange) -> lsp::Location {
    lsp::Location { uri: files.uri(file), range: files.positions(file).range(range) }
}

pub(crate) fn edit(positions: &Positions<'_>, edit: &TextEdit) -> lsp::TextEdit {
    lsp::TextEdit { range: positions.range(edit.range), new_text: edit.insert.to_string() }
}

pub(crate) fn workspace_edit(files: &Files, edits: &[(FileId, Vec<TextEdit>)]) -> WorkspaceEdit {
    if files.client.has("/workspace/workspaceEdit/documentChanges") {
        let changes = edits.iter().map(|(file, edits)| versioned_edit(files, *file, edits).into());
        return WorkspaceEdit { document_changes: Some(changes.collect()), ..Default::default() };
    }
    let of_file = |(file, edits): &(FileId, Vec<TextEdit>)| {
        let positions = files.positions(*file);
        (files.uri(*file), edits.iter().map(|it| edit(&positions, it)).collect())
    };
    WorkspaceEdit { changes: Some(edits.iter().map(of_file).collect()), ..Default::default() }
}

/// With the version of the document that they fit, or `null` for a file that is not open.
pub(crate) fn versioned_edit(files: &Files, file: FileId, edits: &[TextEdit]) -> TextDocumentEdit {
    let positions = files.positions(file);
    TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier {
            version: files.open.get(&file).map(|it| it.version),
            text_document_identifier: lsp::TextDocumentIdentifier { uri: files.uri(file) },
        },
        edits: edits.iter().map(|it| edit(&positions, it).into()).collect(),
    }
}

pub(crate) fn diagnostic(
    files: &Files,
    uri: &lsp::Uri,
    positions: &Positions<'_>,
    found: &Diagnostic,
) -> lsp::Diagnostic {
    let here = found.related().map(|(range, label)| {
        (lsp::Location { uri: uri.clone(), range: positions.range(range) }, label)
    });
    let elsewhere = found.related_elsewhere().filter_map(|(path, range, label)| {
        let workspace = files.workspace();
        let file = workspace.file(path).filter(|&file| workspace.text(file).is_some())?;
        Some((location(files, file, range), label))
    });
    let related = here.chain(elsewhere).map(|(location, label)| {
        lsp::DiagnosticRelatedInformation { location, message: label.to_owned() }
    });
    let (mut related, mut notes) = (related.collect::<Vec<_>>(), Vec::new());
    if !files.client.has("/textDocument/publishDiagnostics/relatedInformation") {
        notes.extend(related.drain(..).map(|it| note(uri, &it)));
    }
    let lines =
        [found.message()].into_iter().chain(found.help()).chain(notes.iter().map(|it| &**it));
    let lines: Vec<_> = lines.map(|it| it.replace(char::is_control, " ")).collect();
    lsp::Diagnostic {
        range: positions.range(found.range()),
        severity: Some(match found.severity() {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            _ => lsp::DiagnosticSeverity::Warning,
        }),
        code: Some(lsp::Code::String(found.code().to_owned())),
        source: Some("reynir".to_owned()),
        message: lsp::Message::String(lines.join("\n")),
        related_information: Some(related).filter(|it| !it.is_empty()),
        ..Default::default()
    }
}

/// A related place as a line of the message, for a client that would not show it otherwise.
fn note(from: &lsp::Uri, related: &lsp::DiagnosticRelatedInformation) -> String {
    let lsp::Location { uri, range } = &related.location;
    let (line, message) = (range.start.line + 1, &related.message);
    if uri == from {
        return format!("Line {line}: {message}");
    }
    let name = percent_decode_str(uri.0.rsplit('/').next().unwrap_or_default()).decode_utf8_lossy();
    format!("{name}, line {line}: {message}")
}

/// Five numbers a token, each position counted from the one before. No token spans lines.
pub(crate) fn semantic_tokens(
    client: &Client,
    positions: &Positions<'_>,
    tokens: impl Iterator<Item = (TextRange, Highlight)>,
) -> Vec<u32> {
    let (mut data, mut last) = (Vec::new(), lsp::Position::default());
    let legend = kinds::token_types(client);
    for (range, highlight) in tokens {
        let Some(token_type) = legend.iter().position(|&known| known == highlight) else {
            continue;
        };
        for lsp::Range { start, end } in positions.by_line(range) {
            let column = start.character - if start.line == last.line { last.character } else { 0 };
            let length = end.character - start.character;
            data.extend([start.line - last.line, column, length, token_type as u32, 0]);
            last = start;
        }
    }
    data
}

pub(crate) fn completion(client: &Client, item: Completion, range: lsp::Range) -> CompletionItem {
    CompletionItem {
        kind: kinds::completion(client, item.kind),
        detail: Some(item.detail).filter(|detail| !detail.is_empty()),
        text_edit: Some(lsp::TextEdit { range, new_text: item.label.clone() }.into()),
        label: item.label,
        ..Default::default()
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
pub(crate) fn document_symbol(
    client: &Client,
    positions: &Positions<'_>,
    symbol: Symbol,
) -> lsp::DocumentSymbol {
    let children = symbol.children.into_iter().map(|it| document_symbol(client, positions, it));
    lsp::DocumentSymbol {
        name: symbol.name,
        detail: None,
        kind: kinds::symbol(client, kinds::IN_OUTLINE, symbol.kind),
        tags: None,
        deprecated: None,
        range: positions.range(symbol.range),
        selection_range: positions.range(symbol.name_range),
        children: Some(children.collect()),
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
pub(crate) fn symbol_information(
    symbol: &Symbol,
    kind: lsp::SymbolKind,
    location: lsp::Location,
    container: Option<&str>,
) -> lsp::SymbolInformation {
    let (name, container_name) = (symbol.name.clone(), container.map(str::to_owned));
    let base_symbol_information =
        lsp::BaseSymbolInformation { name, kind, tags: None, container_name };
    lsp::SymbolInformation { deprecated: None, location, base_symbol_information }
}
