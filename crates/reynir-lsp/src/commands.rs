//! Fixes for a client that takes no code action literals: commands, which the server has it apply.

use gen_lsp_types::{CodeAction, ExecuteCommandParams};
use reynir_ide::FileId;
use serde_json::{Value, json};

use crate::{files::Files, transport::request};

pub(crate) const APPLY_FIX: &str = "reynir.applyFix";

/// The command carries its edit, and the version of the document that it fits.
pub(crate) fn of_action(files: &Files, file: FileId, action: CodeAction) -> Value {
    let (uri, version) = (files.uri(file), version(files, file));
    let fix = json!({"label": action.title, "edit": action.edit, "uri": uri, "version": version});
    json!({"title": action.title, "command": APPLY_FIX, "arguments": [fix]})
}

pub(crate) fn execute(files: &mut Files, params: ExecuteCommandParams) -> Result<(), String> {
    if params.command != APPLY_FIX || !files.client.takes_commands() {
        return Err("The server does not offer this command.".into());
    }
    let fix = params.arguments.unwrap_or_default().pop().unwrap_or_default();
    let uri = fix["uri"].as_str().filter(|_| fix["edit"].is_object());
    let file = uri.and_then(|uri| files.requested(&uri.to_owned().into()));
    let file = file.ok_or("The command's argument is not a fix for a known document.")?;
    if fix["version"] != json!(version(files, file)) {
        return Err("The document has changed since this fix was offered.".into());
    }
    request("workspace/applyEdit", Some(json!({"label": fix["label"], "edit": fix["edit"]})));
    Ok(())
}

fn version(files: &Files, file: FileId) -> Option<i32> {
    files.open.get(&file).map(|document| document.version)
}
