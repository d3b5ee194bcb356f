//! Tests of the `.gib` language.

use proptest::prelude::*;
use reynir_core::{Builtin, Language};
use reynir_gib::{Grammar, SourceFile};
use test_support::{
    codes, damaged,
    reparse::{self, numbered, reused_lines},
    seeded,
};

const GIB: &dyn Language = &Builtin::<SourceFile>::new();

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", " ", "token ", "keyword ", "parser ", " fold ", "root", "word", "_", "=", ";", "\"", "\\", "(", ")", "[", "*", "+",
    "|", ".", ",", "#", "é", ".or_not()", ".repeated()", ".skip(word)", ".sep_by(root)",
    " > ", "2", "highlight type = ", "outline type = ", "scope ", "declare type = ", "use ", "layout width = ", "layout open = ",
    " after ", " in ", " globally", " among ", ".first()",
];

#[test]
fn goldens() {
    test_support::goldens(GIB);
}

#[test]
fn each_error_golden_shows_only_the_code_in_its_name() {
    for (path, text) in test_support::inputs(GIB, "gib/err") {
        let code = path.file_name().unwrap().to_str().unwrap()[..6].to_uppercase();
        assert!(codes(GIB, &text).iter().all(|it| *it == code), "{path:?}");
    }
}

#[test]
fn limits() {
    let root = |body: String| codes(GIB, &format!("keyword a; parser root = {body};"));
    assert_eq!(root(format!("{}a{}", "(".repeat(256), ")".repeat(256))), [""; 0]);
    assert_eq!(root(format!("{}a{}", "a.sep_by(".repeat(256), ")".repeat(256))), [""; 0]);
    assert_eq!(root("(".repeat(20_000)), ["GIB009"]);
    assert_eq!(root("a.sep_by(".repeat(20_000)), ["GIB009"]);
    assert_eq!(root(format!("a{}", ".repeated()".repeat(11_000))), [""; 0]);
    assert_eq!(root(format!("a{}", " | a".repeat(13_000))), ["GIB010"]);
    assert_eq!(codes(GIB, r#"token a = "((a{999}){999}){999}"; parser root = a;"#), ["GIB010"]);
    assert_eq!(
        codes(GIB, &format!("token a = \"{}\"; parser root = a;", "a".repeat(5000))),
        ["GIB010"]
    );
}

#[test]
fn mistakes_in_the_description_of_tools() {
    let grammar = r#"token word = "\w+"; keyword go; parser _it = word; parser order = go + _it; parser root = order;"#;
    for (statement, expected) in [
        ("highlight funtion = word;", "is not a colour Did you mean `function`?"),
        ("use ordre > word;", "is not defined Did you mean `order`?"),
        ("use root > word;", "is never a child of `root` Write one of `order`."),
        ("use word > go;", "is never a child of `word`"),
        ("use _it > word;", "makes no node"),
        ("use order;", "must end with a token"),
        ("scope word;", "must end with a parser"),
        ("outline type = word;", "must start with a plain parser"),
        ("use word.frist();", "Did you mean `first`?"),
        ("use word globally;", "`use` takes no `globally`"),
        ("declare type = word among types; use word among type;", "Did you mean `types`?"),
        ("declare type = order > word after root;", "is not a step of the path"),
        ("declare type = word after word globally;", "only one of"),
        ("layout width = 99;", "from 1 to 16"),
        ("layout open = 2;", "only `layout width`"),
        ("layout open = root > order > go;", "a bracket is a token or"),
        ("scope order\nuse word;", "expected `;`"),
    ] {
        let errors = Grammar::load(&format!("{grammar}\n{statement}")).unwrap_err();
        let [error] = &errors[..] else { panic!("{statement}: {errors:?}") };
        let said = format!("{} {}", error.message(), error.help().collect::<String>());
        assert!(said.contains(expected), "{statement}: {said}");
    }
}

#[test]
fn every_prefix_of_every_test_file() {
    test_support::every_prefix(GIB);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_round_trips_and_loads_unless_it_has_errors(text in damaged(GIB, PIECES)) {
        let tree = test_support::sound_tree(GIB, &text);
        assert_eq!(Grammar::load(&text).err().unwrap_or_default(), tree.diagnostics());
    }
}

#[test]
fn an_edit_reuses_the_definitions_that_are_not_beside_it_and_all_are_validated() {
    let text = numbered("token t§ = \"§\";", 1, 9) + "parser root = t2;\n";
    assert_eq!(reused_lines(GIB, &text, "\"5\"", "\"55\""), [2, 3, 7, 8, 9]);
    assert_eq!(reused_lines(GIB, &text, "t5", "t8"), [2, 3, 7, 8, 9]);
}

#[test]
fn an_unclosed_string_may_end_at_a_quote_far_below() {
    let text = format!(
        "token a = \"x\";\n{}token b = \";\";\nkeyword z;\n",
        numbered("keyword k§;", 2, 9)
    );
    assert_eq!(reused_lines(GIB, &text, "x\"", "x"), [0; 0]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn reparsing_equals_parsing(
        text in prop_oneof![3 => reparse::long_text(GIB, PIECES), 1 => damaged(GIB, PIECES)],
        edits in test_support::edits(PIECES, 4),
    ) {
        reparse::equals_parsing(GIB, text, &edits);
    }
}
