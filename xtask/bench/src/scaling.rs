//! How the time grows when the input grows tenfold.

use reynir_urd::SourceFile;

use crate::{measure, story};

/// Makes a text of about the size given.
type Shape = fn(usize) -> String;

fn repeated(before: &str, piece: &str, size: usize, after: &str) -> String {
    [before, &piece.repeat(size / piece.len()), after].concat()
}

pub(crate) fn run() {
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
        let texts = [90_000, 900_000].map(shape);
        let per_byte = |text: &str| measure::median(|| SourceFile::parse(text)) / text.len() as f64;
        let [small, large] = measure::in_turns([&|| per_byte(&texts[0]), &|| per_byte(&texts[1])]);
        println!("  {name:<44}{:>6.1}x the time", 10.0 * large / small);
    }
}
