//! Tests of the Ori parser through its public interface.

use proptest::prelude::*;
use reynir_core::{Builtin, Language};
use reynir_ori::SourceFile;
use serde_json::json;
use test_support::{
    assert_json_includes, codes, damaged,
    reparse::{self, numbered, reused_lines},
    seeded,
};

const ORI: &dyn Language = &Builtin::<SourceFile>::new();

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n    ", " ", " ", "@f () -> int = ", "@", "{", "}", "(", ")", "[", "]", "<", ">", "=", "->", ";", ",", ":", ".",
    "..", "...", "|", "|>", "-", "?", "#", "$", "_", "`", "\"", "'", "\\", "//", "a", "é", "1", "Self ", "self ", "let ",
    "if ", " then ", " else ", "match ", "for ", " in ", " do ", "with ", "type ", "impl ", "trait ", "use ", "pub ",
    "where ", "extern ", " as ", "cache(", "pre(", "return ", "tests ", "\n$c = 1\n", "# it's ", "while ",
];

fn function(body: &str) -> String {
    format!("@f () -> int = {body};")
}

fn grouping(expression: &str) -> String {
    test_support::grouping(ORI, &function(expression), "FUNCTION")
}

#[test]
fn goldens() {
    test_support::goldens(ORI);
}

#[test]
fn each_error_golden_shows_the_code_in_its_name() {
    for (path, text) in test_support::inputs(ORI, "ori/err") {
        let code = path.file_name().unwrap().to_str().unwrap()[..5].to_uppercase();
        assert_eq!(codes(ORI, &text)[0], code);
    }
}

#[test]
fn every_pair_of_binary_operators_groups_by_level() {
    let levels: &[&[&str]] = &[
        &["|>"],
        &["??"],
        &["||"],
        &["&&"],
        &["|"],
        &["^"],
        &["&"],
        &["==", "!="],
        &["<", ">", "<=", ">="],
        &["<<", ">>"],
        &["+", "-"],
        &["*", "/", "%", "div", "@"],
        &["**"],
    ];
    test_support::precedence_pairs(levels, &["??", "**"], grouping);
}

#[test]
fn prefix_and_postfix_operators_and_the_ambiguities() {
    for (expression, expected) in [
        ("-a ** -b * c", "{{- {a ** {- b}}} * c}"),
        ("!a.b? as int + 1", "{{! {{{a . b} ?} as int}} + 1}"),
        ("a < b..c + 1", "{a < {b .. {c + 1}}}"),
        ("a < b && c > (d)", "{{a < b} && {c > {( d )}}}"),
        ("f<b>(d)", "{{f <b>} (d)}"),
    ] {
        assert_eq!(grouping(expression), expected);
    }
    assert_eq!(codes(ORI, &function("a > > b")), ["E1002"]);
    assert_eq!(codes(ORI, &function("{ let a: A<B<int>>= v; a }")), [""; 0]);
}

#[test]
fn errors_say_what_was_expected_where_and_how_to_mend_it() {
    let first = |body| SourceFile::check(&function(body)).remove(0);
    assert!(first("x +").help().any(|it| it.contains("needs a value on both sides")));
    assert!(first("if a 1").message().ends_with("(while parsing an if expression)"));
    let unclosed = first("[1, 2");
    assert!(unclosed.message().contains("`,` or `]`"), "{unclosed:?}");
    assert_eq!(unclosed.related().count(), 1);
}

#[test]
fn a_constant_ends_with_its_line() {
    let text = "$a = 1\nlet $b: int = $a\n    + 1\n#skip(\"x\")\n@f () -> int = 1;\n$c = d\n@g () -> int = 2;\npub let $e = 2";
    assert_eq!(codes(ORI, text), [""; 0]);
    assert_eq!(test_support::ast(ORI, text)["items"].as_array().unwrap().len(), 6);
    assert_eq!(codes(ORI, "$a = 1 $b = 2"), ["E1016"]);
}

#[track_caller]
fn has_one_error(text: &str, help: &str) {
    let errors = SourceFile::check(text);
    assert!(
        errors.len() == 1 && errors[0].help().any(|it| it.contains(help)),
        "{text}: {errors:?}"
    );
}

#[test]
fn a_loop_with_braces_is_told_to_use_do() {
    for head in ["for x in xs", "for x in 0..a.n", "for x in f()", "for x in xs if ok", "while on"]
    {
        for body in ["{ f(x); }", "{ let y = x; y }", "{ n += x }", "{}", "{ x }", "{ break:out }"]
        {
            has_one_error(&function(&format!("{head} {body}")), "do {");
        }
    }
    for source in ["P {}", "P { a }", "P { a, b }.c", "P { type: 1 }", "P { ...a }"] {
        assert_eq!(codes(ORI, &function(&format!("for x in {source} do x"))), [""; 0]);
    }
}

