//! `reynir explain`

use std::io::Write;

use reynir_ide::find_code;

use crate::{Failure, Status, args::Explain, explanations, output};

pub(crate) fn run(arguments: &Explain) -> Result<Status, Failure> {
    let text = match &arguments.code {
        Some(code) => {
            explanations::text(find_code(code).map_err(|it| Failure::Other(it.to_string()))?)
        }
        None => explanations::all().map(|it| format!("{:<10}{}\n", it.id(), it.title())).collect(),
    };
    let mut out = output::plain_stdout();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(Status::Clean)
}
