//! What the server says that it can do.

use serde_json::{Value, json};

use crate::{commands, files::Files, kinds, positions::Unit};

pub(crate) fn initialize_result(files: &Files) -> Value {
    let client = &files.client;
    let token_types = kinds::token_types(client);
    let rename = match client.has("/textDocument/rename/prepareSupport") {
        true => json!({"prepareProvider": true}),
        false => json!(true),
    };
    let actions = match client.takes_action_literals() {
        true => json!({"codeActionKinds": ["quickfix", "source.fixAll", crate::actions::FIX_ALL]}),
        false => json!(client.takes_commands()),
    };
    let mut result = json!({
        "serverInfo": {"name": "reynir", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": if client.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {"openClose": true, "change": 2},
            "semanticTokensProvider": {
                "legend": {"tokenTypes": token_types, "tokenModifiers": []},
                "full": true,
                "range": true,
            },
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "workspaceSymbolProvider": true,
            "hoverProvider": true,
            "signatureHelpProvider": {"triggerCharacters": ["(", ",", " "], "retriggerCharacters": [":", ")"]},
            "renameProvider": rename,
            "completionProvider": {"triggerCharacters": ["@", ".", " ", ":", "[", "(", "/"]},
            "documentFormattingProvider": true,
            "codeActionProvider": actions,
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        },
    });
    if client.takes_commands() {
        result["capabilities"]["executeCommandProvider"] =
            json!({"commands": [commands::APPLY_FIX]});
    }
    if client.has("/workspace/fileOperations/willRename") {
        let filters = crate::rename::filters(&files.project.languages().endings());
        result["capabilities"]["workspace"]["fileOperations"] = json!({"willRename": filters});
    }
    result
}
