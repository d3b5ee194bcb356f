//! Imports of a file or a name that is not there.

use reynir_core::{
    Diagnostic,
    lints::Lints,
    names::{File, Import, Trouble},
    paths,
    wording::excerpt,
};

use crate::{
    codes,
    names::{EXPORTS, is_library},
    views::{ImportPath, Item, SourceFile, Use},
};

pub(crate) struct OriLints;

impl Lints for OriLints {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        let Some(root) = SourceFile::cast(file.tree().root()) else { return };
        // An attribute may leave a file or an import out of the build.
        if root.attribute().is_some() {
            return;
        }
        for item in root.items() {
            let path = match item {
                Item::Use(it) if it.attributes().count() == 0 => it.path(),
                Item::ExtensionImport(it) if it.attributes().count() == 0 => it.path(),
                _ => None,
            };
            let Some(import) = path.and_then(|path| import_of(file, path)) else { continue };
            match (file.imported(import), item) {
                (None, _) => found.extend(missing_file(file, import)),
                (Some(module), Item::Use(item)) => missing_names(item, import, module, found),
                _ => {}
            }
        }
    }
}

/// The import of a file. Where the library is depends on the environment, so its modules are left
/// alone, as is a path with escapes.
fn import_of<'a>(file: File<'a>, path: ImportPath<'_>) -> Option<&'a Import> {
    let start = path.range().start();
    let at = file.imports().binary_search_by_key(&start, |it| it.range.start()).ok()?;
    Some(&file.imports()[at]).filter(|it| !is_library(&it.path) && !it.path.contains('\\'))
}

fn missing_file(file: File<'_>, import: &Import) -> Option<Diagnostic> {
    let path = excerpt(&import.path);
    let mut help =
        format!("neither `{path}.ori` nor `{path}/mod.ori` is there, seen from this file");
    for trouble in import.candidates.iter().filter_map(|&key| file.files().trouble(key)) {
        // With any other trouble, something is there.
        let Trouble::NearMiss(other) = trouble else { return None };
        help = format!("`{}` is spelled almost the same", paths::relative(file.path(), other));
    }
    let message = format!("cannot find the module `{path}`");
    Some(Diagnostic::new(codes::NO_MODULE, import.range, message).with_help(help))
}

fn missing_names(item: Use<'_>, import: &Import, module: File<'_>, found: &mut Vec<Diagnostic>) {
    // Damage may hide a declaration.
    if !module.tree().diagnostics().is_empty() {
        return;
    }
    for name in item.names().filter_map(|it| it.name()) {
        if EXPORTS.iter().all(|&it| module.declared(it, name.text).is_none()) {
            let message =
                format!("`{}` has no item `{}`", excerpt(&import.path), excerpt(name.text));
            found.push(Diagnostic::new(codes::NO_ITEM, name.range(), message));
        }
    }
}
