//! A language server for any [`Language`]: LSP 3.17 over standard input and output.
//!
//! `reynir lsp` is this [`Server`] with the built-in languages. To serve a language of your own,
//! hand it over in your `main`:
//!
//! ```no_run
//! # use reynir_ide::languages::DEFAULT as MY_LANGUAGE;
//! fn main() -> std::process::ExitCode {
//!     reynir_lsp::Server::new(&[MY_LANGUAGE]).run()
//! }
//! ```
//!
//! [`Server::with_grammars`] adds the languages that users define. A `reynir.toml` may name any language
//! that is served, and its codes.
//!
//! Each feature answers from what the language describes. Files that the editor has not opened are
//! found and read by [`reynir_project`]. To ask the same questions without the protocol, use
//! [`reynir_ide`].
//!
//! A panic in a language costs one document or one answer, and the server carries on. That needs
//! `panic = "unwind"`, which is Cargo's default.

mod actions;
mod capabilities;
mod client;
mod commands;
mod convert;
mod declared;
mod disk;
mod faults;
mod files;
mod grammars;
mod graph;
mod help;
mod kinds;
mod messages;
mod place;
mod positions;
mod process;
mod publish;
mod rename;
mod requests;
mod server;
mod structure;
mod syntax_tree;
mod transport;
mod uri;
mod watch;

use std::process::ExitCode;

use reynir_core::Language;
use reynir_project::{Grammars, Languages};

/// A language server that has not started yet.
#[must_use = "a server does nothing until it is run"]
pub struct Server {
    languages: Languages,
    fallback: Option<&'static dyn Language>,
    fallback_name: Option<String>,
    grammars: Option<Grammars>,
}

impl Server {
    /// A server for these languages.
    ///
    /// A document is in the language of its ending, or else in the one whose name is the editor's
    /// language identifier. Failing both, a buffer that has no file is in the first language, and a
    /// file is ignored.
    pub fn new(languages: &[&'static dyn Language]) -> Server {
        let languages = Languages::new(languages);
        Server { languages, fallback: None, fallback_name: None, grammars: None }
    }

    /// Serves `language` too, and takes every document of an unknown ending to be in it.
    pub fn with_fallback(mut self, language: &'static dyn Language) -> Server {
        self.languages.push(language);
        Server { fallback: Some(language), ..self }
    }

    /// Serves the languages of `grammars` too, and loads them again when their files change. A
    /// document of an unknown ending is in the [given](Grammars::give) one, if there is one.
    pub fn with_grammars(self, grammars: Grammars) -> Server {
        Server { grammars: Some(grammars), ..self }
    }

    /// Takes every document of an unknown ending to be in the language that its project declares
    /// under this name.
    pub fn with_declared_fallback(self, name: &str) -> Server {
        Server { fallback_name: Some(name.to_owned()), ..self }
    }

    /// Serves until the client says `exit`, closes the input or ends. As the protocol asks, the exit
    /// code is a failure unless it said `shutdown` first.
    pub fn run(self) -> ExitCode {
        let was_shut_down = server::run(self, transport::spawn_reader());
        if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}
