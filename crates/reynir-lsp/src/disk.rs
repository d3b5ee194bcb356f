//! When the server looks at the disk. A keystroke loads new imports, and nothing else.

use std::{
    collections::HashSet,
    mem,
    path::Path,
    time::{Duration, Instant},
};

use gen_lsp_types::{FileChangeType, FileEvent};
use reynir_ide::FileId;
use reynir_project::{Settings, SettingsCache, SettingsError};

use crate::{
    files::Files,
    grammars::ShownErrors,
    messages::{self, Level},
    uri,
    watch::Watch,
};

/// How long the input pauses before the server looks for changes, as not every client watches.
pub(crate) const POLL: Duration = Duration::from_secs(1);
/// After a search, polls make no other for this many times as long as it took.
const REST: u32 = 50;

#[derive(Default)]
pub(crate) struct Disk {
    wants_search: bool,
    next_search: Option<Instant>,
    wants_grammars: bool,
    /// The document that was last edited, if the grammars have not been looked at since.
    edited: Option<String>,
    grammar_errors: ShownErrors,
    /// The files that may have new imports.
    changed: Vec<FileId>,
    /// The mistakes in settings that the user has been shown.
    shown: HashSet<SettingsError>,
    watch: Watch,
    /// Whether the last look ended in a panic. A poll would only repeat it, so there is none until
    /// a message has called for a look that succeeds.
    is_halted: bool,
}

impl Disk {
    pub(crate) fn want_search(&mut self) {
        self.wants_search = true;
    }

    pub(crate) fn start_watching(&mut self, files: &mut Files) {
        files.reload_grammars();
        self.watch.start(files);
    }

    pub(crate) fn note_change(&mut self, file: FileId) {
        self.changed.push(file);
    }

    /// A grammar that is being typed is compiled only once the writer pauses or turns to another
    /// document, as a part of each compiled one is never freed.
    pub(crate) fn note_use(&mut self, uri: &str, is_edit: bool) {
        self.wants_grammars |= self.edited.as_ref().is_some_and(|it| it != uri);
        if is_edit {
            self.edited = Some(uri.to_owned());
        }
    }

    pub(crate) fn note_event(&mut self, files: &mut Files, event: &FileEvent) {
        let Some(path) = uri::to_path(&event.uri.0) else { return };
        files.project.mark_changed(&path);
        self.wants_grammars = true;
        let held = files.workspace().file(&path).and_then(|file| files.workspace().text(file));
        if held.is_some() && event.kind == FileChangeType::Changed {
            self.changed.extend(files.project.load(&path));
        } else {
            self.want_search();
        }
    }

    pub(crate) fn poll(&mut self, files: &mut Files) {
        if self.is_halted {
            return;
        }
        if self.next_search.is_none_or(|time| time <= Instant::now()) {
            return self.want_search();
        }
        self.look(files, |disk, files| {
            disk.read_settings(files);
            files.project.load_imports_of(&files.open.keys().copied().collect::<Vec<_>>());
        });
    }

    /// Loads what the messages since the last call have made necessary.
    pub(crate) fn catch_up(&mut self, files: &mut Files) {
        let wants_search = mem::take(&mut self.wants_search);
        let mut changed = mem::take(&mut self.changed);
        changed.dedup();
        if !wants_search && !self.wants_grammars && changed.is_empty() {
            return;
        }
        self.look(files, |disk, files| {
            if wants_search || disk.wants_grammars {
                disk.read_settings(files);
            }
            if wants_search {
                let start = Instant::now();
                files.project.load_importers();
                disk.next_search = Some(Instant::now() + start.elapsed() * REST);
                // The search may have met another `reynir.toml`.
                disk.watch.update(files);
            }
            files.project.load_missing_imports(&changed);
        });
    }

    fn look(&mut self, files: &mut Files, work: impl FnOnce(&mut Disk, &mut Files)) {
        self.is_halted = files.guard("look at the disk", |files| work(self, files)).is_err();
    }

    fn read_settings(&mut self, files: &mut Files) {
        // The edit that calls for this look may itself be of a grammar, and is seen by it.
        (self.wants_grammars, self.edited) = (false, None);
        files.reload_grammars();
        self.watch.update(files);
        self.grammar_errors.update(files);
        let mut cache = SettingsCache::new(files.project.languages());
        let mut mistakes = HashSet::new();
        for (&file, document) in &mut files.open {
            let path = Path::new(files.project.workspace().path(file));
            if !path.is_absolute() {
                continue;
            }
            let settings = cache.of_file(path).map_err(|mistake| mistakes.insert(mistake));
            let settings = settings.unwrap_or_default();
            if document.rules != *settings.rules() {
                (document.rules, document.checked) = (settings.rules().clone(), None);
            }
        }
        let of_settings = mistakes.clone();
        if let Some(grammars) = &files.grammars {
            // A grammar's own errors are shown on it.
            let broken = grammars.broken();
            let is_shown = |it: &SettingsError| {
                broken.iter().any(|grammar| it.message.contains(&*grammar.path.to_string_lossy()))
            };
            let all = grammars.mistakes().into_iter();
            mistakes.extend(all.filter(|it| !is_shown(it) && cache.of_file(&it.path).is_ok()));
        }
        for mistake in mistakes.difference(&self.shown) {
            let ignored =
                if of_settings.contains(mistake) { Settings::FILE_NAME } else { "A grammar" };
            let message = format!("{ignored} is ignored until it is mended. {mistake}");
            messages::show(Level::Error, &message);
        }
        self.shown = mistakes;
    }
}
