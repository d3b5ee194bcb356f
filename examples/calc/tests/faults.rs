//! A server for a language that misbehaves on purpose: Calc, but for the words in [`Faulty`].

use std::{
    env, fs,
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use calc::{LANGUAGE as CALC, Program, SyntaxKind};
use lsp_server::{Message, Notification, Request};
use reynir_core::{
    Code, Diagnostic, Grammar, Language, SymbolKind, TextEdit, TextRange, Tree,
    engine::Parser,
    lints::Lints,
    names::{Collector, File, Names},
    rowan::GreenNode,
    syntax::{KindInfo, Node, RawKind},
};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Panics at `bad_parse`, `bad_reparse`, `bad_names` and `bad_lint`, loops at `bad_loop`, and has no
/// endings to give while the file `bad_endings` exists.
struct Faulty;

/// Its one lint, of a text that holds `to_do`.
const TO_DO: Code = Code::warning("CALC100");

fn fail_at(word: &str, text: &str) {
    assert!(!text.contains(word), "met {word}");
}

impl Language for Faulty {
    fn name(&self) -> &str {
        CALC.name()
    }

    fn endings(&self) -> &[&str] {
        assert!(!Path::new("bad_endings").exists(), "met bad_endings");
        CALC.endings()
    }

    fn codes(&self) -> &[Code] {
        &[TO_DO]
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        CALC.too_large(path, size)
    }

    fn root_kind(&self) -> RawKind {
        CALC.root_kind()
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        CALC.kind(kind)
    }

    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>) {
        fail_at("bad_parse", text);
        let mut p = Parser::<SyntaxKind>::new(text, Program::lex(text));
        while !p.at_end() {
            if p.text() != "bad_loop" {
                p.bump();
            }
        }
        CALC.build(text)
    }

    fn rebuild(&self, _: &Tree, _: &TextEdit, text: &str) -> Option<(GreenNode, Vec<Diagnostic>)> {
        fail_at("bad_reparse", text);
        None
    }

    fn symbol(&self, node: Node<'_, RawKind>) -> Option<(SymbolKind, TextRange)> {
        let function =
            Some(node.cast::<SyntaxKind>()).filter(|it| it.kind() == SyntaxKind::FUNCTION)?;
        Some((SymbolKind::Function, function.token(SyntaxKind::NAME)?.range()))
    }

    fn names(&self) -> Option<&dyn Names> {
        Some(&Faulty)
    }

    fn lints(&self) -> Option<&dyn Lints> {
        Some(&Faulty)
    }
}

impl Names for Faulty {
    fn collect(&self, root: Node<'_, RawKind>, out: &mut Collector) {
        root.leaves().for_each(|token| fail_at("bad_names", token.text));
        CALC.names().unwrap().collect(root, out);
    }
}

impl Lints for Faulty {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        fail_at("bad_lint", file.text());
        if file.text().contains("to_do") {
            found.push(Diagnostic::new(TO_DO, TextRange::default(), "unfinished"));
        }
    }
}

const IS_SERVER: &str = "CALC_FAULTY_SERVER";
const READY: &str = "the server is ready";

#[test]
#[ignore = "the server that the other tests start"]
fn serve() {
    if env::var_os(IS_SERVER).is_some() {
        println!("{READY}");
        reynir_lsp::Server::new(&[&Faulty]).run();
        std::process::exit(0);
    }
}

struct Editor {
    folder: TempDir,
    server: Child,
    inbox: Receiver<Value>,
    /// Every notification so far.
    heard: Vec<Value>,
    version: i32,
}

