//! Messages on standard input and output.
//!
//! `lsp_server`'s own transport ends at the first message that does not parse. This one answers it.

use std::{
    io::{self, BufRead, Read, Write},
    sync::atomic::{AtomicU32, Ordering},
    sync::mpsc::{self, Receiver},
    thread,
};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, from_slice, json};

/// A message, or the error response that its sender is owed.
pub(crate) type Incoming = Result<Message, Value>;

/// Reads ahead on a thread of its own, so that a cancellation is seen while its request still waits.
pub(crate) fn spawn_reader() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input) {
            if sender.send(decode(&body)).is_err() {
                break;
            }
        }
    });
    receiver
}

/// The next message's content, or `None` once the input has ended.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    const LENGTH: &str = "content-length:";
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        // After a wrong length, the next header follows stray bytes on the same line.
        if let Some((_, value)) = line.rsplit_once(LENGTH) {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return (body.len() as u64 == length).then_some(body);
        }
    }
}

fn decode(body: &[u8]) -> Incoming {
    let mended = |problem| from_slice(&without_lone_surrogates(body)).map_err(|_| problem);
    let value: Value = from_slice(body)
        .or_else(mended)
        .map_err(|problem| error(&Value::Null, ErrorCode::ParseError, &problem.to_string()))?;
    let id =
        value.get("id").filter(|id| id.is_string() || id.is_number()).cloned().unwrap_or_default();
    let problem = match serde_json::from_value(value) {
        // A request whose id does not fit would otherwise pass for a notification.
        Ok(Message::Notification(_)) if !id.is_null() => {
            "the id is not a 32-bit integer or a string"
        }
        Ok(message) => return Ok(message),
        Err(_) => "not a JSON-RPC message",
    };
    Err(error(&id, ErrorCode::InvalidRequest, problem))
}

pub(crate) fn error(id: &Value, code: ErrorCode, message: &str) -> Value {
    json!({"id": id, "error": {"code": code as i32, "message": message}})
}

/// An editor's buffer can hold half a surrogate pair. U+FFFD is as wide, so positions stay true.
fn without_lone_surrogates(json: &[u8]) -> Vec<u8> {
    let unit = |at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut mended, mut at) = (json.to_vec(), 0);
    while at < json.len() {
        at += match (unit(at), unit(at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 12,
            (Some(0xd800..0xe000), _) => {
                mended[at..at + 6].copy_from_slice(b"\\ufffd");
                6
            }
            _ => 1 + usize::from(json[at] == b'\\'),
        };
    }
    mended
}

pub(crate) fn send(mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    write(&message.to_string());
}

/// Takes the result as JSON text: a `Value` of a thousand completions costs more than finding them.
pub(crate) fn respond(id: &Value, result: &str) {
    write(&format!(r#"{{"jsonrpc":"2.0","id":{id},"result":{result}}}"#));
}

/// If the client has gone, its closed input will end the server.
fn write(body: &str) {
    let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut out = io::stdout().lock();
    _ = out.write_all(message.as_bytes()).and_then(|()| out.flush());
}

/// The client's response is never waited for.
pub(crate) fn request(method: &str, params: Option<Value>) {
    static SENT: AtomicU32 = AtomicU32::new(0);
    let id = format!("reynir-{}", SENT.fetch_add(1, Ordering::Relaxed));
    send(match params {
        Some(params) => json!({"id": id, "method": method, "params": params}),
        None => json!({"id": id, "method": method}),
    });
}

pub(crate) fn notify(method: &str, params: impl serde::Serialize) {
    send(json!({"method": method, "params": params}));
}
