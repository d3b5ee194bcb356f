//! Structural search, mostly in a small language of nested lists.

use std::{collections::BTreeSet, sync::LazyLock};

use expect_test::expect;
use proptest::{collection::vec, prelude::*, sample::select};
use reynir_core::Language;
use reynir_ide::{
    languages,
    query::{Match, Query},
};
use test_support::seeded;

use crate::described::{JSON, LUA, TOML};

static LISTS: LazyLock<&dyn Language> = LazyLock::new(|| {
    let grammar = r#"
        token space = " +"; token number = "[0-9]+"; token word = "[a-z]+";
        token comma = ","; token open = "\["; token close = "\]";
        parser list = _item.sep_by(comma).or_not().delim_by(open, close);
        parser _item = number | word | list;
        parser root = _item.skip(space);"#;
    reynir_gib::Grammar::load(grammar).unwrap().leak(".lists".to_owned())
});

/// The texts of the captures of each match.
fn search(pattern: &str, text: &str) -> Vec<String> {
    search_in(*LISTS, pattern, text)
}

fn search_in(language: &dyn Language, pattern: &str, text: &str) -> Vec<String> {
    let query = Query::new(pattern, &[language]).unwrap();
    let found = query.matches(&language.parse(text.to_owned()), language).unwrap();
    let texts = found.iter().map(|it| Vec::from_iter(it.captures.iter().map(|it| &text[it.range])));
    texts.map(|it| it.join(" ")).collect()
}

#[track_caller]
fn check(pattern: &str, text: &str, expected: &[&str]) {
    assert_eq!(search(pattern, text), expected, "{pattern}");
}

#[test]
fn kinds_wildcards_and_tokens() {
    check("(number) @n ; digits", "[1, [a, 2]]", &["1", "2"]);
    check("(list (list (_) @x))", "[1, [a, 2]]", &["a", "2"]);
    check("(list _ @x)", "[1, a]", &["[", "1", ",", "a", "]"]);
    check(r#"(list "," . (_) @x)"#, "[1, a, 2]", &["a", "2"]);
    check("(_ (word)) @x", "[1, [a, b]]", &["[a, b]"]);
    check(r#"[(word) "2"] @x"#, "[1, a, 2]", &["a", "2"]);
    check("(word) @w (number) @n", "[1, a]", &["1", "a"]);
    check("(list (_ (word)?) @x)", "[1, []]", &["1", "[]"]);
    check("(space) @s", "[1,  a]", &["  "]);
}

#[test]
fn anchors_pass_over_what_is_not_named() {
    check("(list . (_) @x)", "[ 1, a, 2 ]", &["1"]);
    check("(list (_) @x .)", "[ 1, a, 2 ]", &["2"]);
    check("((word) @a . (number) @b)", "[a, b, 1, 2]", &["b 1"]);
}

#[test]
fn a_line_break_parts_no_neighbours() {
    let query = Query::new("((jump) . (jump))", &[languages::URD]).unwrap();
    let tree = languages::URD.parse("-> a\n\n-> b\nProse.\n-> c\n".into());
    let found = query.matches(&tree, languages::URD).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|it| &tree.text()[it.range])), ["-> a\n\n-> b"]);
}

#[test]
fn quantifiers_take_whole_runs() {
    check("(list (number)+ @n)", "[1, 2, 3, a, 4]", &["1 2 3", "4"]);
    check("(list (number)* @n)", "[a]", &[""]);
    check("(list (word) @w (number)? @n)", "[a, 1, b]", &["a 1", "b"]);
    check("((word)* @w . (number) @n)", "[0, a, b, 1, 2]", &["0", "a b 1", "2"]);
    check("(list ((word) @w . (number) @n)+)", "[a, 1, b, 2, 3]", &["a 1 b 2"]);
    check("(list (_)+ @x . (number) .)", "[a, 1, 2]", &["a 1"]);
    check("(list ((word)? @w)+)", "[a, b]", &["a b"]);
}