impl Editor {
    fn start(files: &[(&str, &str)]) -> Editor {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(env::current_exe().unwrap());
        command.args(["serve", "--exact", "--ignored", "--nocapture"]).current_dir(&folder);
        command.env(IS_SERVER, "1").env("RUST_BACKTRACE", "0").stderr(Stdio::null());
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        (&mut output).lines().find(|line| line.as_ref().unwrap().ends_with(READY));
        let (sender, inbox) = mpsc::channel();
        thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut output) {
                _ = sender.send(json!(message));
            }
        });
        let mut editor = Editor { folder, server, inbox, heard: Vec::new(), version: 0 };
        files.iter().for_each(|(name, text)| editor.write(name, text));
        editor.ask("initialize", json!({"capabilities": {}, "rootUri": editor.uri("")}));
        editor
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display())
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&self) -> Value {
        self.inbox.recv_timeout(Duration::from_secs(60)).expect("the server has gone, or hangs")
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        loop {
            match self.receive() {
                message if message["method"].is_null() => return message,
                message => self.heard.push(message),
            }
        }
    }

    /// Returns once the server has done all that the notification calls for.
    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
        self.ask("no/such/method", json!({}));
    }

    fn open(&mut self, name: &str, text: &str) {
        let document = json!({"uri": self.uri(name), "languageId": "calc", "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    /// Each edit replaces the columns from one to another of the first line.
    fn edit(&mut self, name: &str, edits: &[(usize, usize, &str)]) {
        let at = |column| json!({"line": 0, "character": column});
        let change = |&(start, end, text)| json!({"range": {"start": at(start), "end": at(end)}, "text": text});
        let changes = Vec::from_iter(edits.iter().map(change));
        self.version += 1;
        let document = json!({"uri": self.uri(name), "version": self.version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// The server's copy of a document, read from the tokens of its tree.
    fn text(&mut self, name: &str) -> String {
        self.text_under(name, Vec::new())
    }

    fn text_under(&mut self, name: &str, path: Vec<usize>) -> String {
        let params = json!({"textDocument": {"uri": self.uri(name)}, "path": path});
        let rows = self.ask("reynir/syntaxTree", params)["result"]["children"].take();
        let text_of = |(index, row): (usize, &Value)| match row["text"].as_str() {
            Some(text) => text.to_owned(),
            None => self.text_under(name, [&path[..], &[index]].concat()),
        };
        rows.as_array().into_iter().flatten().enumerate().map(text_of).collect()
    }

    fn params_of(&self, method: &str) -> impl Iterator<Item = &Value> {
        self.heard.iter().filter(move |it| it["method"] == method).map(|it| &it["params"])
    }

    /// The messages of the diagnostics that the document now has.
    fn diagnostics(&self, name: &str) -> Vec<&str> {
        let all = self.params_of("textDocument/publishDiagnostics");
        let last = all.filter(|it| it["uri"] == self.uri(name)).last().unwrap();
        let found = last["diagnostics"].as_array().unwrap();
        found.iter().map(|it| it["message"].as_str().unwrap()).collect()
    }

    fn shown(&self) -> Vec<&str> {
        self.params_of("window/showMessage").map(|it| it["message"].as_str().unwrap()).collect()
    }

    fn logged(&self) -> usize {
        self.params_of("window/logMessage").count()
    }

    /// Leaves the server alone for long enough to poll the disk twice.
    #[track_caller]
    fn assert_stays_silent(&self) {
        let message = self.inbox.recv_timeout(Duration::from_millis(2500));
        assert_eq!(message, Err(RecvTimeoutError::Timeout));
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

const FATAL: [(&str, &str); 3] =
    [("bad_parse", "met bad_parse"), ("bad_names", "met bad_names"), ("bad_loop", "stuck at byte")];

#[test]
fn edits_are_followed_through_a_text_that_cannot_be_parsed() {
    for (word, cause) in FATAL {
        let mut editor = Editor::start(&[("a.calc", "print 0;")]);
        editor.open("a.calc", "print a;");
        editor.open("b.calc", "print b;");
        // The fault comes in the middle of a batch.
        editor.edit("a.calc", &[(7, 7, "+1"), (6, 7, word), (0, 0, " ")]);
        editor.edit("a.calc", &[(0, 0, "print 2;")]);
        assert!(
            matches!(editor.diagnostics("a.calc")[..], [only] if only.contains(cause)),
            "{word}"
        );
        assert_eq!(editor.text("a.calc"), "", "the file on disk must not stand in");
        assert_eq!(editor.text("b.calc"), "print b;");

        editor.edit("a.calc", &[(15, 15 + word.len(), "c")]);
        assert_eq!(editor.text("a.calc"), "print 2; print c+1;");
        assert_eq!(editor.diagnostics("a.calc"), [""; 0]);
        assert!(
            matches!(editor.shown()[..], [only] if only.contains(cause) && only.contains("a.calc"))
        );
    }
}

#[test]
fn a_document_that_fails_as_it_opens_can_be_mended_or_closed() {
    for (word, cause) in FATAL {
        let mut editor = Editor::start(&[("b.calc", "fn saved() = 1;")]);
        for name in ["a.calc", "b.calc"] {
            editor.open(name, &format!("print {word};"));
            assert!(editor.diagnostics(name)[0].contains(cause));
        }
        editor.edit("a.calc", &[(6, 10, "")]);
        assert_eq!(editor.text("a.calc"), format!("print {};", &word[4..]));

        let search =
            |editor: &mut Editor| editor.ask("workspace/symbol", json!({"query": "saved"}));
        assert_eq!(search(&mut editor)["result"], json!([]));
        editor.close("b.calc");
        assert_eq!(editor.diagnostics("b.calc"), [""; 0]);
        assert_eq!(search(&mut editor)["result"][0]["name"], "saved");
        assert_eq!(editor.shown().len(), 1);
    }
}

#[test]
fn a_whole_parse_takes_the_place_of_a_reparse_that_fails() {
    let mut editor = Editor::start(&[]);
    editor.open("a.calc", "print a;");
    editor.edit("a.calc", &[(6, 7, "bad_reparse"), (0, 0, " ")]);
    editor.edit("a.calc", &[(0, 0, "print 1;")]);
    assert_eq!(editor.text("a.calc"), "print 1; print bad_reparse;");
    assert_eq!(editor.diagnostics("a.calc"), [""; 0]);
    assert_eq!((editor.shown().len(), editor.logged()), (1, 2));
}

#[test]
fn a_lint_that_fails_leaves_the_syntax_errors_and_the_tree() {
    let mut editor = Editor::start(&[]);
    editor.open("a.calc", "print bad_lint");
    let found = editor.diagnostics("a.calc");
    assert!(
        matches!(found[..], [fault, error] if fault.contains("met bad_lint") && error.contains("`;`"))
    );
    assert_eq!(editor.text("a.calc"), "print bad_lint");
    editor.edit("a.calc", &[(6, 14, "1;")]);
    assert_eq!(editor.diagnostics("a.calc"), [""; 0]);
    assert_eq!((editor.shown().len(), editor.logged()), (1, 1));
}

#[test]
fn a_file_on_disk_fails_alone_and_is_tried_again_only_when_it_changes() {
    let mut editor = Editor::start(&[
        ("a.calc", "print bad_parse;"),
        ("b.calc", "print bad_names;"),
        ("c.calc", "print bad_loop;"),
        ("d.calc", "fn sound() = 1;"),
    ]);
    editor.open("main.calc", "print 1;");
    let count = |editor: &mut Editor| {
        editor.ask("workspace/symbol", json!({"query": "sound"}))["result"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!(count(&mut editor), 1);
    editor.write("a.calc", "fn sound_too() = 1;");
    assert_eq!(count(&mut editor), 2);
    assert_eq!((editor.shown().len(), editor.logged()), (1, 3));
}

#[test]
fn a_rename_does_not_pass_over_a_text_that_cannot_be_parsed() {
    let mut editor = Editor::start(&[("b.calc", "")]);
    editor.open("b.calc", "print bad_parse;");
    let files = json!([{"oldUri": editor.uri("a.calc"), "newUri": editor.uri("c.calc")}]);
    let answer = editor.ask("workspace/willRenameFiles", json!({"files": files}));
    assert!(answer["error"]["message"].as_str().unwrap().contains("b.calc: a fault"), "{answer}");
    editor.close("b.calc");
    let answer = editor.ask("workspace/willRenameFiles", json!({"files": files}));
    assert_eq!(answer.get("error"), None);
}

#[test]
fn polls_repeat_no_fault() {
    let mut editor = Editor::start(&[("a.calc", "print bad_parse;")]);
    editor.open("b.calc", "print bad_lint;");
    editor.open("c.calc", "print bad_loop;");
    editor.assert_stays_silent();
}

#[test]
fn a_fault_in_any_notification_or_look_at_the_disk_is_survived() {
    let mut editor = Editor::start(&[("a.calc", "")]);
    editor.open("main.calc", "print 1;");
    editor.write("bad_endings", "");
    let changes = json!([{"uri": editor.uri("a.calc"), "type": 2}]);
    editor.notify("workspace/didChangeWatchedFiles", json!({"changes": changes}));
    editor.edit("main.calc", &[(6, 7, "")]);
    editor.open("b.calc", "print 2;");
    assert_eq!(editor.diagnostics("main.calc"), ["expected expression, found `;`"]);
    let log = json!(Vec::from_iter(editor.params_of("window/logMessage"))).to_string();
    assert!(
        log.contains("handle workspace/didChange") && log.contains("look at the disk"),
        "{log}"
    );
    editor.assert_stays_silent();

    fs::remove_file(editor.folder.path().join("bad_endings")).unwrap();
    editor.edit("b.calc", &[(7, 7, "3")]);
    assert_eq!(editor.text("b.calc"), "print 23;");
    assert_eq!(editor.shown().len(), 1);
}

#[cfg(unix)]
#[test]
fn a_document_outlives_the_fault_of_its_symlink() {
    let mut editor = Editor::start(&[("a.calc", "")]);
    std::os::unix::fs::symlink("a.calc", editor.folder.path().join("link.calc")).unwrap();
    editor.open("a.calc", "print 1;");
    editor.open("link.calc", "print bad_parse;");
    editor.edit("a.calc", &[(7, 7, "2")]);
    editor.edit("link.calc", &[(6, 10, "")]);
    assert_eq!([editor.text("a.calc"), editor.text("link.calc")], ["print 12;", "print parse;"]);
}

#[test]
fn settings_may_name_a_served_language_and_its_codes() {
    let settings =
        "exclude = ['old.calc']\n[lint]\nallow = ['calc100']\n[fmt]\nlanguages = ['calc']";
    let mut editor = Editor::start(&[("reynir.toml", settings), ("old.calc", "fn old() = 1;")]);
    editor.open("a.calc", "fn to_do() = 1;");
    assert_eq!([editor.shown(), editor.diagnostics("a.calc")], [[""; 0]; 2]);
    let symbols = editor.ask("workspace/symbol", json!({"query": ""}));
    assert_eq!(symbols["result"].as_array().unwrap().len(), 1, "{symbols}");

    editor.write("reynir.toml", "[lint]\nallow = ['CALC101']");
    editor.open("b.calc", "");
    assert!(editor.shown()[0].contains("The nearest is CALC100"), "{:?}", editor.shown());
    assert_eq!(editor.diagnostics("a.calc"), ["unfinished"]);
}
