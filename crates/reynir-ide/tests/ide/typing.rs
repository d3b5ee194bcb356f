//! Text that looks like syntax and is not.

use proptest::prelude::*;
use reynir_core::typing;
use reynir_ide::{Diagnostic, Rules, TextEdit, Workspace};

fn found(ending: &str, text: &str) -> Vec<Diagnostic> {
    let mut workspace = Workspace::new();
    let file = workspace.set_file(&format!("/a.{ending}"), text).unwrap();
    let mut found = workspace.diagnostics(file);
    found.retain(|it| it.code() != "URD901");
    found
}

fn fixed(ending: &str, text: &str) -> String {
    let mut workspace = Workspace::new();
    let file = workspace.set_file(&format!("/a.{ending}"), text).unwrap();
    test_support::lints::fix_for_good(&mut workspace, &[file], &Rules::new());
    workspace.text(file).unwrap().to_owned()
}

#[track_caller]
fn check(ending: &str, typed: &str, code: &str, mended: &str) {
    let found = found(ending, typed);
    let [only] = &found[..] else { panic!("{typed:?}: {found:#?}") };
    assert!(only.code().starts_with(code), "{typed:?}: {only:?}");
    if let Some(odd) = typed.chars().find(|&c| !c.is_ascii() && !mended.contains(c)) {
        let point = format!("U+{:04X}", u32::from(odd));
        assert!(only.help().any(|it| it.contains(&point)), "{typed:?}: {only:?}");
    }
    // Whether the file confirms such a fix is the subject of `safe_fixes`.
    match only.fix().filter(|fix| fix.needs_confirmation && typed != mended) {
        Some(fix) => {
            assert_eq!(TextEdit::apply(std::slice::from_ref(&fix.edit), typed).unwrap(), mended)
        }
        None => assert_eq!(fixed(ending, typed), mended),
    }
}

#[test]
fn a_construct_that_is_read_as_prose_is_told_and_mended() {
    for (typed, code, mended) in [
        ("⟶ mill", "URD908", "-> mill"),
        ("—> mill", "URD908", "-> mill"),
        ("→mill", "URD908", "-> mill"),
        ("＊Wait", "URD908", "* Wait"),
        ("＃＃ Dawn", "URD908", "## Dawn"),
        ("＝＝ mill", "URD908", "== mill"),
        ("＞ destroy @oar", "URD908", "> destroy @oar"),
        ("？ @oar.worn == true", "URD908", "? @oar.worn == true"),
        ("［@oar］", "URD908", "[@oar]"),
        ("＠ann: Hello", "URD908", "@ann: Hello"),
        ("* “Go” — now → mill", "URD908", "* “Go” — now -> mill"),
        ("* Go->mill // soon", "URD905", "* Go -> mill // soon"),
        ("*Go ->mill", "URD905", "* Go -> mill"),
        ("* Go\u{2009}->\u{202f}mill", "URD907", "* Go -> mill"),
        ("\u{2060}== mill", "URD907", "== mill"),
        ("!\u{2003}It’s shut.", "URD907", "! It’s shut."),
        ("+ Go\n\u{a0} Off we go.", "URD907", "+ Go\n  Off we go."),
        ("+ Go\n\u{a0}\u{a0}@ann: Allez\u{a0}!", "URD907", "+ Go\n  @ann: Allez\u{a0}!"),
        ("@ann: Oui\u{a0}!\u{a0}// check", "URD907", "@ann: Oui\u{a0}! // check"),
        ("-> up:\u{a0}Loft", "URD", "-> up: Loft"),
    ] {
        let story = |line| format!("# Yard\r\n\r\n{line}\r\n");
        check("urd.md", &story(typed), code, &story(mended));
    }
}

#[test]
fn frontmatter_is_proofread_too() {
    for (typed, code, mended) in [
        ("---\nworld:\n  name: ‘Mill’\n---", "URD908", "---\nworld:\n  name: 'Mill'\n---"),
        ("---\ntags: [海，空]\n---", "URD908", "---\ntags: [海，空]\n---"),
        ("---\nworld:\u{a0}mill\n---", "URD907", "---\nworld: mill\n---"),
        ("---\nworld：mill\n---", "URD111", "---\nworld: mill\n---"),
        ("—\nworld: mill\n—\n# A", "URD906", "---\nworld: mill\n---\n# A"),
        ("---\u{a0}\nworld: mill\n---", "URD906", "---\nworld: mill\n---"),
        ("\u{feff}\u{feff}---\nworld: m\n---", "URD906", "\u{feff}---\nworld: m\n---"),
        ("--\nworld: mill\n---", "URD906", "---\nworld: mill\n---"),
        ("---\nworld: mill\n----\n# A", "URD101", "---\nworld: mill\n---\n# A"),
    ] {
        let found = found("urd.md", typed);
        assert_eq!(found.iter().map(Diagnostic::code).collect::<Vec<_>>(), [code], "{typed:?}");
        assert_eq!(fixed("urd.md", typed), mended);
    }
}

#[test]
fn a_doubtful_meaning_is_told_and_left_alone() {
    for (typed, code) in [
        ("◦ Wait", "URD908"),
        ("One.\u{2029}Two.", "URD908"),
        ("One.\u{c}", "URD908"),
        ("<!-- draft -->\n---\nworld: mill\n---", "URD906"),
        ("---\nname: Pier\u{a0}#2\n---", "URD907"),
        ("---\nworld: mill\n–––\nRain.\n\nMore rain.\n---\n", "URD111"),
    ] {
        check("urd.md", typed, code, typed);
    }
}