#[test]
fn every_fit_within_a_repetition_is_tried() {
    check("(list (list (_) @x)+)", "[[1, 2], [3]]", &["1 3", "2 3"]);
    check("(list (list (_) @x (#eq? @x b))+)", "[[a, b], [b, c]]", &["b b"]);
    check("(list (list (_) @x (#eq? @x b))+)", "[[a, b], [c]]", &[]);
    check("(list (list (_) @x (_) @y (#eq? @x @y))+)", "[[a, b, b]]", &["b b"]);
    check("(list [(list . (_) @x) (list (_) @x .)]+)", "[[a, b]]", &["a", "b"]);
    check("(list (_)+ @x (word) @y)", "[1, a, b]", &["1 a b", "1 a"]);
}

#[test]
fn an_absent_part_takes_one_anchor_along() {
    let text = "[1, 2, a, 3, []]";
    check("(list (number) @n . (word)? @w)", text, &["1", "2 a", "3"]);
    check("(list (number) @n . (word)* . (list))", text, &["3"]);
    check("(list (number) @n . (list)? (word))", text, &["1", "2"]);
    check("(list (number) @n (list)? . (word))", text, &["1", "2"]);
}

#[test]
fn an_anchor_at_an_end_ties_the_nearest_part_that_is_present() {
    check("(list . (word)? (number) @n)", "[1, 2]", &["1"]);
    check("(list (number) @n (word)? .)", "[1, 2]", &["2"]);
    check("(list . (word)?) @l", "[1]", &["[1]"]);
    check("(list (word)? .) @l", "[1]", &["[1]"]);
    check("(list . (word)? .) @l", "[1, [], [a]]", &["[]", "[a]"]);
}

#[test]
fn a_node_ends_with_its_last_significant_token() {
    assert_eq!(search_in(*TOML, "((key) @k (#eq? @k oak))", "oak  = 1\nash = 2\n"), ["oak"]);
    assert_eq!(
        search_in(*TOML, "(table) @t", "[a]\nb = 1 # c\n\n# d\n[e]\n"),
        ["[a]\nb = 1", "[e]"]
    );
    assert_eq!(search_in(*LUA, "(sum) @s", "return 1 + --[[a]] b -- c\n"), ["1 + --[[a]] b"]);
}

#[test]
fn a_trailing_comment_is_the_next_sibling() {
    let text = "do x = y + z -- a\nw = --[[b]] v -- c\nend -- d";
    assert_eq!(search_in(*LUA, "((comment) @c . (assignment))", text), ["-- a"]);
    assert_eq!(search_in(*LUA, "(assignment [(comment) (long_comment)] @c)", text), ["--[[b]]"]);
    assert_eq!(search_in(*LUA, "(do_statement (comment) @c)", text), ["-- c"]);
    assert_eq!(search_in(*LUA, "(root (comment) @c)", text), ["-- d"]);

    let text = "[a]\nb = 1\n# c\n[d]";
    assert_eq!(search_in(*TOML, "((comment) @c . (table))", text), ["# c"]);
    assert_eq!(search_in(*TOML, "(table (pair) (newline) @n)", text), ["\n", "\n"]);
}

#[test]
fn a_comment_with_a_node_to_itself_stays_in_it() {
    let text = "// a  \n== gate\n+ Knock\n  // TODO b\n  -> gate\n  // c\n// d\t\n";
    let search = |pattern| search_in(languages::URD, pattern, text);
    let all = ["// a", "// TODO b", "// c", "// d"];
    assert_eq!(search("(comment_line) @c"), all);
    assert_eq!(search("(comment_line (line_comment) @c)"), all);
    assert_eq!(search("(line_comment) @c"), all);
    assert_eq!(search("((comment_line) @c (#match? @c TODO))"), ["// TODO b"]);
}

