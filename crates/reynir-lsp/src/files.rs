//! The editor's documents, and the URIs that it knows the project's files by.

use std::collections::{BTreeMap, HashMap};

use gen_lsp_types::{TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use reynir_core::{Language, TextEdit};
use reynir_ide::{FileId, Workspace};
use reynir_project::Project;

use crate::{
    Server,
    capabilities::Client,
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
    pub(crate) project: Project,
    pub(crate) open: BTreeMap<FileId, Document>,
    by_uri: HashMap<Uri, FileId>,
    fallback: Option<&'static dyn Language>,
    unit: Unit,
}

impl Files {
    pub(crate) fn new(Server { languages, fallback }: Server, client: &Client) -> Files {
        let mut project = Project::new(languages);
        client.roots.iter().for_each(|root| project.add_root(root.clone()));
        Files {
            project,
            open: BTreeMap::new(),
            by_uri: HashMap::new(),
            fallback,
            unit: client.unit,
        }
    }

    pub(crate) fn workspace(&self) -> &Workspace {
        self.project.workspace()
    }

    pub(crate) fn open(
        &mut self,
        TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
    ) {
        let (on_disk, languages) = (uri::to_path(&uri.0), self.project.languages());
        let language = languages
            .by_path(on_disk.as_ref().unwrap_or(&uri.0))
            .or(self.fallback)
            .or_else(|| languages.by_name(&language_id.to_string()))
            .or(languages.first().filter(|_| on_disk.is_none()));
        let Some(language) = language else { return };
        // A buffer with no file imports as if it lay in the first workspace folder.
        let path = on_disk.unwrap_or_else(|| {
            format!(
                "{}/{}",
                self.project.roots().first().map_or("", String::as_str),
                uri.0.replace(['/', '\\'], "%2F")
            )
        });
        let file = self.project.open(&path, language, text);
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
                    TextEdit::between(self.workspace().text(file).unwrap_or_default(), &change.text)
                }
            };
            self.project.edit(file, &edit);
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
        self.project.close(file);
        Some(document.uri)
    }

    fn find(&self, uri: &Uri) -> Option<FileId> {
        self.by_uri.get(uri).copied().or_else(|| self.workspace().file(&uri::to_path(&uri.0)?))
    }

    /// The file that a request names, read from disk if the editor has not opened it.
    pub(crate) fn requested(&mut self, uri: &Uri) -> Option<FileId> {
        let file = match self.by_uri.get(uri) {
            Some(&file) => file,
            None => self.project.load(&uri::to_path(&uri.0)?).ok()?,
        };
        self.project.load_imports(file);
        Some(file)
    }

    pub(crate) fn uri(&self, file: FileId) -> Uri {
        self.open
            .get(&file)
            .map_or_else(|| uri::from_path(self.workspace().path(file)).into(), |it| it.uri.clone())
    }

    /// For a file that an answer of the workspace names.
    pub(crate) fn positions(&self, file: FileId) -> Positions<'_> {
        let text = self.workspace().text(file).unwrap_or_default();
        let lines = self.project.lines(file).expect("answers name only files that have a text");
        Positions::new(text, lines, self.unit)
    }

    pub(crate) fn mark_changed(&mut self, uri: &Uri) {
        if let Some(path) = uri::to_path(&uri.0) {
            self.project.mark_changed(&path);
        }
    }
}
