//! The editor's documents, and the URIs that it knows the project's files by.

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
};

use gen_lsp_types::{
    Diagnostic, LanguageKind, Range, TextDocumentContentChangeEvent as Change, TextDocumentItem,
    Uri,
};
use reynir_core::{Language, LineIndex, TextEdit, TextRange};
use reynir_ide::{FileId, Rules, Workspace};
use reynir_project::{Fault, Grammars, Project, SettingsCache};

use crate::{
    Server,
    client::Client,
    faults::Faulted,
    place::{self, Place},
    positions::Positions,
    uri,
};

pub(crate) struct Document {
    /// As the client spells it.
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    pub(crate) language_id: LanguageKind,
    pub(crate) rules: Rules,
    /// The other documents of the same real file. The one that was last used stands for the file.
    pub(crate) twins: Vec<TextDocumentItem>,
    /// The workspace's revision when it was last linted, unless it or its rules have changed since.
    pub(crate) checked: Option<u64>,
    /// What was last sent for this version.
    pub(crate) published: Option<Vec<Diagnostic>>,
}

/// What became of a document that was changed.
pub(crate) enum Changed {
    Edited(FileId),
    /// It was parsed anew after a fault, and needs all that a newly opened one does.
    Reopened,
}

pub(crate) struct Files {
    pub(crate) project: Project,
    pub(crate) open: BTreeMap<FileId, Document>,
    /// The documents that are of no language.
    pub(crate) unserved: HashMap<Uri, TextDocumentItem>,
    pub(crate) faulted: HashMap<Uri, Faulted>,
    pub(crate) has_shown_fault: bool,
    pub(crate) fallback: Option<&'static dyn Language>,
    pub(crate) fallback_name: Option<String>,
    pub(crate) grammars: Option<Grammars>,
    pub(crate) client: Client,
}

impl Files {
    pub(crate) fn new(server: Server, client: Client) -> Files {
        let Server { mut languages, fallback, fallback_name, grammars } = server;
        if let Some(grammars) = &grammars {
            languages = languages.with_grammars(grammars.clone());
        }
        let mut project = Project::new(languages);
        client.roots.iter().for_each(|root| project.add_root(root.clone()));
        Files {
            project,
            open: BTreeMap::new(),
            unserved: HashMap::new(),
            faulted: HashMap::new(),
            has_shown_fault: false,
            fallback,
            fallback_name,
            grammars,
            client,
        }
    }

    pub(crate) fn workspace(&self) -> &Workspace {
        self.project.workspace()
    }

    fn path_of(&self, uri: &Uri) -> String {
        // A buffer with no file imports as if it lay in the first workspace folder.
        Place::of(&uri.0).path().map(str::to_owned).unwrap_or_else(|| {
            let root = self.project.roots().first().map_or("", String::as_str);
            format!("{root}/{}", place::as_name(&uri.0))
        })
    }

    /// The document that stands for a file, with the text that it has now.
    pub(crate) fn item(&self, file: FileId) -> Option<TextDocumentItem> {
        let Document { uri, version, language_id, .. } = self.open.get(&file)?;
        let text = self.workspace().text(file)?.to_owned();
        Some(TextDocumentItem::new(uri.clone(), language_id.clone(), *version, text))
    }

    /// Returns the document's file, unless it has no language, or that panics on it.
    pub(crate) fn open(&mut self, item: TextDocumentItem) -> Option<FileId> {
        self.take_faulted(&item.uri);
        match Fault::catch(|| self.language_of(&item.uri, &item.language_id)) {
            Ok(Some(language)) => return self.hold(item, language),
            Ok(None) => _ = self.unserved.insert(item.uri.clone(), item),
            Err(fault) => {
                let path = self.path_of(&item.uri);
                self.set_aside(Faulted { item, path, language: None }, fault);
            }
        }
        None
    }

    /// Has a document stand for its real file, in place of any other that did. If its language
    /// panics on it, it is set aside.
    fn hold(&mut self, item: TextDocumentItem, language: &'static dyn Language) -> Option<FileId> {
        let path = self.path_of(&item.uri);
        let (mut twins, mut rules, mut paths) = (Vec::new(), Rules::new(), Vec::new());
        if let Some(old) = self.project.buffer_of(&path, language)
            && let Some(old_item) = self.item(old)
            && let Some(document) = self.open.remove(&old)
        {
            paths.extend(self.workspace().paths(old).map(str::to_owned));
            rules = document.rules;
            twins = document.twins;
            twins.push(old_item);
            twins.retain(|it| self.path_of(&it.uri) != path);
            self.project.close(old);
        }
        let file = match Fault::catch(|| self.project.open(&path, language, item.text.clone())) {
            Ok(file) => file,
            Err(fault) => {
                twins.into_iter().for_each(|twin| _ = self.hold(twin, language));
                self.set_aside(Faulted { item, path, language: Some(language) }, fault);
                return None;
            }
        };
        let TextDocumentItem { uri, version, language_id, .. } = item;
        let document =
            Document { uri, version, language_id, rules, twins, checked: None, published: None };
        self.open.insert(file, document);
        self.project.load_many(&paths);
        Some(file)
    }

