//! Formatting against parsing.

use anyhow::{Result, ensure};
use reynir_core::{Language, TextEdit, Tree};
use reynir_urd::LANGUAGE;

use crate::{
    Input,
    measure::{once, paired},
};

pub(crate) fn run(Input { name, text }: &Input) -> Result<()> {
    // Trailing spaces on every line give the formatter an edit to make on each.
    let text = &text[..text.floor_char_boundary(900_000)].replace('\n', " \n");
    let parse = || LANGUAGE.parse(text.clone());
    let measure = |label: &str, format: fn(&dyn Language, &Tree) -> _| {
        let formatted = || {
            let edits: Result<Vec<_>, _> = format(&LANGUAGE, &parse());
            edits.map(|edits| TextEdit::apply(&edits, text))
        };
        ensure!(formatted()?.is_some(), "the edits of {name} do not fit its text");
        let ratio = paired(201, || Ok(once(parse)), || Ok(once(formatted)))?.ratio;
        println!("  {label:<44}{ratio:>6.2}x a parse");
        Ok(())
    };
    println!("\n{name}, every line untidy");
    measure("text to formatted text", reynir_fmt::preview)?;
    measure("the same, with the checks before a write", reynir_fmt::format_tree)
}
