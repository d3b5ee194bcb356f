//! `reynir completions`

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
    output::print(script)?;
    Ok(Status::Clean)
}
