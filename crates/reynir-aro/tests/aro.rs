//! Tests of the ARO parser through its public interface.

use proptest::prelude::*;
use reynir_aro::SourceFile;
use reynir_core::{Builtin, Language};
use serde_json::json;
use test_support::{
    assert_json_includes, codes, damaged,
    reparse::{self, numbered, reused_lines},
    seeded,
};

const ARO: &dyn Language = &Builtin::<SourceFile>::new();

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n    ", " ", " ", "(X: Y)", "{", "}", "(", ")", "[", "]", "<", ">", "<a>", "Log ", " to ", "the ", ".", ",", ":",
    "-", "/", "|", "|>", "\"", "'", "\"\"\"\n", "${", "\\", "\\u{", "(*", "*)", "//", "a", "é", "1", "match ", "case ",
    "otherwise", "for ", "each ", "while ", "when ", " is ", " exists", "not ", " with ", "import ",
];

fn guarded(expression: &str) -> String {
    format!("(X: Y) when {expression} {{}}")
}

fn grouping(expression: &str) -> String {
    test_support::grouping(ARO, &guarded(expression), "GUARD")
}

#[test]
fn goldens() {
    test_support::goldens(ARO);
}

#[test]
fn every_pair_of_binary_operators_groups_by_level() {
    let levels: &[&[&str]] = &[
        &["or"],
        &["and"],
        &["==", "=", "!=", "contains", "matches"],
        &["<", ">", "<=", ">="],
        &["+", "-", "++"],
        &["*", "/", "%"],
    ];
    test_support::precedence_pairs(levels, &[], grouping);
}

#[test]
fn prefix_and_postfix_operators_and_the_ambiguities() {
    for (expression, expected) in [
        ("not <a> == - <b>[0].c * 2", "{{not <a>} == {{- {{<b> [ 0 ]} . c}} * 2}}"),
        ("<a> + 1 is not null and <b>", "{{{<a> + 1} is not null} and <b>}"),
        ("<a> and <b> exists or <c>", "{{<a> and {<b> exists}} or <c>}"),
        ("<a>.Size + 1", "{{<a> . Size} + 1}"),
        ("<a> < <b>", "{<a> < <b>}"),
        ("x-y - z", "{x-y - z}"),
        ("<a> matches /b+/i", "{<a> matches /b+/i}"),
    ] {
        assert_eq!(grouping(expression), expected);
    }
    for expression in ["<a> exists and <b>", "<a> < b", "<n> -1", "<n>==1", "<a>.B"] {
        assert_eq!(codes(ARO, &guarded(expression)).len(), 1, "{expression}");
    }
}

#[test]
fn the_ast_is_typed_and_its_literals_are_decoded() {
    let text = "(Tide  Table: Port-Office) { <Log> \"a\\n${x}\" to the <sea-wall: a.b> with [0x10, 'r\\'', \"\"\"\n  m\n  \"\"\"]. }";
    let action = json!({
        "verb": {"text": "Log"},
        "result": {"value": {"kind": "InterpolatedString", "parts": [{"value": "a\n"}, {"value": {"text": "x"}}]}},
        "preposition": "to",
        "object": {"article": "the", "value": {"kind": "Noun", "name": {"text": "sea-wall"}, "qualifier": {"text": "a.b"}}},
        "with_clause": {"value": {"elements": [{"type": "integer", "value": 16}, {"value": "r'"}, {"value": "m"}]}},
        "guard": null,
    });
    let feature_set = json!({
        "name": {"text": "Tide Table", "span": {"start_col": 2, "end_col": 13}},
        "activity": {"text": "Port-Office"},
        "body": {"statements": [{"kind": "ActionStmt", "actions": [action]}]},
    });
    assert_json_includes(
        &test_support::ast(ARO, text),
        &json!({"imports": [], "feature_sets": [feature_set]}),
    );
}

#[test]
fn a_literal_result_is_not_its_own_qualifier() {
    let ast = test_support::ast(ARO, "(X: Y) { Log 1 to the <console>. }");
    let result = &ast["feature_sets"][0]["body"]["statements"][0]["actions"][0]["result"];
    assert_json_includes(result, &json!({"value": {"value": 1}, "qualifier": null}));
}

#[test]
fn one_mistake_is_one_diagnostic() {
    assert!(test_support::single_report_share(ARO) > 0.95);
}