    /// The file of an open document, which is made to stand for it.
    fn activate(&mut self, uri: &Uri) -> Option<FileId> {
        if let Some((&file, _)) = self.open.iter().find(|(_, it)| it.uri == *uri) {
            return Some(file);
        }
        let (file, twin) = self.open.iter_mut().find_map(|(&file, document)| {
            let at = document.twins.iter().position(|it| it.uri == *uri)?;
            Some((file, document.twins.remove(at)))
        })?;
        self.hold(twin, self.workspace().language(file)?)
    }

    /// Edits go to one document of a file, so the others must have its text.
    pub(crate) fn refuse_unlike_twins(
        &self,
        edits: &[(FileId, Vec<TextEdit>)],
    ) -> Result<(), String> {
        for &(file, _) in edits {
            let text = self.workspace().text(file);
            let mut twins = self.open.get(&file).into_iter().flat_map(|it| &it.twins);
            if let Some(twin) = twins.find(|it| Some(it.text.as_str()) != text) {
                let (one, other) = (self.workspace().path(file), self.path_of(&twin.uri));
                return Err(format!(
                    "{one} and {other} are one file, open with two texts. Close one of them."
                ));
            }
        }
        Ok(())
    }

    pub(crate) fn is_view(&self, file: FileId) -> bool {
        self.open.get(&file).is_some_and(|it| place::is_view(&it.uri.0))
    }

    /// A view is part of no story, so only its own text is judged.
    pub(crate) fn findings(&self, file: FileId) -> Vec<reynir_ide::Diagnostic> {
        let workspace = self.workspace();
        match workspace.language(file).zip(workspace.text(file)) {
            Some((language, text)) if self.is_view(file) => {
                reynir_ide::check(language, workspace.path(file), text, &self.rules(file))
            }
            _ => workspace.lint(file, &self.rules(file)),
        }
    }

    /// Follows the client's text, whatever its language does. Returns `None` if it is not parsed.
    pub(crate) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: &[Change],
    ) -> Option<Changed> {
        let file = self.find(uri).filter(|file| self.open.contains_key(file));
        if let Some(item) = self.take_faulted(uri) {
            return self.reopen(item, version, changes);
        }
        let Some(file) = file else {
            change_text(self.unserved.get_mut(uri)?, version, changes, &self.client);
            return None;
        };
        for (done, change) in changes.iter().enumerate() {
            let text = self.workspace().text(file).unwrap_or_default();
            let edit = edit_of(change, text, |range| self.positions(file).text_range(range));
            if let Err(fault) = Fault::catch(|| self.project.edit(file, &edit)) {
                self.report(&format!("reparse {}", self.workspace().path(file)), &fault);
                // The text is still that before this change, and a whole parse may yet succeed.
                let item = self.item(file)?;
                self.close(&item.uri);
                return self.reopen(item, version, &changes[done..]);
            }
        }
        let document = self.open.get_mut(&file)?;
        (document.version, document.checked, document.published) = (version, None, None);
        Some(Changed::Edited(file))
    }

    fn reopen(
        &mut self,
        mut item: TextDocumentItem,
        version: i32,
        changes: &[Change],
    ) -> Option<Changed> {
        change_text(&mut item, version, changes, &self.client);
        self.open(item).map(|_| Changed::Reopened)
    }

    /// Returns the document's URI, if it may have diagnostics.
    pub(crate) fn close(&mut self, uri: &Uri) -> Option<Uri> {
        let file = self.find(uri);
        self.unserved.remove(uri);
        if let Some(item) = self.take_faulted(uri) {
            return Some(item.uri);
        }
        let file = file?;
        let document = self.open.remove(&file)?;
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
        if self.faulted.contains_key(uri) {
            return None;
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
            let mut cache = SettingsCache::new(self.project.languages());
            let settings = cache.of_file(Path::new(self.workspace().path(file)));
            settings.unwrap_or_default().rules().clone()
        };
        self.open.get(&file).map_or_else(from_disk, |document| document.rules.clone())
    }

    pub(crate) fn uri(&self, file: FileId) -> Uri {
        let from_path = || uri::from_path(&self.project.shown_path(file)).into();
        self.open.get(&file).map_or_else(from_path, |document| document.uri.clone())
    }

    /// For a file that an answer of the workspace names.
    pub(crate) fn positions(&self, file: FileId) -> Positions<'_> {
        let text = self.workspace().text(file).unwrap_or_default();
        let lines = self.project.lines(file).expect("answers name only files that have a text");
        Positions::new(text, lines, self.client.unit)
    }
}

/// Follows the edits of a document that is not parsed, as it may yet be.
fn change_text(item: &mut TextDocumentItem, version: i32, changes: &[Change], client: &Client) {
    item.version = version;
    for change in changes {
        let text = &item.text;
        let locate = |it| Positions::new(text, &LineIndex::new(text), client.unit).text_range(it);
        let edit = edit_of(change, text, locate);
        item.text.replace_range(std::ops::Range::<usize>::from(edit.range), &edit.insert);
    }
}

fn edit_of(change: &Change, text: &str, locate: impl Fn(Range) -> TextRange) -> TextEdit {
    match change {
        Change::TextDocumentContentChangePartial(it) => {
            TextEdit::replace(locate(it.range), &it.text)
        }
        Change::TextDocumentContentChangeWholeDocument(it) => TextEdit::between(text, &it.text),
    }
}
