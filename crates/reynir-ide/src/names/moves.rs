//! Keeping imports true when files move.

use std::collections::BTreeMap;

use foldhash::HashMap;
use reynir_core::{
    TextEdit,
    names::{File, Files, Import, Names},
    paths,
    wording::excerpt,
};

use super::rename::{Edits, RenameError, Renaming};
use crate::FileId;

/// The new path, for each path that changes.
type Moved<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(crate) fn follow_moves(files: &Files, moved: Moved<'_>) -> Result<Edits, RenameError> {
    let (mut all, mut scratch) = (Vec::new(), Files::default());
    for file in files.all() {
        let Some(names) = file.language().names() else { continue };
        let broken = file.imports().iter().enumerate().filter_map(|(at, import)| {
            let (from, to) = ends(file, names, import)?;
            let [from, to] = [from, &to].map(|it| moved(it).unwrap_or_else(|| it.to_owned()));
            (!names.import_paths(&from, &import.path).contains(&to)).then_some((at, from, to))
        });
        let broken: Vec<_> = broken.collect();
        if broken.is_empty() {
            continue;
        }
        let mend = |(at, from, to): &(usize, String, String)| {
            let (import, path) = (&file.imports()[*at], paths::relative(from, to));
            let written = names.spell_import(import, &file.text()[import.range], &path);
            TextEdit::replace(import.range, written)
        };
        let edits: Vec<_> = broken.iter().map(mend).collect();

        let (key, text) = (scratch.intern(file.path()), TextEdit::apply(&edits, file.text()));
        scratch.set(key, file.language(), file.language().parse(text.unwrap_or_default()));
        let imports = scratch.get(key).map_or(&[][..], File::imports);
        let is_wrong = |(at, from, to): &&(usize, String, String)| {
            imports.get(*at).is_none_or(|it| !names.import_paths(from, &it.path).contains(to))
        };
        if let Some((_, from, to)) = broken.iter().find(is_wrong) {
            let (path, importer) = (paths::relative(from, to), file.path());
            let path = excerpt(&path);
            return Err(RenameError(format!(
                "`{path}` cannot be written as an import in {importer}."
            )));
        }
        all.push((FileId(file.key()), edits));
    }
    Ok(all)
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
    named: Vec<(File<'_>, String)>,
    renaming: &mut Renaming,
) -> Result<(), RenameError> {
    let Some(files) = named.first().map(|(file, _)| file.files()) else { return Ok(()) };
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
        let is_held = files.key(&path).and_then(|key| files.get(key)).is_some();
        if is_held || renaming.moves.iter().any(|(_, other)| *other == path) {
            return Err(RenameError(format!("Its file would be called `{shown}`, which exists.")));
        }
        let aliases = files.aliases(file.key()).iter().map(|&key| files.path(key));
        moved.extend(aliases.chain([file.path()]).map(|it| (it, beside(it))));
        renaming.moves.push((FileId(file.key()), path));
    }
    let mut edits = BTreeMap::from_iter(renaming.edits.drain(..));
    for (file, imports) in follow_moves(files, &|path| moved.get(path).cloned())? {
        let edits = edits.entry(file).or_default();
        // A name may be written as part of the path.
        edits.retain(|name| !imports.iter().any(|it| it.range.contains_range(name.range)));
        edits.extend(imports);
        edits.sort_by_key(|it| it.range.start());
    }
    renaming.edits.extend(edits);
    renaming.edits.sort_by_key(|(file, _)| files.path(file.0));
    Ok(())
}
