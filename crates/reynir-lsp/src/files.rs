//! The editor's documents, and the URIs that it knows the project's files by.

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
};

use gen_lsp_types::{Diagnostic, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use reynir_core::{Language, TextEdit};
use reynir_ide::{FileId, Rules, Workspace};
use reynir_project::{Project, Settings};

use crate::{Server, client::Client, positions::Positions, uri};

pub(crate) struct Document {
    /// As the client spells it.
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    rules: Rules,
    /// The workspace's revision when it was last linted, unless it or its rules have changed since.
    pub(crate) checked: Option<u64>,
    /// What was last sent for this version.
    pub(crate) published: Option<Vec<Diagnostic>>,
}

impl Document {
    pub(crate) fn set_rules(&mut self, rules: &Rules) {
        if self.rules != *rules {
            (self.rules, self.checked) = (rules.clone(), None);
        }
    }
}

pub(crate) struct Files {
    pub(crate) project: Project,
    pub(crate) open: BTreeMap<FileId, Document>,
    by_uri: HashMap<Uri, FileId>,
    fallback: Option<&'static dyn Language>,
    pub(crate) client: Client,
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
            client: client.clone(),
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
        let document =
            Document { uri, version, rules: Rules::new(), checked: None, published: None };
        self.open.insert(file, document);
    }

    /// Returns the document's file, if it is open.
    pub(crate) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<Change>,
    ) -> Option<FileId> {
        let file = self.find(uri).filter(|file| self.open.contains_key(file))?;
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
        let document = self.open.get_mut(&file)?;
        (document.version, document.checked, document.published) = (version, None, None);
        Some(file)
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
        if let Some(&file) = self.by_uri.get(uri) {
            return Some(file);
        }
        let file = self.project.load(&uri::to_path(&uri.0)?).ok()?;
        self.project.load_imports(file);
        Some(file)
    }

    pub(crate) fn rules(&self, file: FileId) -> Rules {
        let from_disk = || {
            let settings = Settings::find(Path::new(self.workspace().path(file)));
            settings.unwrap_or_default().rules().clone()
        };
        self.open.get(&file).map_or_else(from_disk, |document| document.rules.clone())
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
        Positions::new(text, lines, self.client.unit)
    }
}
