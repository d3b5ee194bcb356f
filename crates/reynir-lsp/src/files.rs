//! The workspace, kept in step with the editor's buffers and the disk. A buffer always wins.

use std::{
    cell::OnceCell,
    collections::{BTreeMap, HashMap},
    path::Path,
    time::SystemTime,
};

use gen_lsp_types::{TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use reynir_core::{LineIndex, TextEdit};
use reynir_ide::{FileId, Workspace, languages, paths};

use crate::{
    Host,
    positions::{Positions, Unit},
    uri,
};

pub(crate) struct Document {
    /// As the client spells it.
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    /// The workspace's fingerprint when diagnostics were last published.
    pub(crate) published: Vec<Option<u64>>,
}

pub(crate) struct Files {
    pub(crate) workspace: Workspace,
    pub(crate) open: BTreeMap<FileId, Document>,
    pub(crate) roots: Vec<String>,
    pub(crate) unit: Unit,
    host: Host,
    by_uri: HashMap<Uri, FileId>,
    /// When each file that was read from disk was last written, and its size.
    stamps: HashMap<FileId, (Option<SystemTime>, u64)>,
    /// One for each file with a text, built when it is first needed.
    lines: HashMap<FileId, OnceCell<LineIndex>>,
}

impl Files {
    pub(crate) fn new(host: Host, roots: Vec<String>, unit: Unit) -> Files {
        Files {
            workspace: Workspace::new(),
            open: BTreeMap::new(),
            roots,
            unit,
            host,
            by_uri: HashMap::new(),
            stamps: HashMap::new(),
            lines: HashMap::new(),
        }
    }

    pub(crate) fn open(
        &mut self,
        TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
    ) {
        let on_disk = uri::to_path(&uri.0);
        let fallback = on_disk.is_none().then_some(languages::URD);
        let language = languages::by_path(on_disk.as_ref().unwrap_or(&uri.0))
            .or(self.host.default_language)
            .or_else(|| languages::by_name(&language_id.to_string()))
            .or(fallback);
        let Some(language) = language else { return };
        // A buffer with no file imports as if it lay in the first workspace folder.
        let path = on_disk.unwrap_or_else(|| {
            format!(
                "{}/{}",
                self.roots.first().map_or("", String::as_str),
                uri.0.replace(['/', '\\'], "%2F")
            )
        });
        let file = self.workspace.set_file_as(&path, language, text);
        self.stamps.remove(&file);
        self.lines.insert(file, OnceCell::new());
        self.by_uri.insert(uri.clone(), file);
        self.open.insert(file, Document { uri, version, published: Vec::new() });
    }

    pub(crate) fn change(&mut self, uri: &Uri, version: i32, changes: Vec<Change>) {
        let Some(file) = self.find(uri).filter(|file| self.open.contains_key(file)) else { return };
        for change in changes {
            let edit = match change {
                Change::TextDocumentContentChangePartial(change) => {
                    TextEdit::replace(self.positions(file).text_range(change.range), change.text)
                }
                Change::TextDocumentContentChangeWholeDocument(change) => {
                    TextEdit::between(self.workspace.text(file).unwrap_or_default(), &change.text)
                }
            };
            self.workspace.edit(file, &edit);
            self.lines.insert(file, OnceCell::new());
        }
        if let Some(document) = self.open.get_mut(&file) {
            (document.version, document.published) = (version, Vec::new());
        }
    }

    /// Returns the document's URI, if it was open.
    pub(crate) fn close(&mut self, uri: &Uri) -> Option<Uri> {
        let file = self.find(uri)?;
        let document = self.open.remove(&file)?;
        self.by_uri.remove(&document.uri);
        self.workspace.remove_file(file);
        Some(document.uri)
    }

    fn find(&self, uri: &Uri) -> Option<FileId> {
        self.by_uri.get(uri).copied().or_else(|| self.workspace.file(&uri::to_path(&uri.0)?))
    }

    /// The file that a request names, read from disk if the editor has not opened it.
    pub(crate) fn requested(&mut self, uri: &Uri) -> Option<FileId> {
        if !self.by_uri.contains_key(uri) {
            self.load(&uri::to_path(&uri.0)?);
        }
        let file = self.find(uri).filter(|&file| self.workspace.text(file).is_some())?;
        self.load_imports(file);
        Some(file)
    }

    pub(crate) fn uri(&self, file: FileId) -> Uri {
        self.open
            .get(&file)
            .map_or_else(|| uri::from_path(self.workspace.path(file)).into(), |it| it.uri.clone())
    }

    pub(crate) fn positions(&self, file: FileId) -> Positions<'_> {
        let text = self.workspace.text(file).unwrap_or_default();
        Positions::new(text, self.lines[&file].get_or_init(|| LineIndex::new(text)), self.unit)
    }

    /// Has the next look at a file read it again, whatever its stamp says.
    pub(crate) fn distrust(&mut self, uri: &Uri) {
        if let Some(stamp) = self.find(uri).and_then(|file| self.stamps.get_mut(&file)) {
            *stamp = (None, u64::MAX);
        }
    }

    pub(crate) fn load_imports(&mut self, file: FileId) {
        let Files { workspace, open, stamps, lines, host, .. } = self;
        workspace.load_imports(file, |workspace, import| {
            if !open.contains_key(&import) {
                let path = workspace.path(import).to_owned();
                load(workspace, stamps, lines, host, &path);
            }
        });
    }

    /// Brings every story up to date that lies in a workspace folder, or beside an open document.
    pub(crate) fn load_all(&mut self) {
        let beside = self.open.keys().map(|&file| paths::folder(self.workspace.path(file)));
        let outside = beside
            .filter(|folder| !self.roots.iter().any(|root| Path::new(folder).starts_with(root)));
        let folders = self
            .roots
            .iter()
            .map(|root| (root.as_str(), None))
            .chain(outside.map(|it| (it, Some(1))));
        let found =
            folders.flat_map(|(folder, depth)| (self.host.stories_in)(Path::new(folder), depth));
        let known = self.stamps.keys().map(|&file| self.workspace.path(file).to_owned());
        let paths: Vec<_> =
            found.map(|path| path.to_string_lossy().into_owned()).chain(known).collect();
        paths.iter().for_each(|path| self.load(path));
        for file in self.stamps.keys().chain(self.open.keys()).copied().collect::<Vec<_>>() {
            self.load_imports(file);
        }
    }

    fn load(&mut self, path: &str) {
        if self.workspace.file(path).is_none_or(|file| !self.open.contains_key(&file)) {
            load(&mut self.workspace, &mut self.stamps, &mut self.lines, &self.host, path);
        }
    }
}

/// Reads a story again if it has changed on disk, and forgets it if it is gone.
fn load(
    workspace: &mut Workspace,
    stamps: &mut HashMap<FileId, (Option<SystemTime>, u64)>,
    lines: &mut HashMap<FileId, OnceCell<LineIndex>>,
    host: &Host,
    path: &str,
) {
    let known = workspace.file(path);
    let metadata = Path::new(path).metadata().ok().filter(|it| it.is_file());
    let stamp = metadata.map(|it| (it.modified().ok(), it.len()));
    if stamp.is_some() && stamp.as_ref() == known.and_then(|file| stamps.get(&file)) {
        return;
    }
    let text = stamp.and_then(|_| (host.read)(Path::new(path)));
    // An editor that opens the file will not show its byte-order mark, nor count it.
    let text = text.map(|text| text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text));
    match (text.and_then(|text| workspace.set_file(path, text)).zip(stamp), known) {
        (Some((file, stamp)), _) => {
            stamps.insert(file, stamp);
            lines.insert(file, OnceCell::new());
        }
        (None, Some(file)) => {
            workspace.remove_file(file);
            stamps.remove(&file);
        }
        (None, None) => {}
    }
}
