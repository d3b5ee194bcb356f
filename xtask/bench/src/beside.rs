//! Reynir beside Urd's own compiler, which a program outside this repository supplies.

use std::{env, fs, hint::black_box};

use anyhow::{Context, Result};
use reynir_urd::SourceFile;

use crate::{
    lint::texts,
    measure::{self, once},
    story, urd,
};

/// Compares Reynir with `parse` and `compile`, on each story that the command line names and on a
/// generated one of 1 MB. Each side's time includes dropping its result.
pub fn beside_urd<A, B>(parse: impl Fn(&str) -> A, compile: impl Fn(&str) -> B) -> Result<()> {
    let parsing = |text: &str| {
        let theirs = || parse(black_box(text));
        row("text to tree and diagnostics", || SourceFile::parse(black_box(text)), theirs)?;
        row("the same, then reading every FileAST field", || urd::read_every_field(text), theirs)?;
        row("diagnostics only", || SourceFile::check(black_box(text)), theirs)
    };
    for path in env::args().skip(1) {
        let text = fs::read_to_string(&path).with_context(|| path.clone())?;
        println!("{path}, {} bytes", text.len());
        parsing(&text)?;
        let files = [("story.urd.md".to_owned(), text.clone())];
        row(
            "lint, beside the whole compiler",
            || texts::lint(&files),
            || compile(black_box(&text)),
        )?;
    }
    // It comes last, since a heap that has once been large changes the figures of small stories.
    println!("a generated story of 1 MB");
    parsing(&story::generate(1_000_000, 1))
}

fn row<A, B>(work: &str, ours: impl Fn() -> A, theirs: impl Fn() -> B) -> Result<()> {
    let pair = measure::paired(201, || Ok(once(&ours)), || Ok(once(&theirs)))?;
    let [ours, theirs] = pair.seconds.map(|it| it * 1e6);
    println!("  {work:<44}{ours:>9.1} µs, against {theirs:>9.1}: {:.2}x", pair.ratio);
    Ok(())
}
