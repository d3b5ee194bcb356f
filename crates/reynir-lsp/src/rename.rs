//! Renaming a name, and following files that are renamed.

use gen_lsp_types::{FileRename, RenameFilesParams, RenameParams};
use reynir_ide::{FileId, Renaming, TextEdit};
use serde_json::{Value, json};

use crate::{
    convert,
    files::Files,
    messages::{self, Level},
    requests::cursor,
    uri,
};

pub(crate) fn name(files: &mut Files, params: RenameParams) -> Option<Result<Value, String>> {
    let (file, offset) = cursor(files, &params.text_document_position_params)?;
    let renaming = refuse_view(files, file).and_then(|()| {
        files.project.rename(file, offset, &params.new_name).map_err(|it| it.to_string())
    });
    Some(renaming.and_then(|renaming| workspace_edit(files, renaming)))
}

pub(crate) fn refuse_view(files: &Files, file: FileId) -> Result<(), String> {
    match files.is_view(file) {
        true => Err("This is a read-only view. Rename in the file itself.".to_owned()),
        false => Ok(()),
    }
}

fn workspace_edit(files: &Files, renaming: Renaming) -> Result<Value, String> {
    let operations = "/workspace/workspaceEdit/resourceOperations";
    if renaming.moves.is_empty() || files.client.lists(operations, &json!("rename")) != Some(true) {
        return text_edits(files, &renaming.without_moves().map_err(|it| it.to_string())?);
    }
    files.refuse_unlike_twins(&renaming.edits)?;
    let mut changes = Vec::new();
    for (file, edits) in &renaming.edits {
        changes.push(json!(convert::versioned_edit(files, *file, edits)));
    }
    for (file, path) in &renaming.moves {
        let old = files.uri(*file).0;
        let folder = uri::to_path(&old).and(old.rsplit_once('/'));
        let (folder, _) = folder.ok_or("Its file must be renamed too, and is not on disk.")?;
        let new = uri::from_path(path);
        let name = new.rsplit('/').next().unwrap_or_default();
        changes
            .push(json!({"kind": "rename", "oldUri": old, "newUri": format!("{folder}/{name}")}));
    }
    Ok(json!({"documentChanges": changes}))
}

fn text_edits(files: &Files, edits: &[(FileId, Vec<TextEdit>)]) -> Result<Value, String> {
    files.refuse_unlike_twins(edits)?;
    Ok(json!(convert::workspace_edit(files, edits)))
}

pub(crate) fn files(files: &mut Files, params: RenameFilesParams) -> Option<Result<Value, String>> {
    let paths = |it: &FileRename| uri::to_path(&it.old_uri.0).zip(uri::to_path(&it.new_uri.0));
    let moves: Vec<_> = params.files.iter().filter_map(paths).collect();
    let answer = match files.project.follow_moves(&moves) {
        Ok(edits) if edits.is_empty() => return None,
        Ok(edits) => text_edits(files, &edits),
        Err(refusal) => Err(refusal.to_string()),
    };
    let answer = answer.map_err(|refusal| format!("Imports are not updated. {refusal}"));
    // An editor only logs the error, and moves the file all the same.
    Some(answer.inspect_err(|message| messages::show(Level::Warning, message)))
}

/// The files and folders that the client is to ask about before it moves them.
pub(crate) fn filters(endings: &[&str]) -> Value {
    let filter = |glob: String, matches| {
        let pattern = json!({"glob": glob, "matches": matches, "options": {"ignoreCase": true}});
        json!({"scheme": "file", "pattern": pattern})
    };
    let sources = endings.iter().map(|ending| filter(format!("**/*{ending}"), "file"));
    json!({"filters": Vec::from_iter(sources.chain([filter("**".to_owned(), "folder")]))})
}

#[cfg(test)]
mod tests;
