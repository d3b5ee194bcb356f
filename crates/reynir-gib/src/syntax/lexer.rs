//! The text of a grammar file to tokens.

use logos::{Lexer, Logos};
use reynir_core::{engine::Tokens, text::BREAKS};

use crate::SyntaxKind::{self, *};

#[derive(Logos)]
enum Token {
    #[regex("[ \t\r\n\x0c]+", |_| WHITESPACE)]
    #[regex("#[^\r\n]*", |_| COMMENT, allow_greedy = true)]
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| IDENTIFIER)]
    #[token("token", |_| TOKEN_KW)]
    #[token("keyword", |_| KEYWORD_KW)]
    #[token("parser", |_| PARSER_KW)]
    #[token("fold", |_| FOLD_KW)]
    #[token("\"", string)]
    #[regex("[0-9]+", |_| NUMBER)]
    #[token(">", |_| GT)]
    #[token("(", |_| L_PAREN)]
    #[token(")", |_| R_PAREN)]
    #[token("=", |_| EQ)]
    #[token("+", |_| PLUS)]
    #[token("|", |_| PIPE)]
    #[token(".", |_| DOT)]
    #[token(",", |_| COMMA)]
    #[token(";", |_| SEMICOLON)]
    Kind(SyntaxKind),
}

/// A string may span lines, but then only a `;` after it shows that its quote was not forgotten.
fn string(lexer: &mut Lexer<'_, Token>) -> SyntaxKind {
    let rest = lexer.remainder();
    let mut is_escaped = false;
    let quote = rest.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    });
    let line_end = rest[..quote.unwrap_or(rest.len())].find(BREAKS);
    let end = quote.filter(|at| line_end.is_none() || rest[at + 1..].starts_with(';'));
    lexer.bump(end.map(|at| at + 1).or(line_end).unwrap_or(rest.len()));
    if end.is_some() { STRING } else { UNCLOSED_STRING }
}

pub(crate) fn lex(text: &str) -> Tokens<SyntaxKind> {
    let mut tokens = Tokens::for_text(text);
    tokens.push_byte_order_mark(BYTE_ORDER_MARK, text);
    let start = tokens.offset();
    for (token, span) in Token::lexer(&text[start..]).spanned() {
        tokens.push(token.map_or(UNKNOWN, |Token::Kind(kind)| kind), start + span.end);
    }
    tokens
}
