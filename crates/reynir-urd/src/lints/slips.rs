//! Slips that leave a story valid, because the line they spoil reads as prose.

use reynir_core::{Diagnostic, TextEdit, TextRange, TextSize};

use crate::{
    SourceFile,
    SyntaxKind::*,
    codes,
    names::{Node, Token},
};

const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

pub(super) fn in_group(group: Node<'_>) -> Vec<Diagnostic> {
    let (mut pending, mut found) = (vec![group], Vec::new());
    while let Some(parent) = pending.pop() {
        for line in parent.nodes() {
            match line.kind() {
                CHOICE => pending.push(line),
                PROSE => found.extend(line.token(TEXT).and_then(in_prose)),
                _ => {}
            }
        }
    }
    found
}

fn in_prose(prose: Token<'_>) -> Option<Diagnostic> {
    let sigil =
        ["->", "==", ">", "*", "+", "!"].into_iter().find(|sigil| prose.text.starts_with(sigil));
    let rest = &prose.text[sigil.map_or(0, str::len)..];
    let after_sigil = prose.range().end() - TextSize::of(rest);
    if rest.starts_with(NO_BREAK_SPACES) {
        let words = rest.trim_start_matches(|it| it == ' ' || NO_BREAK_SPACES.contains(&it));
        let gap = &rest[..rest.len() - words.len()];
        let range = TextRange::at(after_sigil, TextSize::of(gap));
        let message =
            "A no-break space does not indent a line or follow a sigil, so this is prose.";
        return Some(
            Diagnostic::new(codes::ODD_SPACE, range, message)
                .with_help("Word processors and web pages leave these behind. Use ordinary spaces.")
                .with_safe_fix(
                    "Use ordinary spaces",
                    TextEdit::replace(range, " ".repeat(gap.chars().count())),
                ),
        );
    }
    let (sigil, meant) = match sigil? {
        "->" => ("->", "a jump or an exit"),
        "==" => ("==", "a section label"),
        ">" => (">", "an effect"),
        // `*softly*` and `+1 for that` are prose; a target gives a choice away.
        sigil @ ("*" | "+") if rest.contains(" -> ") && !rest.contains(sigil) => {
            (sigil, "a choice")
        }
        _ => return None,
    };
    let would_parse = !rest.is_empty() && SourceFile::check(&format!("{sigil} {rest}")).is_empty();
    would_parse.then(|| {
        let message = format!("This line is prose, but looks like {meant}.");
        Diagnostic::new(codes::MISSING_SPACE, TextRange::new(prose.start, after_sigil), message)
            .with_help(format!("Add a space after `{sigil}`."))
            .with_safe_fix("Add a space", TextEdit::insert(after_sigil, " "))
    })
}

/// Frontmatter that is prose because blank space stands before it.
pub(super) fn late_frontmatter(root: Node<'_>, text: &str) -> Option<Diagnostic> {
    let first = root.nodes().next().filter(|node| node.kind() == PROSE)?.token(TEXT)?;
    let start = root.token(BYTE_ORDER_MARK).map_or(0.into(), |mark| mark.range().end());
    let below = &text[first.range().end().into()..];
    let mut lines = below
        .split(['\n', '\r'])
        .map(str::trim_end)
        .filter(|it| !it.is_empty() && !it.starts_with('#'));
    let is_entry = |line: &str| {
        line.split_once(':').is_some_and(|(key, _)| key.bytes().all(|it| it.is_ascii_lowercase()))
    };
    let is_late = first.text == "---"
        && lines.next().is_some_and(is_entry)
        && lines.any(|line| line == "---");
    is_late.then(|| {
        Diagnostic::new(
            codes::LATE_FRONTMATTER,
            first.range(),
            "This is not frontmatter, as `---` does not start the file.",
        )
        .with_help("Remove the blank lines and spaces before it.")
        .with_safe_fix(
            "Move the frontmatter to the top",
            TextEdit::delete(TextRange::new(start, first.start)),
        )
    })
}
