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
use serde_json::json;

use crate::{files::Files, transport::notify, uri};

/// How long the input pauses before the server looks for changes, as not every client watches.
pub(crate) const POLL: Duration = Duration::from_secs(1);
/// After a search, polls make no other for this many times as long as it took.
const REST: u32 = 50;

#[derive(Default)]
pub(crate) struct Disk {
    wants_search: bool,
    next_search: Option<Instant>,
    /// The files that may have new imports.
    changed: Vec<FileId>,
    /// The mistakes in settings that the user has been shown.
    shown: HashSet<SettingsError>,
}

impl Disk {
    pub(crate) fn want_search(&mut self) {
        self.wants_search = true;
    }

    pub(crate) fn note_change(&mut self, file: FileId) {
        self.changed.push(file);
    }

    pub(crate) fn note_event(&mut self, files: &mut Files, event: &FileEvent) {
        let Some(path) = uri::to_path(&event.uri.0) else { return };
        files.project.mark_changed(&path);
        let held = files.workspace().file(&path).and_then(|file| files.workspace().text(file));
        if held.is_some() && event.kind == FileChangeType::Changed {
            self.changed.extend(files.project.load(&path));
        } else {
            self.want_search();
        }
    }

    pub(crate) fn poll(&mut self, files: &mut Files) {
        if self.next_search.is_none_or(|time| time <= Instant::now()) {
            return self.want_search();
        }
        self.read_settings(files);
        files.project.load_imports_of(&files.open.keys().copied().collect::<Vec<_>>());
    }

    /// Loads what the messages since the last call have made necessary.
    pub(crate) fn catch_up(&mut self, files: &mut Files) {
        if mem::take(&mut self.wants_search) {
            self.read_settings(files);
            let start = Instant::now();
            files.project.load_importers();
            self.next_search = Some(Instant::now() + start.elapsed() * REST);
        }
        let mut changed = mem::take(&mut self.changed);
        changed.dedup();
        files.project.load_missing_imports(&changed);
    }

    fn read_settings(&mut self, files: &mut Files) {
        let (mut cache, mut mistakes) = (SettingsCache::default(), HashSet::new());
        for (&file, document) in &mut files.open {
            let path = Path::new(files.project.workspace().path(file));
            if !path.is_absolute() {
                continue;
            }
            let settings = cache.of_file(path).map_err(|mistake| mistakes.insert(mistake));
            document.set_rules(settings.unwrap_or_default().rules());
        }
        for mistake in mistakes.difference(&self.shown) {
            let mistake = mistake.to_string().replace(char::is_control, " ");
            let message =
                format!("{} is ignored until it is mended. {mistake}", Settings::FILE_NAME);
            notify("window/showMessage", json!({"type": 1, "message": message}));
        }
        self.shown = mistakes;
    }
}
