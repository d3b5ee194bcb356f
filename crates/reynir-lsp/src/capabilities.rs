//! What the client can do, and what the server says that it can.

use reynir_project::Settings;
use serde_json::{Value, json};

use crate::{convert::TOKEN_TYPES, positions::Unit, uri};

/// Read from plain JSON, so that a capability this server does not use cannot stop it from starting.
pub(crate) struct Client {
    pub(crate) unit: Unit,
    pub(crate) roots: Vec<String>,
    pub(crate) watches_files: bool,
    pub(crate) reads_flat_symbols: bool,
}

impl Client {
    pub(crate) fn new(params: &Value) -> Client {
        let capability = |path: &str| params.pointer(&format!("/capabilities/{path}"));
        let encodings =
            capability("general/positionEncodings").and_then(Value::as_array).into_iter().flatten();
        let unit = encodings.into_iter().find_map(|encoding| match encoding.as_str()? {
            "utf-8" => Some(Unit::Utf8),
            "utf-16" => Some(Unit::Utf16),
            _ => None,
        });
        let folders = params["workspaceFolders"]
            .as_array()
            .into_iter()
            .flatten()
            .map(|folder| &folder["uri"]);
        let roots = folders
            .chain([&params["rootUri"]])
            .filter_map(|it| uri::to_path(it.as_str()?))
            .collect();
        Client {
            unit: unit.unwrap_or_default(),
            roots,
            watches_files: capability("workspace/didChangeWatchedFiles/dynamicRegistration")
                == Some(&json!(true)),
            reads_flat_symbols: capability(
                "textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ) != Some(&json!(true)),
        }
    }
}

pub(crate) fn initialize_result(unit: Unit) -> Value {
    json!({
        "serverInfo": {"name": "reynir", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": if unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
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
