//! Expressions.

use reynir_core::engine::{Form, List, Operator, Operators};

use super::*;

const OR: u8 = 1;
const AND: u8 = 2;
const NOT: u8 = 3;
const COMPARE: u8 = 4;
const SUM: u8 = 5;
const PRODUCT: u8 = 6;
/// `as` and `split by`, which a prefix operator takes in, but `length of` does not.
const CONVERT: u8 = 7;
const INDEXING: u8 = 8;

const LITERALS: TokenSet<SyntaxKind> = token_set![NUMBER, STRING, TRUE_KW, FALSE_KW, NOTHING_KW];
const PREFIXES: TokenSet<SyntaxKind> =
    token_set![MINUS, NOT_KW, LENGTH_OF_KW, TYPE_OF_KW, CHARACTER_AT_KW];
const FIRST: TokenSet<SyntaxKind> =
    LITERALS.union(PREFIXES).union(token_set![NAME, INPUT_KW, L_PAREN, L_BRACKET]);

/// An expression that must be here. Returns whether it was sound.
#[inline]
pub(super) fn value(p: &mut Parser<'_>) -> bool {
    operand(p, OR)
}

fn operand(p: &mut Parser<'_>, power: u8) -> bool {
    p.require(|p| p.expression(Expressions, power), EXPR).ok().is_some()
}

#[derive(Clone, Copy)]
struct Expressions;

impl Operators<SyntaxKind> for Expressions {
    const OPERAND: SyntaxKind = EXPR;

    #[inline]
    fn operand(self, p: &mut Parser<'_>, power: u8) -> Outcome<SyntaxKind> {
        let prefix = |p: &mut Parser<'_>, kind, power| {
            p.nested_rule(kind, |p| {
                p.bump();
                operand(p, power)
            })
        };
        match p.current() {
            NAME => p.rule(NAME_REF, Parser::bump),
            NUMBER | STRING | TRUE_KW | FALSE_KW | NOTHING_KW => p.rule(LITERAL, Parser::bump),
            INPUT_KW => p.rule(INPUT_EXPR, Parser::bump),
            L_PAREN => p.nested_rule(PAREN_EXPR, |p| p.bracketed(R_PAREN, value)),
            L_BRACKET => p.nested(collection).unwrap_or_else(|| p.too_deep()),
            NOT_KW if power <= NOT => prefix(p, NOT_EXPR, NOT),
            MINUS | TYPE_OF_KW => prefix(p, PREFIX_EXPR, CONVERT),
            LENGTH_OF_KW => prefix(p, PREFIX_EXPR, INDEXING),
            CHARACTER_AT_KW => p.nested_rule(CHARACTER_AT_EXPR, |p| {
                p.bump();
                value(p) && p.expect(OF_KW) && operand(p, CONVERT)
            }),
            _ => Outcome::EmptyErr,
        }
    }

    #[inline]
    fn peek(self, p: &mut Parser<'_>, left: Option<SyntaxKind>) -> Option<Operator<SyntaxKind>> {
        let (power, form, node) = match p.current() {
            OR_KW => (OR, Form::Left, BINARY_EXPR),
            AND_KW => (AND, Form::Left, BINARY_EXPR),
            // Its operand has taken every tighter operator that it could.
            _ if left == Some(NOT_EXPR) => return None,
            PLUS | MINUS | ADDED_TO_KW => (SUM, Form::Left, BINARY_EXPR),
            // `//` is some other language's comment, and is reported as that.
            SLASH if p.nth_raw(1) == SLASH => return None,
            STAR | SLASH | PERCENT | MODULO_KW => (PRODUCT, Form::Left, BINARY_EXPR),
            L_BRACKET => (INDEXING, Form::Postfix, INDEX_EXPR),
            AS_KW if p.nth_text(1) == "decimal" => (CONVERT, Form::Postfix, DECIMAL_EXPR),
            AS_KW => (CONVERT, Form::Postfix, CONVERSION_EXPR),
            SPLIT_BY_KW => (CONVERT, Form::Closing(OR), BINARY_EXPR),
            TYPE_TEST => (COMPARE, Form::Closing(COMPARE), TYPE_TEST_EXPR),
            FOREIGN_OPERATOR => (COMPARE, Form::Left, BINARY_EXPR),
            kind if sets::COMPARE_OP.contains(kind) => (COMPARE, Form::Single, BINARY_EXPR),
            _ => return None,
        };
        Some(Operator::new(power, form, node))
    }

    fn take(self, p: &mut Parser<'_>, operator: Operator<SyntaxKind>) {
        match (p.current(), operator.node) {
            (L_BRACKET, _) => p.deeper(|p| p.bracketed(R_BRACKET, value)),
            (SPLIT_BY_KW, _) => p.deeper(|p| _ = p.eat(SPLIT_BY_KW) && value(p)),
            (AS_KW, DECIMAL_EXPR) => {
                p.bump();
                p.bump_as(DECIMAL_KW);
                if p.at(L_PAREN) {
                    p.deeper(|p| p.bracketed(R_PAREN, value))
                } else {
                    p.lack(L_PAREN)
                }
            }
            (AS_KW, _) => _ = p.eat(AS_KW) && p.expect_any(sets::TYPE_NAME, TYPE_NAME),
            (FOREIGN_OPERATOR, _) => {
                if let Some(diagnostic) = diagnostics::other_language(p, p.text(), p.range()) {
                    p.error(|_| diagnostic);
                }
                p.node(ERROR, Parser::bump);
            }
            _ => p.bump(),
        }
    }
}

/// A list, or a table if a colon follows its first element.
fn collection(p: &mut Parser<'_>) -> Outcome<SyntaxKind> {
    const ELEMENTS: List<SyntaxKind> = List::new(EXPR, FIRST, COMMA, R_BRACKET);
    let (start, errors, mut is_table) = (p.start(), p.error_count(), None);
    if p.nth(1) == COLON && p.nth(2) == R_BRACKET {
        return p.rule(TABLE_EXPR, |p| (0..3).for_each(|_| p.bump()));
    }
    p.list(&ELEMENTS, |p| {
        let pair = p.start();
        let key = p.expression(Expressions, OR);
        if !key.declined() && *is_table.get_or_insert(p.at(COLON)) {
            _ = p.expect(COLON) && value(p);
            p.finish(pair, PAIR);
        }
        key
    });
    let kind = if is_table == Some(true) { TABLE_EXPR } else { LIST_EXPR };
    p.finish(start, kind);
    p.outcome_since(errors, kind)
}
