//! Lines of frontmatter.

use reynir_core::{engine::text_range, text::is_break};

use super::{
    Lexer,
    modes::{Expression, Frontmatter, Mode},
};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    lines::{is_space, leading_spaces, trim_end},
};

const DELIMITER: &[u8] = b"---";
const OPENER: &[u8] = b"#";

impl Lexer<'_> {
    /// Takes the frontmatter, if there is any. Returns false if it is never closed.
    pub(super) fn frontmatter(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        if !is_delimiter(&bytes[self.offset()..]) {
            return true;
        }
        self.next_line();
        let opener = text_range(self.offset(), self.offset() + DELIMITER.len());
        self.push(MINUS3, DELIMITER.len());
        let closer = find_closer(bytes, self.offset());
        let end = closer.unwrap_or_else(|| guess_end(bytes, self.line_end));

        // The level of the current top-level entry, and whether its lines declare things.
        let (mut top_level, mut declares) = (usize::MAX, false);
        while self.line_end < end && self.next_line().is_some() {
            if self.offset() == end {
                self.push(MINUS3, DELIMITER.len());
            } else if self.rest.starts_with(OPENER) {
                self.push(LINE_COMMENT, self.rest.len());
            } else if self.level() <= top_level {
                top_level = self.level();
                let key = Expression::first(self.rest).map(|(_, length)| &self.rest[..length]);
                declares = matches!(key, Some(b"types" | b"entities"));
                self.entry(false);
            } else {
                self.entry(declares);
            }
        }
        if closer.is_none() {
            self.tokens.report(diagnostics::unclosed_frontmatter(opener));
            self.push_unless_empty(WHITESPACE, self.line_end - self.offset());
            self.push(LINE_BREAK, 0);
            self.push(MINUS3, 0);
        }
        closer.is_some()
    }

    /// A declaration's value starts after `=` or at `{`; any other entry's after its colon.
    fn entry(&mut self, is_declaration: bool) {
        if self.rest == b"-" {
            return self.push(YAML_DASH, 1);
        }
        if self.rejected_start() == Some(YAML_DASH) {
            return self.value();
        }
        while self.spaces(OPENER) {
            if is_declaration && self.rest.starts_with(b"{") {
                return self.value();
            }
            match (self.token(), is_declaration) {
                (COLON, false) | (EQ, true) => return self.value(),
                (COLON, true) if self.spaces(OPENER) => _ = self.rejected_start(),
                _ => {}
            }
        }
    }

    /// The token that the start of a key or value makes, if it is not plain.
    #[inline(always)]
    fn marked_start(&self) -> Option<(SyntaxKind, usize)> {
        if self.rest[0].is_ascii_alphanumeric() {
            return None;
        }
        let is_list_item = |length| self.rest.len() > length && self.space_after(length);
        Frontmatter::first(self.rest)
            .filter(|&(kind, length)| kind != YAML_DASH || is_list_item(length))
    }

    /// Takes a YAML construct that Urd rejects, if one starts here.
    #[inline(always)]
    fn rejected_start(&mut self) -> Option<SyntaxKind> {
        let (kind, length) = self.marked_start().filter(|(kind, _)| {
            matches!(kind, YAML_ANCHOR | YAML_ALIAS | YAML_TAG | YAML_DASH | LT2_COLON)
        })?;
        self.push(kind, length);
        Some(kind)
    }

    /// Takes the rest of the line as a value, which may be a nest of flow lists and objects.
    fn value(&mut self) {
        let mut open = Vec::new();
        let mut previous = COLON;
        while self.spaces(OPENER) {
            let at_closer = !open.is_empty() && ends_flow_item(self.rest[0]);
            previous = match (previous, open.last()) {
                _ if at_closer => self.token(),
                (COLON | L_BRACKET, _) | (COMMA, Some(L_BRACKET)) => self.scalar(!open.is_empty()),
                (L_BRACE | COMMA, _) => self.rejected_start().unwrap_or_else(|| self.token()),
                _ => self.token(),
            };
            match previous {
                L_BRACKET | L_BRACE => open.push(previous),
                R_BRACKET | R_BRACE => _ = open.pop(),
                _ => {}
            }
        }
    }

    /// Takes the start of a value, and returns the kind of the last token taken.
    fn scalar(&mut self, in_flow: bool) -> SyntaxKind {
        if let Some((kind, length)) = self.marked_start() {
            self.push(kind, length);
            return kind;
        }
        let mut plain = self.rest;
        if in_flow {
            plain = &plain[..memchr::memchr3(b',', b']', b'}', plain).unwrap_or(plain.len())];
        }
        let comment =
            memchr::memchr_iter(b'#', plain).find(|&at| at > 0 && is_space(plain[at - 1]));
        let plain = trim_end(&plain[..comment.unwrap_or(plain.len())]);
        let is_whole = |text: &[u8], kind| Expression::first(text) == Some((kind, text.len()));
        let kind = match plain {
            b"true" => TRUE_KW,
            b"false" => FALSE_KW,
            [b'@', name @ ..] if is_whole(name, IDENTIFIER) => {
                self.push(AT, 1);
                return self.token();
            }
            [b'-' | b'0'..=b'9', ..] if is_whole(plain, NUMBER) => NUMBER,
            _ => TEXT,
        };
        self.push(kind, plain.len());
        kind
    }
}

fn ends_flow_item(byte: u8) -> bool {
    matches!(byte, b',' | b']' | b'}')
}

/// Whether `bytes` starts with a line that holds only `---`.
pub(crate) fn is_delimiter(bytes: &[u8]) -> bool {
    let after = bytes.strip_prefix(DELIMITER);
    after.is_some_and(|after| after.get(leading_spaces(after)).is_none_or(|&byte| is_break(byte)))
}

pub(crate) fn find_closer(bytes: &[u8], from: usize) -> Option<usize> {
    let candidates = memchr::memmem::find_iter(&bytes[from..], DELIMITER);
    candidates.map(|at| from + at).find(|&at| is_break(bytes[at - 1]) && is_delimiter(&bytes[at..]))
}

/// Where unclosed frontmatter most likely ends: after the last of its first lines that is indented
/// or has a key. The story below then keeps its structure while the author types.
fn guess_end(bytes: &[u8], from: usize) -> usize {
    let (mut end, mut start) = (from, from);
    for line in bytes[from..].split(|&byte| is_break(byte)) {
        let has_key = matches!(
            Expression::first(line),
            Some((IDENTIFIER, length)) if line[length..].starts_with(b":")
        );
        if !matches!(trim_end(line), [] | [b'#', ..]) {
            if !has_key && !is_space(line[0]) {
                break;
            }
            end = start + line.len();
        }
        start += line.len() + 1;
    }
    end
}
