//! `reynir lsp`

use std::{path::Path, process::ExitCode};

use reynir_ide::languages;
use reynir_lsp::Server;
use reynir_project::Grammars;

use crate::{
    Failure, Status,
    args::Lsp,
    language::{self, GrammarOption},
};

pub(crate) fn run(arguments: &Lsp) -> Result<Status, Failure> {
    let grammars = Grammars::default();
    if let Some(path) = arguments.grammar.path() {
        GrammarOption::compile(path)?;
        grammars.give(path);
    }
    let mut server = Server::new(languages::ALL).with_grammars(grammars);
    if let Some(name) = arguments.lang.name() {
        server = match languages::by_name(name) {
            Some(language) => server.with_fallback(language),
            None => {
                language::declared(name, &Grammars::default(), Path::new("-"))?;
                server.with_declared_fallback(name)
            }
        };
    }
    Ok(if server.run() == ExitCode::SUCCESS { Status::Clean } else { Status::Findings })
}
