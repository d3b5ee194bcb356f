//! `reynir lsp`

use std::process::ExitCode;

use reynir_ide::languages;
use reynir_lsp::Server;

use crate::{Failure, Status, args::Lsp};

pub(crate) fn run(arguments: &Lsp) -> Result<Status, Failure> {
    let mut server = Server::new(languages::ALL);
    if let Some(language) = arguments.grammar.load()?.or(arguments.lang.chosen()) {
        server = server.with_fallback(language);
    }
    Ok(if server.run() == ExitCode::SUCCESS { Status::Clean } else { Status::Findings })
}