#[test]
fn a_comment_above_a_block_is_the_sibling_of_the_block() {
    let text = "-- a\nlocal function f() end\n-- b\nlocal function g() end\n";
    assert_eq!(search_in(*LUA, "((comment) @c . (local_function))", text), ["-- b"]);
    let either = "((comment) @c . [(local_function) (block . (local_function))])";
    assert_eq!(search_in(*LUA, either, text), ["-- a", "-- b"]);
}

#[test]
fn constants_are_named_and_other_keywords_are_not() {
    assert_eq!(search_in(*JSON, "(array (_) @x)", "[null, 1, false]"), ["null", "1", "false"]);
    assert_eq!(search_in(*TOML, "(pair (_) @x .)", "a = true"), ["true"]);
    assert_eq!(search_in(*LUA, "(return_statement (_) @x)", "return nil, ..."), ["nil", "..."]);
}

#[test]
fn what_is_missing_is_named_if_it_would_have_been() {
    check("(list (_) @x)", "[1 2", &["1", "2"]);
    assert_eq!(search_in(*JSON, "(array (_) @x)", "[1,]"), ["1", ""]);
    let grammar = r#"token line = "\r?\n"; token a = "a"; parser root = a + line + a;"#;
    let lines = reynir_gib::Grammar::load(grammar).unwrap().leak(".lines".to_owned());
    assert_eq!(search_in(lines, "(MISSING line) @m", "aa"), [""]);
    assert_eq!(search_in(lines, "(root (_) @x)", "aa"), [""; 0]);
}

#[test]
fn a_label_can_only_be_missing() {
    let error = Query::new("(array (value))", &[*JSON]).unwrap_err();
    assert_eq!(error.message, "`value` makes no node");
    assert_eq!(search_in(*JSON, "(MISSING value) @m", "[1,]"), [""]);
    let ori = reynir_ide::languages::by_name("ori").unwrap();
    assert_eq!(Query::new("(expr)", &[ori]).unwrap_err().message, "`expr` makes no node");
    // Here `key` is both a label and a node.
    assert_eq!(search_in(*TOML, "(key) @k", "a = 1"), ["a"]);
}

