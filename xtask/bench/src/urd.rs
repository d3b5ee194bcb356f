//! Parsing Urd.

use std::{fs, hint::black_box, process::Command};

use anyhow::Result;
use reynir_ide::languages::URD;
use reynir_urd::{DiagnosticCollector, SourceFile};

use crate::{
    Input, languages,
    measure::{self, median, once},
    read_all, story,
};

pub(crate) fn read_every_field(text: &str) {
    let ast = reynir_urd::parse(black_box(text), "story.urd.md", &mut DiagnosticCollector::new());
    ast.iter().for_each(read_all::file);
}

pub(crate) fn run(Input { name, text }: &Input) -> Result<()> {
    let rows: [(&str, &dyn Fn() -> f64); 4] = [
        ("text to tree and diagnostics", &|| median(|| SourceFile::parse(black_box(text)))),
        ("the same, then reading every FileAST field", &|| median(|| read_every_field(text))),
        ("diagnostics only", &|| median(|| SourceFile::check(black_box(text)))),
        ("one-character edit, median of 1,000", &|| languages::one_character_edit(URD, text)),
    ];
    let times = measure::in_turns(rows.map(|(_, measurement)| measurement));
    println!("\n{name}, {} bytes", text.len());
    for ((work, _), seconds) in rows.iter().zip(times) {
        let speed = measure::megabytes_a_second(text.len(), seconds);
        println!("  {work:<44}{:>9.1} µs{speed:>8.0} MB/s", seconds * 1e6);
    }

    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, text)?;
    let mut memory = Command::new(measure::sibling("peak_memory")?);
    println!("  memory: {}", measure::output(memory.stdin(file.reopen()?))?);
    Ok(())
}

pub(crate) fn threads() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for seed in 0..1000 {
        fs::write(folder.path().join(format!("{seed}.urd.md")), story::generate(37_000, seed))?;
    }
    let reynir = measure::sibling("reynir")?;
    let check = |threads| {
        measure::output(
            Command::new(&reynir).arg("check").arg(folder.path()).env("RAYON_NUM_THREADS", threads),
        )
    };
    check("1")?;
    let pair = measure::paired(21, || Ok(once(|| check("2"))), || Ok(once(|| check("1"))))?;
    let [two, one] = pair.seconds.map(|it| it * 1e3);
    println!("\nreynir check, 1,000 stories of 37 KB");
    println!("  one thread {one:.1} ms, two threads {two:.1} ms: {:.2}x", pair.ratio);
    Ok(())
}
