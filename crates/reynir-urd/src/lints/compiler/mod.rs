//! Valid Urd that the compiler (0.1.14) rejects or loses: all of URD910.
//!
//! The compiler cuts lines at fixed strings where Reynir reads tokens, so most of these are about a
//! space, a quote or a comment that it does not expect.

mod comments;
mod content;
mod frontmatter;
pub(super) mod meaning;
mod values;

use foldhash::HashSet;
use reynir_core::{
    Consequence, Diagnostic, LineIndex, Severity, TextEdit, TextRange, TextSize,
    engine::text_range,
    names::{File, Trouble},
    rowan::NodeOrToken,
    text,
};

use crate::{
    SyntaxKind::*,
    codes,
    lines::trim_end,
    story::{PerGroup, Stories},
    views::{Frontmatter, Node, Token},
};

struct Difference {
    finding: Diagnostic,
    /// For a comment that can be moved: the start of the line that it should stand above.
    moves_above: Option<TextSize>,
}

impl From<Diagnostic> for Difference {
    fn from(finding: Diagnostic) -> Difference {
        Difference { finding, moves_above: None }
    }
}

/// Adds to `found` what shows without looking up a name, and mutes URD910 on the lines that have an error.
pub(super) fn check(file: File<'_>, found: &mut Vec<Diagnostic>) {
    let text = file.text();
    found.extend([in_utf16(file), odd_fence(text), lone_returns(text)].into_iter().flatten());
    found.extend(in_lines(file));

    let is_error = |it: &Diagnostic| it.severity() == Severity::Error;
    if found.iter().any(|it| it.is(codes::COMPILER_DIFFERS)) && found.iter().any(is_error) {
        let lines = LineIndex::new(text);
        let line = |it: &Diagnostic| lines.line_of(it.range().start());
        let broken: HashSet<_> = found.iter().filter(|it| is_error(it)).map(line).collect();
        found.retain(|it| !it.is(codes::COMPILER_DIFFERS) || !broken.contains(&line(it)));
    }
}

pub(super) fn in_lines(file: File<'_>) -> impl Iterator<Item = Diagnostic> {
    let groups = file.memo([], |previous| PerGroup::new(file, previous, |it| in_group(it.node())));
    groups.of(file).flat_map(move |(group, found)| {
        found.iter().map(move |Difference { finding, moves_above }| {
            let finding = finding.clone().moved(0.into(), group.start());
            match moves_above {
                Some(anchor) => comments::with_move(finding, file.text(), anchor + group.start()),
                None => finding,
            }
        })
    })
}

fn in_group(group: Node<'_>) -> Vec<Difference> {
    let mut found = Vec::new();
    match Frontmatter::cast(group) {
        Some(frontmatter) => frontmatter::check(frontmatter, &mut found),
        None => content::check(group, &mut found),
    }
    found
}

/// The encoding of an imported file is an error of the import, so this is only for an entry.
fn in_utf16(file: File<'_>) -> Option<Diagnostic> {
    let is_entry = || Stories::of(file).with(file).any(|story| story.entry() == Some(file.key()));
    (file.files().trouble(file.key()) == Some(&Trouble::Utf16) && is_entry()).then(|| {
        rejected(TextRange::default(), "cannot read this file, which is in UTF-16")
            .with_help("Save it as UTF-8.")
    })
}

/// The compiler trims every kind of space off the opening `---`, and Reynir only ordinary ones.
fn odd_fence(text: &str) -> Option<Diagnostic> {
    let first_line = text::line_at(text, 0);
    let spaces = text[first_line.clone()].strip_prefix("---")?;
    (spaces.trim().is_empty() && !spaces.trim_matches([' ', '\t']).is_empty()).then(|| {
        let how = "takes this for the start of frontmatter, despite the odd space after it";
        respace(text_range(first_line.end - spaces.len(), first_line.end), how, "")
    })
}

/// One finding for all the lines that end in a carriage return alone. The last line may.
fn lone_returns(text: &str) -> Option<Diagnostic> {
    let is_lone = |&at: &usize| text.as_bytes().get(at + 1).is_some_and(|&next| next != b'\n');
    let first = memchr::memchr_iter(b'\r', text.as_bytes()).find(is_lone)?;
    let ending = text::line_ending(text::breaks(text).filter(|&it| it != "\r"));
    let lines = Vec::from_iter(text::lines(&text[first..]));
    let edit = TextEdit::replace(text_range(first, text.len()), lines.join(ending));
    let found = differs(text_range(first, first), "does not end a line at a lone carriage return");
    Some(found.with_help("End lines with LF or CRLF.").with_safe_fix("Mend the line ends", edit))
}

/// The compiler reads the text at `range` wrongly, which may lead to an error.
fn differs(range: TextRange, how: &str) -> Diagnostic {
    Diagnostic::new(codes::COMPILER_DIFFERS, range, format!("Urd's compiler {how}."))
        .with_consequence(Consequence::MayBeRejected)
}

/// It reads it wrongly, and never reports an error for that.
fn misread(range: TextRange, how: &str) -> Diagnostic {
    differs(range, how).with_consequence(Consequence::Misread)
}

/// It always reports an error for it.
fn rejected(range: TextRange, how: &str) -> Diagnostic {
    differs(range, how).with_consequence(Consequence::Rejected)
}

/// A finding on text that means the same when it is spaced as `wanted`.
fn respace(range: TextRange, how: &str, wanted: &str) -> Diagnostic {
    let label = match wanted.trim() {
        "" if wanted.is_empty() => "Remove the space".to_owned(),
        "" => "Use one space".to_owned(),
        _ => format!("Write `{wanted}`"),
    };
    let finding = differs(range, how).with_help(format!("{label}."));
    finding.with_safe_fix(label, TextEdit::replace(range, wanted))
}

/// A node's own tokens on its first line.
fn first_line(node: Node<'_>) -> impl Iterator<Item = Token<'_>> {
    node.tokens().take_while(|token| token.kind != LINE_BREAK)
}

/// The nodes in `parent`, each with the line break before it if it starts a line there.
fn lines(parent: Node<'_>) -> impl Iterator<Item = (Option<Token<'_>>, Node<'_>)> {
    let mut before = None;
    parent.children().filter_map(move |child| match child {
        NodeOrToken::Node(node) => Some((before.take(), node)),
        NodeOrToken::Token(token) => {
            before = Some(token).filter(|it| matches!(it.kind, LINE_BREAK | WHITESPACE));
            None
        }
    })
}

/// The spaces that end the gap before a line.
fn indentation(gap: Option<Token<'_>>) -> &str {
    gap.map_or("", |gap| &gap.text[trim_end(gap.text.as_bytes()).len()..])
}
