//! The `reynir` command: arguments and terminal output.

mod args;
mod commands;
mod explanations;
mod help;
mod inputs;
mod language;
mod output;
mod progress;
mod stories;

use std::{fmt, io, process::ExitCode};

use clap::Parser;
use reynir_project::SettingsError;

use crate::args::Command;

/// A tree is many small allocations, which the system's allocator is slow to make and to free.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// How a run ended. The worst of its files decides.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Clean = 0,
    Findings = 1,
    Failed = 2,
}

/// Bad usage, or a file that cannot be read, decoded or written.
#[derive(Debug, Clone)]
enum Failure {
    /// A file that is there, but whose name does not say what to read it as.
    UnknownLanguage(String),
    Other(String),
}

impl Failure {
    fn about(subject: &str, problem: impl fmt::Display) -> Failure {
        Failure::Other(format!("{subject}: {problem}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::about("cannot write the output", error)
    }
}

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Failure {
        Failure::Other(error.to_string())
    }
}

fn main() -> ExitCode {
    let result = match args::Arguments::parse().command {
        Command::Check(arguments) => commands::check::run(&arguments),
        Command::Completions(arguments) => commands::completions::run(&arguments),
        Command::Explain(arguments) => commands::explain::run(&arguments),
        Command::Fmt(arguments) => commands::fmt::run(&arguments),
        Command::Graph(arguments) => commands::graph::run(&arguments),
        Command::Lint(arguments) => commands::lint::run(&arguments),
        Command::Test(arguments) => commands::test::run(&arguments),
        Command::Lsp(arguments) => commands::lsp::run(&arguments),
        Command::Parse(arguments) => commands::parse::run(&arguments),
        Command::Query(arguments) => commands::query::run(&arguments),
    };
    ExitCode::from(result.unwrap_or_else(|failure| output::fail(&failure)) as u8)
}
