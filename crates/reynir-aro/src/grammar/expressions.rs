//! Expressions, and the ambiguities of `<` and `.`, which one more token settles.

use reynir_core::engine::{Form, List, Operator, Operators};

use super::*;

const OR: u8 = 1;
const AND: u8 = 2;
const EQUALITY: u8 = 3;
const COMPARE: u8 = 4;
const SUM: u8 = 5;
const PRODUCT: u8 = 6;
const POSTFIX: u8 = 7;

pub(super) const STRINGS: TokenSet<SyntaxKind> = token_set![STRING, RAW_STRING, MULTI_LINE_STRING];
const LITERALS: TokenSet<SyntaxKind> =
    STRINGS.union(token_set![INTEGER, FLOAT, REGEX, TRUE_KW, FALSE_KW, NULL_KW]);
const FIRST: TokenSet<SyntaxKind> =
    LITERALS.union(token_set![QUOTE, LT, WORD, L_PAREN, L_BRACKET, L_BRACE, MINUS, NOT_KW]);

pub(super) fn expression(p: &mut Parser<'_>) -> Parsed {
    p.expression(Expressions, OR)
}

/// An expression that must be here.
#[inline]
pub(super) fn value(p: &mut Parser<'_>) -> Parsed {
    p.require(expression, EXPR)
}

pub(super) fn literal(p: &mut Parser<'_>) -> Parsed {
    if p.at_any(LITERALS) { p.rule(LITERAL, Parser::bump) } else { Outcome::EmptyErr }
}

/// Whether the `{` here looks like a map rather than a block. Only recovery needs to ask.
pub(super) fn at_map(p: &Parser<'_>) -> bool {
    matches!(p.nth(2), COLON | MINUS) || p.nth(1) == COLON
}

#[derive(Clone, Copy)]
struct Expressions;

impl Operators<SyntaxKind> for Expressions {
    const OPERAND: SyntaxKind = EXPR;

    #[inline]
    fn operand(self, p: &mut Parser<'_>, _: u8) -> Parsed {
        const ELEMENTS: List<SyntaxKind> = List::new(EXPR, FIRST, COMMA, R_BRACKET);
        const ENTRIES: List<SyntaxKind> =
            List::new(MAP_ENTRY, STRINGS.union(token_set![WORD]), COMMA, R_BRACE);
        match p.current() {
            LT => nouns::noun(p),
            QUOTE => p.rule(INTERPOLATED_STRING, interpolated_string),
            WORD => p.rule(NAME, bare_name),
            L_PAREN => p.nested_rule(PAREN_EXPR, |p| p.bracketed(R_PAREN, value)),
            L_BRACKET => p.nested_rule(LIST_EXPR, |p| p.list(&ELEMENTS, expression)),
            L_BRACE => p.nested_rule(MAP_EXPR, |p| p.list(&ENTRIES, map_entry)),
            MINUS | NOT_KW => p.nested_rule(PREFIX_EXPR, |p| {
                p.bump();
                p.require(|p| p.expression(self, POSTFIX), EXPR)
            }),
            _ => literal(p),
        }
    }

    #[inline]
    fn peek(self, p: &mut Parser<'_>, _: Option<SyntaxKind>) -> Option<Operator<SyntaxKind>> {
        let binary = |power| (power, Form::Left, BINARY_EXPR);
        let (power, form, node) = match p.current() {
            OR_KW => binary(OR),
            AND_KW => binary(AND),
            EQ2 | EQ | BANG_EQ | CONTAINS_KW | MATCHES_KW => binary(EQUALITY),
            IS_KW => (EQUALITY, Form::Postfix, IS_EXPR),
            // Before a word, `<` opens a noun.
            LT | GT if p.nth(1) == WORD => return None,
            LT | GT | LT_EQ | GT_EQ => binary(COMPARE),
            PLUS | MINUS | PLUS2 => binary(SUM),
            STAR | SLASH | PERCENT => binary(PRODUCT),
            L_BRACKET => (POSTFIX, Form::Postfix, INDEX_EXPR),
            DOT if at_member(p) => (POSTFIX, Form::Postfix, MEMBER_EXPR),
            // It has no level: it closes the innermost operand that is being parsed.
            EXISTS_KW => (POSTFIX, Form::Closing(OR), EXISTS_EXPR),
            _ => return None,
        };
        Some(Operator::new(power, form, node))
    }

    fn take(self, p: &mut Parser<'_>, operator: Operator<SyntaxKind>) {
        if operator.node == INDEX_EXPR {
            return p.deeper(|p| p.bracketed(R_BRACKET, value));
        }
        p.bump();
        match operator.node {
            MEMBER_EXPR => p.bump(),
            IS_EXPR => is_test(p),
            _ => {}
        }
    }
}

/// What follows `is`: a boolean, a null word or a type's name.
fn is_test(p: &mut Parser<'_>) {
    p.eat(NOT_KW);
    if matches!(p.current(), TRUE_KW | FALSE_KW | NULL_KW) {
        literal(p);
        return;
    }
    p.eat(ARTICLE);
    if nouns::at_word(p) {
        p.rule(NAME, nouns::word);
    } else {
        let help =
            "After `is` comes true, false, null or a type's name. To compare values, use `==`.";
        p.map_err(|p| p.lack(NAME), |diagnostic| diagnostic.with_help(help));
    }
}

/// `x-y` is one name, and `x - y` subtracts.
fn bare_name(p: &mut Parser<'_>) {
    p.bump();
    while p.at(MINUS) && p.touches_previous() && p.nth_raw(1) == WORD {
        p.bump();
        p.bump();
    }
}

fn map_entry(p: &mut Parser<'_>) -> Parsed {
    if !p.at_any(STRINGS) && !nouns::at_word(p) {
        return Outcome::EmptyErr;
    }
    p.rule(MAP_ENTRY, |p| {
        literal(p).or_else(|| nouns::name(p));
        p.expect(COLON).then(|| value(p))
    })
}

/// The lexer gives an opening quote only if the closing one follows.
fn interpolated_string(p: &mut Parser<'_>) {
    const PARTS: TokenSet<SyntaxKind> = token_set![QUOTE, STRING_CONTENT, DOLLAR_L_BRACE];
    p.bump();
    p.stopping_at(PARTS, |p| {
        while !p.at(QUOTE) && !p.at_end() {
            match p.current() {
                STRING_CONTENT => p.node(STRING_TEXT, Parser::bump),
                DOLLAR_L_BRACE => p.node(INTERPOLATION, interpolation),
                _ => p.skip_until(|p| p.at_any(PARTS)),
            }
        }
    });
    p.bump();
}

fn interpolation(p: &mut Parser<'_>) {
    p.bracketed(R_BRACE, |p| (!p.at(R_BRACE)).then(|| value(p)));
}

/// Whether this `.` selects a member, and does not end the statement. A capital marks the next
/// statement's verb, unless the word touches the dot and is followed by what no verb is.
#[inline]
fn at_member(p: &Parser<'_>) -> bool {
    let is_no_verb = || match p.nth(2) {
        DOT => p.nth_raw(3) != WORD,
        R_PAREN | R_BRACKET | COMMA => true,
        LT | MINUS | SLASH => false,
        next => sets::BINARY_OP.contains(next),
    };
    p.nth(1) == WORD
        && (p.nth_text(1).starts_with(char::is_lowercase)
            || p.touches_previous() && p.nth_raw(1) == WORD && is_no_verb())
}
