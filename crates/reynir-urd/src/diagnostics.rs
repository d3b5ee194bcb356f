//! The messages that the PARSE brief fixes, with our help for each.

use reynir_core::{Code, Diagnostic, TextEdit, TextRange, engine::MAX_DEPTH, wording::excerpt};

use crate::{
    SyntaxKind::{self, *},
    codes::*,
};

/// Room for the number of any line in a file within the size limit.
const LINE_DIGITS: usize = 7;

/// A diagnostic whose message has the line number after the first of its `parts`.
fn at_line(code: Code, range: TextRange, parts: &[&str]) -> Diagnostic {
    let length: usize = parts.iter().map(|it| it.len()).sum();
    let mut message = String::with_capacity(length + LINE_DIGITS);
    message.extend(parts.iter().copied());
    Diagnostic::new(code, range, message).mentioning_line(parts[0].len(), false)
}

pub(crate) fn unclosed_frontmatter(opener: TextRange) -> Diagnostic {
    let message = "Unclosed frontmatter block. Expected closing '---'.";
    Diagnostic::new(UNCLOSED_FRONTMATTER, opener, message)
        .with_help("End the frontmatter with a line that holds only `---`, not indented.")
}

pub(crate) fn tab(range: TextRange, is_indentation: bool) -> Diagnostic {
    let before = "Tab character found at line ";
    let message = [before, ". Use exactly two spaces per indent level."].concat();
    let spaces = if is_indentation { "  " } else { " " };
    let help = if is_indentation {
        "Replace the tab with two spaces. `reynir fmt` mends the tabs on lines with no other error."
    } else {
        "Replace the tab with a space. `reynir fmt` mends the tabs on lines with no other error."
    };
    Diagnostic::new(TAB, range, message)
        .mentioning_line(before.len(), true)
        .with_help(help)
        .with_safe_fix("Replace the tab with spaces", TextEdit::replace(range, spaces))
}

pub(crate) fn too_large(path: &str, size: u64) -> Diagnostic {
    let message = format!("File exceeds 1 MB size limit: {path} is {size} bytes.");
    Diagnostic::new(TOO_LARGE, TextRange::default(), message)
        .with_help("Split the story into files of at most 1,048,576 bytes, joined by `import:`.")
}

pub(crate) fn frontmatter_too_deep(range: TextRange) -> Diagnostic {
    at_line(FRONTMATTER_TOO_DEEP, range, &["Frontmatter nesting exceeds 8 levels at line ", "."])
        .with_help("Indent frontmatter by at most 16 spaces.")
}

/// The rejection of a YAML construct, if a token of this kind is one.
pub(crate) fn yaml(kind: SyntaxKind, range: TextRange) -> Option<Diagnostic> {
    let (code, message, help) = match kind {
        YAML_ANCHOR => (
            ANCHOR,
            "YAML anchors are not supported in Urd frontmatter. Define each value explicitly.",
            "Remove the anchor. If the `&` is part of the text, put the value in double quotes.",
        ),
        YAML_ALIAS => (
            ALIAS,
            "YAML aliases are not supported in Urd frontmatter. Repeat the value where needed.",
            "Write the value out. If the `*` is part of the text, put the value in double quotes.",
        ),
        LT2_COLON => (
            MERGE_KEY,
            "YAML merge keys are not supported in Urd frontmatter.",
            "Write each key out, or give the type's properties defaults: `locked: bool = true`.",
        ),
        YAML_TAG => (
            TAG,
            "YAML custom tags are not supported in Urd frontmatter.",
            "Remove the tag. To make a value text, put it in double quotes.",
        ),
        YAML_DASH => (
            BLOCK_LIST,
            "Block-style lists are not supported. Use flow-style lists: [item1, item2].",
            "Put the items on the key's own line: `tags: [old, rusty]`.",
        ),
        _ => return None,
    };
    Some(Diagnostic::new(code, range, message).with_help(help))
}

pub(crate) fn bad_frontmatter_line(range: TextRange, line: &str) -> Diagnostic {
    let before = "Unrecognised frontmatter syntax at line ";
    at_line(BAD_FRONTMATTER_LINE, range, &[before, ": '", &excerpt(line), "'."])
}

pub(crate) fn bad_line(range: TextRange, line: &str) -> Diagnostic {
    let before = "Unrecognised syntax at line ";
    at_line(UNRECOGNISED_LINE, range, &[before, ": '", &excerpt(line), "'."])
}

pub(crate) fn too_deep(range: TextRange) -> Diagnostic {
    at_line(TOO_DEEP, range, &[&format!("Nesting exceeds {MAX_DEPTH} levels at line "), "."])
        .with_help("Nest less deeply. Deep choices can move to a `== section`, reached with `->`.")
}
