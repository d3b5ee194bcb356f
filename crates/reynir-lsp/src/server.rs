//! The life of the server: one message at a time, with diagnostics whenever the input pauses.

use std::{
    collections::VecDeque,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::mpsc::{Receiver, RecvTimeoutError},
    time::Duration,
};

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{from_value, json};

use crate::{
    Server,
    capabilities::{self, Client},
    convert,
    files::Files,
    requests::{self, Answer},
    transport::{Incoming, notify, respond, send},
    uri,
};

/// How often an idle server looks at the files that open documents import, as not every client
/// watches them.
const POLL: Duration = Duration::from_secs(1);
/// More than this would slow an editor down and help no one.
const MAX_DIAGNOSTICS: usize = 1000;

enum State {
    Starting(Option<Server>),
    Serving(Box<Session>),
    ShutDown,
}

struct Session {
    client: Client,
    files: Files,
}

pub(crate) fn run(server: Server, input: Receiver<Incoming>) -> bool {
    let (mut state, mut queue) = (State::Starting(Some(server)), VecDeque::new());
    loop {
        queue.extend(input.try_iter());
        let Some(message) = queue.pop_front() else {
            if let State::Serving(session) = &mut state {
                session.publish();
            }
            match input.recv_timeout(POLL) {
                Ok(message) => queue.push_back(message),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            continue;
        };
        match (message, &mut state) {
            (Err(response), _) => send(response),
            (Ok(Message::Notification(it)), _) if it.method == "exit" => break,
            (Ok(Message::Notification(it)), State::Serving(session)) => session.notification(it),
            (Ok(Message::Request(request)), _) => {
                let id = json!(request.id);
                let is_cancelled = queue.iter().any(|later| {
                    matches!(later, Ok(Message::Notification(it)) if it.method == "$/cancelRequest" && it.params["id"] == id)
                });
                match state.answer(request, is_cancelled) {
                    Ok(result) => respond(&id, &result),
                    Err((code, message)) => {
                        send(json!({"id": id, "error": {"code": code as i32, "message": message}}))
                    }
                }
            }
            (Ok(_), _) => {}
        }
    }
    matches!(state, State::ShutDown)
}

impl State {
    fn answer(&mut self, Request { method, params, .. }: Request, is_cancelled: bool) -> Answer {
        let refuse = |code, message: &str| Err((code, message.to_owned()));
        match (&mut *self, method.as_str()) {
            (State::Starting(server), "initialize") => {
                let Some(server) = server.take_if(|_| params.is_object()) else {
                    return refuse(ErrorCode::InvalidParams, "the parameters are not an object");
                };
                let client = Client::new(&params);
                let (unit, files) = (client.unit, Files::new(server, &client));
                *self = State::Serving(Box::new(Session { client, files }));
                Ok(capabilities::initialize_result(unit).to_string())
            }
            (State::Starting(_), _) => {
                refuse(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (State::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (State::Serving(_), "initialize") => {
                refuse(ErrorCode::InvalidRequest, "already initialized")
            }
            (State::Serving(session), "shutdown") => {
                session.publish();
                *self = State::ShutDown;
                Ok("null".to_owned())
            }
            (State::Serving(_), _) if is_cancelled => {
                refuse(ErrorCode::RequestCanceled, "cancelled")
            }
            (State::Serving(session), _) => {
                // A client may take an answer to mean that the diagnostics before it are in.
                session.publish();
                // A fault in one feature should not cost a writer all the others.
                let answer =
                    || requests::answer(&mut session.files, &session.client, &method, params);
                catch_unwind(AssertUnwindSafe(answer))
                    .unwrap_or_else(|_| refuse(ErrorCode::InternalError, "a fault in Reynir"))
            }
        }
    }
}

impl Session {
    fn notification(&mut self, Notification { method, params }: Notification) {
        let files = &mut self.files;
        let handled = match method.as_str() {
            "initialized" if self.client.watches_files => {
                return send(capabilities::watch_request(&files.project.languages().endings()));
            }
            "textDocument/didOpen" => from_value(params)
                .map(|it: lsp::DidOpenTextDocumentParams| files.open(it.text_document)),
            "textDocument/didChange" => {
                from_value(params).map(|it: lsp::DidChangeTextDocumentParams| {
                    let document = it.text_document;
                    files.change(
                        &document.text_document_identifier.uri,
                        document.version,
                        it.content_changes,
                    );
                })
            }
            "textDocument/didClose" => {
                from_value(params).map(|it: lsp::DidCloseTextDocumentParams| {
                    if let Some(uri) = files.close(&it.text_document.uri) {
                        publish_diagnostics(uri, None, Vec::new());
                    }
                })
            }
            "workspace/didChangeWatchedFiles" => {
                from_value(params).map(|it: lsp::DidChangeWatchedFilesParams| {
                    it.changes.iter().for_each(|change| files.mark_changed(&change.uri));
                })
            }
            "workspace/didChangeWorkspaceFolders" => {
                from_value(params).map(|it: lsp::DidChangeWorkspaceFoldersParams| {
                    let paths = |folders: &[lsp::WorkspaceFolder]| {
                        folders.iter().filter_map(|it| uri::to_path(&it.uri.0)).collect::<Vec<_>>()
                    };
                    paths(&it.event.removed).iter().for_each(|it| files.project.remove_root(it));
                    paths(&it.event.added).into_iter().for_each(|it| files.project.add_root(it));
                })
            }
            _ => Ok(()),
        };
        if let Err(problem) = handled {
            notify(
                "window/logMessage",
                json!({"type": 1, "message": format!("ignored {method}: {problem}")}),
            );
        }
    }

    /// Publishes for each open document that has changed, or whose imports have.
    fn publish(&mut self) {
        let files = &mut self.files;
        for file in files.open.keys().copied().collect::<Vec<_>>() {
            files.project.load_imports(file);
            let fingerprint = files.workspace().fingerprint(file);
            let Some(document) = files.open.get_mut(&file).filter(|it| it.published != fingerprint)
            else {
                continue;
            };
            document.published = fingerprint;
            let (uri, version) = (document.uri.clone(), document.version);

            let mut found = files.workspace().diagnostics(file);
            if found.len() > MAX_DIAGNOSTICS {
                found.sort_by_key(|it| it.severity() != reynir_ide::Severity::Error);
                found.truncate(MAX_DIAGNOSTICS);
            }
            let mut converted = Vec::new();
            if !found.is_empty() {
                let positions = files.positions(file);
                converted.extend(found.iter().map(|it| convert::diagnostic(&uri, &positions, it)));
            }
            publish_diagnostics(uri, Some(version), converted);
        }
    }
}

fn publish_diagnostics(uri: lsp::Uri, version: Option<i32>, diagnostics: Vec<lsp::Diagnostic>) {
    notify(
        "textDocument/publishDiagnostics",
        lsp::PublishDiagnosticsParams { uri, version, diagnostics },
    );
}
