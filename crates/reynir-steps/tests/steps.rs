//! Tests of the Steps parser through its public interface.

use proptest::prelude::*;
use reynir_core::{Builtin, Language};
use reynir_steps::SourceFile;
use serde_json::json;
use test_support::{
    assert_json_includes, codes, damaged,
    reparse::{self, numbered, reused_lines},
    seeded,
};

const STEPS: &dyn Language = &Builtin::<SourceFile>::new();

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n    ", "\n        ", "\n  ", "\r\n", " ", " ", "\t", "building: b", "step: s", "floor: f", "do:", "declare:",
    "belongs to", "riser: r", "if ", "otherwise", "else", "attempt:", "then continue", "repeat ", "display ", "set ",
    " to ", "note:", "note block:", "end note", "note", "a", "é", "1", "-", "\"", "\\", "(", ")", "[", "]", ",", ":",
    " is in", " as ", "not ", "length of ", " split by ", ">=", "decimal",
];

fn display(expression: &str) -> String {
    format!("building: b\n    display {expression}\n")
}

fn grouping(expression: &str) -> String {
    test_support::grouping(STEPS, &display(expression), "DISPLAY_STMT")
}

#[test]
fn goldens() {
    test_support::goldens(STEPS);
}

#[test]
fn binary_operators_group_by_level() {
    let levels: &[&[&str]] =
        &[&["or"], &["and"], &["+", "-", "added to"], &["*", "/", "%", "modulo"]];
    test_support::precedence_pairs(levels, &[], grouping);
}

#[test]
fn the_other_operators_bind_as_specified() {
    for (expression, expected) in [
        ("not a equals b + 1 and c", "{{not {a equals {b + 1}}} and c}"),
        ("a + b is a number or c", "{{{a + b} is a number} or c}"),
        ("-a as text * b", "{{- {a as text}} * b}"),
        ("length of a[0] as text", "{{length of {a [ 0 ]}} as text}"),
        ("a + b split by c + d", "{a + {b split by {c + d}}}"),
        ("a -1 - -1", "{{a - 1} - -1}"),
    ] {
        assert_eq!(grouping(expression), expected);
    }
    for expression in
        ["a equals b equals c", "not a equals b equals c", "x and a is in b is in c", "a + not b"]
    {
        assert_eq!(codes(STEPS, &display(expression)).len(), 1, "{expression}");
    }
}

#[test]
fn the_teaching_messages_are_as_written() {
    for (text, message) in [
        ("step s\n", "Line 1: Expected ':' after 'step'. Did you forget the colon?"),
        (
            "step: s\n    do:\n",
            "Line 2: Expected indented code after 'do:'. Every 'do:' needs code inside it.",
        ),
        (
            "building: b\n    display\n",
            "Line 2: Expected a value here (number, text, or variable name).",
        ),
        (
            "building: b\n    if a\n    exit\n",
            "Line 2: This 'if' statement needs code inside it. Indent the code that should run when the condition is true.",
        ),
        (
            "building: b\n    if a\n        exit\n    else\n        exit\n",
            "Line 4: Found 'else' but Steps uses 'otherwise'. Try: otherwise",
        ),
    ] {
        assert_eq!(
            SourceFile::check(text).iter().map(|it| it.message()).collect::<Vec<_>>(),
            [message]
        );
    }
}

#[test]
fn the_ast_has_the_references_shape_and_spans() {
    let text = "step: s\n    belongs to: f\n    expects: a as text\n    do:\n        set t[(1)] to [\"k\\t\": a % 2]\n";
    let remainder = json!({"kind": "BinaryOpNode", "left": {"name": "a"}, "operator": "modulo", "right": {"value": 2.0}});
    assert_json_includes(
        &test_support::ast(STEPS, text),
        &json!({
            "kind": "StepNode", "name": "s", "belongs_to": "f", "returns": null, "risers": [], "declarations": [],
            "expects": [{"kind": "ParameterNode", "name": "a", "type_annotation": "text"}],
            "body": [{
                "kind": "SetIndexStatement", "target": "t", "index": {"kind": "NumberLiteral"},
                "value": {"kind": "TableLiteral", "pairs": [[{"value": "k\t"}, remainder]]},
                "span": {"start_line": 5, "start_col": 9, "end_line": 5, "end_col": 37},
            }],
        }),
    );
    let note = test_support::ast(
        STEPS,
        "building: b\n    note block:\n      one\n        two\n    end note",
    );
    assert_eq!(note["body"][0]["text"], "one\n  two");
}

