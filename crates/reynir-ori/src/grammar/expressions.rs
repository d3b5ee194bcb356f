//! Operators, and how tightly they bind.

use reynir_core::engine::{Form, Operator, Operators};

use super::*;

const PIPELINE: u8 = 1;
const COALESCE: u8 = 2;
const OR: u8 = 3;
const AND: u8 = 4;
const BIT_OR: u8 = 5;
const BIT_XOR: u8 = 6;
const BIT_AND: u8 = 7;
const EQUALITY: u8 = 8;
const COMPARE: u8 = 9;
const RANGE: u8 = 10;
const SHIFT: u8 = 11;
const SUM: u8 = 12;
const PRODUCT: u8 = 13;
/// Tighter than a prefix operator: `-x ** 2` is `-(x ** 2)`.
pub(super) const POWER: u8 = 14;
const POSTFIX: u8 = 15;

/// What the place of an expression rules in or out.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// A block follows, so `name {` is no struct literal.
    pub(super) no_struct: bool,
    /// `do` must follow, so `name {` is a loop's body without it, unless fields come next.
    pub(super) before_do: bool,
    /// An arm's arrow follows, so `name ->` is no lambda.
    pub(super) no_lambda: bool,
    /// `>` closes type arguments.
    pub(super) ends_at_angle: bool,
    /// `| "text")` is the contract's message.
    pub(super) in_contract: bool,
    /// `#` is the length of what is indexed.
    pub(super) in_index: bool,
}

impl Context {
    pub(super) const FREE: Context = Context {
        no_struct: false,
        before_do: false,
        no_lambda: false,
        ends_at_angle: false,
        in_contract: false,
        in_index: false,
    };

    /// The context within brackets.
    pub(super) fn inside(self) -> Context {
        Context { in_index: self.in_index, ..Context::FREE }
    }
}

pub(super) fn expression(p: &mut Parser<'_>, context: Context) -> Parsed {
    p.expression(context, PIPELINE)
}

/// An expression that must be here.
#[inline]
pub(super) fn value(p: &mut Parser<'_>, context: Context) -> Parsed {
    p.require(|p| expression(p, context), EXPR)
}

/// The operator that the `>` here makes with the tokens that touch it, and how many those are.
#[inline]
pub(super) fn joined_angle(p: &Parser<'_>) -> (SyntaxKind, usize) {
    match (p.nth_raw(1), p.nth_raw(2)) {
        (GT, EQ) => (GT2_EQ, 3),
        (GT, _) => (GT2, 2),
        (EQ, _) => (GT_EQ, 2),
        _ => (GT, 1),
    }
}

impl Operators<SyntaxKind> for Context {
    const OPERAND: SyntaxKind = EXPR;

    #[inline]
    fn operand(self, p: &mut Parser<'_>, _: u8) -> Parsed {
        if p.at(DOT) && p.previous() == PIPE_GT {
            return p.rule(PIPE_METHOD_EXPR, |p| method_call(p, self));
        }
        operands::operand(p, self)
    }

    #[inline]
    fn peek(self, p: &mut Parser<'_>, left: Option<SyntaxKind>) -> Option<Operator<SyntaxKind>> {
        let binary = |power| (power, Form::Left, BINARY_EXPR);
        let postfix = |node| (POSTFIX, Form::Postfix, node);
        let is_path = || matches!(left, Some(NAME_REF | FIELD_EXPR));
        let (power, form, node) = match p.current() {
            L_PAREN => postfix(CALL_EXPR),
            DOT => postfix(match (p.nth(1), p.nth(2)) {
                (MATCH_KW, L_PAREN) => MATCH_METHOD_EXPR,
                (_, L_PAREN) => METHOD_CALL_EXPR,
                _ => FIELD_EXPR,
            }),
            L_BRACKET => postfix(INDEX_EXPR),
            QUESTION => postfix(PROPAGATE_EXPR),
            AS_KW | AS_QUESTION_KW => postfix(CAST_EXPR),
            L_BRACE if self.before_do && !at_fields(p) => return None,
            L_BRACE if is_path() && !self.no_struct => postfix(STRUCT_EXPR),
            LT if is_path() && p.touches_previous() && at_type_arguments(p) => {
                postfix(GENERIC_EXPR)
            }
            STAR2 => (POWER, Form::Right, BINARY_EXPR),
            AT if functions::at_signature(p) => return None,
            STAR | SLASH | PERCENT | DIV_KW | AT => binary(PRODUCT),
            PLUS | MINUS => binary(SUM),
            LT2 => binary(SHIFT),
            DOT2 | DOT2_EQ => (RANGE, Form::Closing(RANGE), RANGE_EXPR),
            GT if self.ends_at_angle => return None,
            GT => match joined_angle(p).0 {
                GT2_EQ => return None,
                GT2 => binary(SHIFT),
                _ => binary(COMPARE),
            },
            LT | LT_EQ => binary(COMPARE),
            EQ2 | BANG_EQ => binary(EQUALITY),
            AMP => binary(BIT_AND),
            CARET => binary(BIT_XOR),
            PIPE if self.in_contract && p.nth(1) == STRING => return None,
            PIPE => binary(BIT_OR),
            AMP2 => binary(AND),
            PIPE2 => binary(OR),
            QUESTION2 => (COALESCE, Form::Right, BINARY_EXPR),
            PIPE_GT => binary(PIPELINE),
            _ => return None,
        };
        Some(Operator::new(power, form, node))
    }

