//! Prints the most heap in use while a file is parsed, and while it is then edited 10,000 times.
//! Given a folder, it prints the most bytes in use while the files there are linted.
//!
//! Counting slows the allocator, so this is apart from the timed benchmarks.

#[path = "../lint/folder.rs"]
mod folder;
#[path = "../lint/texts.rs"]
mod texts;

use peak_alloc::PeakAlloc;
use reynir_core::{TextEdit, engine::text_range};
use reynir_urd::SourceFile;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> anyhow::Result<()> {
    let Some(folder) = std::env::args_os().nth(1) else { return parse_and_edit() };
    let files = folder::read(folder.as_ref())?;
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    texts::lint(&files);
    println!("{}", HEAP.peak_usage() - before);
    Ok(())
}

fn parse_and_edit() -> anyhow::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let before = HEAP.current_usage();
    let times_source = |bytes: usize| (bytes - before) as f64 / text.len() as f64;
    HEAP.reset_peak_usage();
    let mut parse = SourceFile::parse(&text);
    print!("{:.1}x the source at the peak; held", times_source(HEAP.peak_usage()));

    let mut random = fastrand::Rng::with_seed(1);
    let letters: Vec<_> =
        text.match_indices(|it: char| it.is_ascii_lowercase()).map(|it| it.0).collect();
    let overhead = letters.capacity() * size_of::<usize>();
    for count in 0..=10_000 {
        if count % 2500 == 0 {
            print!(" {:.1}x", times_source(HEAP.current_usage() - overhead));
        }
        // Swapping one letter for another keeps the size, so any growth is the parser's own.
        let Some(&at) = random.choice(&letters) else { break };
        let letter = random.lowercase().to_string();
        parse = parse.reparse(&TextEdit::replace(text_range(at, at + 1), letter));
    }
    println!(" after 0, 2500, ... 10000 edits");
    Ok(())
}
