//! Comment lines that read `reynir: allow CODE, CODE`.

use foldhash::HashSet;
use reynir_core::{
    Code, Diagnostic, Highlight, Language, LineIndex, Severity, TextRange, TextSize,
    engine::excerpt, names::File,
};

use super::{
    Rules,
    codes::{UnknownCode, find_among},
};
use crate::{Workspace, tree};

const MARK: &str = "reynir:";

/// One code of such a comment.
struct Allow {
    range: TextRange,
    /// The line that it is about: the next that is no such comment.
    line: u32,
}

/// Takes from `found` the warnings that the `reynir: allow` comments of `text` silence.
///
/// [`Workspace::lint`] has done so already.
pub fn drop_allowed(language: &'static dyn Language, text: &str, found: &mut Vec<Diagnostic>) {
    let is_warning = |it: &Diagnostic| it.severity() == Severity::Warning;
    if !found.iter().any(is_warning) || !text.contains(MARK) {
        return;
    }
    let (mut workspace, lines) = (Workspace::new(), LineIndex::new(text));
    let file = workspace.set_file_as("text", language, text.to_owned());
    let Some(file) = workspace.get(file) else { return };
    let allowed = allowed(file, &allows(file, &lines));
    found.retain(|it| !(is_warning(it) && allowed.contains(&place(&lines, it))));
}

/// The codes that the file's comments allow, on any line.
pub(super) fn allowed_codes(file: File<'_>) -> HashSet<&'static str> {
    if !file.text().contains(MARK) {
        return HashSet::default();
    }
    let allows = allows(file, &LineIndex::new(file.text()));
    allowed(file, &allows).into_iter().map(|(_, code)| code).collect()
}

/// A line, and a code on it.
type Place = (u32, &'static str);

fn place(lines: &LineIndex, finding: &Diagnostic) -> Place {
    (lines.line_of(finding.range().start()), finding.code())
}

fn allowed(file: File<'_>, allows: &[Allow]) -> HashSet<Place> {
    allows.iter().filter_map(|it| Some((it.line, code_of(file, it).ok()?.id()))).collect()
}

fn code_of(file: File<'_>, allow: &Allow) -> Result<Code, UnknownCode> {
    find_among(&file.text()[allow.range], file.language().codes().iter().copied())
}

/// Takes from `found` what the file's comments silence, and adds a finding for each that is needless.
pub(super) fn apply(
    file: File<'_>,
    rules: &Rules,
    syntax_errors: &[Diagnostic],
    found: &mut Vec<Diagnostic>,
) {
    let (text, language) = (file.text(), file.language());
    if !text.contains(MARK) {
        return;
    }
    let lines = LineIndex::new(text);
    let allows = allows(file, &lines);
    let (place, allowed) = (|it: &Diagnostic| place(&lines, it), allowed(file, &allows));
    let used: HashSet<_> =
        found.extract_if(.., |it| allowed.contains(&place(it))).map(|it| place(&it)).collect();

    let Some(lints) = language.lints() else { return };
    let Some(needless) = lints.needless_allow() else { return };
    let broken: HashSet<_> = syntax_errors.iter().map(place).collect();
    let broken_lines: HashSet<_> = broken.iter().map(|&(line, _)| line).collect();
    for allow in &allows {
        let help = match code_of(file, allow) {
            Err(unknown) => unknown.to_string(),
            Ok(code) if broken.contains(&(allow.line, code.id())) => {
                "A syntax error cannot be silenced. Mend the line, and remove the comment.".into()
            }
            Ok(code)
                if used.contains(&(allow.line, code.id()))
                    || rules.is_off(code)
                    || broken_lines.contains(&allow.line)
                    || lints.withholds(file, code) =>
            {
                continue;
            }
            Ok(_) => "Remove it, or move it to just above the line that it is about.".into(),
        };
        let message =
            format!("There is no {} to allow on the next line.", excerpt(&text[allow.range]));
        found.push(Diagnostic::new(needless, allow.range, message).with_help(help));
    }
}

fn allows(file: File<'_>, lines: &LineIndex) -> Vec<Allow> {
    let (text, mut found) = (file.text(), Vec::new());
    // The line of the comment below, and the line that it is about.
    let mut below = None;
    for (range, highlight) in tree::highlighting(file).into_iter().rev() {
        let codes = if highlight == Highlight::Comment { codes(&text[range]) } else { continue };
        let own = lines.line_of(range.start());
        let before = || &text[TextRange::new(lines.line(own, text).start(), range.start())];
        if codes.is_empty() || !before().trim_end().is_empty() {
            continue;
        }
        let next = lines.line_of(range.end() - TextSize::new(1)) + 1;
        let line = below.filter(|&(own, _)| own == next).map_or(next, |(_, line)| line);
        below = Some((own, line));
        found.extend(codes.into_iter().map(|code| Allow { range: code + range.start(), line }));
    }
    found
}

/// Where a comment lists the codes that it allows. A reason may follow them.
fn codes(comment: &str) -> Vec<TextRange> {
    let after_opener = comment.split_once(MARK).filter(|it| it.0.split_whitespace().count() <= 1);
    let list = after_opener.and_then(|(_, rest)| rest.trim_start().strip_prefix("allow"));
    let Some(mut rest) = list.filter(|it| it.starts_with([' ', '\t'])) else { return Vec::new() };
    let mut found = Vec::new();
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',']);
        let (word, after) =
            rest.split_at(rest.find(|it: char| !it.is_alphanumeric()).unwrap_or(rest.len()));
        let is_reason = !found.is_empty() && !word.contains(|it: char| it.is_ascii_digit());
        if word.is_empty() || is_reason {
            return found;
        }
        found.push(TextRange::at(TextSize::of(comment) - TextSize::of(rest), TextSize::of(word)));
        rest = after;
    }
}
