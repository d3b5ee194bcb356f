//! What a writer waits for after a keystroke, measured through the real server's pipes.

use std::{
    io::BufReader,
    process::{Child, ChildStdout, Command, Stdio},
    time::Instant,
};

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::{measure, story};

const URI: &str = "untitled:story.urd.md";

pub(crate) struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    version: i32,
}

impl Server {
    pub(crate) fn start(root: Option<&str>) -> Result<Server> {
        let mut command = Command::new(measure::sibling("reynir")?);
        let mut process =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(process.stdout.take().context("no output")?);
        let mut server = Server { process, output, version: 0 };
        let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}, "textDocument": {"publishDiagnostics": {"versionSupport": true}}});
        server.request("initialize", json!({"capabilities": capabilities, "rootUri": root}))?;
        Ok(server)
    }

    pub(crate) fn stop(mut self) -> Result<()> {
        Ok(self.process.wait().map(drop)?)
    }

    /// Sends a message, and returns the next one back that is `wanted`, with the seconds that it
    /// took to arrive.
    fn exchange(
        &mut self,
        message: Message,
        wanted: impl Fn(&Value) -> bool,
    ) -> Result<(Value, f64)> {
        let start = Instant::now();
        message.write(self.process.stdin.as_mut().context("no input")?)?;
        loop {
            std::io::BufRead::fill_buf(&mut self.output)?;
            // The server writes a message at once. What follows is the client's cost of reading it.
            let seconds = start.elapsed().as_secs_f64();
            let answer = Message::read(&mut self.output)?.context("the server ended")?;
            let answer = serde_json::to_value(answer)?;
            if wanted(&answer) {
                return Ok((answer, seconds));
            }
        }
    }

    fn request(&mut self, method: &str, params: Value) -> Result<(Value, f64)> {
        self.exchange(Request::new(0.into(), method.into(), params).into(), |it| it["id"] == 0)
    }

    /// Tells of a new version of a document, and returns the seconds until its diagnostics came.
    fn update(&mut self, method: &str, mut params: Value) -> Result<f64> {
        self.version += 1;
        let version = self.version;
        params["textDocument"]["version"] = version.into();
        let message = Notification::new(format!("textDocument/{method}"), params);
        Ok(self.exchange(message.into(), |it| it["params"]["version"] == version)?.1)
    }

    pub(crate) fn open(&mut self, uri: &str, text: &str) -> Result<f64> {
        let document = json!({"uri": uri, "languageId": "urd", "text": text});
        self.update("didOpen", json!({"textDocument": document}))
    }

    pub(crate) fn change(
        &mut self,
        uri: &str,
        line: usize,
        columns: [usize; 2],
        text: &str,
    ) -> Result<f64> {
        let [start, end] = columns.map(|character| json!({"line": line, "character": character}));
        let changes = json!([{"range": {"start": start, "end": end}, "text": text}]);
        self.update("didChange", json!({"textDocument": {"uri": uri}, "contentChanges": changes}))
    }

    pub(crate) fn close(&mut self, uri: &str) -> Result<()> {
        let params = json!({"textDocument": {"uri": uri}});
        let message = Notification::new("textDocument/didClose".into(), params);
        self.exchange(message.into(), |it| it["params"]["uri"] == uri).map(drop)
    }

    /// Waits until nothing is left to publish, which is so before the server answers any request.
    pub(crate) fn settle(&mut self) -> Result<()> {
        self.request("$/nothing", Value::Null).map(drop)
    }
}

/// The line and column of the character at `offset`.
pub(crate) fn place(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    (before.bytes().filter(|&byte| byte == b'\n').count(), before.len() - line_start)
}

pub(crate) fn run() -> Result<()> {
    println!("\nreynir lsp, 95th percentile of 1,000");
    for size in [100_000, 1_000_000] {
        let [edit, completion] = latencies(&story::generate(size, 1))?.map(|it| it * 1e3);
        let size = size / 1000;
        println!(
            "  {size} KB: edit to published diagnostics {edit:.2} ms, completion {completion:.2} ms"
        );
    }
    Ok(())
}

fn latencies(text: &str) -> Result<[f64; 2]> {
    let mut server = Server::start(None)?;
    server.open(URI, text)?;

    // After `@`, after `.` and after an operator.
    let spots: Vec<_> = ["? @", ".trust", ".mood = "]
        .into_iter()
        .zip([3, 1, 8])
        .flat_map(|(lead, length)| text.match_indices(lead).map(move |(at, _)| at + length))
        .collect();
    let (mut random, mut edits, mut completions) =
        (fastrand::Rng::with_seed(1), Vec::new(), Vec::new());
    for _ in 0..1000 {
        let (line, column) = place(text, random.usize(..text.len()));
        edits.push(server.change(URI, line, [column, column], "e")?);
        server.change(URI, line, [column, column + 1], "")?;

        let (line, character) = place(text, spots[random.usize(..spots.len())]);
        let params = json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}});
        let (answer, seconds) = server.request("textDocument/completion", params)?;
        ensure!(answer["result"]["items"][0] != Value::Null, "no completions");
        completions.push(seconds);
    }
    server.stop()?;
    Ok([edits, completions].map(|mut samples| measure::percentile(&mut samples, 95)))
}
