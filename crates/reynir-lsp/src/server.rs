//! The life of the server: one message at a time, with diagnostics whenever the input pauses.

use std::{
    collections::VecDeque,
    sync::mpsc::{Receiver, RecvTimeoutError},
};

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Error, Value, from_value, json};

use crate::{
    Server, capabilities,
    client::Client,
    disk::{Disk, POLL},
    files::{Changed, Files},
    messages,
    process::Process,
    publish,
    requests::{self, Answer},
    transport::{Incoming, error, respond, send},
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
                let is_cancelled = queue.iter().any(|later| cancels(later, &id));
                match state.answer(request, is_cancelled) {
                    Ok(result) => respond(&id, &result),
                    Err((code, message)) => send(error(&id, code, &message)),
                }
            }
            (Ok(_), _) => {}
        }
    }
    matches!(state, State::ShutDown)
}

fn cancels(message: &Incoming, id: &Value) -> bool {
    let Ok(Message::Notification(it)) = message else { return false };
    it.method == "$/cancelRequest" && it.params["id"] == *id
}

impl State {
    fn session(&mut self) -> Option<&mut Session> {
        if let State::Serving(session) = self { Some(session) } else { None }
    }

    fn answer(&mut self, Request { method, params, .. }: Request, is_cancelled: bool) -> Answer {
        use ErrorCode::*;
        let refuse = |code, message: &str| Err((code, message.to_owned()));
        match (&mut *self, method.as_str()) {
            (State::Starting(server), "initialize") => {
                let Some(server) = server.take_if(|_| params.is_object()) else {
                    return refuse(InvalidParams, "the parameters are not an object");
                };
                let files = Files::new(server, Client::new(&params));
                let result = capabilities::initialize_result(&files);
                *self = State::Serving(Box::new(Session { files, disk: Disk::default() }));
                Ok(result.to_string())
            }
            (State::Starting(_), _) => refuse(ServerNotInitialized, "send `initialize` first"),
            (State::ShutDown, _) => refuse(InvalidRequest, "the server is shut down"),
            (State::Serving(_), "initialize") => refuse(InvalidRequest, "already initialized"),
            (State::Serving(session), "shutdown") => {
                session.publish();
                *self = State::ShutDown;
                Ok("null".to_owned())
            }
            (State::Serving(_), _) if is_cancelled => refuse(RequestCanceled, "cancelled"),
            (State::Serving(session), _) => {
                if let Some(uri) = params["textDocument"]["uri"].as_str() {
                    session.disk.note_use(uri, false);
                }
                // A client may take an answer to mean that the diagnostics before it are in.
                session.publish();
                // A fault in one feature should not cost a writer all the others.
                let answer = |files: &mut Files| requests::answer(files, &method, params);
                let answer = session.files.guard(&format!("answer {method}"), answer);
                answer.unwrap_or_else(|fault| refuse(InternalError, &fault.to_string()))
            }
        }
    }
}

impl Session {
    fn notification(&mut self, Notification { method, params }: Notification) {
        let work = |files: &mut Files| handle(files, &mut self.disk, &method, params);
        if let Ok(Err(problem)) = self.files.guard(&format!("handle {method}"), work) {
            messages::log_error(&format!("ignored {method}: {problem}"));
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

fn handle(files: &mut Files, disk: &mut Disk, method: &str, params: Value) -> Result<(), Error> {
    match method {
        "initialized" => disk.start_watching(files),
        "textDocument/didOpen" => {
            files.open(from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document);
            disk.want_search();
        }
        "textDocument/didChange" => {
            let params: lsp::DidChangeTextDocumentParams = from_value(params)?;
            let uri = &params.text_document.text_document_identifier.uri;
            disk.note_use(&uri.0, true);
            match files.change(uri, params.text_document.version, &params.content_changes) {
                Some(Changed::Edited(file)) => disk.note_change(file),
                Some(Changed::Reopened) => disk.want_search(),
                None => {}
            }
        }
        "textDocument/didClose" => {
            let params: lsp::DidCloseTextDocumentParams = from_value(params)?;
            if let Some(uri) = files.close(&params.text_document.uri) {
                publish::send(uri, None, Vec::new());
                disk.want_search();
            }
        }
        "workspace/didChangeWatchedFiles" => {
            for event in from_value::<lsp::DidChangeWatchedFilesParams>(params)?.changes {
                disk.note_event(files, &event);
            }
        }
        "workspace/didChangeWorkspaceFolders" => {
            let event = from_value::<lsp::DidChangeWorkspaceFoldersParams>(params)?.event;
            let path = |folder: &lsp::WorkspaceFolder| uri::to_path(&folder.uri.0);
            event.removed.iter().filter_map(path).for_each(|it| files.project.remove_root(&it));
            event.added.iter().filter_map(path).for_each(|it| files.project.add_root(it));
            disk.want_search();
        }
        _ => {}
    }
    Ok(())
}
