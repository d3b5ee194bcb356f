//! The words and strings of a pattern.

use reynir_core::{TextRange, TextSize, text::line_end};

use super::PatternError;

/// A capture as a pattern names it.
#[derive(Debug)]
pub(super) struct Mention {
    /// Without the `@`.
    pub(super) name: String,
    pub(super) range: TextRange,
}

/// A place in a pattern. Spaces and comments are passed over before anything is read.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    source: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a str) -> Scanner<'a> {
        Scanner { source, rest: source }
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        while let Some(comment) = self.rest.strip_prefix(';') {
            self.rest = comment[line_end(comment, 0)..].trim_start();
        }
        self.rest.chars().next()
    }

    pub(super) fn eat(&mut self, letter: char) -> bool {
        let is_next = self.peek() == Some(letter);
        if is_next {
            self.rest = &self.rest[letter.len_utf8()..];
        }
        is_next
    }

    fn offset(&self) -> TextSize {
        TextSize::of(self.source) - TextSize::of(self.rest)
    }

    /// The range of the next character.
    pub(super) fn here(&mut self) -> TextRange {
        let length = self.peek().map(TextSize::of).unwrap_or_default();
        TextRange::at(self.offset(), length)
    }

    /// From `start` to the end of what was just read.
    pub(super) fn since(&self, start: TextRange) -> TextRange {
        TextRange::new(start.start(), self.offset())
    }

    /// A word, which may also hold any of `marks`. It is empty if there is none.
    pub(super) fn word(&mut self, marks: &str) -> &'a str {
        self.peek();
        let ends = |it: char| !(it.is_alphanumeric() || it == '_' || marks.contains(it));
        let (word, rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    /// The name of a capture, if an `@` is next.
    pub(super) fn capture(&mut self) -> Result<Option<Mention>, PatternError> {
        let start = self.here();
        if !self.eat('@') {
            return Ok(None);
        }
        if !self.rest.starts_with(|it: char| it.is_alphanumeric() || it == '_') {
            return Err(PatternError::new(start, "expected a name after `@`"));
        }
        Ok(Some(Mention { name: self.word(".-").to_owned(), range: self.since(start) }))
    }

    /// A string, if a quote is next. An unknown escape keeps its backslash, for regular expressions.
    pub(super) fn string(&mut self) -> Result<Option<String>, PatternError> {
        let start = self.here();
        if !self.eat('"') {
            return Ok(None);
        }
        let (mut text, mut letters) = (String::new(), self.rest.chars());
        while let Some(letter) = letters.next() {
            match letter {
                '"' => {
                    self.rest = letters.as_str();
                    return Ok(Some(text));
                }
                '\\' => match letters.next() {
                    Some('n') => text.push('\n'),
                    Some('r') => text.push('\r'),
                    Some('t') => text.push('\t'),
                    Some('0') => text.push('\0'),
                    Some(letter @ ('"' | '\\')) => text.push(letter),
                    other => text.extend(['\\'].into_iter().chain(other)),
                },
                _ => text.push(letter),
            }
        }
        Err(PatternError::new(start, "this string is never closed"))
    }

    pub(super) fn expected(&mut self, what: &str) -> PatternError {
        let found = self.peek().map_or("the end of the pattern".into(), |it| format!("`{it}`"));
        PatternError::new(self.here(), format!("expected {what}, found {found}"))
    }

    /// Whether the bracket at `opener` ends here.
    pub(super) fn closes(&mut self, opener: TextRange, closer: char) -> Result<bool, PatternError> {
        let Some(next) = self.peek() else {
            let message = format!("this `{}` is never closed", &self.source[opener]);
            return Err(PatternError::new(opener, message));
        };
        if matches!(next, ')' | ']') && next != closer {
            return Err(self.expected(&format!("`{closer}`")));
        }
        Ok(self.eat(closer))
    }
}
