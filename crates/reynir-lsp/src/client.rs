//! What the client has declared. The server sends nothing beyond the protocol's base without it.

use serde_json::Value;

use crate::{positions::Unit, uri};

/// Read from plain JSON, so that a capability this server does not use cannot stop it from starting.
pub(crate) struct Client {
    pub(crate) unit: Unit,
    pub(crate) roots: Vec<String>,
    capabilities: Value,
}

impl Client {
    pub(crate) fn new(params: &Value) -> Client {
        let capabilities = params["capabilities"].clone();
        let mut encodings = items(&capabilities["general"]["positionEncodings"]);
        let unit = encodings.find_map(|encoding| match encoding.as_str()? {
            "utf-8" => Some(Unit::Utf8),
            "utf-16" => Some(Unit::Utf16),
            _ => None,
        });
        Client { unit: unit.unwrap_or_default(), roots: roots(params), capabilities }
    }

    /// The capability at a JSON pointer, such as `/workspace/applyEdit`, or `null`.
    pub(crate) fn get(&self, pointer: &str) -> &Value {
        self.capabilities.pointer(pointer).unwrap_or(&Value::Null)
    }

    pub(crate) fn has(&self, pointer: &str) -> bool {
        self.get(pointer) == true
    }

    /// Whether the list at `pointer` holds `item`, if there is such a list.
    pub(crate) fn lists(&self, pointer: &str, item: &Value) -> Option<bool> {
        Some(self.get(pointer).as_array()?.contains(item))
    }

    /// Whether Markdown comes before plain text among the formats at `pointer`.
    pub(crate) fn prefers_markdown(&self, pointer: &str) -> bool {
        let mut formats = items(self.get(pointer)).filter_map(Value::as_str);
        formats.find(|it| matches!(*it, "markdown" | "plaintext")) == Some("markdown")
    }

    pub(crate) fn takes_action_literals(&self) -> bool {
        self.get("/textDocument/codeAction/codeActionLiteralSupport").is_object()
    }

    /// Whether its fixes must be commands, and it can be made to apply them.
    pub(crate) fn takes_commands(&self) -> bool {
        !self.takes_action_literals() && self.has("/workspace/applyEdit")
    }
}

fn items(list: &Value) -> std::slice::Iter<'_, Value> {
    list.as_array().map(|it| it.iter()).unwrap_or_default()
}

/// `rootUri` and `rootPath` each count only without the fields that took their place.
fn roots(params: &Value) -> Vec<String> {
    let folders = items(&params["workspaceFolders"]).map(|folder| &folder["uri"]);
    let mut roots: Vec<_> = folders.filter_map(|it| uri::to_path(it.as_str()?)).collect();
    if roots.is_empty() {
        roots.extend(params["rootUri"].as_str().and_then(uri::to_path));
    }
    if roots.is_empty() {
        let path = params["rootPath"].as_str().filter(|it| !it.is_empty());
        roots.extend(path.and_then(|it| uri::to_path(&uri::from_path(it))));
    }
    roots
}
