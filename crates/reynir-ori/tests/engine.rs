//! Tests of the engine's outcomes and speculation, which need some language's tokens.

use reynir_core::{
    Grammar,
    engine::{self, Outcome},
    one_of, token_set,
};
use reynir_ori::{
    SourceFile,
    SyntaxKind::{self, *},
};

type Parser<'t> = engine::Parser<'t, SyntaxKind>;

fn parser(text: &str) -> Parser<'_> {
    Parser::new(text, SourceFile::lex(text))
}

#[test]
fn what_the_declining_alternatives_expected_accumulates() {
    let mut p = parser("1");
    let outcome = one_of!(
        p.rule_at(token_set![COMMA], STMT, Parser::bump),
        p.rule_at(token_set![R_PAREN], STMT, Parser::bump),
    );
    assert!(outcome.declined());
    p.in_context("a list", |p| p.expect(R_BRACE));
    let message = p.diagnostics()[0].message();
    assert_eq!(message, "expected `,`, `)`, or `}`, found `1` (while parsing a list)");
}

#[test]
fn no_alternative_is_tried_after_one_has_committed() {
    let mut p = parser("(1");
    let opened = p.rule(PAREN_EXPR, |p| p.eat(L_PAREN) && p.expect(R_PAREN));
    assert_eq!(one_of!(opened, p.rule(LITERAL, Parser::bump)), Outcome::ConsumedErr);
    assert!(p.at(INTEGER));
}

#[test]
fn speculation_takes_back_nodes_kinds_and_diagnostics() {
    let broken = |p: &mut Parser<'_>| {
        p.rule(STMT, |p| {
            p.bump_as(BY_KW);
            p.bump_joined(2, GT_EQ);
            p.expect(SEMICOLON)
        })
    };
    let mut p = parser("a >= b");
    assert!(p.try_parse(broken).declined());
    assert!(p.look_ahead(|p| broken(p) == Outcome::ConsumedErr));
    assert!(!p.is_recovering());
    assert_eq!(p.into_tree(SOURCE_FILE), parser("a >= b").into_tree(SOURCE_FILE));
}

#[test]
fn nested_speculation_is_not_exponential() {
    fn group(p: &mut Parser<'_>, calls: &mut u32) -> Outcome<SyntaxKind> {
        *calls += 1;
        assert!(*calls < 10_000);
        let mut ending_in = |p: &mut Parser<'_>, closer| {
            p.rule_at(token_set![L_PAREN], PAREN_EXPR, |p| p.bracketed(closer, |p| group(p, calls)))
        };
        p.try_parse(|p| ending_in(p, R_BRACKET)).or_else(|| ending_in(p, R_PAREN))
    }
    let text = "(".repeat(60) + &")".repeat(60);
    let mut p = parser(&text);
    assert_eq!(group(&mut p, &mut 0), Outcome::ConsumedOk(PAREN_EXPR));
    assert!(p.at_end());
}

#[test]
fn a_byte_order_mark_does_not_hide_the_first_lines_indentation() {
    let messages = |text: &str| -> Vec<String> {
        SourceFile::check(text).iter().map(|it| it.message().to_owned()).collect()
    };
    let left_open = "  @f () -> int = {\n    let a = 1;\n  let $b = 2;\n";
    assert_eq!(messages(left_open), ["unclosed `{`: expected `}`, found `let`"]);
    assert_eq!(messages(&format!("\u{feff}{left_open}")), messages(left_open));
}
