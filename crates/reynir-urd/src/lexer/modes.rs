//! The three logos lexers. Each reads one token from the start of what is left of a line.

use logos::{Lexer, Logos};

use crate::SyntaxKind::{self, *};

pub(super) trait Mode:
    for<'s> Logos<'s, Source = [u8], Extras = ()> + Into<SyntaxKind>
{
    /// The kind and length of the first token, if this mode knows one.
    #[inline(always)]
    fn first(bytes: &[u8]) -> Option<(SyntaxKind, usize)> {
        let mut lexer = Self::lexer(bytes);
        let token = lexer.next()?.ok()?;
        Some((token.into(), lexer.span().end))
    }
}

/// Defines a mode as patterns and the kinds that they give.
macro_rules! mode {
    ($(#[$doc:meta])* $name:ident { $(#[$pattern:meta])* }) => {
        $(#[$doc])*
        #[derive(Logos)]
        #[logos(utf8 = false)]
        pub(super) enum $name {
            $(#[$pattern])*
            Token(SyntaxKind),
        }

        impl Mode for $name {}

        impl From<$name> for SyntaxKind {
            #[inline]
            fn from($name::Token(kind): $name) -> SyntaxKind {
                kind
            }
        }
    };
}

mode! {
    /// What a line of content may start with.
    LineStart {
        #[token("#", |_| HASH)]
        #[token("##", |_| HASH2)]
        #[token("###", |_| HASH3)]
        #[regex("####+", |_| UNKNOWN)]
        #[token("%%", |_| PERCENT2)]
        #[token("==", |_| EQ2)]
        #[token("?", |_| QUESTION)]
        #[token("@", |_| AT)]
        #[token("[", |_| L_BRACKET)]
        #[token("*", |_| STAR)]
        #[token("+", |_| PLUS)]
        #[token(">", |_| GT)]
        #[token("->", |_| ARROW)]
        #[token("!", |_| BANG)]
        #[token("rule", |_| RULE_KW)]
        #[token("//", |_| LINE_COMMENT)]
    }
}

mode! {
    /// Names, numbers, strings and operators. Every non-ASCII byte belongs to an odd word, so no
    /// token ends inside a character.
    Expression {
        #[regex("[a-z][a-z0-9_]*", |_| IDENTIFIER, priority = 9)]
        #[regex("[a-z][a-z0-9_]*(-+[a-z0-9_]+)+", |_| HYPHENATED_WORD, priority = 8)]
        #[regex("[A-Z][A-Za-z0-9]*", |_| TYPE_NAME, priority = 7)]
        #[regex(r"-?[0-9]+(\.[0-9]+)?", |_| NUMBER, priority = 6)]
        #[regex(br"[A-Za-z0-9_\x80-\xff]+(-+[A-Za-z0-9_\x80-\xff]+)*", |_| ODD_WORD, priority = 1)]
        #[token("\"", double_quoted)]
        #[token("@", |_| AT)]
        #[token(".", |_| DOT)]
        #[token(",", |_| COMMA)]
        #[token(":", |_| COLON)]
        #[token("~", |_| TILDE)]
        #[token("(", |_| L_PAREN)]
        #[token(")", |_| R_PAREN)]
        #[token("[", |_| L_BRACKET)]
        #[token("]", |_| R_BRACKET)]
        #[token("{", |_| L_BRACE)]
        #[token("}", |_| R_BRACE)]
        #[token("->", |_| ARROW)]
        #[token("=", |_| EQ)]
        #[token("==", |_| EQ2)]
        #[token("!=", |_| BANG_EQ)]
        #[token("<", |_| LT)]
        #[token("<=", |_| LT_EQ)]
        #[token(">", |_| GT)]
        #[token(">=", |_| GT_EQ)]
        #[token("+", |_| PLUS)]
        #[token("-", |_| MINUS)]
    }
}

mode! {
    /// What has a meaning only at the start of a frontmatter key or value.
    Frontmatter {
        #[token("\"", double_quoted)]
        #[token("'", single_quoted)]
        #[token("[", |_| L_BRACKET)]
        #[token("{", |_| L_BRACE)]
        #[regex(br"&[A-Za-z0-9_\x80-\xff]+", |_| YAML_ANCHOR)]
        #[regex(br"\*[A-Za-z0-9_\x80-\xff]+", |_| YAML_ALIAS)]
        #[regex("!![A-Za-z0-9_]*", |_| YAML_TAG)]
        #[token("<<:", |_| LT2_COLON)]
        #[token("-", |_| YAML_DASH)]
    }
}

/// The length of the `IDENTIFIER` that [`Expression`] would find in `bytes`, which start with a small
/// letter, unless the word may turn out to be of another kind.
#[inline(always)]
pub(super) fn identifier(bytes: &[u8]) -> Option<usize> {
    const GOES_ON: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < table.len() {
            table[byte] = matches!(byte as u8, b'a'..=b'z' | b'0'..=b'9' | b'_');
            byte += 1;
        }
        table
    };
    let length = bytes.iter().take_while(|&&byte| GOES_ON[usize::from(byte)]).count();
    (!matches!(bytes.get(length), Some(b'-' | b'A'..=b'Z' | 0x80..))).then_some(length)
}

fn double_quoted<'s, T: Logos<'s, Source = [u8]>>(lexer: &mut Lexer<'s, T>) -> SyntaxKind {
    while let Some(at) = memchr::memchr2(b'"', b'\\', lexer.remainder()) {
        let rest = lexer.remainder();
        if rest[at] == b'"' {
            lexer.bump(at + 1);
            return STRING;
        }
        lexer.bump(rest.len().min(at + 2));
    }
    lexer.bump(lexer.remainder().len());
    UNCLOSED_STRING
}

/// As in YAML, a doubled quote stands for one.
fn single_quoted<'s, T: Logos<'s, Source = [u8]>>(lexer: &mut Lexer<'s, T>) -> SyntaxKind {
    while let Some(at) = memchr::memchr(b'\'', lexer.remainder()) {
        lexer.bump(at + 1);
        if !lexer.remainder().starts_with(b"'") {
            return STRING;
        }
        lexer.bump(1);
    }
    lexer.bump(lexer.remainder().len());
    UNCLOSED_STRING
}

#[test]
fn the_shortcut_for_identifiers_agrees_with_the_patterns() {
    for word in (0..=u8::MAX).flat_map(|byte| [vec![b'a', byte], vec![b'a', b'1', byte, b'b']]) {
        let expected = Expression::first(&word).filter(|it| it.0 == IDENTIFIER).map(|it| it.1);
        assert!(
            identifier(&word) == expected || word.contains(&b'-') && identifier(&word).is_none()
        );
    }
}
