//! Grammar files.

use proptest::prelude::*;
use reynir_core::Language;
use reynir_fmt::{Refusal, format_tree};
use test_support::{damaged, seeded};

use crate::with_same_ast;

const GIB: &dyn Language = &reynir_gib::LANGUAGE;

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(with_same_ast(GIB, before), after);
}

#[test]
fn gaps() {
    check("parser   root=a|b ;", "parser root = a | b;\n");
    check("  token\ta=\"x  y\" ;keyword  b;", "token a = \"x  y\"; keyword b;\n");
    check(
        "parser p=( a+b ) . delim_by ( l ,r )fold(c);",
        "parser p = (a + b).delim_by(l, r) fold (c);\n",
    );
}

#[test]
fn the_authors_lines_are_kept_and_indented() {
    check("parser p =\na\n        | b\n.or_not();", "parser p =\n    a\n    | b\n    .or_not();\n");
    check(
        "parser p = (\na\n| (b\n+ c)\n  ).skip(\nd,\n  );\n keyword e;",
        "parser p = (\n    a\n    | (b\n        + c)\n).skip(\n    d,\n);\nkeyword e;\n",
    );
    check("\n\nkeyword a;  \n \n\n\nkeyword b;\n\n", "keyword a;\n\nkeyword b;\n");
}

#[test]
fn comments_and_strings_are_kept() {
    check(
        "  #  one \nparser p = a   #two\n# three\n| b;# four",
        "#  one\nparser p = a   #two\n    # three\n    | b;# four\n",
    );
    check(" token a = \"x \n  \ty\";", "token a = \"x \n  \ty\";\n");
    check(
        "\u{feff} keyword a; # b\r\n\r\n\r\nkeyword c;",
        "\u{feff}keyword a; # b\r\n\r\nkeyword c;\r\n",
    );
}

#[test]
fn a_damaged_definition_stays_and_the_rest_is_formatted() {
    check(
        "keyword  a;\n  parser p=(a  \n\n\n  |  b ; \n\n\nkeyword  c;",
        "keyword a;\n  parser p=(a  \n\n\n  |  b ; \n\nkeyword c;\n",
    );
    check("keyword  a\nkeyword  b;", "keyword  a\nkeyword b;\n");
    check("keyword  a; ?  \nkeyword  b;", "keyword  a; ?  \nkeyword b;\n");
}

#[test]
fn indentation_that_would_outgrow_the_limit_is_refused() {
    let deep =
        ["parser p = ", &"(\n".repeat(100), &"#\n".repeat(200_000), "a", &")".repeat(100), ";"];
    let tree = GIB.parse(deep.concat());
    test_support::on_small_stack(|| {
        assert_eq!(format_tree(GIB, &tree), Err(Refusal::WouldPassSizeLimit));
    });
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n\n", "\r\n", "\r", " ", "  ", "\t", "\x0c", "parser p = ", "token t = \"a\";", "keyword k;",
    "a", "(", ")", "|", "+", ".", ".skip(", ",", ";", "=", " fold ", "\"", "\\", "# c", "é", "\u{feff}",
];

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_keeps_the_guarantees(text in damaged(GIB, PIECES)) {
        with_same_ast(GIB, &text);
    }
}
