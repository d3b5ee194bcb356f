//! Text to tokens.
//!
//! `>` always comes alone, as it may close type arguments; the grammar joins `>>`, `>=` and `>>=`.
//! Templates nest, so a stack says whether the lexer is in their text or in an interpolation.

use logos::Logos;
use reynir_core::{
    engine::{Tokens, text_range},
    text::{is_break, line_end},
};

use crate::{
    SyntaxKind::{self, *},
    diagnostics,
};

#[derive(Logos)]
#[logos(utf8 = false)]
#[logos(subpattern digits = "[0-9][0-9_]*")]
enum Token {
    #[regex("[ \t\r\n]+", |_| WHITESPACE)]
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| IDENTIFIER, priority = 1)]
    #[regex("(?&digits)|0[xX][0-9A-Fa-f][0-9A-Fa-f_]*|0[bB][01][01_]*", |_| INTEGER, priority = 4)]
    #[regex(r"(?&digits)(\.(?&digits)([eE][+-]?(?&digits))?|[eE][+-]?(?&digits))", |_| FLOAT, priority = 4)]
    #[regex(r"(?&digits)(\.[0-9]+)?(ns|us|ms|s|m|h)", |_| DURATION, priority = 4)]
    #[regex(r"(?&digits)(\.[0-9]+)?(b|kb|mb|gb|tb)", |_| SIZE, priority = 4)]
    #[regex(r"(?&digits)(\.[0-9]+)?[A-Za-z][A-Za-z0-9_]*", |_| BAD_NUMBER, priority = 1)]
    #[token("//", |_| COMMENT)]
    #[token("\"", |_| STRING)]
    #[token("'", |_| CHARACTER)]
    #[token("b'", |_| BYTE)]
    #[regex("asm|inline|static|union|view", |_| RESERVED_WORD, priority = 4)]
    #[token("as?", |_| AS_QUESTION_KW)]
    #[token("let?", |_| LET_QUESTION_KW)]
    #[token("Self", |_| SELF_TYPE_KW)]
    #[token("Never", |_| NEVER_KW)]
    #[token("as", |_| AS_KW)]
    #[token("break", |_| BREAK_KW)]
    #[token("continue", |_| CONTINUE_KW)]
    #[token("def", |_| DEF_KW)]
    #[token("div", |_| DIV_KW)]
    #[token("do", |_| DO_KW)]
    #[token("else", |_| ELSE_KW)]
    #[token("extend", |_| EXTEND_KW)]
    #[token("extension", |_| EXTENSION_KW)]
    #[token("extern", |_| EXTERN_KW)]
    #[token("false", |_| FALSE_KW)]
    #[token("for", |_| FOR_KW)]
    #[token("if", |_| IF_KW)]
    #[token("impl", |_| IMPL_KW)]
    #[token("in", |_| IN_KW)]
    #[token("let", |_| LET_KW)]
    #[token("loop", |_| LOOP_KW)]
    #[token("match", |_| MATCH_KW)]
    #[token("pub", |_| PUB_KW)]
    #[token("self", |_| SELF_KW)]
    #[token("suspend", |_| SUSPEND_KW)]
    #[token("tests", |_| TESTS_KW)]
    #[token("then", |_| THEN_KW)]
    #[token("trait", |_| TRAIT_KW)]
    #[token("true", |_| TRUE_KW)]
    #[token("type", |_| TYPE_KW)]
    #[token("unsafe", |_| UNSAFE_KW)]
    #[token("use", |_| USE_KW)]
    #[token("uses", |_| USES_KW)]
    #[token("void", |_| VOID_KW)]
    #[token("where", |_| WHERE_KW)]
    #[token("while", |_| WHILE_KW)]
    #[token("with", |_| WITH_KW)]
    #[token("yield", |_| YIELD_KW)]
    #[token("return", |_| RETURN_KW)]
    #[token("(", |_| L_PAREN)]
    #[token(")", |_| R_PAREN)]
    #[token("[", |_| L_BRACKET)]
    #[token("]", |_| R_BRACKET)]
    #[token("{", |_| L_BRACE)]
    #[token("}", |_| R_BRACE)]
    #[token(",", |_| COMMA)]
    #[token(":", |_| COLON)]
    #[token("::", |_| COLON2)]
    #[token(";", |_| SEMICOLON)]
    #[token(".", |_| DOT)]
    #[token("..", |_| DOT2)]
    #[token("..=", |_| DOT2_EQ)]
    #[token("...", |_| DOT3)]
    #[token("@", |_| AT)]
    #[token("#", |_| HASH)]
    #[token("#!", |_| HASH_BANG)]
    #[token("$", |_| DOLLAR)]
    #[token("_", |_| UNDERSCORE, priority = 5)]
    #[token("`", |_| BACKTICK)]
    #[token("->", |_| ARROW)]
    #[token("=>", |_| EQ_GT)]
    #[token("?", |_| QUESTION)]
    #[token("??", |_| QUESTION2)]
    #[token("|>", |_| PIPE_GT)]
    #[token("||", |_| PIPE2)]
    #[token("&&", |_| AMP2)]
    #[token("|", |_| PIPE)]
    #[token("^", |_| CARET)]
    #[token("&", |_| AMP)]
    #[token("!", |_| BANG)]
    #[token("~", |_| TILDE)]
    #[token("==", |_| EQ2)]
    #[token("!=", |_| BANG_EQ)]
    #[token("<", |_| LT)]
    #[token("<=", |_| LT_EQ)]
    #[token("<<", |_| LT2)]
    #[token(">", |_| GT)]
    #[token("+", |_| PLUS)]
    #[token("-", |_| MINUS)]
    #[token("*", |_| STAR)]
    #[token("/", |_| SLASH)]
    #[token("%", |_| PERCENT)]
    #[token("**", |_| STAR2)]
    #[token("=", |_| EQ)]
    #[token("+=", |_| PLUS_EQ)]
    #[token("-=", |_| MINUS_EQ)]
    #[token("*=", |_| STAR_EQ)]
    #[token("/=", |_| SLASH_EQ)]
    #[token("%=", |_| PERCENT_EQ)]
    #[token("**=", |_| STAR2_EQ)]
    #[token("@=", |_| AT_EQ)]
    #[token("&=", |_| AMP_EQ)]
    #[token("|=", |_| PIPE_EQ)]
    #[token("^=", |_| CARET_EQ)]
    #[token("<<=", |_| LT2_EQ)]
    #[token("&&=", |_| AMP2_EQ)]
    #[token("||=", |_| PIPE2_EQ)]
    Kind(SyntaxKind),
}

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut lexer = Lexer { text, tokens: Tokens::for_text(text), templates: Vec::new() };
    lexer.tokens.push_byte_order_mark(BYTE_ORDER_MARK, text);
    lexer.run();
    lexer.tokens
}

