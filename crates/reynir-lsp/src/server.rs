//! The life of the server: one message at a time, with diagnostics whenever the input pauses.

use std::{
    collections::VecDeque,
    sync::mpsc::{Receiver, RecvTimeoutError},
};

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, from_value, json};

use crate::{
    Server, capabilities,
    client::Client,
    disk::{Disk, POLL},
    files::{Changed, Files},
    messages,
    process::Process,
    publish,
    requests::{self, Answer},
    transport::{Incoming, respond, send},
    uri,
};

enum State {
    Starting(Option<Server>),
    Serving(Box<Session>),
    ShutDown,
}

struct Session {
    files: Files,
    disk: Disk,
}

pub(crate) fn run(server: Server, input: Receiver<Incoming>) -> bool {
    let (mut state, mut queue) = (State::Starting(Some(server)), VecDeque::new());
    let mut client = None;
    loop {
        queue.extend(input.try_iter());
        let Some(message) = queue.pop_front() else {
            // One document at a time, so that a keystroke never waits for all that are open.
            if state.session().is_some_and(Session::publish_next) {
                continue;
            }
            match (input.recv_timeout(POLL), state.session()) {
                (Ok(message), _) => queue.push_back(message),
                (Err(_), _) if client.as_ref().is_some_and(Process::is_gone) => break,
                (Err(RecvTimeoutError::Timeout), Some(it)) => it.disk.poll(&mut it.files),
                (Err(RecvTimeoutError::Timeout), None) => {}
                (Err(RecvTimeoutError::Disconnected), _) => break,
            }
            continue;
        };
        match (message, &mut state) {
            (Err(response), _) => send(response),
            (Ok(Message::Notification(it)), _) if it.method == "exit" => break,
            (Ok(Message::Notification(it)), State::Serving(session)) => session.notification(it),
            (Ok(Message::Request(request)), _) => {
                if request.method == "initialize" && matches!(state, State::Starting(_)) {
                    client = Process::watch(&request.params["processId"]);
                }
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
    fn session(&mut self) -> Option<&mut Session> {
        if let State::Serving(session) = self { Some(session) } else { None }
    }

    fn answer(&mut self, Request { method, params, .. }: Request, is_cancelled: bool) -> Answer {
        let refuse = |code, message: &str| Err((code, message.to_owned()));
        match (&mut *self, method.as_str()) {
            (State::Starting(server), "initialize") => {
                let Some(server) = server.take_if(|_| params.is_object()) else {
                    return refuse(ErrorCode::InvalidParams, "the parameters are not an object");
                };
                let client = Client::new(&params);
                let files = Files::new(server, &client);
                let endings = files.project.languages().endings();
                *self = State::Serving(Box::new(Session { files, disk: Disk::default() }));
                Ok(capabilities::initialize_result(&client, &endings).to_string())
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
                if let Some(uri) = params["textDocument"]["uri"].as_str() {
                    session.disk.note_use(uri, false);
                }
                // A client may take an answer to mean that the diagnostics before it are in.
                session.publish();
                // A fault in one feature should not cost a writer all the others.
                let answer = |files: &mut Files| requests::answer(files, &method, params);
                let answer = session.files.guard(&format!("answer {method}"), answer);
                answer.unwrap_or_else(|fault| refuse(ErrorCode::InternalError, &fault.to_string()))
            }
        }
    }
}

impl Session {
    fn notification(&mut self, Notification { method, params }: Notification) {
        let handle = |files: &mut Files| Session::handle(files, &mut self.disk, &method, params);
        if let Ok(Err(problem)) = self.files.guard(&format!("handle {method}"), handle) {
            messages::log_error(&format!("ignored {method}: {problem}"));
        }
    }

    fn handle(
        files: &mut Files,
        disk: &mut Disk,
        method: &str,
        params: Value,
    ) -> serde_json::Result<()> {
        match method {
            "initialized" => {
                disk.start_watching(files);
                Ok(())
            }
            "textDocument/didOpen" => {
                from_value(params).map(|it: lsp::DidOpenTextDocumentParams| {
                    files.open(it.text_document);
                    disk.want_search();
                })
            }
            "textDocument/didChange" => {
                from_value(params).map(|it: lsp::DidChangeTextDocumentParams| {
                    let document = it.text_document;
                    let uri = &document.text_document_identifier.uri;
                    disk.note_use(&uri.0, true);
                    match files.change(uri, document.version, it.content_changes) {
                        Some(Changed::Edited(file)) => disk.note_change(file),
                        Some(Changed::Reopened) => disk.want_search(),
                        None => {}
                    }
                })
            }
            "textDocument/didClose" => {
                from_value(params).map(|it: lsp::DidCloseTextDocumentParams| {
                    if let Some(uri) = files.close(&it.text_document.uri) {
                        publish::send(uri, None, Vec::new());
                        disk.want_search();
                    }
                })
            }
            "workspace/didChangeWatchedFiles" => {
                from_value(params).map(|it: lsp::DidChangeWatchedFilesParams| {
                    it.changes.iter().for_each(|event| disk.note_event(files, event));
                })
            }
            "workspace/didChangeWorkspaceFolders" => {
                from_value(params).map(|it: lsp::DidChangeWorkspaceFoldersParams| {
                    let paths = |folders: &[lsp::WorkspaceFolder]| {
                        folders.iter().filter_map(|it| uri::to_path(&it.uri.0)).collect::<Vec<_>>()
                    };
                    paths(&it.event.removed).iter().for_each(|it| files.project.remove_root(it));
                    paths(&it.event.added).into_iter().for_each(|it| files.project.add_root(it));
                    disk.want_search();
                })
            }
            _ => Ok(()),
        }
    }

    fn publish_next(&mut self) -> bool {
        self.disk.catch_up(&mut self.files);
        self.files.guard("publish diagnostics", publish::next).unwrap_or(false)
    }

    fn publish(&mut self) {
        while self.publish_next() {}
    }
}
