//! Text to tokens. An interpolated string is taken apart here, so that its expressions are in the tree.

use logos::Logos;
use reynir_core::{
    engine::{Tokens, text_range, word_end},
    text::{is_break, line_end},
};
use unicode_normalization::char::is_combining_mark;

use crate::{
    SyntaxKind::{self, *},
    diagnostics, literals,
};

#[derive(Logos)]
#[logos(utf8 = false)]
enum Token {
    #[regex("[ \t\r\n]+", |_| WHITESPACE)]
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| WORD)]
    #[regex("-?([0-9][0-9_]*|0[xX][0-9A-Fa-f][0-9A-Fa-f_]*|0[bB][01][01_]*)", |_| INTEGER)]
    #[regex(r"-?[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9][0-9_]*)?|[eE][+-]?[0-9][0-9_]*)", |_| FLOAT)]
    #[token("(*", |_| COMMENT)]
    #[token("//", |_| COMMENT)]
    #[token("\"", |_| STRING)]
    #[token("\"\"\"", |_| MULTI_LINE_STRING)]
    #[token("'", |_| RAW_STRING)]
    #[token("(", |_| L_PAREN)]
    #[token(")", |_| R_PAREN)]
    #[token("[", |_| L_BRACKET)]
    #[token("]", |_| R_BRACKET)]
    #[token("{", |_| L_BRACE)]
    #[token("}", |_| R_BRACE)]
    #[token("<", |_| LT)]
    #[token(">", |_| GT)]
    #[token("<=", |_| LT_EQ)]
    #[token(">=", |_| GT_EQ)]
    #[token("=", |_| EQ)]
    #[token("==", |_| EQ2)]
    #[token("!=", |_| BANG_EQ)]
    #[token("+", |_| PLUS)]
    #[token("++", |_| PLUS2)]
    #[token("-", |_| MINUS)]
    #[token("*", |_| STAR)]
    #[token("/", |_| SLASH)]
    #[token("%", |_| PERCENT)]
    #[token(".", |_| DOT)]
    #[token(",", |_| COMMA)]
    #[token(":", |_| COLON)]
    #[token("|", |_| PIPE)]
    #[token("|>", |_| PIPE_GT)]
    #[regex("[;@?]|::|->|=>", |_| UNUSED_SYMBOL)]
    Kind(SyntaxKind),
}

/// Reserved words ignore case. They are matched here, as doing so in logos is several times slower.
#[inline]
fn keyword(word: &[u8]) -> SyntaxKind {
    let mut lower = [0; 12];
    let Some(lower) = lower.get_mut(..word.len()) else { return WORD };
    lower.iter_mut().zip(word).for_each(|(lower, byte)| *lower = byte | 0x20);
    match &*lower {
        b"a" | b"an" | b"the" => ARTICLE,
        b"null" | b"nil" | b"none" => NULL_KW,
        b"if" | b"else" | b"error" | b"type" | b"enum" | b"protocol" | b"guard" | b"defer"
        | b"precondition" | b"defined" | b"empty" => RESERVED_WORD,
        b"from" => FROM_KW,
        b"to" => TO_KW,
        b"for" => FOR_KW,
        b"with" => WITH_KW,
        b"into" => INTO_KW,
        b"against" => AGAINST_KW,
        b"via" => VIA_KW,
        b"on" => ON_KW,
        b"at" => AT_KW,
        b"by" => BY_KW,
        b"import" => IMPORT_KW,
        b"publish" => PUBLISH_KW,
        b"require" => REQUIRE_KW,
        b"as" => AS_KW,
        b"when" => WHEN_KW,
        b"then" => THEN_KW,
        b"assert" => ASSERT_KW,
        b"match" => MATCH_KW,
        b"case" => CASE_KW,
        b"otherwise" => OTHERWISE_KW,
        b"where" => WHERE_KW,
        b"each" => EACH_KW,
        b"in" => IN_KW,
        b"parallel" => PARALLEL_KW,
        b"concurrency" => CONCURRENCY_KW,
        b"while" => WHILE_KW,
        b"break" => BREAK_KW,
        b"and" => AND_KW,
        b"or" => OR_KW,
        b"not" => NOT_KW,
        b"is" => IS_KW,
        b"exists" => EXISTS_KW,
        b"contains" => CONTAINS_KW,
        b"matches" => MATCHES_KW,
        b"true" => TRUE_KW,
        b"false" => FALSE_KW,
        _ => WORD,
    }
}