#[test]
fn ordinary_prose_is_never_flagged() {
    let prose = "# Yard\n«Стой\u{a0}— кто идёт?»\n– Moi\u{202f}!\n\u{a0}\u{a0}A paragraph.\n\
        \u{a0}\u{a0}And another.\n＊　＊　＊\n！？\n「誰？」\n\u{200e}Left ⇒ right\n…or not\n\
        @ann: 1 → 2, “so”\n+ Read “a → b” aloud\n\u{3000}静かだ。\n＋1 for that\n\u{a0}\n\
        See https://example.org/é\n? @ann.title == \"l’été — tôt\"\n* Go <-> back\n";
    assert_eq!(found("urd.md", prose), []);
}

#[test]
fn an_error_names_its_character_in_every_language() {
    for (ending, typed, mended) in [
        (
            "building",
            "building: a\n    display “It’s — so”\n",
            "building: a\n    display \"It’s — so\"\n",
        ),
        ("building", "building: a\n\u{a0}\u{a0}\u{a0}\u{a0}exit\n", "building: a\n    exit\n"),
        ("building", "building: a\n    set x to 3 − 1\n", "building: a\n    set x to 3 - 1\n"),
        (
            "aro",
            "(Go: B) {\n    Log 1 to the ＜console＞．\n}\n",
            "(Go: B) {\n    Log 1 to the <console>.\n}\n",
        ),
        ("ori", "@f (a: int) -> bool = a ≤ 2;\n", "@f (a: int) -> bool = a <= 2;\n"),
        ("ori", "@f () -> int = 1\u{37e}\n", "@f () -> int = 1;\n"),
        ("ori", "@f () -> int = ab\u{200d}c;\n", "@f () -> int = abc;\n"),
        ("gib", "token a = “a”;\nparser root = a;\n", "token a = \"a\";\nparser root = a;\n"),
    ] {
        check(ending, typed, "", mended);
    }
}

#[test]
fn a_combining_mark_that_splits_a_name_is_named_and_joined() {
    let program = |name: &str| format!("building: a\n    set {name} to \"e\u{301}\"\n");
    check("building", &program("cafe\u{301}"), "", &program("caf\u{e9}"));

    let found = found("building", &program("q\u{301}"));
    assert!(found[0].message().contains("\u{25cc}\u{301}"), "{found:?}");
    assert!(found[0].help().any(|it| it.contains("U+0301")) && found[0].fix().is_none());
}

#[test]
fn an_error_of_meaning_takes_the_place_of_the_warning() {
    let story = "---\ntypes:\n  Oar:\n    n: int = １\n---\n# Yard\n";
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/a.urd.md", story).unwrap();
    let found = workspace.lint(file, &Rules::new());
    let [only] = &found[..] else { panic!("{found:#?}") };
    assert!(only.help().any(|it| it.contains("U+FF11")), "{only:?}");
    assert_eq!(fixed("urd.md", story), story.replace('１', "1"));
}

#[test]
fn a_conflict_is_one_error_and_nothing_is_fixed_beside_it() {
    let conflict = |ours: &str, theirs: &str| {
        let [open, base, divide, close] = ["<", "|", "=", ">"].map(|it| it.repeat(7));
        format!("{open} HEAD\n{ours}\n{base} base\n{divide}\n{theirs}\n{close} theirs\n")
    };
    for (ending, text, code) in [
        ("urd.md", format!("# A\n{}", conflict("== b\n->b", "== b\n#c")), "URD909"),
        ("urd.md", format!("# A\n{} theirs\n", ">".repeat(7)), "URD909"),
        (
            "ori",
            format!("{}    1\n}}\n", conflict("@f () -> int = {", "@g () -> int = {")),
            "REYNIR002",
        ),
        (
            "building",
            format!("building: a\n{}    exit\n", conflict("    display 1", "    display 2")),
            "REYNIR002",
        ),
    ] {
        check(ending, &text, code, &text);
    }
    assert_eq!(
        found("urd.md", &format!("{0}\nStorm\n{1} {1}\n", "<".repeat(9), ">".repeat(9))),
        []
    );
}

#[test]
fn texts_that_look_the_same_are_told_apart() {
    let told = typing::difference("Cafe\u{301}", "Caf\u{e9}").unwrap();
    assert!(told.contains("U+0301") && told.contains("U+00E9"), "{told}");
    assert!(typing::difference("m\u{456}ll", "mill").unwrap().contains("U+0456"));
    assert_eq!(typing::difference("mil", "mill"), None);
}

proptest! {
    #![proptest_config(test_support::seeded(300))]

    #[test]
    fn fixing_any_mix_of_look_alikes_comes_to_rest(
        pieces in prop::collection::vec(prop::sample::select(&[
            "\n", "\r\n", " ", "\u{a0}", "\u{3000}", "\u{feff}", "\u{200b}", "→", "—", "---", "->", ">",
            "*", "＋", "•", "“", "”", "\"", "：", ":", "@", "a", "é", "world", "//", "#", "==", "\u{1b}",
            "<<<<<<< a", "=======", ">>>>>>> b",
        ][..]), 0..24),
        ending in prop::sample::select(&["urd.md", "ori", "aro", "building", "gib"][..]),
    ) {
        fixed(ending, &pieces.concat());
    }
}