struct Lexer<'t> {
    text: &'t str,
    tokens: Tokens<SyntaxKind>,
    /// For each open interpolation, how many brackets are open inside it.
    templates: Vec<u32>,
}

impl Lexer<'_> {
    fn run(&mut self) {
        let bytes = self.text.as_bytes();
        let mut logos = Token::lexer(bytes);
        logos.bump(self.tokens.offset());
        while let Some(token) = logos.next() {
            let std::ops::Range { start, end: matched } = logos.span();
            let kind = token.map_or(UNKNOWN, |Token::Kind(kind)| kind);
            if self.templates.is_empty()
                && !matches!(
                    kind,
                    COMMENT | STRING | CHARACTER | BYTE | FLOAT | BACKTICK | HASH | UNKNOWN
                )
            {
                self.tokens.push(kind, matched);
                continue;
            }
            self.finish_token(kind, start, matched);
            logos = Token::lexer(bytes);
            logos.bump(self.tokens.offset());
        }
    }

    /// Adds a token of which logos has matched only the start, or that changes the mode.
    fn finish_token(&mut self, kind: SyntaxKind, start: usize, matched: usize) {
        let (bytes, open) = (self.text.as_bytes(), self.templates.last_mut());
        let line_end = || line_end(bytes, matched);
        match (kind, open) {
            (COMMENT, _) => self.tokens.push(COMMENT, line_end()),
            (HASH, None) if is_prose(&bytes[matched..]) => {
                self.tokens.report(diagnostics::hash_comment(text_range(start, matched)));
                self.tokens.push(COMMENT, line_end());
            }
            (STRING | CHARACTER | BYTE, _) => self.quoted(kind, matched),
            (UNKNOWN, _) => self.tokens.push(UNKNOWN, self.text.ceil_char_boundary(start + 1)),
            // In `pair.0.1`, the digits are two indices.
            (FLOAT, _) if self.tokens.latest().next() == Some(DOT) => {
                let digits = bytes[start..].iter().take_while(|it| it.is_ascii_digit()).count();
                self.tokens.push(INTEGER, start + digits);
            }
            (BACKTICK, _) => {
                self.tokens.push(BACKTICK, matched);
                self.template_text();
            }
            (COLON | COLON2, Some(0)) => {
                self.tokens.push(COLON, start + 1);
                let is_spec = |&&byte: &&u8| !matches!(byte, b'}' | b'`') && !is_break(byte);
                let length = bytes[start + 1..].iter().take_while(is_spec).count();
                if length > 0 {
                    self.tokens.push(FORMAT_SPEC, start + 1 + length);
                }
            }
            // A `}` with a bracket still open more likely ends the interpolation than lacks an opener.
            (R_BRACE, Some(open)) if *open < BRACE => {
                self.templates.pop();
                self.tokens.push(R_BRACE, matched);
                self.template_text();
            }
            (_, open) => {
                if let Some(open) = open {
                    *open = match kind {
                        L_BRACE => open.saturating_add(BRACE),
                        R_BRACE => *open - BRACE,
                        L_PAREN | L_BRACKET => open.saturating_add(1),
                        R_PAREN | R_BRACKET => open.saturating_sub(1),
                        _ => *open,
                    };
                }
                self.tokens.push(kind, matched);
            }
        }
    }

    fn quoted(&mut self, kind: SyntaxKind, content: usize) {
        let (bytes, quote) = (self.text.as_bytes(), self.text.as_bytes()[content - 1]);
        let (mut at, mut bad_escape) = (content, None);
        loop {
            let is_plain = |&&byte: &&u8| byte != quote && byte != b'\\' && !is_break(byte);
            at += bytes[at..].iter().take_while(is_plain).count();
            match bytes.get(at) {
                Some(b'\\') => {
                    at += escape_length(&bytes[at..], kind).unwrap_or_else(|| {
                        bad_escape.get_or_insert(at);
                        1
                    })
                }
                Some(&byte) if byte == quote => break,
                _ if kind == STRING => return self.tokens.push(UNCLOSED_STRING, at),
                _ => return self.tokens.push(UNCLOSED_CHARACTER, at),
            }
        }
        let inner = &self.text[content..at];
        let is_one = match inner.as_bytes() {
            [b'\\', ..] => escape_length(inner.as_bytes(), kind) == Some(inner.len()),
            _ if kind == BYTE => matches!(inner.as_bytes(), [b' '..=b'~']),
            _ => inner.chars().take(2).count() == 1,
        };
        match bad_escape {
            Some(escape) => self.report_escape(escape),
            None if kind != STRING && !is_one => {
                self.tokens.report(diagnostics::bad_character(text_range(content - 1, at + 1)))
            }
            None => {}
        }
        self.tokens.push(kind, at + 1);
    }

    fn report_escape(&mut self, at: usize) {
        let end = self.text.ceil_char_boundary(at + 2);
        self.tokens.report(diagnostics::bad_escape(text_range(at, end)));
    }

    /// Takes a template's text, and then its end or the start of its next interpolation.
    fn template_text(&mut self) {
        let (bytes, start) = (self.text.as_bytes(), self.tokens.offset());
        let (mut at, mut is_sound) = (start, true);
        loop {
            let length = match bytes[at..] {
                [b'{', b'{', ..] | [b'}', b'}', ..] => Some(2),
                [] | [b'`' | b'{', ..] => break,
                [b'}', ..] => None,
                [b'\\', ..] => escape_length(&bytes[at..], BACKTICK),
                _ => Some(1),
            };
            match (length, bytes[at]) {
                (None, b'}') if is_sound => {
                    self.tokens.report(diagnostics::lone_brace(text_range(at, at + 1)))
                }
                (None, _) if is_sound => self.report_escape(at),
                _ => {}
            }
            at += length.unwrap_or(1);
            is_sound &= length.is_some();
        }
        if at > start {
            self.tokens.push(TEMPLATE_CONTENT, at);
        }
        match bytes.get(at) {
            Some(b'`') => self.tokens.push(BACKTICK, at + 1),
            Some(_) => {
                self.tokens.push(L_BRACE, at + 1);
                self.templates.push(0);
            }
            None => {}
        }
    }
}

