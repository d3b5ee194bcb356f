//! Lines of content that are not what they seem.

use std::ops::Range;

use reynir_core::{
    Diagnostic,
    engine::text_range,
    text::line_at,
    typing::{self, LineFix, Oddity, Swap},
};

use crate::{LANGUAGE, codes};

const SPACES: [char; 2] = [' ', '\t'];
const SIGILS: [&str; 12] = ["->", "==", ">", "*", "+", "?", "!", "#", "@", "[@", "//", "rule "];

/// The changes that make a sound line what it looks like, if it is not that already.
pub(super) fn misread(text: &str, line: Range<usize>) -> Option<LineFix> {
    let source = &text[line.clone()];
    if is_free_text(source.trim_start_matches(SPACES)) {
        return None;
    }
    // After a line break, the line is neither frontmatter nor has it a byte order mark.
    let alone = format!("\n{source}");
    let mut fix = LineFix::of(&alone, 1..alone.len());
    let mended = fix.mended(&alone);
    let words = mended.trim_start();
    let is_construct = SIGILS.iter().any(|sigil| words.starts_with(sigil))
        && words.contains(char::is_alphanumeric);
    let syntax_from = match label(source) {
        Some(_) => alone.rfind(" -> ").or(mended.contains("->").then_some(0)),
        None => is_construct.then_some(0),
    };
    fix.retain(|swap| {
        syntax_from.is_some_and(|from| swap.range().start >= from)
            || alone[swap.range().end..].starts_with("//")
    });
    if syntax_from == Some(0) {
        add_spaces(&mut fix, &mended);
    }
    let is_worth_trying = fix.swaps().iter().any(|it| !it.is_quoted()) && !words.is_empty();
    let misread = is_worth_trying.then(|| typing::minimal_fixes(&LANGUAGE, &alone, vec![fix]));
    let misread = misread.and_then(|mut it| it.pop()).map(|it| it.moved(1, line.start));
    misread.or_else(|| false_indentation(text, line))
}

/// The free text of a choice, a message or a heading whose sigil is sound.
fn label(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(SPACES);
    ["* ", "+ ", "! ", "# ", "## "].iter().find_map(|sigil| line.strip_prefix(sigil))
}

/// Whether a line is plainly prose, speech or a label, in which any character may stand.
fn is_free_text(line: &str) -> bool {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let may_end_arrow =
        |c: char| typing::stands_for(c).is_some_and(|it| it.contains('>')) || c == '>';
    let speech = line.strip_prefix('@').map(|it| it.trim_start_matches(is_word));
    let is_text = match (speech, label(line)) {
        (Some(rest), _) => rest.starts_with(": ") || rest.starts_with(' '),
        (_, Some(label)) => !label.contains(may_end_arrow),
        _ => line.starts_with(char::is_alphabetic) && !line.starts_with("rule"),
    };
    let mut slashes = line.match_indices("//");
    line.starts_with("//") || is_text && slashes.all(|(at, _)| line.is_char_boundary(at - 1))
}

/// Adds the spaces that the sigil and the arrow of the `mended` line lack.
fn add_spaces(fix: &mut LineFix, mended: &str) {
    let line = mended.trim_start();
    let (start, line) = (mended.len() - line.len(), line.split(" //").next().unwrap_or(line));
    let is_sure = |swap: &Swap| swap.oddity() == Some(Oddity::LookAlike) && swap.is_sure();
    let is_look_alike = fix.swaps().iter().any(|it| is_sure(it) && it.range().start == start + 1);
    let sigil = match line.as_bytes() {
        [b'-', b'>', ..] | [b'=', b'=', ..] => Some(2),
        [b'>', ..] => Some(1),
        // `*softly*` and `+1 for that` are prose; a target gives a choice away.
        [sigil @ (b'*' | b'+'), rest @ ..] if !rest.contains(sigil) => {
            let is_number = rest.first().is_some_and(u8::is_ascii_digit);
            (line.contains("->") || is_look_alike && !is_number).then_some(1)
        }
        [b'#', ..] if is_look_alike => Some(line.len() - line.trim_start_matches('#').len()),
        _ => None,
    };
    let mut spots = Vec::from_iter(sigil);
    if line.starts_with(['*', '+'])
        && let Some(arrow) = line.rfind("->").filter(|&at| !line[..at].ends_with(['-', '<']))
    {
        spots.extend([arrow, arrow + 2]);
    }
    spots.dedup();
    spots.retain(|&at| at < line.len() && !line[at..].starts_with(SPACES));
    for at in spots.into_iter().rev().filter(|&at| !line[..at].ends_with(SPACES)) {
        fix.add(Swap::new(start + at..start + at, " "));
    }
}

/// Odd spaces that seem to put a line inside the block above it. A paragraph's U+3000 does not.
fn false_indentation(text: &str, line: Range<usize>) -> Option<LineFix> {
    let source = &text[line.clone()];
    let indentation = &source[..source.len() - source.trim_start().len()];
    if indentation.is_ascii() || indentation.contains('\u{3000}') || indentation == source {
        return None;
    }
    let above = &text[line_at(text, text[..line.start].trim_ascii_end().len())];
    let has_body = ["* ", "+ ", "-> ", "? any:", "rule "].iter().any(|it| above.starts_with(it));
    let is_in_block = above.starts_with(char::is_whitespace) && is_under_block(text, line.start);
    (has_body || is_in_block).then(|| {
        let mut fix = LineFix::of(text, line.clone());
        fix.retain(|swap| swap.range().start < line.start + indentation.len());
        fix
    })
}

/// Whether the indented lines above `offset` hang from a construct, and are not just paragraphs.
fn is_under_block(text: &str, offset: usize) -> bool {
    const MAX_LINES: usize = 64;
    let mut above = text[..offset].rsplit(reynir_core::text::BREAKS).take(MAX_LINES);
    let first = above.find(|it| it.starts_with(|c: char| !c.is_whitespace()));
    let sigils = ["* ", "+ ", "-> ", "? ", "rule "];
    first.is_some_and(|line| sigils.iter().any(|sigil| line.starts_with(sigil)))
}

/// The warning for a line that lacks nothing but spaces.
pub(super) fn missing_space(text: &str, fix: &LineFix) -> Diagnostic {
    let (line, spot) = (fix.line(), usize::from(fix.range().start()));
    let start = line.end - text[line.clone()].trim_start().len();
    let meant = match &text[start..spot] {
        "->" => "a jump or an exit",
        "==" => "a section label",
        ">" => "an effect",
        "*" | "+" => "a choice",
        before => {
            let arrow = if before.ends_with("->") { spot - 2 } else { spot };
            let message = "This arrow is part of the choice's label, but looks like its target.";
            let warning =
                Diagnostic::new(codes::MISSING_SPACE, text_range(arrow, arrow + 2), message);
            return fix.explain(warning.with_help("Put a space on each side of `->`."), text);
        }
    };
    let message = format!("This line is prose, but looks like {meant}.");
    let warning = Diagnostic::new(codes::MISSING_SPACE, text_range(start, spot), message);
    fix.explain(warning.with_help(format!("Add a space after `{}`.", &text[start..spot])), text)
}
