//! `reynir lsp`, driven over standard input and output.

mod client;
mod declared;
mod features;
mod grammars;
mod graph;
mod lint;
mod protocol;
mod rename;
mod syntax_tree;
mod workspace;

use std::{
    collections::VecDeque,
    io::{BufRead, BufReader, Read, Write},
    process::Child,
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use serde_json::{Value, json};

use crate::Project;

const CAST: &str =
    "---\ntypes:\n  Guard:\n    mood: enum(calm, angry) = calm\nentities:\n  @sentry: Guard\n---\n";
const STORY: &str = "---\nimport: ./cast.urd.md\n---\n# Yard\n== hub\n@sentry: Halt 🛑 // é\n+ Wait\n  ? @sentry.mood == calm\n  -> hub\n";

pub(crate) struct Editor {
    project: Project,
    server: Child,
    inbox: Receiver<Value>,
    /// Notifications that arrived while a response was awaited.
    unread: VecDeque<Value>,
    capabilities: Value,
}

fn frame(message: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{message}", message.len())
}

/// The capabilities of an editor of today.
fn modern() -> Value {
    let literals = json!({"codeActionKind": {"valueSet": ["quickfix", "source.fixAll"]}});
    json!({"textDocument": {
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        "codeAction": {"codeActionLiteralSupport": literals, "isPreferredSupport": true},
        "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "rename": {"prepareSupport": true},
    }})
}

fn codes(diagnostics: &Value) -> Vec<&str> {
    diagnostics.as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap()).collect()
}

fn position(line: u32, character: u32) -> Value {
    json!({"line": line, "character": character})
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": position(line, start), "end": position(line, end)})
}

impl Editor {
    /// A server that has not been initialized.
    pub(crate) fn launch(project: Project, command: &str) -> Editor {
        let mut server = project.command(command).spawn().unwrap();
        let (mut output, (sender, inbox)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let mut body =
                    vec![
                        0;
                        header["Content-Length: ".len()..].trim().parse::<usize>().unwrap() + 2
                    ];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Editor { project, server, inbox, unread: VecDeque::new(), capabilities: Value::Null }
    }

    pub(crate) fn initialize(mut self, capabilities: Value) -> Editor {
        let params = json!({"capabilities": capabilities, "rootUri": self.uri("")});
        self.capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    /// A server for a folder with a space in its name, where `main.urd.md` imports `cast.urd.md`.
    fn start(capabilities: Value) -> Editor {
        let project =
            Project::new(&[("my tale/cast.urd.md", CAST), ("my tale/main.urd.md", STORY)]);
        Editor::launch(project, "lsp").initialize(capabilities)
    }

    fn with_story() -> Editor {
        let mut editor = Editor::start(modern());
        assert_eq!(editor.open(&editor.uri("main.urd.md"), STORY), json!([]));
        editor
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        format!("file://{}/my%20tale/{name}", self.project.0.path().display())
    }

    fn write(&mut self, bytes: &str) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.write(&frame(
            &json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string(),
        ));
    }

    fn next(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&wanted) {
                return self.unread.remove(at).unwrap();
            }
            self.unread.push_back(
                self.inbox.recv_timeout(Duration::from_secs(60)).expect("the server is silent"),
            );
        }
    }

    fn response(&mut self) -> Value {
        self.next(|message| message.get("method").is_none())
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.write(&frame(
            &json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).to_string(),
        ));
        self.response()
    }

    #[track_caller]
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.ask(method, params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// `params` for a place in `main.urd.md`.
    fn at(&self, line: u32, character: u32, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri("main.urd.md")});
        params["position"] = position(line, character);
        params
    }

    #[track_caller]
    fn query(&mut self, feature: &str, line: u32, character: u32, params: Value) -> Value {
        self.request(&format!("textDocument/{feature}"), self.at(line, character, params))
    }

    fn diagnostics(&mut self, uri: &str) -> Value {
        let is_theirs = |it: &Value| {
            it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == uri
        };
        self.next(is_theirs)["params"]["diagnostics"].take()
    }

    /// Returns the diagnostics.
    pub(crate) fn open(&mut self, uri: &str, text: &str) -> Value {
        let document = json!({"uri": uri, "languageId": "plaintext", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics(uri)
    }

    /// Changes `main.urd.md`, and returns the diagnostics.
    fn change(&mut self, changes: Value) -> Value {
        let uri = self.uri("main.urd.md");
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": changes}),
        );
        self.diagnostics(&uri)
    }

    fn exit_code(&mut self) -> i32 {
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}
