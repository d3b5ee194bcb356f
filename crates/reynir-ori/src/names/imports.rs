//! `use` lines, and the files that they mean.

use reynir_core::paths;

use super::*;
use crate::views::{ExtensionImport, ImportPath, Use};

/// Where another module finds a name of this one.
pub(crate) const EXPORTS: [Namespace; 3] = [ITEMS, IMPORTS, VARIANTS];

const LIBRARY: &str = "library/";

/// Returns `None` if the path is damaged, and so nothing is imported.
pub(super) fn collect_use(item: Use<'_>, out: &mut Collector) -> Option<()> {
    let module = import(item.path()?, out)?;
    if let Some(alias) = item.alias() {
        out.declare(IMPORTS, alias, SymbolKind::Module).members_from([module]);
    }
    for imported in item.names() {
        let Some(name) = imported.name() else { continue };
        if let Some(alias) = imported.alias() {
            out.refer_by(name.range(), exported(module, name));
            out.declare(IMPORTS, alias, kind_of(name)).members_from([name.start]);
        } else {
            out.declare(IMPORTS, name, kind_of(name)).standing_for_any(exported(module, name));
        }
    }
    Some(())
}

pub(super) fn collect_extension(item: ExtensionImport<'_>, out: &mut Collector) -> Option<()> {
    let module = import(item.path()?, out)?;
    for extended in item.methods().filter_map(|path| path.segments().next()) {
        let lookups = visible(&[ITEMS, IMPORTS], extended.text);
        out.refer_by(extended.range(), lookups.chain(exported(module, extended)));
    }
    Some(())
}

/// Takes down the import of `path`, and gives where that starts.
fn import(path: ImportPath<'_>, out: &mut Collector) -> Option<TextSize> {
    let (range, path) = written(path)?;
    // Only variants and methods reach a file's importers unnamed.
    out.import_all(Name::new(range, &path));
    Some(range.start())
}

/// An item of the module that is named at `owner`, or a variant of that type.
pub(super) fn exported(owner: TextSize, name: Token<'_>) -> [Lookup; 3] {
    EXPORTS.map(|it| Lookup::member(it, name.text, Owner::At(owner)))
}

/// A guess, as the other file may be out of sight.
fn kind_of(name: Token<'_>) -> SymbolKind {
    if name.text.starts_with(char::is_uppercase) { SymbolKind::Type } else { SymbolKind::Function }
}

/// A file's path always starts with `.` or `/` here, and a library module's never does.
fn written(path: ImportPath<'_>) -> Option<(TextRange, String)> {
    let Some(string) = path.file() else {
        let names = path.segments().map(|it| it.text);
        return Some((path.range(), Vec::from_iter(names).join(".")));
    };
    let text = string.text.strip_prefix('"')?.strip_suffix('"')?;
    Some((string.range(), if is_library(text) { format!("./{text}") } else { text.to_owned() }))
}

pub(crate) fn is_library(written: &str) -> bool {
    !written.starts_with(['.', '/'])
}

pub(super) fn paths(importer: &str, written: &str) -> Vec<String> {
    let files = |module: String| [format!("{module}.ori"), format!("{module}/mod.ori")];
    if is_library(written) {
        let folder = paths::folder(importer);
        let module = written.replace('.', "/");
        let above = folder.rmatch_indices('/').map(|(at, _)| &folder[..=at]);
        let above = above.chain((!folder.starts_with('/')).then_some(""));
        return above.flat_map(|it| files(format!("{it}{LIBRARY}{module}"))).collect();
    }
    let module = paths::resolve(if written.starts_with('/') { "" } else { importer }, written);
    let exact = module.ends_with(".ori").then(|| module.clone());
    exact.into_iter().chain(files(module)).collect()
}

pub(super) fn spell(import: &Import, path: &str) -> String {
    let module = module_path(path, &import.path);
    match module.rsplit_once(LIBRARY).filter(|_| is_library(&import.path)) {
        Some((_, module)) => module.replace('/', "."),
        None => format!("\"{module}\""),
    }
}

/// The relative `path` of a file, ending as the import `like` does.
pub(super) fn module_path<'p>(path: &'p str, like: &str) -> &'p str {
    let folder = path.strip_suffix("/mod.ori").filter(|it| !it.ends_with('.'));
    match folder {
        _ if like.ends_with(".ori") => path,
        Some(folder) if !like.ends_with("/mod") => folder,
        _ => path.strip_suffix(".ori").unwrap_or(path),
    }
}
