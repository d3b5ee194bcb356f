//! `reynir explain`

use reynir_ide::{find_code, languages};

use crate::{Failure, Status, args::Explain, explanations, output};

pub(crate) fn run(arguments: &Explain) -> Result<Status, Failure> {
    let text = match &arguments.code {
        Some(code) => {
            explanations::text(find_code(code).map_err(|it| Failure::Other(it.to_string()))?)
        }
        None => languages::codes().map(|it| format!("{:<10}{}\n", it.id(), it.title())).collect(),
    };
    output::print(text)?;
    Ok(Status::Clean)
}
