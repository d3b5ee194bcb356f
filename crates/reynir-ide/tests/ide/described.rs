//! The tools of a language that a grammar describes.

use std::sync::LazyLock;

use proptest::prelude::*;
use reynir_core::Language;
use reynir_gib::Grammar;
use reynir_ide::{TextEdit, TextSize, Workspace};
use test_support::{
    reparse::{self, numbered, reused_lines},
    seeded,
};

use crate::Fixture;

type Loaded = LazyLock<&'static dyn Language>;

pub(crate) static LUA: Loaded =
    LazyLock::new(|| load(include_str!("../../../../examples/lua.gib")));
pub(crate) static JSON: Loaded =
    LazyLock::new(|| load(include_str!("../../../../examples/json.gib")));
pub(crate) static TOML: Loaded =
    LazyLock::new(|| load(include_str!("../../../../examples/toml.gib")));

const MODULE: &str = "local M, n <const> = {}, -1
-- Counts.
local function count(t, ...)
  for i, v in ipairs(t) do
    if not v and
      i > 1 then
      goto next
    elseif #v > n then
      -- Long.
      total = count(v[1]:sub(2))
    else
      t.x = { a = 1, [i] = - -n }
    end
    ::next::
  end
end
function M.run(f)
  repeat
    local done = f(function()
      return 1
    end)
  until done
end
";
const DATA: &str = "{\n  \"a\": [1, true],\n  \"b\": {\n    \"c\": {}\n  }\n}\n";
const SETTINGS: &str =
    "# Top.\na.b = [\n  1, # One.\n  { c = 2 },\n]\n\n[[t.u]]\nd = 'e'\n\n[v]\nw = 1\n";

fn load(grammar: &str) -> &'static dyn Language {
    Grammar::load(grammar).unwrap().leak(".x".into())
}

fn open(language: &'static dyn Language, text: &str) -> Fixture {
    let mut workspace = Workspace::new();
    let file = workspace.set_file_as("/a.x", language, text.replace('¦', ""));
    Fixture { workspace, file, offset: TextSize::new(text.find('¦').unwrap_or(0) as u32) }
}

fn colours(language: &'static dyn Language, text: &str) -> String {
    let Fixture { workspace, file, .. } = open(language, text);
    let found = workspace.highlighting(file).into_iter();
    found.map(|(range, it)| format!("{}:{it:?}", &text[range])).collect::<Vec<_>>().join(" ")
}

fn renamed(language: &'static dyn Language, text: &str, name: &str) -> String {
    let Fixture { workspace, file, offset } = open(language, text);
    match workspace.rename(file, offset, name) {
        Ok(edits) => TextEdit::apply(&edits[0].1, workspace.text(file).unwrap()).unwrap(),
        Err(refusal) => refusal.to_string(),
    }
}

fn formatted(language: &'static dyn Language, text: &str) -> Option<String> {
    let Fixture { workspace, file, .. } = open(language, text);
    TextEdit::apply(&workspace.format(file).ok()?, text)
}

#[test]
fn colours_are_guessed_where_nothing_is_said() {
    let language = load(
        r#"token a = "\s+"; token b = ";.*"; token c = "'[^']*'"; token d = "-?\d+"; token e = "<=?";
           keyword go; token f = "\w+"; token g = ",";
           parser root = (c | d | e | go | f | g).repeated().skip(a).skip(b);"#,
    );
    let expected = "go:Keyword 'x':String <=:Operator 12:Number ; y:Comment";
    assert_eq!(colours(language, "go 'x' <= 12, z ; y"), expected);
    assert!(language.layout().is_none());
}

