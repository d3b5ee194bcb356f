//! `reynir lsp`

use std::{path::Path, process::ExitCode};

use reynir_ide::languages;
use reynir_lsp::Server;
use reynir_project::Grammars;

use crate::{Failure, Status, args::Lsp, language};

pub(crate) fn run(arguments: &Lsp) -> Result<Status, Failure> {
    let grammars = Grammars::default();
    arguments.grammar.load(&grammars)?;
    let mut server = Server::new(languages::ALL).with_grammars(grammars.clone());
    if let Some(name) = &arguments.lang.lang {
        server = match languages::by_name(name) {
            Some(language) => server.with_fallback(language),
            None => {
                language::declared(name, &grammars, Path::new("."))?;
                server.with_declared_fallback(name)
            }
        };
    }
    Ok(if server.run() == ExitCode::SUCCESS { Status::Clean } else { Status::Findings })
}
