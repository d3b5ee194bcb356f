//! Urd against its reference compiler's parse phase.

use std::{fs, hint::black_box, path::Path, process::Command};

use anyhow::Result;
use reynir_ide::languages::URD;
use reynir_urd::{DiagnosticCollector, SourceFile};

use crate::{
    Input, languages,
    measure::{self, median},
    read_all, story,
};

/// The reference's speed over that of pulldown-cmark's event iteration, on its own large story.
const REFERENCE_TO_CMARK: f64 = 0.31;

/// Measures the reference on `text`: by its program if one is given, else by estimate.
pub(crate) fn reference<'a>(
    text: &'a str,
    program: Option<&'a Path>,
) -> Result<impl Fn() -> f64 + 'a> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, text)?;
    let run = move |program: &Path| -> Result<f64> {
        Ok(measure::output(Command::new(program).arg(file.path()))?.parse()?)
    };
    program.map(&run).transpose()?;
    Ok(move || match program {
        Some(program) => run(program).unwrap_or(f64::NAN),
        None => median(|| pulldown_cmark::Parser::new(text).count()) / REFERENCE_TO_CMARK,
    })
}

pub(crate) fn reference_name(program: Option<&Path>) -> &'static str {
    if program.is_some() { "reference" } else { "reference, estimated from pulldown-cmark" }
}

pub(crate) fn run(Input { name, text }: &Input, program: Option<&Path>) -> Result<()> {
    let file_ast =
        || reynir_urd::parse(black_box(text), "story.urd.md", &mut DiagnosticCollector::new());
    let rows: [(&str, &dyn Fn() -> f64); 6] = [
        (reference_name(program), &reference(text, program)?),
        ("text to tree and diagnostics", &|| median(|| SourceFile::parse(black_box(text)))),
        ("reynir_urd::parse", &|| median(file_ast)),
        ("the same, then reading every FileAST field", &|| {
            median(|| file_ast().map(|it| read_all::file(&it)))
        }),
        ("diagnostics only", &|| median(|| SourceFile::check(black_box(text)))),
        ("one-character edit, median of 1,000", &|| languages::one_character_edit(URD, text)),
    ];
    let times = measure::in_turns(rows.map(|(_, measurement)| measurement));
    println!("\n{name}, {} bytes", text.len());
    for ((work, _), seconds) in rows.iter().zip(times) {
        let (speed, ratio) = (measure::megabytes_a_second(text.len(), seconds), times[0] / seconds);
        println!("  {work:<44}{:>9.1} µs{speed:>8.0} MB/s{ratio:>8.2}x", seconds * 1e6);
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
    let [one, two] = measure::in_turns([&|| median(|| check("1")), &|| median(|| check("2"))]);
    println!("\nreynir check, 1,000 stories of 37 KB");
    println!(
        "  one thread {:.1} ms, two threads {:.1} ms: {:.2}x",
        one * 1e3,
        two * 1e3,
        one / two
    );
    Ok(())
}
