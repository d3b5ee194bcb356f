//! Having the client watch `reynir.toml` and the endings of every language, as those come and go.

use reynir_project::Settings;
use serde_json::json;

use crate::{files::Files, transport::request};

const METHOD: &str = "workspace/didChangeWatchedFiles";
const ID: &str = "sources";

#[derive(Default)]
pub(crate) struct Watch {
    /// The patterns that are registered. `None` if the client does not watch, or is not ready.
    patterns: Option<Vec<String>>,
}

impl Watch {
    pub(crate) fn start(&mut self, files: &Files) {
        if files.client.has("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            self.patterns.get_or_insert_default();
            self.update(files);
        }
    }

    pub(crate) fn update(&mut self, files: &Files) {
        let Some(registered) = &mut self.patterns else { return };
        let wanted = patterns(files);
        if *registered == wanted {
            return;
        }
        if !registered.is_empty() {
            // The misspelling is the protocol's.
            let params = json!({"unregisterations": [{"id": ID, "method": METHOD}]});
            request("client/unregisterCapability", Some(params));
        }
        let watchers = Vec::from_iter(wanted.iter().map(|it| json!({"globPattern": it})));
        let options = json!({"watchers": watchers});
        let params =
            json!({"registrations": [{"id": ID, "method": METHOD, "registerOptions": options}]});
        request("client/registerCapability", Some(params));
        *registered = wanted;
    }
}

fn patterns(files: &Files) -> Vec<String> {
    let mut endings = files.project.languages().endings();
    for ending in files.grammars.iter().flat_map(|it| it.endings()) {
        if !endings.contains(&ending) {
            endings.push(ending);
        }
    }
    // A glob has no escapes, so `?` stands for what it would read as its own.
    let names = endings.iter().map(|it| format!("*{}", it.replace(['[', ']', '{', '}'], "?")));
    names.chain([Settings::FILE_NAME.to_owned()]).map(|it| format!("**/{it}")).collect()
}
