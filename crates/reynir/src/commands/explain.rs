//! `reynir explain`

use std::io::Write;

use reynir_core::Code;

use crate::{Failure, Status, args::Explain, explanations, output};

pub(crate) fn run(arguments: &Explain) -> Result<Status, Failure> {
    let all: Vec<_> = explanations::all().collect();
    let text = match &arguments.code {
        Some(code) => {
            let found = all.iter().find(|it| it.id().eq_ignore_ascii_case(code));
            explanations::text(*found.ok_or_else(|| unknown(code, &all))?)
        }
        None => all.iter().map(|it| format!("{:<8}{}\n", it.id(), it.title())).collect(),
    };
    let mut out = output::plain_stdout();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(Status::Clean)
}

fn unknown(code: &str, all: &[Code]) -> Failure {
    let hint = nearest(code, all)
        .map_or(String::new(), |it| format!(" The nearest is {} ({}).", it.id(), it.title()));
    Failure(format!("'{code}' is not a diagnostic code.{hint} `reynir explain` lists them all."))
}

/// The code with the same letters and the closest number, or else one with the same number.
fn nearest<'a>(code: &str, all: &'a [Code]) -> Option<&'a Code> {
    let (letters, number) = letters_and_number(code)?;
    let scored = all.iter().filter_map(|it| {
        let (its_letters, its_number) = letters_and_number(it.id())?;
        let letters_differ = !its_letters.eq_ignore_ascii_case(letters);
        let gap = its_number.abs_diff(number);
        (!letters_differ || gap == 0).then_some(((letters_differ, gap), it))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, it)| it)
}

fn letters_and_number(code: &str) -> Option<(&str, u32)> {
    let (letters, digits) = code.split_at(code.find(|it: char| it.is_ascii_digit())?);
    Some((letters, digits.parse().ok()?))
}
