//! What the server says that it can do.

use reynir_project::Settings;
use serde_json::{Value, json};

use crate::{client::Client, convert::TOKEN_TYPES, positions::Unit};

pub(crate) fn initialize_result(client: &Client) -> Value {
    json!({
        "serverInfo": {"name": "reynir", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": if client.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {"openClose": true, "change": 2},
            "semanticTokensProvider": {
                "legend": {"tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": []},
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
            "renameProvider": {"prepareProvider": true},
            "completionProvider": {"triggerCharacters": ["@", ".", " ", ":", "[", "(", "/"]},
            "documentFormattingProvider": true,
            "codeActionProvider": {"codeActionKinds": ["quickfix", "source.fixAll"]},
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        },
    })
}

pub(crate) fn watch_request(endings: &[&str]) -> Value {
    let names = endings.iter().map(|it| format!("*{it}")).chain([Settings::FILE_NAME.to_owned()]);
    let watchers: Vec<_> = names.map(|it| json!({"globPattern": format!("**/{it}")})).collect();
    let registration = json!({
        "id": "sources",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": {"watchers": watchers},
    });
    json!({"id": "watch", "method": "client/registerCapability", "params": {"registrations": [registration]}})
}
