//! The protocol behind `reynir lsp`: LSP 3.17 over standard input and output.
//!
//! This crate is part of the `reynir` command and has no public interface. To build on the same
//! features, use `reynir-ide`.

mod capabilities;
mod convert;
mod files;
mod positions;
mod requests;
mod server;
mod transport;
mod uri;

use std::path::{Path, PathBuf};

use reynir_core::Language;

/// What the server leaves to the program that runs it.
#[doc(hidden)]
pub struct Host {
    /// The text of a story on disk, if it can be read and decoded.
    pub read: fn(&Path) -> Option<String>,
    /// The stories in a folder, at most this many levels down.
    pub stories_in: fn(&Path, Option<usize>) -> Vec<PathBuf>,
    /// The language of documents whose name and language id say nothing.
    pub default_language: Option<&'static dyn Language>,
}

/// Serves until the client says `exit` or closes the input. Returns whether it said `shutdown` first.
#[doc(hidden)]
pub fn serve(host: Host) -> bool {
    server::run(host, transport::spawn_reader())
}
