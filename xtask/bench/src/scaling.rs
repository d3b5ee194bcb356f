//! How the time grows when the input grows tenfold.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result};

use crate::{measure, story};

/// Makes a text of about the size given.
type Shape = fn(usize) -> String;

fn repeated(before: &str, piece: &str, size: usize, after: &str) -> String {
    [before, &piece.repeat(size / piece.len()), after].concat()
}

pub(crate) fn run() -> Result<()> {
    let shapes: [(&str, Shape); 9] = [
        ("a valid story", |size| story::generate(size, 1)),
        ("every line an error", |size| repeated("", "? @guard.mood = wary\n", size, "")),
        ("one line of prose", |size| repeated("", "é / ", size, "")),
        ("one line of entities", |size| repeated("[@a", ", @mara", size, "]")),
        ("one line of quotes", |size| repeated("? ", "\"", size, "")),
        ("one line of spaces", |size| repeated("* a", " ", size, "b")),
        ("one line of tabs", |size| repeated("", "\t", size, "")),
        ("nested [", |size| repeated("---\na: ", "[", size, "\n---\n")),
        ("nested list(", |size| repeated("---\ntypes:\n  T:\n    a: ", "list(", size, "\n---\n")),
    ];
    println!("\nUrd, 90 KB against 900 KB: text to tree and diagnostics");
    for (name, shape) in shapes {
        growth(name, ".urd.md", [90_000, 900_000].map(shape))?;
    }
    Ok(())
}

/// Prints how the time for the second text compares with that for the first, scaled to tenfold.
///
/// Each parse gets a new process. Within one, the allocator would keep the small input's memory
/// and hand the large one's back, and only the large one would pay for page faults.
pub(crate) fn growth(name: &str, ending: &str, texts: [String; 2]) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut per_byte = [f64::INFINITY; 2];
    for round in 0..30 {
        let (text, path) =
            (&texts[round % 2], folder.path().join(format!("{}{ending}", round % 2)));
        fs::write(&path, text)?;
        let output =
            measure::output(Command::new(std::env::current_exe()?).arg("--parse-once").arg(path))?;
        per_byte[round % 2] = per_byte[round % 2].min(output.parse::<f64>()? / text.len() as f64);
    }
    println!("  {name:<44}{:>6.1}x the time", 10.0 * per_byte[1] / per_byte[0]);
    Ok(())
}

pub(crate) fn parse_once(path: &Path) -> Result<()> {
    let language =
        reynir_ide::languages::by_path(&path.to_string_lossy()).context("unknown language")?;
    let text = fs::read_to_string(path)?;
    println!("{}", measure::once(|| language.parse(text)));
    Ok(())
}
