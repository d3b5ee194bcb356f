//! Tests that valid text parses, and that one mistake gives one report.

use proptest::{prelude::*, sample::select};
use reynir_gib::Grammar;
use test_support::seeded;

const LUA: &str = include_str!("../../../examples/lua.gib");
const LETTERS: &str = r#"token a = "a"; token b = "b"; token c = "c"; token w = " ";"#;

fn messages(grammar: &str, text: &str) -> Vec<String> {
    let document = Grammar::load(grammar).unwrap().parse(text);
    assert_eq!(document.syntax().text(), text);
    document.diagnostics().iter().map(|it| it.message().to_owned()).collect()
}

#[track_caller]
fn check(grammar: &str, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert_eq!(messages(grammar, text), [""; 0], "{text:?}");
    }
    for text in invalid {
        assert_eq!(messages(grammar, text).len(), 1, "{text:?}: {:?}", messages(grammar, text));
    }
}

#[test]
fn a_list_ends_where_what_encloses_it_can_go_on() {
    let with = |parsers| format!("{LETTERS} {parsers}");
    check(
        &with("parser root = (a + b + a.sep_by(c)).repeated();"),
        &["abaaba", "abacaaba"],
        &["abaa"],
    );
    check(&with("parser root = a.sep_by(c) + c.or_not() + b;"), &["acacb", "ab"], &["accb"]);
    check(
        &with("parser root = b + a.or_not().sep_by(c) + b;"),
        &["bb", "bcab", "baccb"],
        &["baab"],
    );
    check(&with("parser root = a.repeated() + a + b;"), &["ab", "aaaab"], &["b"]);
    check(&with("parser root = (a.or_not() | b) + c;"), &["c", "ac", "bc"], &["abc"]);
}

#[test]
fn alternatives_may_share_a_prefix_of_any_length_and_depth() {
    let grammar = format!(
        "{LETTERS} parser x = a + x.repeated() + b + c | a + x.repeated() + b; parser root = x;"
    );
    let (long, deep) = (format!("a{}b", "ab".repeat(3000)), "a".repeat(200) + &"b".repeat(200));
    check(&grammar, &[&long, &deep], &[]);
}

#[test]
fn a_grammar_that_would_become_left_recursive_still_loads() {
    check(&format!("{LETTERS} parser x = a.or_not().sep_by(x + b); parser root = x;"), &["a"], &[]);
}

#[test]
fn too_many_readings_are_admitted() {
    let grammar = format!(
        "{LETTERS} parser x = a + x.or_not() + b.or_not() | a + x.or_not() + c.or_not(); parser root = x;"
    );
    let found = Grammar::load(&grammar).unwrap().check(&("a".repeat(60) + " "));
    assert!(found[0].help().any(|it| it.contains("not all were tried")), "{found:?}");
}

#[test]
fn a_contextual_token_is_found_only_where_it_is_asked_for() {
    let grammar = r#"token space = " +"; token number = "\d+(?:\.\d+)?"; token dot = "\."; token is = "=";
        token key = "\w+".contextual(); keyword get.contextual(); token word = "[a-z]+";
        parser root = (key.sep_by(dot) + is + (get + word | word | number)).skip(space);"#;
    check(grammar, &["1.2 = 1.2", "a.b2=get", "get = get get"], &["a = b2"]);
    let grammar = Grammar::load(grammar).unwrap();
    let tokens = grammar.parse("1.2=1.2").syntax().children_with_tokens();
    let names: Vec<_> = tokens.map(|it| grammar.name(it.kind())).collect();
    assert_eq!(names, ["key", "dot", "key", "is", "number"]);
}

#[test]
fn a_closer_matches_its_opener() {
    check(LUA, &["x = [==[ ]] ]=] ]==] --[[\n]] y = [[]]"], &["x = [=[ ]] y = 1"]);
}