/// Whether what follows a `#` is a comment as other languages write it. It is no attribute then, and
/// nothing that may follow `#` as a length.
fn is_prose(rest: &[u8]) -> bool {
    const AFTER_VALUE: [&[u8]; 10] =
        [b"as", b"by", b"div", b"do", b"else", b"for", b"if", b"in", b"then", b"yield"];
    let gap = rest.iter().take_while(|it| matches!(it, b' ' | b'\t')).count();
    let is_wordy = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
    let (word, after) = rest[gap..].split_at(rest[gap..].iter().take_while(is_wordy).count());
    match (word, after) {
        ([], [b'#' | b'"' | b'\'' | b'`' | 0x80.., ..]) => true,
        ([], [b'-', b'-', b'-', ..] | [b'=', b'=', b'=', ..]) => true,
        ([], _) | (_, [b'(', ..]) => false,
        _ => gap > 0 && !AFTER_VALUE.contains(&word),
    }
}

/// What an open brace adds to a count of open brackets, so that the two can be told apart.
const BRACE: u32 = 1 << 12;

/// The length of the escape at the start of `bytes`, if a literal of this kind may hold it.
fn escape_length(bytes: &[u8], kind: SyntaxKind) -> Option<usize> {
    match (&bytes[1..], kind) {
        ([b'\\' | b'n' | b't' | b'r' | b'0', ..], _)
        | ([b'"', ..], STRING)
        | ([b'\'', ..], CHARACTER | BYTE)
        | ([b'`', ..], BACKTICK) => Some(2),
        ([b'x', high, low, ..], STRING | CHARACTER | BYTE)
            if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() =>
        {
            (kind != CHARACTER || *high < b'8').then_some(4)
        }
        ([b'u', b'{', rest @ ..], STRING | CHARACTER | BACKTICK) => {
            let digits = rest.iter().take(6).take_while(|it| it.is_ascii_hexdigit()).count();
            let value = u32::from_str_radix(str::from_utf8(&rest[..digits]).ok()?, 16).ok()?;
            let is_closed = rest.get(digits) == Some(&b'}');
            (is_closed && char::from_u32(value).is_some()).then_some(digits + 4)
        }
        _ => None,
    }
}
