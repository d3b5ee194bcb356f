//! Fences of frontmatter that are not quite `---`, or not at the top.

use std::{iter, ops::Range};

use reynir_core::{
    Diagnostic, TextEdit,
    engine::text_range,
    text::line_at,
    typing::{LineFix, describe},
};

use crate::{
    codes,
    lexer::frontmatter::{find_closer, is_delimiter},
};

const FENCE: &str = "---";
const KEYS: [&str; 5] = ["world", "import", "types", "entities", "urd"];
/// How many lines that are not blank may come before frontmatter that is still told from prose.
const MAX_LINES_BEFORE: usize = 20;

/// The lines from the one that holds `offset` on.
fn lines(text: &str, offset: usize) -> impl Iterator<Item = Range<usize>> {
    let next = |line: &Range<usize>| (line.end < text.len()).then(|| line_at(text, line.end + 1));
    iter::successors(Some(line_at(text, offset)), next)
}

fn is_exact(text: &str, line: &Range<usize>) -> bool {
    is_delimiter(text[line.clone()].as_bytes())
}

fn plain(text: &str, line: &Range<usize>) -> String {
    LineFix::of(text, line.clone()).mended(text)
}

/// Whether a line is a row of dashes of any kind. One hyphen is not enough.
fn is_fence(text: &str, line: &Range<usize>) -> bool {
    let source = text[line.clone()].trim();
    if source == "-" || source.contains(|c: char| c.is_alphanumeric()) {
        return false;
    }
    let plain = plain(text, line);
    plain.contains('-') && plain.chars().all(|c| c == '-' || c.is_whitespace())
}

/// What makes a fence no fence, in words.
fn advice(text: &str, line: &Range<usize>) -> String {
    let odd = text[line.clone()].chars().find(|c| !c.is_ascii());
    let cause = odd.map(|c| format!(" This one has {}.", describe(c)));
    format!("A fence is three hyphens, `---`, alone on their line.{}", cause.unwrap_or_default())
}

/// The warning for frontmatter that is read as prose, and where that frontmatter ends.
pub(crate) fn stray_frontmatter(text: &str) -> Option<(Diagnostic, usize)> {
    let top = line_at(text, 0);
    if is_exact(text, &top) {
        return None;
    }
    let mut filled = lines(text, 0).filter(|line| {
        let source = text[line.clone()].trim();
        source.starts_with(char::is_alphanumeric) || !plain(text, line).trim().is_empty()
    });
    let mut before = filled.by_ref().take(MAX_LINES_BEFORE + 1).enumerate();
    let (lines_before, opener) = before.find(|(_, line)| is_fence(text, line))?;
    let entry = filled.by_ref().map(|line| plain(text, &line)).find(|it| !it.starts_with('#'))?;
    let (key, _) = entry.trim_start().split_once(':')?;
    let is_key = KEYS.contains(&key)
        || lines_before == 0 && !key.is_empty() && key.bytes().all(|it| it.is_ascii_lowercase());
    let closer = is_key.then(|| filled.find(|line| is_fence(text, line)))??;

    let words = text[opener.clone()].trim_matches([' ', '\t']);
    let start = opener.end - text[opener.clone()].trim_start_matches([' ', '\t']).len();
    let message = match words {
        FENCE => "This is not frontmatter, as `---` does not start the file.",
        _ => "This is not frontmatter, as its fence is not `---`.",
    };
    let help = match text[top.start..opener.start].chars().find(|c| !c.is_ascii()) {
        _ if words != FENCE => advice(text, &opener),
        _ if lines_before > 0 => "Move what comes before it below the frontmatter.".into(),
        Some(odd) => format!("Remove what comes before it, which includes {}.", describe(odd)),
        None => "Remove the blank lines and spaces before it.".into(),
    };
    let range = text_range(start, start + words.len());
    let mut warning = Diagnostic::new(codes::LATE_FRONTMATTER, range, message).with_help(help);
    // Both fences are mended at once, as frontmatter that is never closed is an error.
    let (end, mended) = match is_exact(text, &closer) {
        true if words == FENCE => (start, String::new()),
        true => (opener.end, FENCE.to_owned()),
        false => (closer.end, [FENCE, &text[opener.end..closer.start], FENCE].concat()),
    };
    if lines_before == 0 {
        let edit = TextEdit::replace(text_range(top.start, end), mended);
        warning = warning.with_safe_fix("Start the file with `---`", edit);
    }
    Some((warning, closer.end))
}

/// Blames a closing fence that is not quite one for the errors that follow from it.
///
/// Returns where the frontmatter that is worth proofreading ends, and where such content starts.
pub(super) fn check_closer(text: &str, found: &mut Vec<Diagnostic>) -> (usize, usize) {
    let top = line_at(text, 0);
    if !is_exact(text, &top) {
        return (0, 0);
    }
    let end = find_closer(text.as_bytes(), top.end).map(|at| line_at(text, at).end);
    let is_unclosed = |it: &Diagnostic| it.is(codes::UNCLOSED_FRONTMATTER);
    let parts = end.map_or((0, text.len()), |end| (end, end));
    if found.is_empty() {
        return parts;
    }
    let closer = lines(text, 0).skip(1).find(|line| is_fence(text, line));
    let Some(closer) = closer.filter(|it| !is_exact(text, it)) else { return parts };
    let follows = |error: &Diagnostic, end: usize| {
        is_unclosed(error) || (closer.start..end).contains(&error.range().start().into())
    };
    let Some(first) = found.iter().find(|it| follows(it, closer.end + 1)) else { return parts };
    let edit = TextEdit::replace(text_range(closer.start, closer.end), FENCE);
    let error = first.clone().without_fixes().with_help(advice(text, &closer));
    let error = match end {
        // With a real fence below, this may be a rule that was drawn within the frontmatter.
        Some(_) => error.with_fix("Close the frontmatter here", edit),
        None => error
            .with_related(edit.range, "this does not close it")
            .with_safe_fix("Close the frontmatter with `---`", edit),
    };
    found.retain(|it| !follows(it, parts.1));
    found.push(error);
    (0, parts.1)
}
