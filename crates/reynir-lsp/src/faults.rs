//! Carrying on after a panic: telling the user, and following a document that cannot be parsed.

use gen_lsp_types::{self as lsp, TextDocumentItem, Uri};
use reynir_core::Language;
use reynir_project::Fault;

use crate::{
    files::Files,
    messages::{self, Level},
    place, publish,
};

/// A document on whose text its language panics. Its edits are followed, and each is a new try.
pub(crate) struct Faulted {
    pub(crate) item: TextDocumentItem,
    pub(crate) path: String,
    /// `None` if the fault lay in finding it.
    pub(crate) language: Option<&'static dyn Language>,
}

impl Files {
    /// Runs `work`, and reports a panic in it. `task` completes "Could not".
    pub(crate) fn guard<T>(
        &mut self,
        task: &str,
        work: impl FnOnce(&mut Files) -> T,
    ) -> Result<T, Fault> {
        let result = Fault::catch(|| work(self));
        for (path, fault) in self.project.take_faults() {
            self.report(&format!("parse {path}"), &fault);
        }
        result.inspect_err(|fault| self.report(task, fault))
    }

    /// Logs every fault, but shows only the first, as one cause may strike at each key or each file.
    pub(crate) fn report(&mut self, task: &str, fault: &Fault) {
        let message = format!("Could not {task}: {fault}.");
        messages::log_error(&message);
        if !std::mem::replace(&mut self.has_shown_fault, true) {
            let advice = "The server carries on, and writes further faults only to its log.";
            messages::show(Level::Error, &format!("{message} {advice}"));
        }
    }

    pub(crate) fn set_aside(&mut self, document: Faulted, fault: Fault) {
        let TextDocumentItem { uri, version, .. } = &document.item;
        self.report(&format!("parse {}", document.path), &fault);
        publish::send(uri.clone(), Some(*version), vec![diagnostic(&fault)]);
        let (uri, path, language) = (uri.clone(), document.path.clone(), document.language);
        self.faulted.insert(uri.clone(), document);
        // A view is part of no story, so no other file misses it.
        if let Some(language) = language.filter(|_| !place::is_view(&uri.0)) {
            self.project.set_aside(&path, language, fault);
        }
    }

    /// Undoes [`Files::set_aside`], and returns the document with its text.
    pub(crate) fn take_faulted(&mut self, uri: &Uri) -> Option<TextDocumentItem> {
        let document = self.faulted.remove(uri)?;
        self.project.release(&document.path);
        Some(document.item)
    }
}

/// Keeps a document that was not checked from looking sound.
pub(crate) fn diagnostic(fault: &Fault) -> lsp::Diagnostic {
    lsp::Diagnostic {
        severity: Some(lsp::DiagnosticSeverity::Error),
        source: Some("reynir".to_owned()),
        message: lsp::Message::String(format!("this text is not fully checked: {fault}")),
        ..Default::default()
    }
}
