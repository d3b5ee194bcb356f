//! Trees, recovery and reparsing.

use calc::{Program, SyntaxKind};
use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use reynir_core::{Parse, TextEdit, engine::text_range, syntax::Node};

#[test]
fn products_bind_tighter_than_sums() {
    let parse = Parse::<Program>::new("print 1 - 2 * 3 + (4);");
    let operations = parse.syntax().descendants().filter(|it| it.kind() == SyntaxKind::BINARY);
    let operations: Vec<_> = operations.map(|it| it.to_string()).collect();
    assert_eq!(operations, ["1 - 2 * 3 + (4)", "1 - 2 * 3", "2 * 3"]);
    assert_eq!(parse.diagnostics(), []);
}

#[test]
fn each_mistake_is_reported_once() {
    let mistakes = [
        ("let = 1;", "expected name, found `=`"),
        ("let print = 1;", "expected name, found `print`"),
        ("let a = 1 +;", "expected expression after `+`, found `;`"),
        ("print (1 2);", "unclosed `(`: expected `)`, found `2`"),
        ("print 1", "expected `;`, found `print`"),
        ("a € b;", "expected statement, found `a`"),
        ("{\n    print 1;", "unclosed `{`: expected `}`, found `print`"),
    ];
    let text: String = mistakes.iter().map(|(line, _)| format!("{line}\nprint 0;\n")).collect();
    let parse = Parse::<Program>::new(&text);
    let messages: Vec<_> = parse.diagnostics().iter().map(|it| it.message()).collect();
    assert_eq!(messages, mistakes.map(|(_, message)| message));
}

#[test]
fn depth_is_bounded() {
    for text in [
        "{".repeat(9999),
        format!("print {}", "(".repeat(9999)),
        format!("print {}1;", "1+".repeat(9999)),
    ] {
        let parse = Parse::<Program>::new(&text);
        assert_eq!(parse.syntax().text(), &*text);
        assert_eq!(parse.diagnostics().len(), 1);
    }
}

#[test]
fn an_edit_keeps_the_statements_that_are_far_from_it() {
    let old =
        Parse::<Program>::new(&(0..100).map(|n| format!("let a{n} = {n};\n")).collect::<String>());
    let new = old.reparse(&TextEdit::insert(4.into(), "b"));
    assert_eq!(new, Parse::new(new.text()));
    let [old, new]: [Node<'_, SyntaxKind>; 2] = [old.untyped().root(), new.untyped().root()];
    let kept = old.nodes().zip(new.nodes()).filter(|(a, b)| std::ptr::eq(a.green(), b.green()));
    assert!(kept.count() >= 95);
}

const PIECES: &[&str] = &[
    "let ", "print ", "a", "1", "=", "+", "*", ";", "(", ")", "{", "}", "\n", " ", "//", "é",
    "fn ", ",", ":",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_edits_give_the_lossless_tree_of_a_fresh_parse(
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(PIECES)), 1..8),
    ) {
        let lines = "let a = 1;\nprint a;\n{\n    let b = a;\n    print b;\n    print (b);\n    print 2;\n}\n";
        let mut parse = Parse::<Program>::new(&lines.repeat(5));
        for (at, length, piece) in edits {
            let start = at.index(parse.text().len());
            parse = parse.reparse(&TextEdit::replace(text_range(start, start + length), piece));
            prop_assert_eq!(parse.syntax().to_string(), parse.text());
            prop_assert_eq!(&parse, &Parse::new(parse.text()));
        }
    }
}
