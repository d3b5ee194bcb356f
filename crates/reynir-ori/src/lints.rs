//! Imports of a file or a name that is not there.

use reynir_core::{
    Diagnostic,
    engine::excerpt,
    lints::Lints,
    names::{File, Import, Trouble},
    syntax::Node,
};

use crate::{
    SyntaxKind::{self, *},
    codes,
    names::{EXPORTS, is_library},
};

pub(crate) struct OriLints;

impl Lints for OriLints {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        let root = file.tree().root::<SyntaxKind>();
        // An attribute may leave a file or an import out of the build.
        if root.node(FILE_ATTRIBUTE).is_some() {
            return;
        }
        for item in root.nodes().filter(|it| it.node(ATTRIBUTE).is_none()) {
            let Some(import) = import_of(file, item) else { continue };
            match file.imported(import) {
                Some(module) => found.extend(missing_names(item, import, module)),
                None => found.extend(missing_file(file, import)),
            }
        }
    }
}

/// The import of a file. Where the library is depends on the environment, so its modules are left
/// alone, as is a path with escapes.
fn import_of<'a>(file: File<'a>, item: Node<'_, SyntaxKind>) -> Option<&'a Import> {
    let start = item.node(IMPORT_PATH)?.range().start();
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
        help = format!(
            "`{}` is spelled almost the same",
            reynir_core::paths::relative(file.path(), other)
        );
    }
    let message = format!("cannot find the module `{path}`");
    Some(Diagnostic::new(codes::NO_MODULE, import.range, message).with_help(help))
}

fn missing_names(item: Node<'_, SyntaxKind>, import: &Import, module: File<'_>) -> Vec<Diagnostic> {
    // Damage may hide a declaration.
    if !module.tree().diagnostics().is_empty() {
        return Vec::new();
    }
    let items = item.nodes().filter(|it| it.kind() == IMPORT_ITEM);
    let names = items.filter_map(|it| it.token(IDENTIFIER));
    let absent =
        names.filter(|name| EXPORTS.iter().all(|&it| module.declared(it, name.text).is_none()));
    let report = absent.map(|name| {
        let message = format!("`{}` has no item `{}`", excerpt(&import.path), excerpt(name.text));
        Diagnostic::new(codes::NO_ITEM, name.range(), message)
    });
    report.collect()
}
