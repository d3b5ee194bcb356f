//! Tests of what a loaded grammar parses.

use proptest::{prelude::*, sample::select};
use reynir_core::{Language, rowan::NodeOrToken};
use reynir_gib::{DocumentKind, Grammar};
use test_support::{codes, seeded, sound_tree, soup};

const JSON: &str = include_str!("../../../examples/json.gib");
const RECIPE: &str = include_str!("../../../test_data/gib/ok/sample.gib");
const LOCAL_SKIPS: &str = include_str!("../../../test_data/gib/ok/local_skips.gib");
const LETTERS: &str =
    r#"token a = "a"; token b = "b"; token c = "c"; token d = "d"; token w = " ";"#;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    " ", "\n", "[", "]", "{", "}", "(", ")", ",", ":", "\"", "\"k\"", "1", "+", "*", ".", "true", "add ", "wait ", "g", "salt", "é",
];

fn language(grammar: &str) -> &'static dyn Language {
    Grammar::load(grammar).unwrap().leak(String::new())
}

/// The tree without its root and trivia. A `MISSING` node is `?` and what it expects.
fn outline(grammar: &str, text: &str) -> String {
    fn children(grammar: &Grammar, node: &reynir_core::rowan::SyntaxNode<DocumentKind>) -> String {
        let parts =
            node.children_with_tokens().filter(|it| !it.kind().is_trivia()).map(
                |child| match child {
                    NodeOrToken::Token(token) => token.text().to_owned(),
                    NodeOrToken::Node(node) => match grammar.name(node.kind()) {
                        "MISSING" => format!("?{}", grammar.expected(node.kind()).join("|")),
                        name => format!("{name}<{}>", children(grammar, &node)),
                    },
                },
            );
        parts.collect::<Vec<_>>().join(" ")
    }
    let grammar = Grammar::load(grammar).unwrap();
    children(&grammar, &grammar.parse(text).syntax())
}

