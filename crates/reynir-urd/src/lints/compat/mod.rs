//! Valid Urd that the compiler rejects or loses, where that shows without looking up a name.
//!
//! The compiler cuts lines at fixed strings where Reynir reads tokens, so most of these are about a
//! space, a quote or a comment that it does not expect.

mod comments;
mod content;
mod frontmatter;
mod values;

use reynir_core::{
    Consequence, Diagnostic, TextEdit, TextRange,
    engine::text_range,
    names::{File, Trouble},
    rowan::NodeOrToken,
};

pub(super) use self::comments::keep_allows_in_place;
use crate::{
    SyntaxKind::*,
    codes,
    lines::trim_end,
    names::{Node, Token},
};

/// The findings in one group or in the root, leaving out the groups inside it.
pub(super) fn in_group(group: Node<'_>) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let check = if group.kind() == FRONTMATTER { frontmatter::check } else { content::check };
    check(group, &mut found);
    found
}

/// The findings about how a file is stored.
pub(super) fn in_file(file: File<'_>, is_entry: bool) -> Vec<Diagnostic> {
    // The encoding of an imported file is an error of the import.
    let is_utf16 = file.files().trouble(file.key()) == Some(&Trouble::Utf16);
    let encoding = (is_entry && is_utf16).then(|| {
        rejected(TextRange::default(), "cannot read this file, which is in UTF-16")
            .with_help("Save it as UTF-8.")
    });
    [encoding, odd_fence(file.text()), lone_returns(file.text())].into_iter().flatten().collect()
}

/// The compiler trims every kind of space off the opening `---`, and Reynir only ordinary ones.
fn odd_fence(text: &str) -> Option<Diagnostic> {
    let after = text.strip_prefix('\u{feff}').unwrap_or(text).strip_prefix("---")?;
    let (start, spaces) = (text.len() - after.len(), after.split(['\n', '\r']).next()?);
    (spaces.trim().is_empty() && !spaces.trim_matches([' ', '\t']).is_empty()).then(|| {
        let how = "takes this for the start of frontmatter, despite the odd space after it";
        respace(text_range(start, start + spaces.len()), how, "")
    })
}

/// One finding for all the lines that end in a carriage return alone. The last line may.
fn lone_returns(text: &str) -> Option<Diagnostic> {
    let is_lone = |&at: &usize| text.as_bytes().get(at + 1).is_some_and(|&next| next != b'\n');
    let first = memchr::memchr_iter(b'\r', text.as_bytes()).find(is_lone)?;
    let ending = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let lines = text[first..].split("\r\n").map(|it| it.replace('\r', ending));
    let edit = TextEdit::replace(text_range(first, text.len()), Vec::from_iter(lines).join("\r\n"));
    let found = differs(text_range(first, first), "does not end a line at a lone carriage return");
    Some(found.with_help("End lines with LF or CRLF.").with_safe_fix("Mend the line ends", edit))
}

/// The compiler reads the text at `range` wrongly, which may lead to an error.
pub(super) fn differs(range: TextRange, how: &str) -> Diagnostic {
    Diagnostic::new(codes::COMPILER_DIFFERS, range, format!("Urd's compiler {how}."))
        .with_consequence(Consequence::MayBeRejected)
}

/// It reads it wrongly, and never reports an error for that.
pub(super) fn misread(range: TextRange, how: &str) -> Diagnostic {
    differs(range, how).with_consequence(Consequence::Misread)
}

/// It always reports an error for it.
pub(super) fn rejected(range: TextRange, how: &str) -> Diagnostic {
    differs(range, how).with_consequence(Consequence::Rejected)
}

/// A finding on text that means the same when it is spaced as `wanted`.
fn respace(range: TextRange, how: &str, wanted: &str) -> Diagnostic {
    let label = match wanted.trim() {
        "" if wanted.is_empty() => "Remove the space".to_owned(),
        "" => "Use one space".to_owned(),
        _ => format!("Write `{wanted}`"),
    };
    differs(range, how)
        .with_help(format!("{label}."))
        .with_safe_fix(label, TextEdit::replace(range, wanted))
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