    fn take(self, p: &mut Parser<'_>, operator: Operator<SyntaxKind>) {
        match operator.node {
            CALL_EXPR => _ = calls::arguments_in(p, self),
            FIELD_EXPR => _ = p.eat(DOT) && calls::member_name(p),
            METHOD_CALL_EXPR => method_call(p, self),
            MATCH_METHOD_EXPR => {
                p.bump();
                p.bump();
                p.deeper(|p| control::arms(p, R_PAREN, self));
            }
            INDEX_EXPR => p.deeper(|p| {
                let index =
                    |p: &mut Parser<'_>| value(p, Context { in_index: true, ..Context::FREE });
                p.bracketed(R_BRACKET, |p| p.stopping_at(token_set![R_BRACKET], index));
            }),
            CAST_EXPR => {
                p.bump();
                p.require(types::cast_type, TYPE);
            }
            STRUCT_EXPR => _ = calls::field_values(p, self),
            GENERIC_EXPR => _ = types::type_arguments(p),
            RANGE_EXPR => p.deeper(|p| range_end(p, self)),
            _ if p.at(GT) => {
                let (kind, count) = joined_angle(p);
                p.bump_joined(count, kind);
            }
            _ => p.bump(),
        }
    }
}

fn method_call(p: &mut Parser<'_>, context: Context) {
    if p.eat(DOT) && calls::member_name(p) {
        calls::arguments_in(p, context);
    }
}

/// Whether the `{` here, in the head of a loop, may open a struct literal.
fn at_fields(p: &Parser<'_>) -> bool {
    let goes_on = |index| match p.nth(index) {
        IDENTIFIER => p.nth_text(index) == "by",
        next => !matches!(next, SEMICOLON | COMMA | R_BRACE | R_PAREN | LET_KW | EOF),
    };
    match (p.nth(1), p.nth(2)) {
        (R_BRACE, _) => goes_on(2),
        (IDENTIFIER, R_BRACE) => goes_on(3),
        (DOT3, next) => next != R_BRACE,
        (keyword, COLON) if control::LABELLED.contains(keyword) => {
            p.nth_range(2).end() != p.nth_range(3).start() || p.nth(3) != IDENTIFIER
        }
        (IDENTIFIER, COMMA) | (_, COLON) => true,
        _ => false,
    }
}

/// Whether the `<` here opens type arguments: it does if they parse, and a call or a dot follows.
fn at_type_arguments(p: &mut Parser<'_>) -> bool {
    types::may_run_to(p, |kind| kind == GT)
        && p.look_ahead(|p| {
            types::type_arguments(p).ok().is_some() && matches!(p.current(), L_PAREN | DOT)
        })
}

fn range_end(p: &mut Parser<'_>, context: Context) {
    p.bump();
    // A keyword or a block after an open range belongs to the `for` around it.
    let is_open = matches!(p.current(), IF_KW | FOR_KW | L_BRACE)
        || at_word(p, "by") && operands::FIRST.contains(p.nth(1));
    if !is_open {
        p.expression(context, SHIFT);
    }
    if at_word(p, "by") {
        p.rule(RANGE_STEP, |p| {
            let keyword = p.range();
            p.bump_as(BY_KW);
            p.expression(context, SHIFT).or_else(|| {
                p.problem(Problem::MissingOperand(keyword));
                p.missing(EXPR);
                Outcome::ConsumedErr
            })
        });
    }
}
