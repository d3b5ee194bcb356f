//! The tokens within a line.

use logos::{Lexer, Logos};
use reynir_core::engine::word_end;

use crate::SyntaxKind::{self, *};

#[derive(Logos)]
#[logos(utf8 = false)]
enum Word {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| NAME, priority = 1)]
    #[regex(r"[0-9]+(\.[0-9]+)?", |_| NUMBER)]
    #[regex("[ \t]+", |_| WHITESPACE)]
    #[token("\"", string)]
    #[regex("note *:", |_| NOTE)]
    #[token("note block:", |_| NOTE_BLOCK)]
    #[token("end note", |_| END_NOTE_KW)]
    // A keyword that lacks its colon is still that keyword, so that the grammar can say so.
    #[regex("building( *:)?", |_| BUILDING_KW)]
    #[regex("floor( *:)?", |_| FLOOR_KW)]
    #[regex("step( *:)?", |_| STEP_KW)]
    #[regex("riser( *:)?", |_| RISER_KW)]
    #[regex("expects( *:)?", |_| EXPECTS_KW)]
    #[regex("returns( *:)?", |_| RETURNS_KW)]
    #[regex("declare( *:)?", |_| DECLARE_KW)]
    #[regex("do( *:)?", |_| DO_KW)]
    #[regex("attempt( *:)?", |_| ATTEMPT_KW)]
    #[token("note", |_| UNCLOSED_NOTE)]
    #[token("belongs to:", |_| BELONGS_TO_KW)]
    #[token("if unsuccessful:", |_| IF_UNSUCCESSFUL_KW)]
    #[token("then continue:", |_| THEN_CONTINUE_KW)]
    #[regex("is a (number|text|boolean|list|table)", |_| TYPE_TEST)]
    #[token("is equal to", |_| IS_EQUAL_TO_KW)]
    #[token("is not equal to", |_| IS_NOT_EQUAL_TO_KW)]
    #[token("is less than", |_| IS_LESS_THAN_KW)]
    #[token("is greater than", |_| IS_GREATER_THAN_KW)]
    #[token("is less than or equal to", |_| IS_LESS_THAN_OR_EQUAL_TO_KW)]
    #[token("is greater than or equal to", |_| IS_GREATER_THAN_OR_EQUAL_TO_KW)]
    #[token("is in", |_| IS_IN_KW)]
    #[token("starts with", |_| STARTS_WITH_KW)]
    #[token("ends with", |_| ENDS_WITH_KW)]
    #[token("added to", |_| ADDED_TO_KW)]
    #[token("split by", |_| SPLIT_BY_KW)]
    #[token("length of", |_| LENGTH_OF_KW)]
    #[token("type of", |_| TYPE_OF_KW)]
    #[token("character at", |_| CHARACTER_AT_KW)]
    #[token("for each", |_| FOR_EACH_KW)]
    #[token("otherwise if", |_| OTHERWISE_IF_KW)]
    #[token("storing result in", |_| STORING_RESULT_IN_KW)]
    #[token("exit", |_| EXIT_KW)]
    #[token("as", |_| AS_KW)]
    #[token("fixed", |_| FIXED_KW)]
    #[token("set", |_| SET_KW)]
    #[token("to", |_| TO_KW)]
    #[token("call", |_| CALL_KW)]
    #[token("with", |_| WITH_KW)]
    #[token("return", |_| RETURN_KW)]
    #[token("display", |_| DISPLAY_KW)]
    #[token("indicate", |_| INDICATE_KW)]
    #[token("input", |_| INPUT_KW)]
    #[token("clear", |_| CLEAR_KW)]
    #[token("console", |_| CONSOLE_KW)]
    #[token("iteration", |_| ITERATION_KW)]
    #[token("limit", |_| LIMIT_KW)]
    #[token("if", |_| IF_KW)]
    #[token("otherwise", |_| OTHERWISE_KW)]
    #[token("repeat", |_| REPEAT_KW)]
    #[token("times", |_| TIMES_KW)]
    #[token("in", |_| IN_KW)]
    #[token("while", |_| WHILE_KW)]
    #[token("and", |_| AND_KW)]
    #[token("or", |_| OR_KW)]
    #[token("not", |_| NOT_KW)]
    #[token("contains", |_| CONTAINS_KW)]
    #[token("of", |_| OF_KW)]
    #[token("add", |_| ADD_KW)]
    #[token("remove", |_| REMOVE_KW)]
    #[token("from", |_| FROM_KW)]
    #[token("equals", |_| EQUALS_KW)]
    #[token("modulo", |_| MODULO_KW)]
    #[token("true", |_| TRUE_KW)]
    #[token("false", |_| FALSE_KW)]
    #[token("nothing", |_| NOTHING_KW)]
    #[token("number", |_| NUMBER_KW)]
    #[token("text", |_| TEXT_KW)]
    #[token("boolean", |_| BOOLEAN_KW)]
    #[token("list", |_| LIST_KW)]
    #[token("table", |_| TABLE_KW)]
    #[token("+", |_| PLUS)]
    #[token("-", |_| MINUS)]
    #[token("*", |_| STAR)]
    #[token("/", |_| SLASH)]
    #[token("%", |_| PERCENT)]
    #[token(":", |_| COLON)]
    #[token(",", |_| COMMA)]
    #[token("[", |_| L_BRACKET)]
    #[token("]", |_| R_BRACKET)]
    #[token("(", |_| L_PAREN)]
    #[token(")", |_| R_PAREN)]
    #[regex(r"[<>=!]=|[<>=]|&&|\|\|", |_| FOREIGN_OPERATOR)]
    Token(SyntaxKind),
}

fn string(lexer: &mut Lexer<'_, Word>) -> SyntaxKind {
    let (rest, mut at) = (lexer.remainder(), 0);
    while let Some(found) = rest.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        if rest[at + found] == b'"' {
            lexer.bump(at + found + 1);
            return STRING;
        }
        at += found + 2;
    }
    lexer.bump(rest.len());
    UNCLOSED_STRING
}

/// The kind and length of the first token of `line`. A note is only its opening words.
#[inline(always)]
pub(super) fn first(line: &str) -> (SyntaxKind, usize) {
    let (bytes, mut limit) = (line.as_bytes(), line.len());
    loop {
        let mut lexer = Word::lexer(&bytes[..limit]);
        let Some(Ok(Word::Token(kind))) = lexer.next() else { return beyond_ascii(line) };
        let end = lexer.span().end;
        let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
        let goes_on = bytes.get(end).is_some_and(|&next| is_word(next)) && is_word(bytes[end - 1]);
        if !goes_on || kind == NUMBER {
            return (kind, end);
        }
        // The word goes on, so a phrase has matched too much: `is in` is not the start of `is inbox`.
        match bytes[..end].iter().rposition(|&byte| byte == b' ') {
            Some(space) => limit = space,
            None if word_end(line, end) == end => return (kind, end),
            None => return (NAME, word_end(line, end)),
        }
    }
}

#[cold]
fn beyond_ascii(line: &str) -> (SyntaxKind, usize) {
    match line.chars().next() {
        Some(letter) if letter.is_alphabetic() => (NAME, word_end(line, 0)),
        other => (UNKNOWN, other.map_or(0, char::len_utf8)),
    }
}