#[test]
fn colours_go_by_paths_and_places() {
    assert_eq!(colours(*JSON, r#"{"a": "b"}"#), r#""a":Property "b":String"#);
    let expected = "function:Keyword a:Variable b:Property c:Function end:Keyword";
    assert_eq!(colours(*LUA, "function a.b.c() end"), expected);
}

#[test]
fn the_outline_names_entries_by_tokens_and_nodes() {
    let Fixture { workspace, file, .. } = open(*LUA, MODULE);
    let outline = workspace.outline(file);
    assert_eq!(outline.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["M", "count", "M.run"]);
    assert_eq!(outline[2].children[0].name, "done");
}

#[test]
fn no_tool_takes_in_the_comments_after_a_node() {
    let text = "[¦a]\nb = 1 # c\n\n# d\n[e]\n";
    let Fixture { workspace, file, offset } = open(*TOML, text);
    let text = workspace.text(file).unwrap();
    assert_eq!(&text[workspace.outline(file)[0].range], "[a]\nb = 1");
    let folds = Vec::from_iter(workspace.folds(file).iter().map(|it| &text[it.range]));
    assert_eq!(folds, ["[a]\nb = 1"]);
    let selections =
        |at| Vec::from_iter(workspace.selections(file, at).iter().map(|&it| &text[it]));
    assert_eq!(selections(offset), ["a", "[a]", "[a]\nb = 1", text]);
    assert_eq!(selections(TextSize::of("[a]\nb = 1 #")), ["# c", text]);
}

#[test]
fn hover_ends_before_the_comments_that_lie_among_line_breaks() {
    let language = load(
        r##"token s = " +"; token comment = "#.*"; token line = "\n"; token n = "\w+"; token eq = "=";
           parser set = n + eq + n + line.repeated();
           parser root = set.repeated().skip(s).skip(comment);
           declare variable = set > n.first();"##,
    );
    let Fixture { workspace, file, offset } = open(language, "¦a = 1\n\n# Of b.\nb = 2\n");
    assert_eq!(workspace.hover(file, offset).unwrap().text, "a = 1");
}

#[test]
fn a_fold_stops_above_a_line_where_another_starts() {
    let text = "[\n[\n2,\n3\n], [\n4\n], [\n5\n]]";
    let Fixture { workspace, file, .. } = open(*JSON, text);
    let folds = Vec::from_iter(workspace.folds(file).iter().map(|it| &text[it.range]));
    assert_eq!(folds, [text, "[\n2,\n3", "[\n4", "[\n5\n]"]);
}

#[test]
fn a_block_does_not_take_the_fold_of_its_first_statement() {
    let text = "function f()\nend\nfunction g()\nend\n";
    let Fixture { workspace, file, .. } = open(*LUA, text);
    let folds = Vec::from_iter(workspace.folds(file).iter().map(|it| &text[it.range]));
    assert_eq!(folds, ["function f()\nend", "function g()\nend"]);
}

#[test]
fn rename_follows_the_scopes_of_lua() {
    for (text, expected) in [
        ("local ¦a = a; f(a)", "local z = a; f(z)"),
        ("local ¦a; local a = a; f(a)", "local z; local a = z; f(a)"),
        ("do local ¦a; a = 1 end a = 2", "do local z; z = 1 end a = 2"),
        ("if c then local ¦a = 1 else f(a) end", "if c then local z = 1 else f(a) end"),
        ("a() local function ¦a() a() end a()", "a() local function z() z() end z()"),
        ("function f(¦a) return a.a end f(a)", "function f(z) return z.a end f(a)"),
        ("for ¦a in a do f(a) end f(a)", "for z in a do f(z) end f(a)"),
        ("repeat local ¦a until a f(a)", "repeat local z until z f(a)"),
        ("f(¦a) do a = 1 end a = 2 local a a = 3", "f(z) do z = 1 end z = 2 local a a = 3"),
        ("local a goto ¦a ::a:: f(a)", "local a goto z ::z:: f(a)"),
        ("local ¦a = = 1 f(a)", "local z = = 1 f(z)"),
    ] {
        assert_eq!(renamed(*LUA, text, "z"), expected);
    }
}

#[test]
fn a_new_name_must_be_the_same_token_and_capture_nothing() {
    for name in ["end", "1", "a b", "a.b", ""] {
        assert!(renamed(*LUA, "local ¦a", name).contains("as one `name`"), "{name}");
    }
    assert!(renamed(*LUA, "local ¦a print(a)", "print").contains("for something else"));
    let counts = test_support::renames::round_trip(*LUA, &[("/a.x", MODULE)], None);
    assert_eq!((counts.renamed, counts.refused.len()), (10, 0));
}

#[test]
fn an_implicit_declaration_is_a_use_of_an_earlier_one() {
    let language = load(
        r#"token s = " +"; token n = "\w+"; token eq = "="; token l = "\{"; token r = "\}";
           parser set = n + eq + n; parser block = _items.delim_by(l, r);
           parser _items = (set | block).repeated(); parser root = _items.skip(s);
           scope block; use set > n; declare variable = set > n.first() implicitly;"#,
    );
    assert_eq!(renamed(language, "{ ¦a=b a=a { a=b } } c=a", "z"), "{ z=b z=z { z=b } } c=a");
}

#[test]
fn completion_offers_what_can_come_next() {
    for (text, expected) in [
        ("local a, b; if a t¦", "and or then"),
        ("local a do local b end x = ¦", "a x false function nil not true"),
        ("local a; a.¦", ""),
        ("local a ::b:: goto b¦", "b"),
        ("local a -- ¦", ""),
    ] {
        let Fixture { workspace, file, offset } = open(*LUA, text);
        let items = workspace.completions(file, offset).into_iter().flat_map(|it| it.items);
        assert_eq!(items.map(|it| it.label).collect::<Vec<_>>().join(" "), expected, "{text}");
    }
}

#[test]
fn formatting_restores_indentation_and_spacing() {
    for (language, text) in [(*LUA, MODULE), (*JSON, DATA), (*TOML, SETTINGS)] {
        let spoil =
            |line: &str| format!(" {} \n", line.trim().replace(", ", " ,").replace('(', " ( "));
        let spoilt: String = text.lines().map(spoil).collect();
        assert_eq!(formatted(language, &spoilt.replace(",#", ", #")).unwrap(), text);
    }
}

#[test]
fn an_edit_reuses_the_items_that_are_far_from_it() {
    let statements = numbered("local a§ = f(§)", 1, 9);
    assert_eq!(reused_lines(*LUA, &statements, "(5", "(55"), [2, 3, 7, 8]);
    assert_eq!(reused_lines(*LUA, &statements, "(5", "(("), [0; 0]);
    let members = format!("{{\n{}\"z\": 0}}", numbered("\"a§\": [§],", 2, 9));
    assert!(reused_lines(*JSON, &members, "[5", "[55").contains(&8));
}

#[test]
fn a_choice_that_depends_on_far_items_is_made_afresh() {
    let language = load(
        r#"token s = "\s+"; keyword one; keyword two; keyword x; keyword y;
           parser a = one; parser b = two;
           parser root = ((a | b).repeated() + x | a.repeated() + y).skip(s);"#,
    );
    let text = format!("{0}two\n{0}x\n", "one\n".repeat(20));
    assert_eq!(reused_lines(language, &text, "x", "y"), [0; 0]);
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", " ", "a", "1", ",", ".", "=", "-", "--", "\"", "(", ")", "[", "]", "[[", "]]", "{", "}", "#", "é", "end", " do ",
    "\nlocal b\n", "\nreturn\n", "\nf()\n", "\n[k]\n", "\nk = 1\n", "\"k\": 1,",
];

fn sample() -> impl Strategy<Value = (usize, String)> {
    let items = format!("[\n{}]\n", [DATA; 6].join(",\n"));
    prop_oneof![Just((0, MODULE.repeat(3))), Just((1, items)), Just((2, SETTINGS.repeat(5)))]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn reparsing_equals_parsing((index, text) in sample(), edits in test_support::edits(PIECES, 4)) {
        reparse::equals_parsing([*LUA, *JSON, *TOML][index], text, &edits);
    }

    #[test]
    fn tools_bear_damage((index, text) in sample(), edits in test_support::edits(PIECES, 2)) {
        let language = [*LUA, *JSON, *TOML][index];
        let text = edits.iter().fold(text, |text, it| TextEdit::apply(&[it.on(&text)], &text).unwrap());
        let Fixture { workspace, file, .. } = open(language, &text);
        for (range, _) in workspace.highlighting(file).into_iter().step_by(40) {
            workspace.completions(file, range.end());
            for found in workspace.definition(file, range.start()) {
                assert_eq!(text[found.range], text[range]);
            }
        }
        if language.check(&text).is_empty() {
            let once = formatted(language, &text).unwrap();
            assert_eq!(formatted(language, &once), Some(once));
        }
    }
}
