//! A mistake in a lexer or a grammar must not hang, lose text, or pass bad text as valid. Only a loop
//! that would never end is a panic.

use kinds::SyntaxKind::{self, *};
use reynir_core::{
    Code, Diagnostic,
    engine::{self, Dialect, Form, Operator, Operators, Outcome, Problem, TokenSet, Tokens},
    syntax::{Node, RawKind},
    token_set,
};

#[allow(unreachable_pub, dead_code, reason = "the macro declares a library's items")]
mod kinds {
    reynir_core::syntax_kinds! {
        root: FILE,
        skipped: [],
        OPEN: Punctuation "`{`",
        CLOSE: Punctuation "`}`",
        OTHER: Token "a character",
        GROUP: Node "a group",
        FILE: Node "a file",
    }
}

type Parser<'t> = engine::Parser<'t, SyntaxKind>;

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<Self> = token_set![OPEN];
    const CLOSERS: TokenSet<Self> = token_set![SyntaxKind::CLOSE];

    fn explain(p: &Parser<'_>, problem: Problem<Self>) -> Diagnostic {
        Diagnostic::new(Code::error("T1"), p.spot(), p.describe(problem))
    }
}

/// The texts of the tree's tokens, and the codes of its diagnostics.
fn run(
    text: &str,
    ends: &[usize],
    grammar: impl Fn(&mut Parser<'_>),
) -> (Vec<String>, Vec<&'static str>) {
    let tokens = || {
        let mut tokens = Tokens::for_text(text);
        for &end in ends {
            let kind = match text.as_bytes().get(tokens.offset()) {
                Some(b'{') => OPEN,
                Some(b'}') => CLOSE,
                _ => OTHER,
            };
            tokens.push(kind, end);
        }
        tokens
    };
    let (mut full, mut bare) = (Parser::new(text, tokens()), Parser::without_tree(text, tokens()));
    grammar(&mut full);
    grammar(&mut bare);
    let (green, diagnostics) = full.into_tree(FILE);
    assert_eq!(green.to_string(), text);
    assert_eq!(bare.into_diagnostics(), diagnostics);
    let leaves = Node::<SyntaxKind>::root(&green).leaves().map(|it| it.text.to_owned());
    (leaves.collect(), diagnostics.iter().map(Diagnostic::code).collect())
}

#[test]
fn tokens_are_made_to_cover_the_text() {
    let tokens = |text, ends: &[usize]| run(text, ends, |p| while p.eat(OTHER) {});
    assert_eq!(tokens("abc", &[1]), (vec!["a".into(), "bc".into()], vec!["REYNIR001"]));
    assert_eq!(tokens("abc", &[2, 9, 12]).0, ["ab", "c"]);
}

#[test]
fn spans_may_split_characters_and_go_back() {
    let spans = [0..1, 1..2, 2..3, 0..1, 3..9].map(|span| (Ok::<_, ()>(OTHER), span));
    let p = Parser::new("aéb", Tokens::from_spans("aéb", spans, OTHER));
    let texts: Vec<_> = p.lookahead().map(|(_, range)| &p.source()[range]).collect();
    assert_eq!(texts, ["a", "é", "b"]);
}

#[test]
fn what_a_lexer_skips_or_refuses_is_kept() {
    let spans = [(Ok(OPEN), 1..2), (Err(()), 2..3), (Ok(CLOSE), 3..4)];
    let p = Parser::new(" {?} ", Tokens::from_spans(" {?} ", spans, OTHER));
    let kinds: Vec<_> = p.lookahead().map(|(kind, _)| kind).collect();
    assert_eq!(kinds, [OTHER, OPEN, OTHER, CLOSE, OTHER]);
}

#[test]
fn tokens_that_no_rule_consumes_are_one_error() {
    assert_eq!(run("ab", &[1, 2], |p| p.bump()).1, ["REYNIR001"]);
    assert_eq!(run("ab", &[1, 2], |p| p.lack(OPEN)).1, ["T1"]);
}

#[test]
fn a_message_quotes_one_line_of_a_token() {
    for text in ["a\nb", "a\r\nb", "a\rb"] {
        let p = Parser::new(text, Tokens::from_spans(text, [(Ok::<_, ()>(OTHER), 0..4)], OTHER));
        assert_eq!(p.found(), "`a`");
    }
}

#[test]
fn a_statement_that_consumes_nothing_is_an_error() {
    assert_eq!(run("{a}", &[1, 2, 3], |p| p.block([OPEN, CLOSE], |_| false, |_| {})).1, ["T1"]);
}

#[test]
fn a_loop_that_consumes_nothing_ends_whatever_it_asks() {
    let conditions: [fn(&mut Parser<'_>) -> bool; 18] = [
        |p| !p.at_end(),
        |p| p.at(OTHER),
        |p| !p.eat(CLOSE),
        |p| !p.expect(CLOSE),
        |p| p.at_any(token_set![OTHER]),
        |p| !p.at_stop(),
        |p| p.current() == OTHER,
        |p| p.nth(1) != CLOSE,
        |p| p.nth_raw(1) != CLOSE,
        |p| p.text() == "b",
        |p| p.nth_text(1) != "}",
        |p| p.lookahead().next().is_some(),
        |p| p.previous() != CLOSE,
        |p| p.previous_end() < 2.into(),
        |p| p.touches_previous(),
        |p| p.indentation().is_none(),
        |p| p.try_parse(|p| p.rule(GROUP, |p| p.eat(OTHER) && p.expect(CLOSE))).declined(),
        |p| p.look_ahead(|p| p.eat(OTHER)),
    ];
    for (row, goes_on) in conditions.into_iter().enumerate() {
        let message = panic_of(|p| {
            p.bump();
            while goes_on(p) {}
        });
        assert!(message.contains("stuck at byte 1 (OTHER)"), "row {row}: {message}");
    }
}

#[test]
fn a_loop_that_misses_the_end_of_the_text_ends() {
    let message = panic_of(|p| {
        while !p.at(CLOSE) {
            p.bump();
        }
    });
    assert!(message.contains("stuck at byte 2"), "{message}");
}

fn panic_of(grammar: impl Fn(&mut Parser<'_>)) -> String {
    let parse = std::panic::AssertUnwindSafe(|| run("ab", &[1, 2], grammar));
    *std::panic::catch_unwind(parse).unwrap_err().downcast().unwrap()
}

#[test]
fn deep_nesting_and_long_scans_are_not_taken_for_a_stuck_loop() {
    // Every level looks at the one token that ends them all.
    fn group(p: &mut Parser<'_>) {
        p.nested_rule(GROUP, |p| {
            if p.eat(OPEN) {
                p.stopping_at(token_set![SyntaxKind::CLOSE], group);
            }
            assert!((0..300).all(|_| !p.at(CLOSE) && !p.at_stop()));
        });
    }
    let depth = engine::MAX_DEPTH as usize - 1;
    let text = "{".repeat(depth) + "a";
    assert_eq!(run(&text, &Vec::from_iter(1..=text.len()), group).1, ["REYNIR001"]);

    let text = "a".repeat(300_000);
    let scan = |p: &mut Parser<'_>| {
        assert_eq!((0..).find(|&n| p.nth_raw(n) != OTHER), Some(text.len()));
        while p.eat(OTHER) {}
    };
    assert!(run(&text, &Vec::from_iter(1..=text.len()), scan).1.is_empty());
}

#[test]
fn joining_stops_at_the_end() {
    assert_eq!(run("ab", &[1, 2], |p| p.bump_joined(5, OTHER)).0, ["ab"]);
}

#[test]
fn overlapping_nodes_lose_no_text() {
    let overlapping = |p: &mut Parser<'_>| {
        let outer = p.start();
        p.bump();
        p.bump();
        let inner = p.start();
        p.node(GROUP, Parser::bump);
        p.finish(outer, GROUP);
        p.finish(inner, GROUP);
    };
    assert_eq!(run("abc", &[1, 2, 3], overlapping).0, ["a", "b", "c"]);
}

#[test]
fn any_power_will_do() {
    #[derive(Clone, Copy)]
    struct Braces(u8);
    impl Operators<SyntaxKind> for Braces {
        const OPERAND: SyntaxKind = OTHER;

        fn operand(self, p: &mut Parser<'_>, _: u8) -> Outcome<SyntaxKind> {
            p.rule_at(token_set![OTHER], GROUP, Parser::bump)
        }

        fn peek(self, p: &mut Parser<'_>, _: Option<SyntaxKind>) -> Option<Operator<SyntaxKind>> {
            p.at(OPEN).then(|| Operator::new(self.0, Form::Single, GROUP))
        }
    }
    for power in [0, u8::MAX] {
        assert!(run("a{b", &[1, 2, 3], |p| _ = p.expression(Braces(power), 0)).1.is_empty());
    }
}

#[test]
fn a_kind_past_the_capacity_is_in_no_set() {
    assert_eq!(TokenSet::of(RawKind(5000)), TokenSet::EMPTY);
}
