//! `reynir completions`

use std::io::Write;

use clap::CommandFactory;

use crate::{
    Failure, Status,
    args::{Arguments, Completions},
    output,
};

pub(crate) fn run(arguments: &Completions) -> Result<Status, Failure> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Arguments::command(), "reynir", &mut script);
    let mut out = output::plain_stdout();
    out.write_all(&script)?;
    out.flush()?;
    Ok(Status::Clean)
}
