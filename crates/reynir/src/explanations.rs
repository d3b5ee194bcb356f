//! What each diagnostic code means, from the pages that the languages declare.
//!
//! A page has a title, an explanation, a wrong example and a right one. An example is:
//!
//! - a line ``Wrong: `reynir ARGUMENTS` `` or ``Right: `reynir ARGUMENTS` ``;
//! - a fenced block, which is the file that the last argument names;
//! - for each other file that it needs, a line ``With `NAME`:`` and a fenced block.

use reynir_core::Code;

const REPEAT_NOTATION: &str =
    "In an example, `«3 × text»` stands for that text 3 times over, and `⏎` for a line break.";

/// A code's page, as Markdown that can be read on its own.
pub(crate) fn text(code: Code) -> String {
    let text = section(code);
    if text.contains('«') { format!("{text}\n{REPEAT_NOTATION}\n") } else { text }
}

fn section(code: Code) -> String {
    format!("{}: {}\n\n{}\n", code.id(), code.title(), code.explanation())
}

#[cfg(test)]
mod tests {
    use reynir_ide::languages::codes;

    use super::*;

    const INTRODUCTION: &str = "\
# Diagnostics

<!-- Generated from crates/*/explain/ by `UPDATE_EXPECT=1 cargo test -p reynir`. -->

Every code that Reynir gives, with a wrong and a right example. `reynir explain CODE` prints the
same text. An example shows a command, and under it the file that the command names last. Codes
that start with E are Ori's own, and those from URD100 to URD699 are those of Urd's compiler.
";

    fn index_row(code: Code) -> String {
        let (id, severity, title) = (code.id(), code.severity(), code.title());
        let mut anchor = format!("{id} {title}").to_lowercase().replace(' ', "-");
        anchor.retain(|it| it.is_alphanumeric() || matches!(it, '-' | '_'));
        format!("| [{id}](#{anchor}) | {severity} | {title} |\n")
    }

    #[test]
    fn the_docs_page_is_current() {
        let index: String = codes().map(index_row).collect();
        let pages: String = codes().map(|code| format!("\n## {}", section(code))).collect();
        let head = "| Code | Severity | Meaning |\n|---|---|---|";
        let docs = format!("{INTRODUCTION}\n{REPEAT_NOTATION}\n\n{head}\n{index}{pages}");
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/generated/diagnostics.md");
        expect_test::expect_file![path].assert_eq(&docs);
    }
}
