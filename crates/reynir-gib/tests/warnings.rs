//! Tests of the warnings about a grammar that loads.
#![cfg(feature = "tools")]

use proptest::prelude::*;
use reynir_core::{Diagnostic, Language, TextEdit, typing::Review};
use reynir_gib::{Grammar, LANGUAGE, SourceFile};
use test_support::{damaged, reparse::numbered, seeded};

const LETTERS: &str = r#"token a = "a"; token b = "b"; token c = "c";"#;

fn review(text: &str) -> Vec<Diagnostic> {
    Review::new(&LANGUAGE, "test.gib", text, LANGUAGE.check(text)).finish(|_| {})
}

#[track_caller]
fn check(code: &str, grammar: &str, expected: &[&str]) {
    assert_eq!(SourceFile::check(grammar), []);
    let found = review(grammar);
    let messages = found.iter().filter(|it| it.code() == code).map(|it| it.message());
    assert_eq!(messages.collect::<Vec<_>>(), expected, "{grammar}");
}

fn fixed(text: &str) -> String {
    let edits: Vec<_> = review(text).iter().filter_map(|it| Some(it.fix()?.edit.clone())).collect();
    TextEdit::apply(&edits, text).unwrap()
}

#[test]
fn the_examples_have_none() {
    for name in ["json", "lua", "toml"] {
        let path = format!("{}/../../examples/{name}.gib", env!("CARGO_MANIFEST_DIR"));
        assert_eq!(review(&std::fs::read_to_string(path).unwrap()), [], "{name}");
    }
}

#[test]
fn hidden_tokens() {
    let check = |x: &str, y: &str, expected: &[&str]| {
        check("GIB020", &format!("token x = {x}; {y}; parser root = x | y;"), expected);
    };
    check(r#""<""#, r#"token y = "<=""#, &["`y` is hidden by `x`: the `<` of `<=` is read as `x`"]);
    check(r#""\w+""#, "keyword y", &["`y` is hidden by `x`: `y` is read as `x`"]);
    check(
        r#""\d+""#,
        r#"token y = "\d+\.\d+""#,
        &["`y` is hidden by `x`: the `0` of `0.0` is read as `x`"],
    );
    check(
        r#""-""#,
        r#"token y = "-?\d+""#,
        &["`y` is partly hidden by `x`: the `-` of `-0` is read as `x`"],
    );
    check(r#""<|<=""#, "keyword y", &["`x` takes only the `<` of `<=`"]);
    check(r#""\s+""#, r#"token y = "\n""#, &[r"`y` is hidden by `x`: `\n` is read as `x`"]);
    for (x, y) in [
        (r#""\w+".contextual()"#, "keyword y"),
        (r#""\w+""#, "keyword y.contextual()"),
        (r#""[0-9]+""#, r#"token y = "\w+""#),
        (r#""(?m)^-""#, r#"token y = "-""#),
        (r#""-$""#, r#"token y = "-""#),
        (r#"" *""#, "keyword y"),
        (r#""[ -~]""#, r#"token y = ".""#),
    ] {
        check(x, y, &[]);
    }
}

#[test]
fn capture_groups() {
    let with = |pattern: &str| format!("token x = {pattern}; parser root = x;");
    let message = "a capture group ends `x` early: it takes only `-` of `-0`";
    check("GIB021", &with(r#""(-)?\d+""#), &[message]);
    check("GIB021", &with(r#""(-|~~)\d+""#), &[message]);
    for fine in [r#""(\w+)\s*:""#, r#""a()b+""#, r#""\d+(\.\d+)?""#, r#""<(=*)<".until(">$1>")"#] {
        check("GIB021", &with(fine), &[]);
    }
    assert_eq!(fixed(&with(r#""\\((a|[(])*\)""#)), with(r#""\\((?:a|[(])*\)""#));
}

#[test]
fn unreachable_alternatives() {
    let check =
        |parsers: &str, expected| check("GIB022", &format!("{LETTERS} {parsers}"), expected);
    let takes_ab = ["this alternative never wins: an earlier one takes `ab`"];
    check("parser x = a + b; parser root = a + (b | c) | x;", &takes_ab);
    check("parser root = a + b.repeated() | a + b;", &takes_ab);
    check("parser x = a + b.sep_by(c); parser root = x | a + b.sep_by(c);", &takes_ab);
    check("parser root = a | a + b | a + b.repeated() | a.or_not();", &[]);
    check("parser root = a + b | (a + b).skip(c);", &[]);
}

#[test]
fn unused_definitions() {
    let grammar =
        format!("{LETTERS} parser x = c + x.or_not(); parser root = a.labelled(x).skip(b);");
    check("GIB023", &grammar, &["`c` is never used", "`x` is never used"]);
}

#[test]
fn parsers_that_cannot_succeed() {
    let endless = format!("{LETTERS} parser root = x; parser x = a + y; parser y = b + x | c + y;");
    check("GIB024", &endless, &["`x` cannot succeed: it always needs another `x`"]);
    check("GIB024", &format!("{LETTERS} parser root = a fold b + root;"), &[]);

    let words = r#"keyword let; token name = "\w+"; token space = " "; parser root = (let + name)"#;
    let message = "this sequence cannot succeed: `let` and `name` run together, as in `leta`";
    check("GIB024", &format!("{words};"), &[message]);
    check("GIB024", &format!("{words}.skip(space);"), &[]);

    let line = |more| format!("{LETTERS} parser root = (a.sep_by(b) + c){more}.skip(c);");
    let message =
        "this sequence cannot succeed: the list before `c` skips every `c` as it looks for more";
    check("GIB024", &line(""), &[message]);
    assert_ne!(Grammar::load(&line("")).unwrap().check("abac"), []);
    check("GIB024", &line(".unskip(c)"), &[]);
}

#[test]
fn the_nearest_name_is_offered() {
    let wrong = r#"token word = "a".contextaul(); parser _item = wrod.sepBy(word); parser root = item | zebra;"#;
    let right = r#"token word = "a".contextual(); parser _item = word.sep_by(word); parser root = _item | zebra;"#;
    assert_eq!(fixed(wrong), right);
}

#[test]
fn a_grammar_at_the_limits_is_checked_in_part_and_says_so() {
    let tokens = numbered(r#"token t§ = "§:[a-z]+";"#, 1, 3999) + "parser root = t1;";
    assert!(review(&tokens).iter().any(|it| it.code() == "GIB010"));
    let wide =
        format!("token a = \"{}\"; parser root = a{};", "[ -~]".repeat(700), " + a".repeat(9000));
    assert!(review(&wide).iter().any(|it| it.code() == "GIB010"));
    let deep = format!("keyword a; parser root = a{} | a;", ".or_not()".repeat(11_000));
    assert!(review(&deep).len() <= 1);
    let nested =
        format!("token a = \"{}a{}\"; parser root = a + a;", "(?:b".repeat(80), ")*".repeat(80));
    assert!(review(&nested).len() <= 1);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_text_is_reviewed_without_new_errors(
        text in damaged(&LANGUAGE, &["|", "+", "(", ")", "*", "?", "é", "root", ".repeated()"])
    ) {
        let errors = review(&text).into_iter().filter(|it| it.severity() == reynir_core::Severity::Error);
        prop_assert_eq!(errors.count() == 0, Grammar::load(&text).is_ok());
    }
}