#[test]
fn a_hash_comment_is_told_to_use_slashes() {
    for comment in ["# note", "# it's a `(`", "## Title", "# -----", "#", "# in short", "# é"] {
        has_one_error(&format!("{comment}\n@f () -> int = 1;"), "`//`");
        has_one_error(&function(&format!("{{\n    {comment}\n    let a = 1;\n    a\n}}")), "`//`");
    }
    has_one_error("let $a = 1; # one", "`//`");
    assert_eq!(codes(ORI, "# skip(\"x\")\n@f () -> int = a[# - 1] + a[# div 2];"), [""; 0]);
}

#[test]
fn the_ast_is_typed() {
    let body = json!({"kind": "BinaryExpr", "operator": "+", "left": {"kind": "NameRef"}});
    let item = json!({"kind": "Function", "name": "f", "body": body});
    assert_json_includes(&test_support::ast(ORI, &function("a + 1")), &json!({"items": [item]}));
}

#[test]
fn one_mistake_is_one_diagnostic() {
    assert!(test_support::single_report_share(ORI) > 0.9);
}

#[test]
fn limits() {
    let nested = |open: &str, close: &str, depth| {
        function(&format!("{}1{}", open.repeat(depth), close.repeat(depth)))
    };
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("{", "}"),
        ("{k: ", "}"),
        ("f(a: ", ")"),
        ("x -> ", ""),
        ("(x) -> ", ""),
        ("(x: int) -> ", ""),
        ("!", ""),
        ("`{", "}`"),
        ("if a then ", ""),
        ("match a { _ -> ", "}"),
        ("a || a && a == a + a * x[", "]"),
    ] {
        assert_eq!(codes(ORI, &nested(open, close, 250)), [""; 0], "{open}");
        assert_eq!(codes(ORI, &nested(open, close, 20_000)), ["ORI001"], "{open}");
    }
    for chain in ["1 + ", "1 ** ", "a ?? ", "if a then 1 else "] {
        assert_eq!(codes(ORI, &nested(chain, "", 1000)), [""; 0], "{chain}");
    }
    for open in
        ["(a: int = ", "a<", "a<(", "a<{", "let [", "x as [", "x as () -> ", "match {", "a = "]
    {
        assert!(!codes(ORI, &function(&open.repeat(20_000))).is_empty(), "{open}");
    }
    assert_eq!(SourceFile::check(&" ".repeat((16 << 20) + 1))[0].code(), "ORI002");
}

#[test]
fn every_prefix_of_every_test_file() {
    test_support::every_prefix(ORI);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_round_trips(text in damaged(ORI, PIECES)) {
        test_support::sound_tree(ORI, &text);
    }
}

#[test]
fn an_edit_reuses_the_items_members_and_statements_that_are_not_beside_it() {
    let items = numbered("@f§ () -> int = §;", 1, 9);
    assert_eq!(reused_lines(ORI, &items, "= 5", "= 5 +"), [2, 3, 7, 8]);
    let members = format!("impl T {{\n{}}}\n", numbered("    @f§ () -> int = §;", 2, 10));
    assert_eq!(reused_lines(ORI, &members, "= 6", "= 60"), [3, 4, 8, 9]);
    let body = format!("@f () -> void = {{\n{}}}\n", numbered("    let x§ = §;", 2, 10));
    assert_eq!(reused_lines(ORI, &body, "= 6", "= ."), [3, 4, 8, 9]);
}

#[test]
fn a_new_declaration_makes_every_import_below_it_late() {
    let text = numbered("use std.m§ { a };", 1, 9) + &numbered("@f§ () -> int = §;", 10, 14);
    assert_eq!(reused_lines(ORI, &text, "use std.m2 { a }", "let $a = 1"), [11, 12, 13]);
}

#[test]
fn a_bracket_or_a_template_left_open_reaches_past_the_neighbours() {
    let items = |first, last| numbered("type T§ = { a: int, b: int, c: int }", first, last);
    let text = format!("type A = B\n@f (a: int) -> int = 1;\n{}) -> int\n", items(1, 60));
    assert_eq!(reused_lines(ORI, &text, "int) ->", "int ->"), [0; 0]);
    let plain = |number| format!("@g{number} () -> int = 1;\n");
    let text = [plain(1), plain(2), "@h (a: int) -> int = 1;\n".into(), plain(3)].concat();
    assert_eq!(reused_lines(ORI, &text, "= 1", "= `{1"), [0; 0]);
}

#[test]
fn the_longest_chain_can_be_an_anchor_on_a_small_stack() {
    let chain = format!("@f () -> int = 1{};\n", " + 1".repeat(1999));
    let text = chain + &numbered("@f§ () -> int = §;", 2, 2000);
    test_support::on_small_stack(|| assert!(reused_lines(ORI, &text, "= 9;", "= 0;").contains(&2)));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reparsing_equals_parsing(
        text in prop_oneof![3 => reparse::long_text(ORI, PIECES), 1 => damaged(ORI, PIECES)],
        edits in test_support::edits(PIECES, 4),
    ) {
        reparse::equals_parsing(ORI, text, &edits);
    }
}