/// ARO reads by grapheme, so a letter takes its combining marks and joiners with it.
#[inline]
pub(crate) fn extends_letter(next: char) -> bool {
    !next.is_ascii() && (is_combining_mark(next) || matches!(next, '\u{200c}' | '\u{200d}'))
}

#[inline]
fn name_end(text: &str, from: usize) -> usize {
    let mut end = word_end(text, from);
    while let Some(mark) = text[end..].chars().next().filter(|&it| extends_letter(it)) {
        end += mark.len_utf8();
        let is_wordy = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        end = word_end(text, end + text[end..].bytes().take_while(is_wordy).count());
    }
    end
}

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer =
        Lexer { text, tokens: Tokens::for_text(text), previous: EOF, no_regex_before: 0 };
    lexer.tokens.push_byte_order_mark(BYTE_ORDER_MARK, text);
    lexer.up_to(text.len());
    lexer.tokens
}

struct Lexer<'t> {
    text: &'t str,
    tokens: Tokens<SyntaxKind>,
    /// The last token that the grammar will see.
    previous: SyntaxKind,
    /// A search for a closing slash has failed up to here, and need not be made again.
    no_regex_before: usize,
}

impl Lexer<'_> {
    fn up_to(&mut self, limit: usize) {
        let (text, bytes) = (&self.text[..limit], &self.text.as_bytes()[..limit]);
        let mut logos = Token::lexer(bytes);
        logos.bump(self.tokens.offset());
        while let Some(token) = logos.next() {
            let std::ops::Range { start, end: matched } = logos.span();
            let (kind, end) = match token.map_or(UNKNOWN, |Token::Kind(kind)| kind) {
                WHITESPACE => {
                    self.tokens.push(WHITESPACE, matched);
                    continue;
                }
                WORD => {
                    let end = name_end(text, matched);
                    (keyword(&bytes[start..end]), end)
                }
                COMMENT if bytes[start] == b'/' => (COMMENT, line_end(bytes, matched)),
                COMMENT => {
                    let rest = &bytes[matched..];
                    let mut stars = memchr::memchr_iter(b'*', rest);
                    let closer = stars.find(|at| rest.get(at + 1) == Some(&b')'));
                    (COMMENT, closer.map_or(limit, |at| matched + at + 2))
                }
                STRING => self.string(bytes, matched),
                MULTI_LINE_STRING => self.multi_line_string(bytes, matched),
                RAW_STRING => match raw_string_end(bytes, matched) {
                    Ok(end) => (RAW_STRING, end),
                    Err(end) => (UNCLOSED_STRING, end),
                },
                SLASH => {
                    self.regex_end(bytes, matched).map_or((SLASH, matched), |end| (REGEX, end))
                }
                INTEGER
                    if matched - start > 15
                        && literals::integer(&text[start..matched]).is_none() =>
                {
                    self.tokens.report(diagnostics::integer_too_large(text_range(start, matched)));
                    (INTEGER, matched)
                }
                UNKNOWN => match text[start..].chars().next().unwrap_or(' ') {
                    letter if letter.is_alphabetic() => (WORD, name_end(text, start)),
                    space if space.is_whitespace() => (WHITESPACE, start + space.len_utf8()),
                    other => (UNKNOWN, start + other.len_utf8()),
                },
                kind => (kind, matched),
            };
            self.tokens.push(kind, end);
            if !matches!(kind, COMMENT | WHITESPACE) {
                self.previous = kind;
            }
            if end != matched {
                logos = Token::lexer(bytes);
                logos.bump(end);
            }
        }
    }

    /// Returns the string's last token, having added those before it if it is interpolated.
    fn string(&mut self, bytes: &[u8], content: usize) -> (SyntaxKind, usize) {
        let (mut at, mut interpolations, mut escapes) = (content, Vec::new(), Vec::new());
        let closer = loop {
            let is_special = |&byte: &u8| matches!(byte, b'"' | b'\\' | b'$') || is_break(byte);
            at += bytes[at..].iter().position(is_special).unwrap_or(bytes.len() - at);
            at = match bytes[at..] {
                [b'"', ..] => break at,
                [b'\\', next, ..] if !is_break(next) => {
                    escapes.push(at);
                    at + 2
                }
                [b'$', b'{', ..] => match interpolation_end(bytes, at + 2) {
                    Ok(end) => {
                        interpolations.push((at, end));
                        end + 1
                    }
                    // The quote is there, so the string ends; it is the `}` that is missing.
                    Err(end) if bytes.get(end) == Some(&b'"') => {
                        interpolations.push((at, end));
                        end
                    }
                    Err(end) => return (UNCLOSED_STRING, end),
                },
                [b'$' | b'\\', ..] => at + 1,
                _ => return (UNCLOSED_STRING, at),
            };
        };
        self.check_escapes(&escapes);
        if interpolations.is_empty() {
            return (STRING, closer + 1);
        }
        self.tokens.push(QUOTE, content);
        for (start, end) in interpolations {
            self.content_up_to(start);
            self.tokens.push(DOLLAR_L_BRACE, start + 2);
            self.previous = DOLLAR_L_BRACE;
            self.up_to(end);
            if bytes[end] == b'}' {
                self.tokens.push(R_BRACE, end + 1);
            }
        }
        self.content_up_to(closer);
        (QUOTE, closer + 1)
    }

    fn content_up_to(&mut self, end: usize) {
        if self.tokens.offset() < end {
            self.tokens.push(STRING_CONTENT, end);
        }
    }

    fn multi_line_string(&mut self, bytes: &[u8], content: usize) -> (SyntaxKind, usize) {
        let opening_line = line_end(bytes, content);
        if !bytes[content..opening_line].trim_ascii().is_empty() {
            return (UNCLOSED_STRING, opening_line);
        }
        let (mut at, mut escapes) = (content, Vec::new());
        while let Some(found) = bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
        {
            at += found;
            if bytes[at..].starts_with(b"\"\"\"") {
                self.check_escapes(&escapes);
                return (MULTI_LINE_STRING, at + 3);
            }
            escapes.extend((bytes[at] == b'\\').then_some(at));
            at += 1 + usize::from(bytes[at] == b'\\');
        }
        (UNCLOSED_STRING, bytes.len())
    }

    /// Reports the first escape of a string that means nothing.
    fn check_escapes(&mut self, backslashes: &[usize]) {
        let is_bad = |&&at: &&usize| literals::escape(&self.text[at..]).is_none();
        if let Some(&at) = backslashes.iter().find(is_bad) {
            let end = self.text.ceil_char_boundary(at + 2);
            self.tokens.report(diagnostics::bad_escape(text_range(at, end)));
        }
    }

    /// Where the regular expression ends whose body would start at `body`, if the slash opens one.
    fn regex_end(&mut self, bytes: &[u8], body: usize) -> Option<usize> {
        if matches!(self.previous, DOT | WORD)
            || body < self.no_regex_before
            || matches!(bytes.get(body)?, b' ' | b'\t')
        {
            return None;
        }
        let mut at = body;
        loop {
            at += match bytes[at..] {
                [b'/', ref rest @ ..] => {
                    let flags = rest.iter().take_while(|flag| b"ismg".contains(flag)).count();
                    return Some(at + 1 + flags);
                }
                [] => break,
                [byte, ..] if is_break(byte) => break,
                [b'\\', next, ..] if !is_break(next) => 2,
                _ => 1,
            };
        }
        self.no_regex_before = at;
        None
    }
}

/// Just after the closing quote, or else the end of the line.
fn raw_string_end(bytes: &[u8], mut at: usize) -> Result<usize, usize> {
    loop {
        at += match bytes[at..] {
            [b'\'', ..] => return Ok(at + 1),
            [] => return Err(at),
            [byte, ..] if is_break(byte) => return Err(at),
            [b'\\', b'\'', ..] => 2,
            _ => 1,
        };
    }
}

/// The `}` that closes an interpolation, or else the quote or line end that cuts it short.
fn interpolation_end(bytes: &[u8], mut at: usize) -> Result<usize, usize> {
    let mut open = 0u32;
    loop {
        match bytes.get(at) {
            None | Some(b'"') => return Err(at),
            Some(&byte) if is_break(byte) => return Err(at),
            Some(b'}') if open == 0 => return Ok(at),
            Some(b'}') => open -= 1,
            Some(b'{') => open += 1,
            Some(b'\'') => at = raw_string_end(bytes, at + 1)? - 1,
            Some(_) => {}
        }
        at += 1;
    }
}
