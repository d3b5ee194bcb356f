//! Keeping each document in the language that its project's grammars give it now.

use std::{collections::HashMap, mem, path::Path};

use gen_lsp_types::{LanguageKind, Uri};
use reynir_core::{Language, LineIndex};
use reynir_project::{GrammarFile, Identity};

use crate::{
    convert, faults::Faulted, files::Files, place::Place, positions::Positions, publish,
    transport::request, uri,
};

impl Files {
    pub(crate) fn language_of(
        &self,
        uri: &Uri,
        id: &LanguageKind,
    ) -> Option<&'static dyn Language> {
        let place = Place::of(&uri.0);
        let path = place.path().unwrap_or(&uri.0);
        let languages = self.project.languages();
        let id = id.to_string();
        let declared = |name: &str| {
            let grammars = self.grammars.as_ref()?;
            let of_root = || grammars.by_name(name, Path::new(self.project.roots().first()?));
            grammars.by_name(name, Path::new(path)).or_else(of_root)
        };
        languages
            .by_path(path)
            .or(self.fallback)
            .or_else(|| self.grammars.as_ref()?.given())
            .or_else(|| declared(self.fallback_name.as_ref()?))
            .or_else(|| languages.by_name(&id))
            .or_else(|| declared(&id))
            .or(languages.first().filter(|_| !matches!(place, Place::Disk(_))))
    }

    /// Looks at the grammars again, and parses anew the documents whose language is another now.
    pub(crate) fn reload_grammars(&mut self) {
        let Some(grammars) = self.grammars.clone() else { return };
        let workspace = self.project.workspace();
        let editable = self.open.keys().filter(|&&it| !self.is_view(it));
        grammars
            .refresh(editable.filter_map(|&it| Some((workspace.path(it), workspace.text(it)?))));
        grammars.given();
        for root in self.project.roots() {
            grammars.declared(Path::new(root));
        }

        let mut outdated = Vec::new();
        for (&file, document) in &self.open {
            if self.language_of(&document.uri, &document.language_id) != workspace.language(file) {
                outdated.extend(document.twins.iter().cloned().chain(self.item(file)));
            }
        }
        for Faulted { item, language, .. } in self.faulted.values() {
            if language.is_some() && self.language_of(&item.uri, &item.language_id) != *language {
                outdated.push(item.clone());
            }
        }
        outdated.iter().for_each(|it| _ = self.close(&it.uri));
        let (waiting, served) = (mem::take(&mut self.unserved), self.open.len());
        waiting.into_values().for_each(|item| _ = self.open(item));
        let has_changed = !outdated.is_empty() || self.open.len() != served;
        for item in outdated {
            let uri = item.uri.clone();
            self.open(item);
            if self.unserved.contains_key(&uri) {
                publish::send(uri, None, Vec::new());
            }
        }
        if has_changed && self.client.has("/workspace/semanticTokens/refreshSupport") {
            request("workspace/semanticTokens/refresh", None);
        }
    }
}

/// The errors that the editor has been sent for grammars that it has not opened.
#[derive(Default)]
pub(crate) struct ShownErrors(HashMap<Identity, GrammarFile>);

impl ShownErrors {
    pub(crate) fn update(&mut self, files: &Files) {
        let broken = files.grammars.iter().flat_map(|it| it.broken());
        let mut now: HashMap<_, _> = broken.map(|it| (Identity::of(&it.path), it)).collect();
        if now.is_empty() && self.0.is_empty() {
            return;
        }
        let uri = |it: &GrammarFile| Uri::from(uri::from_path(&it.path.to_string_lossy()));
        // An open grammar gets its diagnostics as any document does. They replace those that were
        // sent only if it is open under the same path, and not through a symlink.
        for &file in files.open.keys() {
            let path = files.workspace().path(file);
            now.remove(&Identity::of(Path::new(path)));
            self.0.retain(|_, shown| uri::to_path(&uri(shown).0).as_deref() != Some(path));
        }
        for (identity, shown) in &self.0 {
            if now.get(identity).is_none_or(|it| it.path != shown.path) {
                publish::send(uri(shown), None, Vec::new());
            }
        }
        for (_, grammar) in now.iter().filter(|&(key, it)| self.0.get(key) != Some(it)) {
            let (uri, lines) = (uri(grammar), LineIndex::new(&grammar.text));
            let positions = Positions::new(&grammar.text, &lines, files.client.unit);
            let errors = grammar.errors.iter().take(publish::MAX_DIAGNOSTICS);
            let found = errors.map(|it| convert::diagnostic(files, &uri, &positions, it)).collect();
            publish::send(uri, None, found);
        }
        self.0 = now;
    }
}
