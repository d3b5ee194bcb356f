//! Formatting against parsing.

use reynir_core::{Language, TextEdit, Tree};
use reynir_urd::LANGUAGE;

use crate::{
    Input,
    measure::{self, median},
};

pub(crate) fn run(Input { name, text }: &Input) {
    // Trailing spaces on every line give the formatter an edit to make on each.
    let text = &text[..text.floor_char_boundary(900_000)].replace('\n', " \n");
    let formatted = |format: fn(&dyn Language, &Tree) -> _| {
        let edits: Result<Vec<_>, _> = format(&LANGUAGE, &LANGUAGE.parse(text.clone()));
        edits.map(|edits| TextEdit::apply(&edits, text))
    };
    let [parse, format, checked] = measure::in_turns([
        &|| median(|| LANGUAGE.parse(text.clone())),
        &|| median(|| formatted(reynir_fmt::preview)),
        &|| median(|| formatted(reynir_fmt::format_tree)),
    ]);
    println!("\n{name}, every line untidy");
    println!("  {:<44}{:>6.2}x a parse", "text to formatted text", format / parse);
    println!(
        "  {:<44}{:>6.2}x a parse",
        "the same, with the checks before a write",
        checked / parse
    );
}
