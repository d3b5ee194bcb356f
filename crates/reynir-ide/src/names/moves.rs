//! Keeping imports true when files move.

use std::collections::BTreeMap;

use foldhash::HashMap;
use reynir_core::{
    TextEdit,
    names::{File, Files, Import, Names},
    paths,
    wording::excerpt,
};

use super::rename::{RenameError, Renaming};
use crate::{FileId, Workspace};

impl Workspace {
    /// The edits that keep every import meaning the same file, to be made before files are moved.
    /// `moved` gives the new path for each path that changes.
    ///
    /// # Errors
    ///
    /// A new path cannot be written in an import.
    pub fn follow_moves(
        &self,
        moved: impl Fn(&str) -> Option<String>,
    ) -> Result<Vec<(FileId, Vec<TextEdit>)>, RenameError> {
        let (mut all, mut scratch) = (Vec::new(), Files::default());
        for file in self.files.all() {
            let Some(names) = file.language().names() else { continue };
            let (mut edits, mut mended) = (Vec::new(), Vec::new());
            for (index, import) in file.imports().iter().enumerate() {
                let Some((from, to)) = ends(file, names, import) else { continue };
                let [from, to] = [from, &to].map(|it| moved(it).unwrap_or_else(|| it.to_owned()));
                if !names.import_paths(&from, &import.path).contains(&to) {
                    let path = paths::relative(&from, &to);
                    let written = names.spell_import(import, &file.text()[import.range], &path);
                    edits.push(TextEdit::replace(import.range, written));
                    mended.push((index, from, to));
                }
            }
            if edits.is_empty() {
                continue;
            }

            let key = scratch.intern(file.path());
            let text = TextEdit::apply(&edits, file.text()).unwrap_or_default();
            scratch.set(key, file.language(), file.language().parse(text));
            for (index, from, to) in mended {
                let import = scratch.get(key).and_then(|it| it.imports().get(index));
                if import.is_none_or(|it| !names.import_paths(&from, &it.path).contains(&to)) {
                    let path = excerpt(&paths::relative(&from, &to)).into_owned();
                    let why =
                        format!("`{path}` cannot be written as an import in {}.", file.path());
                    return Err(RenameError(why));
                }
            }
            all.push((FileId(file.key()), edits));
        }
        Ok(all)
    }
}

/// The path of `file` from which `import` leads to a file, and the path by which it does.
fn ends<'a>(file: File<'a>, names: &dyn Names, import: &Import) -> Option<(&'a str, String)> {
    let files = file.files();
    let is_there = |path: &String| {
        files.key(path).is_some_and(|key| files.get(key).is_some() || files.trouble(key).is_some())
    };
    files.bases(file.key()).into_iter().map(|base| files.path(base)).find_map(|from| {
        Some((from, names.import_paths(from, &import.path).into_iter().find(is_there)?))
    })
}

/// Adds to `renaming` the moves that give each of `named` its new name, and the edits of imports.
pub(super) fn move_named_files(
    workspace: &Workspace,
    named: Vec<(File<'_>, String)>,
    renaming: &mut Renaming,
) -> Result<(), RenameError> {
    let mut moved = HashMap::default();
    for (file, name) in &named {
        let beside = |path: &str| format!("{}{name}", paths::folder(path));
        let (path, shown) = (beside(file.path()), excerpt(name));
        if name.contains(['/', '\\', '\0']) || paths::normalize(&path) != path {
            return Err(RenameError(format!("`{shown}` is not a valid name for its file.")));
        }
        if path == file.path() || moved.contains_key(file.path()) {
            continue;
        }
        let is_held = workspace.file(&path).and_then(|it| workspace.get(it)).is_some();
        if is_held || renaming.moves.iter().any(|(_, other)| *other == path) {
            return Err(RenameError(format!("Its file would be called `{shown}`, which exists.")));
        }
        moved.extend(workspace.paths(FileId(file.key())).map(|it| (it, beside(it))));
        renaming.moves.push((FileId(file.key()), path));
    }
    let mut edits = BTreeMap::from_iter(renaming.edits.drain(..));
    for (file, imports) in workspace.follow_moves(|path| moved.get(path).cloned())? {
        let edits = edits.entry(file).or_default();
        // A name may be written as part of the path.
        edits.retain(|name| !imports.iter().any(|it| it.range.contains_range(name.range)));
        edits.extend(imports);
        edits.sort_by_key(|it| it.range.start());
    }
    renaming.edits.extend(edits);
    renaming.edits.sort_by_key(|&(file, _)| workspace.path(file));
    Ok(())
}