#[test]
fn indentation_opens_and_closes_blocks() {
    let grammar = r#"token space = " +"; token line = "\r?\n"; token note = "%.*"; token word = "\w+";
        token colon = ":"; token open = "\("; token close = "\)"; token in = indent(); token out = dedent();
        parser group = word.repeated().skip(line).delim_by(open, close).skip(in);
        parser entry = word + group.or_not() + (colon + _end + entry.repeated().delim_by(in, out) | _end);
        parser _end = line + line.repeated();
        parser root = entry.repeated().skip(space).skip(note);"#;
    let valid =
        ["a:\n  b:\n    c\n\n % note\n  d\ne\n", "a:\r\n b:\r\n  c\r\n", "a(\n   b\n c)\nd\n"];
    check(grammar, &valid, &["a\n  b\n  c\nd\n", "a:\nb\n", "a:\n    b\n  c\nd\n"]);
}

#[test]
fn a_keyword_is_a_whole_word_in_any_script() {
    let grammar = r#"keyword if; token word = "\w+"; token space = " "; parser root = word.repeated().skip(space);"#;
    check(grammar, &["ifé ifж if\u{301}"], &["if"]);
}

#[test]
fn a_word_of_the_grammar_language_may_be_a_name() {
    let grammar = r#"keyword fold; keyword parser; token token = "-"; token keyword = " ";
        parser root = parser fold fold.sep_by(token).delim_by(keyword, token | keyword);"#;
    check(grammar, &["parser", "parser fold-fold "], &["fold"]);
}

#[test]
fn patterns_do_not_see_the_byte_order_mark_or_a_dead_branch() {
    check(r#"token top = "\Ax|[^\s\S]"; parser root = top;"#, &["\u{feff}x"], &["y"]);
}

#[test]
fn one_mistake_gives_one_report() {
    let rest = "local function f(a)\n  if a then return 1 end\n  return a.b\nend\n".repeat(20);
    for (mistake, message) in [
        ("g(a, b)\n  h()\n  return a + b\nend", "expected `do`, found `return`"),
        ("function a.b c, d)\n  h()\nend", "expected `(`, found `c`"),
        ("x = function() if a then y = .. z end end", "unexpected `..`"),
        ("if a.b(c) == 1\n  h()\nend", "expected `then`, found `h`"),
        ("a.b(c) == 1 then\n  h()\nend", "expected `if`, found `a`"),
        ("t = { 1, 2 3 }", "expected `,` or `;`, found `3`"),
    ] {
        assert_eq!(messages(LUA, &format!("{mistake}\n{rest}")), [message], "{mistake}");
    }
    let near = messages(LUA, "f(1 + )\nb c = 2");
    assert_eq!(near[0], "expected expression, found `)`");
    let far = format!("g()\nreturn {{ {} }}\nend\n{rest}", "1, ".repeat(40));
    assert_eq!(messages(LUA, &far), ["unexpected `end`"]);
    assert_eq!(messages(LUA, &format!("x = = 1\n{rest}y = (2\n{rest}")).len(), 2);
}

/// A parser, and a text that it describes.
fn described() -> impl Strategy<Value = (String, String)> {
    let letter = select(&["a", "b", "c"][..]).prop_map(|it| (it.to_owned(), it.to_owned()));
    letter.prop_recursive(4, 20, 2, |inner| {
        (0..5, 0..3usize, inner.clone(), inner).prop_map(|(form, count, (p, x), (q, y))| match form
        {
            0 => (format!("({p} + {q})"), x + &y),
            1 => (format!("({p} | {q})"), if count == 0 { x } else { y }),
            2 => (format!("{p}.or_not()"), x.repeat(count.min(1))),
            3 => (format!("{p}.repeated()"), x.repeat(count)),
            _ => (format!("{p}.sep_by({q})"), vec![x; count + 1].join(&y)),
        })
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_that_a_grammar_describes_is_valid((parser, text) in described()) {
        prop_assert_eq!(messages(&format!("{LETTERS} parser root = {parser};"), &text), [""; 0]);
    }
}
