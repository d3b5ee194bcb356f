//! ARO.

use proptest::prelude::*;
use reynir_core::Language;
use test_support::{damaged, seeded};

use crate::{formatted, indents, with_same_ast};

const ARO: &dyn Language = &reynir_aro::LANGUAGE;

#[track_caller]
fn check(before: &str, after: &str) {
    let wrapped = |line| format!("(B: C) {{\n    {line}\n}}\n");
    assert_eq!(ARO.check(&wrapped(before)), []);
    assert_eq!(with_same_ast(ARO, &wrapped(before)), wrapped(after));
}

#[test]
fn gaps() {
    check(
        "< Make >  the< a:b >with{k:[ 1,2 ],m:{ }} .",
        "<Make> the <a: b> with { k: [1, 2], m: {} }.",
    );
    check("Make <a> from ( <b>+1 )*<c> [ 0 ].", "Make <a> from (<b> + 1) * <c>[0].");
    check(
        "Sum <a:List <T>> from <b> with sum ( <c> ).",
        "Sum <a: List<T>> from <b> with sum(<c>).",
    );
    check("Pick <a> from <b> where <c> >5.", "Pick <a> from <b> where <c> > 5.");
}

#[test]
fn strings_and_the_gaps_that_decide_tokens_are_kept() {
    for line in [
        "Make <a> from - 1 + -1 + <b>/2.",
        "Log \"a  ${b-c} ${<d>+1}\" to <console>.",
        "Log \"\"\"\n  a  \n\n\n  \"\"\" to <console>.",
        "Cut <a: 1,4> from <b-c: -5h> by /,  x/i.",
        "(* a  \n* b *)",
    ] {
        check(line, line);
    }
}

#[test]
fn lines_are_indented() {
    indents(
        ARO,
        "import ../till

(* Closing *)
(Close: Shop) {
    for each <sale> in <sales>
        where <sale> exists {
        match <sale> {
            case 1 {
                Emit a <Sold: event> with {
                    items: [
                        1
                    ]
                }.
            }
        }
    }
    Pick the <a> from <b>
        where <c> is 1
      |> Count the <d> from <a>.
}
",
    );
    assert_eq!(
        formatted(ARO, "(B: C) {}\r\n// c\r\n(C: D) {}"),
        "(B: C) {}\r\n\r\n// c\r\n(C: D) {}\r\n"
    );
}

#[test]
fn a_damaged_line_stays_and_the_rest_is_formatted() {
    assert_eq!(
        formatted(ARO, "(B:C){\n Log  1 to  . \nLog  2 to <c>.\n  }"),
        "(B: C) {\n Log  1 to  . \n    Log 2 to <c>.\n}\n"
    );
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n\n", "\r\n", " ", "  ", "\t", "(B: C) {", "{", "}", "(", ")", "[", "]", "<", ">", "<a>", "=", "-", "/",
    "+", ".", ",", ":", "|>", "Log ", " to ", " with ", " where ", "match ", "case ", "a", "1", "\"", "${", "(*", "*)", "// c", "é",
];

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_keeps_the_guarantees(text in damaged(ARO, PIECES)) {
        with_same_ast(ARO, &text);
    }
}