#[test]
fn one_mistake_is_one_diagnostic() {
    let without_do = format!("step: s\n    belongs to: f\n{}", "        display 1\n".repeat(500));
    assert_eq!(codes(STEPS, &without_do), ["STP006"]);
    assert_eq!(codes(STEPS, "building: b\n     exit\n    exit\n    exit\n"), ["STP006"]);
    assert!(test_support::single_report_share(STEPS) > 0.95);
}

#[test]
fn limits() {
    let nested = |open: &str, close: &str, depth| {
        display(&format!("{}1{}", open.repeat(depth), close.repeat(depth)))
    };
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("a[", "]"),
        ("not ", ""),
        ("- ", ""),
        ("a or b and c + d * (", ")"),
    ] {
        assert_eq!(codes(STEPS, &nested(open, close, 255)), [""; 0], "{open}");
        assert_eq!(codes(STEPS, &nested(open, close, 20_000)), ["STP009"], "{open}");
    }
    let blocks: String = (1..400).map(|level| "    ".repeat(level) + "if a\n").collect();
    assert_eq!(codes(STEPS, &format!("building: b\n{blocks}")), ["STP009"]);
    assert_eq!(codes(STEPS, &nested("1 + ", "", 1999)), [""; 0]);
    assert_eq!(codes(STEPS, &nested("1 + ", "", 20_000)), ["STP009"]);
    assert_eq!(codes(STEPS, &nested("(", &format!("{})", " + 1".repeat(100)), 250)), ["STP009"]);
    assert_eq!(SourceFile::check(&" ".repeat((16 << 20) + 1))[0].code(), "STP010");
}

#[test]
fn every_prefix_of_every_test_file() {
    test_support::every_prefix(STEPS);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_round_trips(text in damaged(STEPS, PIECES)) {
        test_support::sound_tree(STEPS, &text);
    }
}

#[test]
fn an_edit_in_one_long_block_reuses_all_but_its_neighbours_and_the_ends() {
    let text = format!("building: mill\n{}", numbered("    set sack§ to §", 2, 12));
    assert_eq!(reused_lines(STEPS, &text, "to 7", "to 70"), [3, 4, 5, 9, 10, 11]);
    assert_eq!(reused_lines(STEPS, &text, "to 7", "to @"), [3, 4, 5, 9, 10, 11]);
    assert_eq!(reused_lines(STEPS, &text, "mill", "mills"), [3, 4, 5, 6, 7, 8, 9, 10, 11]);
}

#[test]
fn statements_that_an_edit_moves_to_another_block_are_parsed_again() {
    let text = format!("building: mill\n{}", numbered("    set sack§ to §", 2, 12));
    assert_eq!(reused_lines(STEPS, &text, "    set sack7", "set sack7"), [0; 0]);
}

#[test]
fn a_section_is_still_there_twice_with_statements_between() {
    let stray = numbered("    display §", 1, 4);
    let text = format!("step: s\n{stray}    do:\n        exit\n{stray}    dx:\n        exit\n");
    reused_lines(STEPS, &text, "dx:", "do:");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reparsing_equals_parsing(
        text in prop_oneof![3 => reparse::long_text(STEPS, PIECES), 1 => damaged(STEPS, PIECES)],
        edits in test_support::edits(PIECES, 4),
    ) {
        reparse::equals_parsing(STEPS, text, &edits);
    }
}
