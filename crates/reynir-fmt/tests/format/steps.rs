//! Steps.

use proptest::prelude::*;
use reynir_core::Language;
use test_support::{damaged, seeded};

use crate::with_same_ast;

const STEPS: &dyn Language = &reynir_steps::LANGUAGE;

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(with_same_ast(STEPS, before), after);
}

#[test]
fn gaps() {
    for (before, after) in [
        (
            "set  a [ 1 ]to[ \"k\" :( 1+b [0] )*2 ,2:[ : ] ]",
            "set a[1] to [\"k\": (1 + b[0]) * 2, 2: [:]]",
        ),
        ("display a -1+-3*-  3 - - b", "display a - 1 + -3 * - 3 - -b"),
        ("display a  as  decimal ( 2 )   note:  b  c", "display a as decimal(2)   note:  b  c"),
        ("set added  to  1", "set added  to 1"),
    ] {
        check(&format!("building:b\n    {before}  "), &format!("building: b\n    {after}\n"));
    }
}

#[test]
fn a_blank_line_precedes_do_unless_it_starts_its_block() {
    check(
        "\nstep: s\r\n    belongs to: f\r\n  \r\n\r\n    riser: r\r\n        do:\r\n            exit\r\n    do:\r\n        exit\r\n\r\n",
        "step: s\r\n    belongs to: f\r\n\r\n    riser: r\r\n        do:\r\n            exit\r\n\r\n    do:\r\n        exit\r\n",
    );
}

#[test]
fn notes_damage_and_bad_indentation_stay() {
    check(
        "building: b\n  note:  odd\n    print  1+2\n    display  3\n",
        "building: b\n  note:  odd\n    print  1+2\n    display 3\n",
    );
    let uneven = "building: b\n    display  1\n     display  2";
    check(uneven, uneven);
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n    ", "\n        ", "\n\n\n", "\r\n", "\r", " ", "  ", "\t", "display ", "do:", "if ", "otherwise",
    "a", "1", "-", "/", "(", ")", "[", "]", ":", ",", "\"", "note: c", "note block:", "end note", "is", "  to", "é",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_text_keeps_the_guarantees(text in damaged(STEPS, PIECES)) {
        with_same_ast(STEPS, &text);
    }
}
