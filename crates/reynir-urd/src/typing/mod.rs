//! Lines that look like a construct and are read as prose, or as another value.
//!
//! This works on the text, so that `check` builds no tree. A scan picks the few lines that could
//! be misread, and only those are parsed again.

mod content;
mod fences;

use std::ops::Range;

use reynir_core::{
    Diagnostic, SmolStr,
    engine::text_range,
    text::line_at,
    typing::{self, LineFix, Oddity, Swap},
};

pub(crate) use self::fences::stray_frontmatter;
use crate::{LANGUAGE, codes};

pub(crate) fn proofread(text: &str, errors: &mut Vec<Diagnostic>) -> Vec<Diagnostic> {
    let (mut found, (frontmatter, body)) = match stray_frontmatter(text) {
        Some((warning, end)) => (vec![warning], (0, end)),
        None => (Vec::new(), fences::check_closer(text, errors)),
    };
    let is_bad_line =
        |it: &Diagnostic| it.is(codes::UNRECOGNISED_LINE) || it.is(codes::BAD_FRONTMATTER_LINE);
    for error in errors.iter_mut().filter(|it| is_bad_line(it)) {
        *error = error.clone().needing_confirmation();
    }
    let broken = typing::broken_lines(text, errors);
    let (mut entries, mut from) = (Vec::new(), 0);
    while let Some(spot) = next_spot(text.as_bytes(), from) {
        let line = line_at(text, spot);
        from = line.end.max(spot) + 1;
        if broken.binary_search_by_key(&line.start, |it| it.start).is_ok() {
            continue;
        }
        if let Some(warning) = control_character(text, line.clone()) {
            found.push(warning);
        } else if line.start >= body {
            let misread = content::misread(text, line);
            found.extend(misread.map(|it| content_warning(text, &it)));
        } else if line.start < frontmatter && !is_comment(&text[line.clone()]) {
            entries.push(LineFix::of(text, line));
        }
    }
    entries.retain(|it| it.swaps().iter().any(|swap| !swap.is_quoted()));
    if !entries.is_empty() {
        let misread = typing::minimal_fixes(&LANGUAGE, &text[..frontmatter], entries);
        found.extend(misread.into_iter().map(|it| entry_warning(text, it)));
    }
    found
}

/// A bullet is no sure sign of a choice, but what stands under it may confirm one.
fn content_warning(text: &str, fix: &LineFix) -> Diagnostic {
    let mut warning = warning(text, fix).needing_confirmation();
    let line = fix.line();
    let sigil = line.end - text[line].trim_start().len();
    let is_bullet = |swap: &Swap| swap.range().start == sigil && plain(text, swap) == "*";
    if fix.swaps().iter().all(|it| it.is_sure() || is_bullet(it)) {
        warning.fixes_mut().iter_mut().for_each(|fix| fix.needs_confirmation = true);
    }
    warning
}

/// What the first character that `swap` replaces stands for.
fn plain(text: &str, swap: &Swap) -> SmolStr {
    let first = text[swap.range()].chars().next();
    first.and_then(typing::stands_for).unwrap_or_else(|| text[swap.range()].into())
}

/// Quotes and spaces mark out a value. Any other look-alike may be part of it, as in `海，空`.
fn entry_warning(text: &str, mut fix: LineFix) -> Diagnostic {
    // A no-break space before `#` may be there to keep it from opening a comment.
    if fix.swaps().iter().any(|swap| text[swap.range().end..].starts_with('#')) {
        fix = fix.in_doubt();
    }
    let is_mark = |swap: &Swap| matches!(plain(text, swap).trim(), "" | "\"" | "'");
    let warning = warning(text, &fix);
    if fix.swaps().iter().all(is_mark) { warning } else { warning.needing_confirmation() }
}

/// No other character makes a comment of frontmatter anything else.
fn is_comment(line: &str) -> bool {
    line.trim_start_matches(' ').starts_with('#')
}

/// The next byte that is not plain ASCII, or is part of a sigil that touches its neighbour.
fn next_spot(text: &[u8], from: usize) -> Option<usize> {
    // Without branches, so that a block is compared at once.
    let is_spot = |before: u8, byte: u8, after: u8| {
        let is_break = |byte| (byte == b'\n') | (byte == b'\r');
        let is_sigil = (byte == b'>') | (byte == b'*') | (byte == b'+') | (byte == b'=');
        (byte >= 0x7f)
            | (byte < b' ') & !is_break(byte) & (byte != b'\t')
            | is_sigil & (after > b' ') & (after != b'=')
            | (byte == b'-') & (after == b'>') & (before > b' ')
    };
    const BLOCK: usize = 32;
    let at = |offset: usize| text.get(offset).copied().unwrap_or(b'\n');
    let mut start = from;
    while start < text.len() {
        let window =
            text.get(start.wrapping_sub(1)..).and_then(<[u8]>::first_chunk::<{ BLOCK + 2 }>);
        let is_plain = window.is_some_and(|w| {
            !(0..BLOCK).fold(false, |any, n| any | is_spot(w[n], w[n + 1], w[n + 2]))
        });
        if !is_plain {
            let mut block = start..text.len().min(start + BLOCK);
            if let Some(spot) = block.find(|&n| is_spot(at(n.wrapping_sub(1)), at(n), at(n + 1))) {
                return Some(spot);
            }
        }
        start += BLOCK;
    }
    None
}

fn control_character(text: &str, line: Range<usize>) -> Option<Diagnostic> {
    let is_control = |c: char| c != '\t' && c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    text[line.clone()].find(is_control)?;
    let mut fix = LineFix::of(text, line);
    fix.retain(|swap| swap.oddity() == Some(Oddity::Control));
    let message = "This line holds a control character, which does not end the line.";
    let Range { start, end } = fix.swaps().first().map_or(0..0, |swap| swap.range());
    Some(fix.explain(Diagnostic::new(codes::LOOK_ALIKE, text_range(start, end), message), text))
}

fn warning(text: &str, fix: &LineFix) -> Diagnostic {
    let oddities = || fix.swaps().iter().filter_map(Swap::oddity);
    let (code, message) = if oddities().any(|it| it == Oddity::LookAlike) {
        (codes::LOOK_ALIKE, "This only looks like Urd's syntax, and is read as text.")
    } else if oddities().next().is_some() {
        (codes::ODD_SPACE, "An unusual space or invisible character changes how this line is read.")
    } else {
        return content::missing_space(text, fix);
    };
    fix.explain(Diagnostic::new(code, fix.range(), message), text)
}
