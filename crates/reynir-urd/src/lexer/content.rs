//! Lines of narrative content.

use super::{
    Lexer,
    modes::{Expression, LineStart, Mode},
};
use crate::{
    SyntaxKind::{self, *},
    lines::{is_space, level_at, trim_end},
};

const OPENER: &[u8] = b"//";

impl<'t> Lexer<'t> {
    pub(super) fn content(&mut self) {
        // The level of the `? any:` or rule whose lines are being read.
        let mut block: Option<usize> = None;
        while let Some(breaks) = self.next_line() {
            block = block.filter(|&header| breaks == 1 && self.level() > header);
            let start = self.offset();
            if block.is_some() && !self.rest.starts_with(OPENER) {
                self.block_line();
            } else if matches!(self.line(), QUESTION | RULE_KW) && self.opened_block(start) {
                block = Some(level_at(self.text, start));
            }
        }
    }

    /// Takes a line, and returns the kind of its first token.
    fn line(&mut self) -> SyntaxKind {
        let Some((sigil, length)) = self.sigil() else {
            self.text_token();
            return TEXT;
        };
        if sigil == LINE_COMMENT {
            self.push(LINE_COMMENT, self.rest.len());
            return sigil;
        }
        self.push(sigil, length);
        match sigil {
            HASH | HASH2 | BANG | PERCENT2 | UNKNOWN => self.free_text(),
            HASH3 => self.phase_name(),
            STAR | PLUS => self.choice(),
            AT => self.entity_line(),
            ARROW => self.arrow_line(),
            _ => self.expression(),
        }
        sigil
    }

    /// The token that commits this line to a rule. Without one it is prose.
    #[inline]
    fn sigil(&self) -> Option<(SyntaxKind, usize)> {
        LineStart::first(self.rest).filter(|&(kind, length)| match kind {
            EQ2 | STAR | PLUS | GT | ARROW | BANG => self.space_after(length),
            L_BRACKET => self.rest.starts_with(b"[@"),
            RULE_KW => self.space_after(length) && self.before_comment().ends_with(b":"),
            _ => true,
        })
    }

    /// Whether the line just taken, which began at `start`, is a sound `? any:` or `rule name:`.
    fn opened_block(&self, start: usize) -> bool {
        let mut kinds =
            self.tokens.latest().skip_while(|kind| matches!(kind, WHITESPACE | COMMENT));
        let mut next_is = |kind| kinds.next() == Some(kind);
        next_is(COLON)
            && next_is(IDENTIFIER)
            && next_is(WHITESPACE)
            && match kinds.next() {
                Some(QUESTION) => self.text[start + 1..].trim_ascii_start().starts_with("any:"),
                sigil => sigil == Some(RULE_KW),
            }
    }

    /// What is left of the line, up to the spaces before its comment.
    #[inline]
    fn before_comment(&self) -> &'t [u8] {
        let rest = self.rest;
        if !self.has_slash {
            return rest;
        }
        let opens =
            |&at: &usize| at > 0 && is_space(rest[at - 1]) && rest[at..].starts_with(OPENER);
        memchr::memchr_iter(b'/', rest).find(opens).map_or(rest, |at| trim_end(&rest[..at]))
    }

    fn expression(&mut self) {
        while self.spaces(OPENER) {
            self.token();
        }
    }

    /// A line of `? any:` or of a rule. Only a trigger may end in a compiled id.
    fn block_line(&mut self) {
        if self.has_slash && self.rest.starts_with(b"actor:") {
            let line = self.before_comment();
            let mut words = line.rsplit(|&byte| is_space(byte)).filter(|word| !word.is_empty());
            if let (Some(id), Some(b"action" | b"phase_is")) = (words.next(), words.next())
                && is_compiled_id(id)
            {
                let start = self.offset() + line.len() - id.len();
                while self.spaces(OPENER) && self.offset() < start {
                    self.token();
                }
                if self.offset() == start {
                    self.push(HYPHENATED_WORD, id.len());
                }
            }
        }
        self.expression();
    }

    #[inline]
    fn text_token(&mut self) {
        self.push(TEXT, self.before_comment().len());
        self.spaces(OPENER);
    }

    #[inline]
    fn free_text(&mut self) {
        if self.spaces(OPENER) {
            self.text_token();
        }
    }

    fn phase_name(&mut self) {
        const AUTO: &[u8] = b"(auto)";
        if !self.spaces(OPENER) {
            return;
        }
        match self.before_comment().strip_suffix(AUTO) {
            Some(name) if trim_end(name).len() < name.len() => {
                self.push(TEXT, trim_end(name).len());
                self.spaces(OPENER);
                self.push(AUTO_MARKER, AUTO.len());
                self.spaces(OPENER);
            }
            _ => self.text_token(),
        }
    }

    fn choice(&mut self) {
        if !self.spaces(OPENER) {
            return;
        }
        let line = self.before_comment();
        let is_edge = |byte: Option<&u8>| byte.is_none_or(|&byte| is_space(byte));
        let arrow = memchr::memrchr_iter(b'>', line).find_map(|at| {
            let label = line[..at].strip_suffix(b"-")?;
            (is_edge(label.last()) && is_edge(line.get(at + 1))).then_some(label)
        });
        self.push_unless_empty(TEXT, arrow.map_or(line, trim_end).len());
        self.expression();
    }

    fn entity_line(&mut self) {
        if self.rest.first().is_some_and(|&byte| !is_space(byte)) {
            self.token();
        }
        match self.rest.first() {
            Some(b':') => self.push(COLON, 1),
            // Most likely a condition or an effect that lacks its sigil.
            Some(b'.') => return self.expression(),
            _ => {}
        }
        self.free_text();
    }

    fn arrow_line(&mut self) {
        if self.spaces(OPENER) {
            let name = Expression::first(self.rest).map_or(1, |(_, length)| length);
            let (name, after) = self.rest.split_at(name);
            let is_exit_jump = name == b"exit" && !self.space_after(name.len() + 1);
            self.token();
            if after.starts_with(b":") && !is_exit_jump {
                self.push(COLON, 1);
                return self.free_text();
            }
        }
        self.expression();
    }
}

/// `main/talk/ask`. It starts with a file's name, so it is not held to the rule for identifiers.
fn is_compiled_id(word: &[u8]) -> bool {
    let fits =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte) || !byte.is_ascii();
    let is_part = |part: &[u8]| !part.is_empty() && part.iter().all(fits);
    word.contains(&b'/') && word.split(|&byte| byte == b'/').all(is_part)
}