#[test]
fn limits() {
    let nested = |open: &str, close: &str, depth| {
        guarded(&format!("{}1{}", open.repeat(depth), close.repeat(depth)))
    };
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("{k: ", "}"),
        ("not ", ""),
        ("1 or 1 and 1 = 1 <= 1 + 1 * x[", "]"),
    ] {
        assert_eq!(codes(ARO, &nested(open, close, 256)), [""; 0], "{open}");
        assert_eq!(codes(ARO, &nested(open, close, 20_000)), ["ARO005"], "{open}");
    }
    for open in ["while 1 {", "match <a> { case 1 {"] {
        let blocks = |depth| {
            format!(
                "(X: Y) {{{}{}}}",
                open.repeat(depth),
                "}".repeat(depth * open.matches('{').count())
            )
        };
        assert_eq!(codes(ARO, &blocks(255)), [""; 0]);
        assert_eq!(codes(ARO, &blocks(5000)), ["ARO005"]);
    }
    assert_eq!(codes(ARO, &guarded(&format!("<a: {}", "b<".repeat(20_000)))), ["ARO005"]);
    assert_eq!(codes(ARO, &"{ case { ".repeat(20_000)).len(), 1);
    assert_eq!(codes(ARO, &nested("1 + ", "", 1999)), [""; 0]);
    assert_eq!(codes(ARO, &nested("", "[0]", 20_000)), ["ARO005"]);
    assert_eq!(SourceFile::check(&" ".repeat((16 << 20) + 1))[0].code(), "ARO006");
}

#[test]
fn every_prefix_of_every_test_file() {
    test_support::every_prefix(ARO);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_round_trips(text in damaged(ARO, PIECES)) {
        test_support::sound_tree(ARO, &text);
    }
}

#[test]
fn an_edit_reuses_the_feature_sets_and_statements_that_are_not_beside_it() {
    let sets = numbered("(Set: Api) { Log § to the <console>. }", 1, 9);
    assert_eq!(reused_lines(ARO, &sets, "Log 5", "Log @"), [2, 3, 7, 8]);
    let one = format!("(Set: Api) {{\n{}}}\n", numbered("    Log § to the <console>.", 2, 10));
    assert_eq!(reused_lines(ARO, &one, "Log 6", "Log 60"), [3, 4, 8, 9]);
}

#[test]
fn a_lost_brace_or_an_open_comment_reaches_past_the_neighbours() {
    let (sound, outdented) =
        ("(Set: Api) { Log § to the <a>. }", "(Odd: Api) {\n  Break.\nBreak.\n}\n");
    let text = numbered(sound, 1, 2) + outdented + &numbered(sound, 3, 9);
    assert_eq!(reused_lines(ARO, &text, "6 to the <a>. }", "6 to the <a>."), [0; 0]);
    assert_eq!(reused_lines(ARO, &(text + "(* end *)"), "Log 6", "(* Log 6"), [0; 0]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reparsing_equals_parsing(
        text in prop_oneof![3 => reparse::long_text(ARO, PIECES), 1 => damaged(ARO, PIECES)],
        edits in test_support::edits(PIECES, 4),
    ) {
        reparse::equals_parsing(ARO, text, &edits);
    }
}

#[test]
fn a_name_may_have_combining_marks() {
    for name in ["re\u{301}sume\u{301}_2", "a\u{30a}\u{301}", "क्षेत्र", "to\u{308}"]
    {
        let text = format!("(X: Y) {{ Log 1 to the <{name}>. }}");
        assert!(ARO.check(&text).is_empty(), "{name}");
    }
    assert!(!ARO.check("(X: Y) { Log 1 to the <\u{301}a>. }").is_empty());
}

#[test]
fn an_unclosed_brace_is_reported_after_another_error_on_its_line() {
    for text in [
        "(X Y) {",
        "(X Y) { Log 1 to the <c>.\n(Z: Y) {}",
        "(X: Y) {\n  while @ {\n}",
        "(X: Y) {\n  Log \"${x}\" to <c>.\n  while @ {\n}",
        "(X: Y) {\n  match @ {\n}",
        "(X: Y) {\n  Log @ to the <c> with { k: 1.\n}",
    ] {
        let codes = codes(ARO, text);
        assert!(matches!(codes[..], [_, "ARO003"]), "{text}: {codes:?}");
    }
}