/// Each token's kind and text.
fn tokens(definitions: &str, text: &str) -> String {
    let grammar =
        Grammar::load(&format!("{definitions} keyword z; parser root = z.or_not();")).unwrap();
    let leaves =
        grammar.parse(text).syntax().descendants_with_tokens().filter_map(NodeOrToken::into_token);
    leaves
        .map(|it| format!("{}:{}", grammar.name(it.kind()), it.text()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_earliest_rule_with_a_non_empty_match_wins() {
    for (definitions, text, expected) in [
        (r#"token lt = "<"; token le = "<=";"#, "<=", "lt:< error:="),
        (r#"keyword if; token id = "\w+";"#, "if iffy", "if:if error:  id:iffy"),
        (r#"token n = "\d*"; token x = "x?"; token y = "y";"#, "1yx", "n:1 y:y x:x"),
        (r#"token call = "(\w+)\("; token id = "\w+";"#, "é(g", "call:é error:( id:g"),
        (r#"token none = "(x?)y"; token y = "y";"#, "xy", "none:x y:y"),
        (r#"token do = "do\b"; token o = "\w";"#, "dot do", "o:d o:o o:t error:  do:do"),
        (r#"token slash = "\\\\"; token quote = "\"";"#, "\\\"☃☃", "slash:\\ quote:\" error:☃☃"),
    ] {
        assert_eq!(tokens(definitions, text), expected);
    }
}

#[test]
fn each_combinator_parses_and_recovers() {
    for (parsers, text, expected) in [
        ("parser root = a + b + c;", "ac", "a ?b c"),
        ("parser root = a + b + c;", "addbcc", "a ERROR<d d> b c ERROR<c>"),
        ("parser root = a.or_not() + b.repeated() + c;", "c", "c"),
        ("parser x = b; parser _y = x | c; parser root = a + (_y | d + a);", "a", "a ?x|c|d"),
        ("parser root = (a | b).labelled(letter);", "", "?letter"),
        ("parser root = a.repeated();", "", ""),
        ("parser root = a.sep_by(b);", "baabbab", "ERROR<b> a ?b a b ?a b a b ?a"),
        ("parser root = a.or_not().sep_by(b);", "abbab", "a b b a b"),
        ("parser root = b.delim_by(a, c);", "ac", "a ?b c"),
        ("parser x = a fold b + x; parser root = x;", "ababa", "x<a b x<a b a>>"),
        ("parser x = a fold b; parser root = x + c;", "adc", "a ERROR<d> c"),
        ("parser root = a fold b;", "ab", "a b"),
        ("parser root = a.repeated().break_at(b) + c;", "adbac", "a ERROR<d b a> c"),
        ("parser root = (a + b).skip(w);", " a d d b ", "a ERROR<d> ERROR<d> b"),
        ("parser root = (a + w + b).skip(w);", "a  b", "a   b"),
        ("parser root = (a + (b + c).unskip(w)).skip(w);", "a b c", "a b ERROR< > c"),
        ("parser root = a + (b.skip(w) | w + c);", "a  b", "a b"),
        ("parser root = a + (b.skip(w) | c);", "a c", "a ERROR< > c"),
        ("parser x = a + b + c; parser y = a + b + d; parser root = x | y | a;", "abd", "y<a b d>"),
        ("parser x = a + b + c; parser y = a + b + d; parser root = x | y | a;", "ab", "x<a b ?c>"),
        ("parser x = a + b + c; parser y = a + b + d; parser root = x | y | a;", "a", "a"),
    ] {
        assert_eq!(
            outline(&format!("{LETTERS}{parsers}"), text),
            expected,
            "{parsers} on {text:?}"
        );
    }
}

#[test]
fn the_json_example_accepts_json_and_says_what_is_wrong() {
    let json = Grammar::load(JSON).unwrap();
    assert_eq!(json.check(r#"{"a\n\u00e9\"\\": [-1.5e3, true, null, {}, []]}"#), []);
    assert_eq!(outline(JSON, "\u{feff}1"), "1");
    let found = json.check("{\"a\" 1, \"b\": [2 ; 3,]\n");
    let messages: Vec<_> =
        found.iter().map(|it| format!("{:?} {}", it.range(), it.message())).collect();
    let expected = [
        "5..6 expected `:`, found `1`",
        "16..17 unexpected `;`",
        "20..21 expected value, found `]`",
        "21..21 expected `}`, found the end of the text",
    ];
    assert_eq!(messages, expected);
    assert_eq!(
        json.check("1 true")[0].help().next(),
        Some("The grammar reads the token `true` here.")
    );
    let letter = Grammar::load(&format!("{LETTERS} parser root = a;")).unwrap();
    assert_eq!(letter.check("a\r")[0].message(), "unexpected carriage return");
    assert_eq!(letter.check("a?\r!")[0].message(), "unexpected `?`");
}

#[test]
fn a_grammar_may_have_hundreds_of_tokens() {
    let names: Vec<_> = (0..500).map(|number| format!("k{number}")).collect();
    let keywords: String = names.iter().map(|name| format!("keyword {name};")).collect();
    let grammar = format!(
        "{keywords} token w = \" \"; parser root = ({}).sep_by(k499).skip(w);",
        names[..499].join("|")
    );
    assert_eq!(outline(&grammar, "k0 k499 k300 k129"), "k0 k499 k300 ?k499 k129");
}

#[test]
fn limits() {
    let nested =
        |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    assert_eq!(codes(language(JSON), &nested("[", "]", 256)), [""; 0]);
    assert_eq!(codes(language(JSON), &nested("{\"k\":", "}", 256)), [""; 0]);
    assert_eq!(codes(language(JSON), &nested("[", "]", 257)), ["GIB009"]);
    assert_eq!(codes(language(RECIPE), &format!("add {} salt\n", nested("(", ")", 256))), [""; 0]);
    assert_eq!(language(JSON).check(&" ".repeat((16 << 20) + 1))[0].code(), "GIB010");
    for method in [".repeated()", ".sep_by(b)", ".unskip(w)", ".break_at(b)"] {
        let grammar = format!("{LETTERS} parser root = (a | a).or_not(){};", method.repeat(3100));
        assert_eq!(codes(language(&grammar), "a"), ["GIB009"], "{method}");
    }
    let tower = format!(
        "{LETTERS} parser x = (a + (x | x{})){}; parser root = x;",
        ".repeated()".repeat(600),
        ".sep_by(b)".repeat(20)
    );
    assert_eq!(codes(language(&tower), &"a".repeat(1000)), ["GIB009"]);
    let farsighted = language(r#"token a = "a*b"; parser root = a.or_not();"#);
    assert!(farsighted.check(&"a".repeat(1_000_000)).iter().any(|it| it.code() == "GIB010"));
}

fn any_parser() -> impl Strategy<Value = String> {
    let name =
        select(&["a", "b", "c", "w", "a", "b", "x", "_y", "root"][..]).prop_map(String::from);
    let forms = &[
        "(@ + %)",
        "(@ + %)",
        "(@ | %)",
        "@.or_not()",
        "@.repeated()",
        "@.sep_by(%)",
        "@.skip(w)",
        "@.skip(a)",
        "@.unskip(w)",
        "@.break_at(%)",
        "%.delim_by(c, @)",
        "(c + @)",
    ][..];
    name.prop_recursive(4, 16, 2, move |inner| {
        (select(forms), inner.clone(), inner)
            .prop_map(|(form, first, second)| form.replace('@', &first).replace('%', &second))
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_text_round_trips_under_each_test_grammar(text in soup(PIECES, 40)) {
        static LANGUAGES: std::sync::LazyLock<[&dyn Language; 3]> = std::sync::LazyLock::new(|| [JSON, RECIPE, LOCAL_SKIPS].map(language));
        LANGUAGES.iter().for_each(|&language| _ = sound_tree(language, &text));
    }

    #[test]
    fn any_grammar_ends_on_any_text(
        [x, tail, y, root] in [any_parser(), any_parser(), any_parser(), any_parser()],
        texts in proptest::collection::vec("[abcd ]{0,12}", 20),
    ) {
        let text = format!("{LETTERS} parser x = {x} fold {tail}; parser _y = {y}; parser root = {root};");
        match Grammar::load(&text) {
            Ok(grammar) => {
                let language = grammar.leak(String::new());
                texts.iter().for_each(|text| _ = sound_tree(language, text));
            }
            Err(errors) => assert!(errors.iter().all(|it| it.code() == "GIB006")),
        }
    }
}

#[cfg(feature = "tools")]
#[test]
fn a_token_for_any_line_break_is_white_space_to_the_formatter() {
    for pattern in [r"\n", r"\r?\n", r"\r\n?|\n", r"\r"] {
        let source = format!(r#"token end = "{pattern}"; parser root = end; layout width = 2;"#);
        let grammar = Grammar::load(&source).unwrap();
        let language = grammar.as_language();
        let end = language.kinds().into_iter().find(|&it| language.kind(it).name == "end").unwrap();
        assert!(language.layout().unwrap().is_white_space(end), "{pattern}");
    }
}
