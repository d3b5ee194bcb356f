//! Comment lines that read `reynir: allow CODE, CODE`.

use foldhash::HashSet;
use reynir_core::{
    Code, Diagnostic, Highlight, Language, LineIndex, TextRange, TextSize, Tree, names::File,
    wording::excerpt,
};

use super::{Rules, UnknownCode, codes::find_among, is_error};
use crate::tree;

const MARK: &str = "reynir:";

/// `str::contains` takes 4% of the instructions of an edit to a large story.
fn has_mark(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), MARK.as_bytes()).is_some()
}

/// One code of such a comment.
struct Allow {
    range: TextRange,
    /// The line that it is about: the next that is no such comment.
    line: u32,
    code: Result<Code, UnknownCode>,
}

/// All of them in one text.
struct Allows {
    lines: LineIndex,
    all: Vec<Allow>,
}

/// A line, and a code on it.
type CodeOnLine = (u32, &'static str);

impl Allows {
    fn of(language: &dyn Language, tree: &Tree) -> Allows {
        let (text, lines) = (tree.text(), LineIndex::new(tree.text()));
        let mut all = Vec::new();
        // The line of the comment below, and the line that it is about.
        let mut below = None;
        for (comment, highlight) in tree::highlighting(language, tree).into_iter().rev() {
            if highlight != Highlight::Comment {
                continue;
            }
            let words = codes(&text[comment]);
            let own = lines.line_of(comment.start());
            let before = || &text[TextRange::new(lines.line(own, text).start(), comment.start())];
            if words.is_empty() || !before().trim_end().is_empty() {
                continue;
            }
            let next = lines.line_of(comment.end() - TextSize::new(1)) + 1;
            let line = below.filter(|&(own, _)| own == next).map_or(next, |(_, line)| line);
            below = Some((own, line));
            for word in words {
                let range = word + comment.start();
                all.push(Allow { range, line, code: find_among(&text[range], language.codes()) });
            }
        }
        Allows { lines, all }
    }

    fn allowed(&self) -> impl Iterator<Item = CodeOnLine> {
        self.all.iter().filter_map(|it| Some((it.line, it.code.as_ref().ok()?.id())))
    }

    fn locate(&self, finding: &Diagnostic) -> CodeOnLine {
        (self.lines.line_of(finding.range().start()), finding.code())
    }

    /// Removes from `found` what is allowed, and returns where that was.
    fn silence(&self, found: &mut Vec<Diagnostic>) -> HashSet<CodeOnLine> {
        let allowed: HashSet<_> = self.allowed().collect();
        let silenced = found.extract_if(.., |it| allowed.contains(&self.locate(it)));
        silenced.map(|it| self.locate(&it)).collect()
    }
}

/// Takes from `found` the warnings that the `reynir: allow` comments of `text` silence.
#[deprecated(note = "`check`, `Workspace::diagnostics` and `Workspace::lint` obey the comments")]
pub fn drop_allowed(language: &'static dyn Language, text: &str, found: &mut Vec<Diagnostic>) {
    let mut warnings = found.iter().filter(|it| !is_error(it)).cloned().collect();
    silence(language, text, &mut warnings);
    let mut left = warnings.iter().peekable();
    found.retain(|it| is_error(it) || left.next_if_eq(&it).is_some());
}

/// Takes from `found` what the comments of `text` silence. It parses `text` only if they may.
pub(super) fn silence(language: &dyn Language, text: &str, found: &mut Vec<Diagnostic>) {
    if !found.is_empty() && has_mark(text) {
        Allows::of(language, &language.parse(text.to_owned())).silence(found);
    }
}

/// The codes that the file's comments allow, on any line.
pub(super) fn allowed_codes(file: File<'_>) -> HashSet<&'static str> {
    if !has_mark(file.text()) {
        return HashSet::default();
    }
    Allows::of(file.language(), file.tree()).allowed().map(|(_, code)| code).collect()
}

/// Takes from `found` what the file's comments silence, and adds a finding for each that is needless.
pub(super) fn apply(
    file: File<'_>,
    rules: &Rules,
    syntax_errors: &[Diagnostic],
    found: &mut Vec<Diagnostic>,
) {
    let (text, language) = (file.text(), file.language());
    if !has_mark(text) {
        return;
    }
    let allows = Allows::of(language, file.tree());
    let used = allows.silence(found);

    let Some(lints) = language.lints() else { return };
    let Some(needless) = lints.needless_allow() else { return };
    let broken: HashSet<_> = syntax_errors.iter().map(|it| allows.locate(it)).collect();
    let broken_lines: HashSet<_> = broken.iter().map(|&(line, _)| line).collect();
    for allow in allows.all {
        let help = match allow.code {
            Err(unknown) => unknown.to_string(),
            Ok(code) if broken.contains(&(allow.line, code.id())) => {
                "A syntax error cannot be silenced. Mend the line, and remove the comment.".into()
            }
            Ok(_) if broken_lines.contains(&allow.line) => continue,
            Ok(code) if used.contains(&(allow.line, code.id())) => continue,
            Ok(code) if rules.is_off(code) || lints.withholds(file, code) => continue,
            Ok(_) => "Remove it, or move it to just above the line that it is about.".into(),
        };
        let message =
            format!("There is no {} to allow on the next line.", excerpt(&text[allow.range]));
        found.push(Diagnostic::new(needless, allow.range, message).with_help(help));
    }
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
