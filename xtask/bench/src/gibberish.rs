//! A loaded grammar on 1 MB of JSON.

use std::{fs, path::Path, path::PathBuf, process::Command};

use anyhow::{Result, anyhow, ensure};
use reynir_gib::Grammar;
use serde_json::{Value, json};

use crate::measure::{self, median, megabytes_a_second};

/// Indented records. They use only what the reference's own JSON grammar knows.
fn records(size: usize) -> Result<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut word = move |length| (0..length).map(|_| random.lowercase()).collect::<String>();
    let record = |id: usize| {
        json!({
            "id": id,
            "name": format!("{} {}", word(5), word(8)),
            "active": id.is_multiple_of(3),
            "tags": [word(4), word(6), word(3)],
            "place": {"x": id * 7919 % 1000, "y": id * 104_729 % 1000},
        })
    };
    Ok(serde_json::to_string_pretty(&(0..size / 200).map(record).collect::<Value>())?)
}

pub(crate) fn run(grammar_file: Option<&Path>, references: &[PathBuf]) -> Result<()> {
    let source = match grammar_file {
        Some(path) => fs::read_to_string(path)?,
        None => crate::repository_file("examples/json.gib")?,
    };
    let grammar = Grammar::load(&source).map_err(|errors| anyhow!("{errors:?}"))?;
    let text = records(1_000_000)?;
    ensure!(grammar.check(&text).is_empty(), "the grammar refuses the generated JSON");
    let speed = |seconds| megabytes_a_second(text.len(), seconds);
    let parse = || median(|| grammar.parse(&text));

    println!("\nGibberish, {} bytes of JSON", text.len());
    let [load, tree, check] = measure::in_turns([
        &|| median(|| Grammar::load(&source).map(|it| it.parse("[1, {\"a\": true}]"))),
        &parse,
        &|| median(|| grammar.check(&text)),
    ]);
    println!("  {:<44}{:>6.0} µs", "load the grammar and parse a line", load * 1e6);
    println!("  {:<44}{:>6.0} MB/s", "tree and diagnostics", speed(tree));
    println!("  {:<44}{:>6.0} MB/s", "diagnostics alone", speed(check));

    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, &text)?;
    for program in references {
        let reference =
            || anyhow::Ok(measure::output(Command::new(program).arg(file.path()))?.parse::<f64>()?);
        reference()?;
        let [own, theirs] = measure::in_turns([&parse, &|| reference().unwrap_or(f64::INFINITY)]);
        println!(
            "  {:<44}{:>6.0} MB/s; ours is {:.1}x",
            program.display(),
            speed(theirs),
            theirs / own
        );
    }
    Ok(())
}
