//! The editor's documents, and the URIs that it knows the project's files by.

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
};

use gen_lsp_types::{Diagnostic, TextDocumentContentChangeEvent as Change, TextDocumentItem, Uri};
use reynir_core::{Language, TextEdit};
use reynir_ide::{FileId, Rules, Workspace};
use reynir_project::{Grammars, Project, Settings};

use crate::{
    Server,
    client::Client,
    place::{self, Place},
    positions::Positions,
    uri,
};

pub(crate) struct Document {
    /// As the client spells it.
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    rules: Rules,
    is_view: bool,
    /// The other documents of the same real file. The one that was last used stands for the file.
    pub(crate) twins: Vec<Twin>,
    /// The workspace's revision when it was last linted, unless it or its rules have changed since.
    pub(crate) checked: Option<u64>,
    /// What was last sent for this version.
    pub(crate) published: Option<Vec<Diagnostic>>,
}

pub(crate) struct Twin {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    pub(crate) text: String,
    path: String,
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
    /// How each served document was opened, without its text.
    pub(crate) opened_as: HashMap<Uri, TextDocumentItem>,
    /// The documents that are of no language.
    pub(crate) unserved: HashMap<Uri, TextDocumentItem>,
    pub(crate) fallback: Option<&'static dyn Language>,
    pub(crate) fallback_name: Option<String>,
    pub(crate) grammars: Option<Grammars>,
    /// How often the client has been told to ask for its tokens again.
    pub(crate) refreshes: u32,
    pub(crate) client: Client,
}

impl Files {
    pub(crate) fn new(
        Server { languages, fallback, fallback_name, grammars }: Server,
        client: &Client,
    ) -> Files {
        let mut project = Project::new(languages);
        client.roots.iter().for_each(|root| project.add_root(root.clone()));
        Files {
            project,
            open: BTreeMap::new(),
            by_uri: HashMap::new(),
            opened_as: HashMap::new(),
            unserved: HashMap::new(),
            fallback,
            fallback_name,
            grammars,
            refreshes: 0,
            client: client.clone(),
        }
    }

    pub(crate) fn workspace(&self) -> &Workspace {
        self.project.workspace()
    }

    pub(crate) fn open(&mut self, mut item: TextDocumentItem) {
        let Some(language) = self.language_of(&item) else {
            self.unserved.insert(item.uri.clone(), item);
            return;
        };
        let (uri, version, text) = (item.uri.clone(), item.version, std::mem::take(&mut item.text));
        self.opened_as.insert(uri.clone(), item);
        let place = Place::of(&uri.0);
        // A buffer with no file imports as if it lay in the first workspace folder.
        let path = place.path().map(str::to_owned).unwrap_or_else(|| {
            let root = self.project.roots().first().map_or("", String::as_str);
            format!("{root}/{}", place::as_name(&uri.0))
        });
        let file = self.hold(Twin { uri, version, text, path }, language);
        self.open.entry(file).and_modify(|it| it.is_view = matches!(place, Place::View(_)));
    }

    /// Has a document stand for its real file, in place of any other that did.
    fn hold(
        &mut self,
        Twin { uri, version, text, path }: Twin,
        language: &'static dyn Language,
    ) -> FileId {
        let (mut twins, mut rules, mut paths) = (Vec::new(), Rules::new(), Vec::new());
        let old = self.project.buffer_of(&path, language);
        if let Some((old, document)) = old.and_then(|it| self.open.remove_entry(&it)) {
            let workspace = self.project.workspace();
            paths.extend(workspace.paths(old).map(str::to_owned));
            (twins, rules) = (document.twins, document.rules);
            twins.push(Twin {
                uri: document.uri,
                version: document.version,
                text: workspace.text(old).unwrap_or_default().to_owned(),
                path: workspace.path(old).to_owned(),
            });
            twins.iter().for_each(|it| _ = self.by_uri.remove(&it.uri));
            twins.retain(|it| it.path != path);
            self.project.close(old);
        }
        let file = self.project.open(&path, language, text);
        self.project.load_many(&paths);
        self.by_uri.insert(uri.clone(), file);
        let document =
            Document { uri, version, rules, is_view: false, twins, checked: None, published: None };
        self.open.insert(file, document);
        file
    }

