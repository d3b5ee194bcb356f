//! What a writer waits for after a keystroke, measured through the real server's pipes.

use std::{
    io::BufReader,
    path::Path,
    process::{Child, ChildStdout, Command, Stdio},
    time::Instant,
};

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::{measure, story, urd};

const URI: &str = "untitled:story.urd.md";

struct Server(Child, BufReader<ChildStdout>);

impl Server {
    /// Sends a message, and returns the next one back with the seconds that it took to arrive.
    fn exchange(&mut self, message: impl Into<Message>) -> Result<(Message, f64)> {
        let start = Instant::now();
        message.into().write(self.0.stdin.as_mut().context("no input")?)?;
        std::io::BufRead::fill_buf(&mut self.1)?;
        // The server writes a message at once. What follows is the client's cost of reading it.
        let seconds = start.elapsed().as_secs_f64();
        Ok((Message::read(&mut self.1)?.context("the server ended")?, seconds))
    }

    fn change(&mut self, line: usize, columns: [usize; 2], text: &str) -> Result<f64> {
        let [start, end] = columns.map(|character| json!({"line": line, "character": character}));
        let changes = json!([{"range": {"start": start, "end": end}, "text": text}]);
        let params = json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes});
        Ok(self.exchange(Notification::new("textDocument/didChange".into(), params))?.1)
    }
}

pub(crate) fn run(program: Option<&Path>) -> Result<()> {
    println!("\nreynir lsp, 95th percentile of 1,000");
    for size in [100_000, 1_000_000] {
        let text = story::generate(size, 1);
        let [reference] = measure::in_turns([&urd::reference(&text, program)?]);
        let [edit, completion] = latencies(&text)?;
        println!(
            "  {} KB: {} {:.2} ms",
            size / 1000,
            urd::reference_name(program),
            reference * 1e3
        );
        for (work, seconds) in [("edit to published diagnostics", edit), ("completion", completion)]
        {
            println!(
                "    {work:<42}{:>6.2} ms{:>6.2} of the reference",
                seconds * 1e3,
                seconds / reference
            );
        }
    }
    Ok(())
}

fn latencies(text: &str) -> Result<[f64; 2]> {
    let mut command = Command::new(measure::sibling("reynir")?);
    let mut child = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let output = BufReader::new(child.stdout.take().context("no output")?);
    let mut server = Server(child, output);
    let capabilities = json!({"capabilities": {"general": {"positionEncodings": ["utf-8"]}}});
    server.exchange(Request::new(0.into(), "initialize".into(), capabilities))?;
    let document = json!({"uri": URI, "languageId": "urd", "version": 1, "text": text});
    server.exchange(Notification::new(
        "textDocument/didOpen".into(),
        json!({"textDocument": document}),
    ))?;

    let place = |offset: usize| {
        let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
        (text[..offset].bytes().filter(|&byte| byte == b'\n').count(), offset - line_start)
    };
    // After `@`, after `.` and after an operator.
    let spots: Vec<_> = ["? @", ".trust", ".mood = "]
        .into_iter()
        .zip([3, 1, 8])
        .flat_map(|(lead, length)| text.match_indices(lead).map(move |(at, _)| at + length))
        .collect();
    let (mut random, mut edits, mut completions) =
        (fastrand::Rng::with_seed(1), Vec::new(), Vec::new());
    for id in 1..=1000 {
        let (line, column) = place(text.floor_char_boundary(random.usize(..text.len())));
        edits.push(server.change(line, [column, column], "e")?);
        server.change(line, [column, column + 1], "")?;

        let (line, character) = place(spots[random.usize(..spots.len())]);
        let params = json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}});
        let (answer, seconds) =
            server.exchange(Request::new(id.into(), "textDocument/completion".into(), params))?;
        ensure!(
            serde_json::to_value(answer)?["result"]["items"][0] != Value::Null,
            "no completions"
        );
        completions.push(seconds);
    }
    server.0.wait()?;
    Ok([edits, completions].map(|mut samples| measure::percentile(&mut samples, 95)))
}
