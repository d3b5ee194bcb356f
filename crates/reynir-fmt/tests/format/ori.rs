//! Ori.

use proptest::prelude::*;
use reynir_core::Language;
use reynir_fmt::{Refusal, preview};
use test_support::{damaged, seeded};

use crate::{formatted, indents, with_same_ast};

const ORI: &dyn Language = &reynir_ori::LANGUAGE;

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(ORI.check(before), []);
    assert_eq!(with_same_ast(ORI, before), format!("{after}\n"));
}

#[test]
fn gaps() {
    check("use a . b{:: c,$ d}", "use a.b { ::c, $d }");
    check(
        "@f < T:A+B >(m:{ str:[ T ] },n:... int)->R<S<T> > =g ( a:- 1,b: ) ? .c [ #-1 ] ;",
        "@f<T: A + B> (m: {str: [T]}, n: ...int) -> R<S<T>> = g(a: -1, b:)?.c[# - 1];",
    );
    check("type T=A ( x:int )|B;", "type T = A(x: int) | B;");
    check(
        "$a=for:o i in 0 .. by 2 yield P{i,... q};",
        "$a = for:o i in 0.. by 2 yield P { i, ...q };",
    );
    check(
        "$a=match b{[c,.. d]->c>>1,1 ..= 2->{ }};",
        "$a = match b { [c, ..d] -> c >> 1, 1..=2 -> {} };",
    );
}

#[test]
fn templates_and_the_gaps_that_decide_tokens_are_kept() {
    for text in ["$a = `b  \n\n\n  { { c: 1 } }{d: >5}`;", "$a = b? ? + 1 .0 + f<T>(c) as? int;"] {
        check(text, text);
    }
}

#[test]
fn lines_are_indented() {
    indents(
        ORI,
        "#derive(Eq) // How
// Why
pub type Tide =
    Ebb
    | Flow;

impl Tide {
    @height (
        at: int,
    ) -> int
        uses Clock
    = {
        let a = if at > 1 then 1
            else
                2;
        marks
            .map(m -> {
                m
            })
            .sum()
    }
}

@pace () -> int
    uses Clock = {
    match tide {
        Ebb
        | Flow ->
            1,
    }
}

@sign (n: int) -> int =
    if n > 0 then
        1
    // The rest
    // of them
    else if n < 0 then -1
    else 0;
",
    );
}

#[test]
fn declarations_stand_apart_but_imports_and_constants_may_be_grouped() {
    check(
        "use a { b }\nuse c { d }\n$e = 1\n$f = 2\n// G\nimpl G {\n@h () -> int = 1;\n@i () -> int = 2;\n}",
        "use a { b }\nuse c { d }\n\n$e = 1\n$f = 2\n\n// G\nimpl G {\n    @h () -> int = 1;\n\n    @i () -> int = 2;\n}",
    );
}

#[test]
fn a_damaged_line_stays_and_the_rest_is_formatted() {
    assert_eq!(
        formatted(ORI, "@f()->int={\n let a=1+ ; \na*2\n  }"),
        "@f () -> int = {\n let a=1+ ; \n    a * 2\n}\n"
    );
    assert_eq!(formatted(ORI, "$a=1;\n$b=`open "), "$a = 1;\n$b=`open ");
}

#[test]
fn a_file_whose_errors_would_be_read_differently_stays() {
    // The first line sets the margin at which recovery looks for the next declaration.
    let tree = ORI.parse("  $a = 1;\n  ) )\n  $b = ;\n".into());
    assert_eq!(preview(ORI, &tree), Err(Refusal::Unparsed));
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n  ", "\n\n\n", "\r\n", " ", "  ", "\t", "@f () -> int = ", "@", "{", "}", "(", ")", "[", "]", "<", ">", "=", "->",
    ";", ",", ":", ".", "..", "-", "?", "#", "$", "`", "\"", "// c", "a", "1", "é", "let ", "if ", " then ", " else ", "for ", "impl ",
];

#[test]
fn a_template_that_is_never_closed_gets_no_line_break() {
    for end in ["\nb", "\n  ", "\n\n\t", "\n \n"] {
        let open = format!("\n@g () -> str = `a{end}");
        let result = with_same_ast(ORI, &format!("@f ()->int = 1;\n{open}"));
        assert_eq!(result, format!("@f () -> int = 1;\n{open}"));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_keeps_the_guarantees(text in damaged(ORI, PIECES)) {
        with_same_ast(ORI, &text);
    }
}
