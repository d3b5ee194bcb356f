//! Urd against its reference compiler's parse phase.

use std::{fs, hint::black_box, path::Path, process::Command};

use anyhow::Result;
use reynir_urd::{DiagnosticCollector, SourceFile, TextEdit, TextSize};

use crate::{
    Input,
    measure::{self, median},
    read_all, story,
};

/// The reference's speed over that of pulldown-cmark's event iteration, on its own large story.
const REFERENCE_TO_CMARK: f64 = 0.31;

/// The seconds that the reference takes on `text`: measured if its program is given, else estimated.
pub(crate) fn reference_seconds(text: &str, program: Option<&Path>) -> Result<f64> {
    let Some(program) = program else {
        return Ok(median(|| pulldown_cmark::Parser::new(text).count()) / REFERENCE_TO_CMARK);
    };
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, text)?;
    Ok(measure::output(Command::new(program).arg(file.path()))?.parse()?)
}

pub(crate) fn run(Input { name, text }: &Input, program: Option<&Path>) -> Result<()> {
    let reference = reference_seconds(text, program)?;
    let row = |work: &str, seconds: f64| {
        let (speed, ratio) =
            (measure::megabytes_a_second(text.len(), seconds), reference / seconds);
        println!("  {work:<44}{:>9.1} µs{speed:>8.0} MB/s{ratio:>8.2}x", seconds * 1e6);
    };
    let file_ast =
        || reynir_urd::parse(black_box(text), "story.urd.md", &mut DiagnosticCollector::new());

    println!("\n{name}, {} bytes", text.len());
    row(
        if program.is_some() { "reference" } else { "reference, estimated from pulldown-cmark" },
        reference,
    );
    row("text to tree and diagnostics", median(|| SourceFile::parse(black_box(text))));
    row("reynir_urd::parse", median(file_ast));
    row(
        "the same, then reading every FileAST field",
        median(|| file_ast().map(|it| read_all::file(&it))),
    );
    row("diagnostics only", median(|| SourceFile::check(black_box(text))));
    row("one-character edit, median of 2,000", one_character_edit(text));

    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, text)?;
    let mut memory = Command::new(measure::sibling("peak_memory")?);
    println!("  memory: {}", measure::output(memory.stdin(file.reopen()?))?);
    Ok(())
}

fn one_character_edit(text: &str) -> f64 {
    let (parse, mut random) = (SourceFile::parse(text), fastrand::Rng::with_seed(1));
    let mut edit = || {
        let at = TextSize::new(text.floor_char_boundary(random.usize(..=text.len())) as u32);
        let edit =
            TextEdit::insert(at, random.choice(["e", "t", " ", "\n", "@", "."]).unwrap_or("e"));
        measure::once(|| parse.reparse(&edit))
    };
    measure::percentile(&mut (0..2000).map(|_| edit()).collect::<Vec<_>>(), 50)
}

pub(crate) fn threads() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for seed in 0..1000 {
        fs::write(folder.path().join(format!("{seed}.urd.md")), story::generate(37_000, seed))?;
    }
    let mut check = Command::new(measure::sibling("reynir")?);
    check.arg("check").arg(folder.path());
    measure::output(&mut check)?;
    let [one, two] =
        ["1", "2"].map(|threads| median(|| check.env("RAYON_NUM_THREADS", threads).output()));
    println!("\nreynir check, 1,000 stories of 37 KB");
    println!(
        "  one thread {:.1} ms, two threads {:.1} ms: {:.2}x",
        one * 1e3,
        two * 1e3,
        one / two
    );
    Ok(())
}