    /// The file of an open document, which is made to stand for it.
    fn activate(&mut self, uri: &Uri) -> Option<FileId> {
        if let Some(&file) = self.by_uri.get(uri) {
            return Some(file);
        }
        let (file, twin) = self.open.iter_mut().find_map(|(&file, document)| {
            let at = document.twins.iter().position(|it| it.uri == *uri)?;
            Some((file, document.twins.remove(at)))
        })?;
        Some(self.hold(twin, self.workspace().language(file)?))
    }

    /// Edits go to one document of a file, so the others must have its text.
    pub(crate) fn refuse_unlike_twins(
        &self,
        edits: &[(FileId, Vec<TextEdit>)],
    ) -> Result<(), String> {
        let unlike = edits.iter().find_map(|&(file, _)| {
            let (twins, text) = (&self.open.get(&file)?.twins, self.workspace().text(file)?);
            Some((self.workspace().path(file), &twins.iter().find(|it| it.text != text)?.path))
        });
        unlike.map_or(Ok(()), |(one, other)| {
            Err(format!("{one} and {other} are one file, open with two texts. Close one of them."))
        })
    }

    pub(crate) fn is_view(&self, file: FileId) -> bool {
        self.open.get(&file).is_some_and(|it| it.is_view)
    }

    /// A view is part of no story, so only its syntax is judged.
    pub(crate) fn findings(&self, file: FileId) -> Vec<reynir_ide::Diagnostic> {
        let workspace = self.workspace();
        match workspace.language(file).zip(workspace.text(file)) {
            Some((language, text)) if self.is_view(file) => {
                language.parse(text.to_owned()).diagnostics().to_vec()
            }
            _ => workspace.lint(file, &self.rules(file)),
        }
    }

    /// Returns the document's file, if it is open.
    pub(crate) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<Change>,
    ) -> Option<FileId> {
        let Some(file) = self.find(uri).filter(|file| self.open.contains_key(file)) else {
            self.change_unserved(uri, version, changes);
            return None;
        };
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
        self.unserved.remove(uri);
        self.opened_as.remove(uri);
        let file = self.find(uri)?;
        let document = self.open.remove(&file)?;
        self.by_uri.remove(&document.uri);
        let language = self.workspace().language(file)?;
        self.project.close(file);
        document.twins.into_iter().for_each(|twin| _ = self.hold(twin, language));
        Some(document.uri)
    }

    fn find(&mut self, uri: &Uri) -> Option<FileId> {
        self.activate(uri).or_else(|| self.workspace().file(&uri::to_path(&uri.0)?))
    }

    /// The file that a request names, read from disk if the editor has not opened it.
    pub(crate) fn requested(&mut self, uri: &Uri) -> Option<FileId> {
        if let Some(file) = self.activate(uri) {
            return Some(file);
        }
        let file = self.project.load(&uri::to_path(&uri.0)?).ok()?;
        self.project.load_imports(file);
        Some(file)
    }

    /// The same for a request that is answered with edits, which a view never gets.
    pub(crate) fn editable(&mut self, uri: &Uri) -> Option<FileId> {
        self.requested(uri).filter(|&file| !self.is_view(file))
    }

    pub(crate) fn rules(&self, file: FileId) -> Rules {
        let from_disk = || {
            let settings = Settings::find(Path::new(self.workspace().path(file)));
            settings.unwrap_or_default().rules().clone()
        };
        self.open.get(&file).map_or_else(from_disk, |document| document.rules.clone())
    }

    pub(crate) fn uri(&self, file: FileId) -> Uri {
        self.open.get(&file).map_or_else(
            || uri::from_path(&self.project.shown_path(file)).into(),
            |it| it.uri.clone(),
        )
    }

    /// For a file that an answer of the workspace names.
    pub(crate) fn positions(&self, file: FileId) -> Positions<'_> {
        let text = self.workspace().text(file).unwrap_or_default();
        let lines = self.project.lines(file).expect("answers name only files that have a text");
        Positions::new(text, lines, self.client.unit)
    }
}
