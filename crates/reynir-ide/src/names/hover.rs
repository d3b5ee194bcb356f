//! What a name is, in Markdown and in plain text.

use reynir_core::{
    Highlight, TextRange, TextSize,
    names::{File, Mention, Names},
    paths,
    syntax::RawKind,
    text::{breaks, line_end, line_start, lines},
};

use crate::{FileId, Workspace};

const MAX_LINES: usize = 40;
const MAX_LINE_LENGTH: usize = 400;

/// A description of the name under the cursor.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The name.
    pub range: TextRange,
    /// The description. All that comes from the user's files is inside a code block.
    pub markdown: String,
    /// The same without code fences, for a host that shows no Markdown.
    pub text: String,
}

impl Workspace {
    /// What the name at `offset` is.
    pub fn hover(&self, file: FileId, offset: TextSize) -> Option<Hover> {
        let file = self.get(file)?;
        let (mention, names) = (file.mention_at(offset)?, file.language().names()?);
        let definitions = mention.definitions().into_iter().take(MAX_LINES);
        let blocks: Vec<_> = definitions.map(|it| description(names, file, it)).collect();
        if blocks.is_empty() {
            let text = names.built_in(mention)?.to_owned();
            return Some(Hover { range: mention.range(), markdown: text.clone(), text });
        }
        let code: Vec<_> = blocks.iter().map(|it| fenced(file, it)).collect();
        Some(Hover { range: mention.range(), markdown: code.join("\n"), text: blocks.join("\n\n") })
    }
}

fn description(names: &dyn Names, from: File<'_>, declaration: Mention<'_>) -> String {
    let mut lines = names.describe(declaration).unwrap_or_else(|| with_comment(declaration));
    if lines.len() > MAX_LINES {
        lines.splice(MAX_LINES.., ["  …".to_owned()]);
    }
    if declaration.file() != from {
        let path = paths::relative(from.path(), declaration.file().path());
        lines.push(format!("{} in {path}", names.comment_opener()));
    }
    lines.iter().map(|line| visible(line)).collect::<Vec<_>>().join("\n")
}

fn visible(line: &str) -> String {
    let (shown, cut) = line.split_at(line.floor_char_boundary(MAX_LINE_LENGTH));
    shown.replace(char::is_control, " ") + if cut.is_empty() { "" } else { "…" }
}

/// The fence is longer than any run of backticks inside, so the user's text stays text.
pub(super) fn fenced(from: File<'_>, code: &str) -> String {
    let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{}\n{code}\n{fence}", from.language().name())
}

/// The comment lines directly above a declaration.
pub(super) fn comment_of(declaration: Mention<'_>) -> String {
    let (file, text) = (declaration.file(), declaration.file().text());
    let line = line_start(text, declaration.source().start().into());
    let lines =
        lines(&text[comment_start(file, line)..line]).map(str::trim).filter(|it| !it.is_empty());
    lines.take(MAX_LINES).map(visible).collect::<Vec<_>>().join("\n")
}

fn comment_start(file: File<'_>, line: usize) -> usize {
    let above = std::iter::successors(Some(line), |&line| comment_above(file, line));
    above.take(MAX_LINES / 2).last().unwrap_or(line)
}

/// The declaration's source or else its line, under the comment lines directly above it.
fn with_comment(declaration: Mention<'_>) -> Vec<String> {
    let (file, source) = (declaration.file(), declaration.source());
    let (text, start) = (file.text(), usize::from(source.start()));
    // A node may start with the byte-order mark, which is before the first line.
    let line = line_start(text, start);
    let start = start.max(line);
    let is_whole = source != declaration.range();
    let end = if is_whole { source.end().into() } else { line_end(text, start) };
    let indent = text[line..start].len() - text[line..start].trim_start().len();
    let is_mid_line = is_whole && line + indent < start;
    let shown = &text[if is_mid_line { start } else { comment_start(file, line) }..end];
    let outdented = |line: &str| {
        let spaces = line.bytes().take(indent).take_while(u8::is_ascii_whitespace).count();
        line[spaces..].trim_end().to_owned()
    };
    lines(shown).take(MAX_LINES + 1).map(outdented).collect()
}

/// Where the comment starts that fills the lines directly above the one starting at `line`.
fn comment_above(file: File<'_>, line: usize) -> Option<usize> {
    let (text, ink) = (file.text(), file.text()[..line].trim_end());
    let is_adjacent = breaks(&text[ink.len()..line]).count() == 1;
    let token = file.tree().root::<RawKind>().token_at(TextSize::of(ink).checked_sub(1.into())?)?;
    let is_comment =
        file.language().highlight(token.kind, RawKind::ERROR) == Some(Highlight::Comment);
    let first = line_start(text, token.start.into());
    let before = text.get(first..token.start.into()).unwrap_or_default();
    (is_adjacent && is_comment && before.trim().is_empty()).then_some(first)
}