#[test]
fn predicates() {
    let text = "[ab, b, 1, ab]";
    check(r#"((word) @w (#eq? @w "b"))"#, text, &["b"]);
    check(r#"(word) @w (#not-eq? @w "b")"#, text, &["ab", "ab"]);
    check(r#"(list (_) @x (#match? @x "^\d$"))"#, text, &["1"]);
    check(r#"(list (_) @x (#not-match? @x "b"))"#, text, &["1"]);
    check(r#"(list (_) @x (#any-of? @x "1" "b"))"#, text, &["b", "1"]);
    check(r#"(list (_) @x (#not-any-of? @x "1" "ab"))"#, text, &["b"]);
    check("(list (_) @a (_) @b (#eq? @a @b))", text, &["ab ab"]);
    check(r#"(list (word)+ @w (#eq? @w "ab"))"#, text, &["ab"]);
}

#[test]
fn damage_can_be_found() {
    for pattern in ["(MISSING)", "(MISSING comma)", r#"(MISSING ",")"#] {
        check(&format!("({pattern} . (_) @next)"), "[1 2]", &["2"]);
    }
    check("(MISSING word) @m", "[1 2]", &[]);
    check("(ERROR) @e", "[1]?", &["?"]);
}

#[test]
fn every_built_in_language_lists_its_kinds() {
    for &language in languages::ALL {
        let root = language.kind(language.root_kind()).name.to_lowercase();
        let query = Query::new(&format!("({root})"), languages::ALL).unwrap();
        assert_eq!(query.matches(&language.parse("a".into()), language).unwrap().len(), 1);
    }
}

#[test]
fn mistakes_are_pointed_at() {
    let patterns = [
        "",
        "(list (nmber))",
        "(List)",
        "(list (_item))",
        "(list (word)",
        "(list]",
        "list",
        "(list key: (word))",
        "(list !key)",
        "(item/word)",
        "(word) @",
        "(list .)",
        "\"a",
        "(#eq? @a @b)",
        "((word) @name (#eq? @nme a))",
        "((word) @w (#equ? @w a))",
        "((word) @w (#eq? @w a b))",
        "((word) @w (#match? @w \"(\"))",
    ];
    let told = patterns.map(|pattern| {
        let error = Query::new(pattern, &[*LISTS]).unwrap_err();
        let help = error.help.map_or(String::new(), |it| format!(" | {it}"));
        format!("«{}» {}{help}\n", &pattern[error.range], error.message)
    });
    expect![[r#"
        «» expected a pattern such as `(kind)`, found the end of the pattern
        «nmber» unknown kind `nmber` | Did you mean `number`?
        «List» unknown kind `List` | Did you mean `list`?
        «_item» `_item` makes no node | Name what it stands for, as in `[(a) (b)]`, or write `(_)`.
        «(» this `(` is never closed
        «]» expected `)`, found `]`
        «list» `list` needs parentheses or quotes | Write `(list)` for a kind, or `"list"` for a token.
        «key» fields are not supported | Children have no field names. Pick one by its kind, or by its place with `.`.
        «!key» fields are not supported | Children have no field names. Pick one by its kind, or by its place with `.`.
        «/» supertypes are not supported | Write only the kind after the `/`.
        «@» expected a name after `@`
        «(list .)» `.` needs a pattern beside it
        «"» this string is never closed
        «#» a predicate must follow a pattern
        «@nme» unknown capture `nme` | Did you mean `name`?
        «#equ?» unknown predicate `#equ?` | Did you mean `#eq?`?
        «b» expected `)` after the two arguments of `#eq?`, found `b`
        «"("» bad regular expression: unclosed group
    "#]].assert_eq(&told.concat());
}

#[test]
fn limits_are_errors() {
    let nested = |depth: usize| format!("{}_{}", "(".repeat(depth), ")+".repeat(depth));
    assert_eq!(search(&nested(64), "1").len(), 2);
    let captures = String::from_iter((0..64).map(|it| format!(" @c{it}")));
    for pattern in [nested(9000), format!("_{captures}"), "_ ".repeat(40_000)] {
        assert!(Query::new(&pattern, &[]).is_err());
    }
}

#[test]
fn long_rows_and_ambiguous_patterns_end() {
    let numbers = |count: usize| format!("[{}]", vec!["1"; count].join(","));
    assert_eq!(search(r#"(list (number) @n "]")"#, &numbers(10_000)).len(), 10_000);
    assert_eq!(search("(list (number)* @n)", &numbers(10_000)).len(), 1);
    check(&format!("(list {} (word))", "((_)* @x)* ".repeat(20)), &numbers(100), &[]);
    let query = Query::new(&format!("(list {})", "(_) @x ".repeat(30)), &[]).unwrap();
    assert!(query.matches(&LISTS.parse(numbers(60)), *LISTS).is_err());
}

#[test]
fn choices_within_a_long_repetition_do_not_multiply() {
    let repeated = |item: &str| format!("[{}]", vec![item; 500].join(", "));
    for (pattern, item, matches) in [
        ("(list ((word) @w (number) @n)+)", "a, 1", 1),
        ("(list (list (word)? @w (number)* @n)+)", "[a, 1, 2]", 1),
        ("(list (list (_) @x (#eq? @x b))+)", "[a, b, c]", 1),
        ("(list (list (_) @x (#eq? @x d))+)", "[a, b, c]", 0),
        ("(list [(_) (word) @w]+)", "a", 1),
        ("(list ((number)+ @n)+)", "1", 1),
        ("(list (number)+ @n)", "1, 2, 3, a", 500),
        ("((number)* @n . (word) @w)", "1, 2, a", 500),
    ] {
        assert_eq!(search(pattern, &repeated(item)).len(), matches, "{pattern}");
    }
}

/// Every way to pick `parts` from `items[from..]`. A part is a kind, and whether it is anchored.
fn picks(parts: &[(&str, bool)], items: &[(&str, String)], from: usize) -> Vec<String> {
    let Some((&(kind, is_anchored), rest)) = parts.split_first() else { return vec!["".into()] };
    let places = (from..items.len()).filter(|&at| !is_anchored || at == from);
    let fitting = places.filter(|&at| kind == "_" || kind == items[at].0);
    let with = |at: usize| move |tail| format!("{} {tail}", items[at].1).trim_end().to_owned();
    fitting.flat_map(|at| picks(rest, items, at + 1).into_iter().map(with(at))).collect()
}

fn patterns() -> impl Strategy<Value = String> {
    let leaf = select(&["_", "(_)", "(word)", "(number)", "\",\"", "(MISSING)"][..]);
    leaf.prop_map(String::from).prop_recursive(3, 10, 3, |inner| {
        let ending = select(&["", "?", "*", "+", " @a", "* @a", "+ @b", "? @b", " ."][..]);
        let brackets = select(&[("(list ", ")"), ("(", ")"), ("[", "]")][..]);
        (brackets, vec((inner, ending), 1..4)).prop_map(|((open, close), parts)| {
            let parts = parts.iter().map(|(part, ending)| format!("{part}{ending} "));
            format!("{open}{}{close}", String::from_iter(parts))
        })
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_row_matches_as_trying_every_pick_does(
        kinds in vec(select(&["word", "number"][..]), 0..8),
        parts in vec((select(&["word", "number", "_"][..]), any::<bool>()), 1..4),
    ) {
        let text = |at: usize, kind| if kind == "word" { "w".repeat(at + 1) } else { at.to_string() };
        let items = Vec::from_iter(kinds.iter().enumerate().map(|(at, &kind)| (kind, text(at, kind))));
        let list = format!("[{}]", Vec::from_iter(items.iter().map(|it| &*it.1)).join(", "));
        let part = |&(kind, is_anchored)| format!("{} ({kind}) @x", if is_anchored { "." } else { "" });
        let pattern = format!("(list {})", Vec::from_iter(parts.iter().map(part)).join(" "));
        prop_assert_eq!(search(&pattern, &list), picks(&parts, &items, 0));
    }

    #[test]
    fn each_comment_is_seen_once(text in "(x = y|f\\(|\\)|do|end|\\+|--c\n| ){0,12}") {
        let found = search_in(*LUA, "(comment) @c", &text);
        prop_assert_eq!(found.len(), text.matches("--c").count());
    }

    #[test]
    fn any_pattern_gives_an_error_within_it_or_distinct_ordered_matches(
        mut pattern in patterns(),
        slip in proptest::option::weighted(0.3, (any::<usize>(), "[()\"@#;:!.é\\\\\\[\\]]")),
        text in "\\[[\\[\\]a1, ]{0,12}",
    ) {
        if let Some((at, slip)) = slip {
            pattern.insert_str(at % pattern.len(), &slip);
        }
        match Query::new(&format!("({pattern}) @all"), &[*LISTS]) {
            Err(error) => prop_assert!(usize::from(error.range.end()) <= pattern.len() + 7),
            Ok(query) => {
                let found = query.matches(&LISTS.parse(text), *LISTS).unwrap();
                prop_assert!(found.is_sorted_by_key(|it| it.range.start()));
                for it in &found {
                    prop_assert!(it.captures.is_sorted_by_key(|it| it.range.start()));
                    prop_assert!(it.captures.iter().all(|capture| capture.range.is_empty() || it.range.contains_range(capture.range)));
                }
                let distinct = BTreeSet::from_iter(found.iter().map(|it| format!("{it:?}")));
                // Two absent things in one place look alike.
                let is_empty = |it: &Match<'_>| it.captures.iter().any(|it| it.range.is_empty());
                prop_assert!(distinct.len() == found.len() || found.iter().any(is_empty));
            }
        }
    }
}
