//! The answers of `reynir-ide` in the protocol's types.

use gen_lsp_types as lsp;
use reynir_ide::{
    Diagnostic, FileId, FileRange, Highlight, Severity, Symbol, SymbolKind, TextEdit, TextRange,
};

use crate::{files::Files, positions::Positions};

pub(crate) const TOKEN_TYPES: [(Highlight, &str); 12] = [
    (Highlight::Comment, "comment"),
    (Highlight::Keyword, "keyword"),
    (Highlight::Operator, "operator"),
    (Highlight::String, "string"),
    (Highlight::Number, "number"),
    (Highlight::Regexp, "regexp"),
    (Highlight::Type, "type"),
    (Highlight::Variable, "variable"),
    (Highlight::Property, "property"),
    (Highlight::EnumMember, "enumMember"),
    (Highlight::Function, "function"),
    (Highlight::Namespace, "namespace"),
];

pub(crate) fn location(files: &Files, place: FileRange) -> lsp::Location {
    lsp::Location {
        uri: files.uri(place.file),
        range: files.positions(place.file).range(place.range),
    }
}

pub(crate) fn edit(positions: &Positions<'_>, edit: &TextEdit) -> lsp::TextEdit {
    lsp::TextEdit { range: positions.range(edit.range), new_text: edit.insert.to_string() }
}

pub(crate) fn workspace_edit(
    files: &Files,
    edits: &[(FileId, Vec<TextEdit>)],
) -> lsp::WorkspaceEdit {
    let of_file = |(file, edits): &(FileId, Vec<TextEdit>)| {
        let positions = files.positions(*file);
        (files.uri(*file), edits.iter().map(|it| edit(&positions, it)).collect())
    };
    lsp::WorkspaceEdit { changes: Some(edits.iter().map(of_file).collect()), ..Default::default() }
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
        Some((
            lsp::Location { uri: files.uri(file), range: files.positions(file).range(range) },
            label,
        ))
    });
    let related = here.chain(elsewhere).map(|(location, label)| {
        lsp::DiagnosticRelatedInformation { location, message: label.to_owned() }
    });
    let lines = [found.message()]
        .into_iter()
        .chain(found.help())
        .map(|it| it.replace(char::is_control, " "));
    lsp::Diagnostic {
        range: positions.range(found.range()),
        severity: Some(match found.severity() {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            _ => lsp::DiagnosticSeverity::Warning,
        }),
        code: Some(lsp::Code::String(found.code().to_owned())),
        source: Some("reynir".to_owned()),
        message: lsp::Message::String(lines.collect::<Vec<_>>().join("\n")),
        related_information: Some(related.collect::<Vec<_>>()).filter(|it| !it.is_empty()),
        ..Default::default()
    }
}

/// Five numbers a token, each position counted from the one before. No token spans lines.
pub(crate) fn semantic_tokens(
    positions: &Positions<'_>,
    tokens: impl Iterator<Item = (TextRange, Highlight)>,
) -> Vec<u32> {
    let (mut data, mut last) = (Vec::new(), lsp::Position::default());
    for (range, highlight) in tokens {
        let Some(token_type) = TOKEN_TYPES.iter().position(|&(known, _)| known == highlight) else {
            continue;
        };
        for lsp::Range { start, end } in positions.by_line(range) {
            let column = start.character - if start.line == last.line { last.character } else { 0 };
            data.extend([
                start.line - last.line,
                column,
                end.character - start.character,
                token_type as u32,
                0,
            ]);
            last = start;
        }
    }
    data
}

fn kinds(kind: SymbolKind) -> (lsp::SymbolKind, lsp::CompletionItemKind) {
    use lsp::{CompletionItemKind as Item, SymbolKind as Outline};
    match kind {
        SymbolKind::File => (Outline::File, Item::File),
        SymbolKind::Module => (Outline::Module, Item::Module),
        SymbolKind::Namespace => (Outline::Namespace, Item::Module),
        SymbolKind::Type => (Outline::Class, Item::Class),
        SymbolKind::Interface => (Outline::Interface, Item::Interface),
        SymbolKind::Function => (Outline::Function, Item::Function),
        SymbolKind::Event => (Outline::Event, Item::Event),
        SymbolKind::Constant => (Outline::Constant, Item::Constant),
        SymbolKind::Property => (Outline::Property, Item::Property),
        SymbolKind::EnumMember => (Outline::EnumMember, Item::EnumMember),
        SymbolKind::Keyword => (Outline::Key, Item::Keyword),
        _ => (Outline::Variable, Item::Variable),
    }
}

pub(crate) fn completion(item: reynir_ide::Completion, range: lsp::Range) -> lsp::CompletionItem {
    lsp::CompletionItem {
        kind: Some(kinds(item.kind).1),
        detail: Some(item.detail).filter(|detail| !detail.is_empty()),
        text_edit: Some(lsp::TextEdit { range, new_text: item.label.clone() }.into()),
        label: item.label,
        ..Default::default()
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
pub(crate) fn document_symbol(positions: &Positions<'_>, symbol: Symbol) -> lsp::DocumentSymbol {
    lsp::DocumentSymbol {
        name: symbol.name,
        detail: None,
        kind: kinds(symbol.kind).0,
        tags: None,
        deprecated: None,
        range: positions.range(symbol.range),
        selection_range: positions.range(symbol.name_range),
        children: Some(
            symbol.children.into_iter().map(|child| document_symbol(positions, child)).collect(),
        ),
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
pub(crate) fn symbol_information(
    symbol: &Symbol,
    location: lsp::Location,
    container: Option<&str>,
) -> lsp::SymbolInformation {
    let (name, kind, container_name) =
        (symbol.name.clone(), kinds(symbol.kind).0, container.map(str::to_owned));
    let base_symbol_information =
        lsp::BaseSymbolInformation { name, kind, tags: None, container_name };
    lsp::SymbolInformation { deprecated: None, location, base_symbol_information }
}
