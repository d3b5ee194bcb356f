//! What `Workspace::lint` finds in a story: types, traits, flow, quick fixes, and edits.

use expect_test::expect;
use proptest::{
    prelude::RngExt,
    test_runner::{RngAlgorithm, TestRng},
};
use reynir_ide::{Diagnostic, Rules, Severity, TextEdit, TextRange, Workspace};

use crate::{CAST, Fixture};

const PROPS: &str = "---
import: ./cast.urd.md
types:
  Lamp [portable]:
    oil: int(0, 5) = 2
    lit: bool = false
  Statue:
    name: string
entities:
  @lamp: Lamp
  @venus: Statue
---
";

fn lint(fixture: &Fixture) -> Vec<Diagnostic> {
    fixture.workspace.lint(fixture.file, &Rules::new())
}

fn is_error(found: &Diagnostic) -> bool {
    found.severity() == Severity::Error
}

fn errors(content: &str) -> String {
    let fixture = Fixture::new(&format!("{PROPS}{content}"));
    let line = |it: &Diagnostic| {
        let spot = &fixture.text(fixture.file)[it.range()];
        let help = it.help().collect::<Vec<_>>().join(" ");
        format!("{} {spot:?} {} {help}\n", it.code(), it.message())
    };
    lint(&fixture).iter().filter(|it| is_error(it)).map(line).collect()
}

fn codes(content: &str) -> Vec<String> {
    let found = lint(&Fixture::new(&format!("{PROPS}{content}")));
    found.iter().map(|it| it.code().to_string()).collect()
}

#[test]
fn a_value_must_fit_its_property() {
    expect![[r#"
        URD401 "brightly" `lit` is `true` or `false`, but this is `brightly`. Change the value, or the property's type under `types:`.
        URD418 "9" `oil` runs from 0 to 5, but this is the number 9. Choose a number in that range, or widen the range under `types:`.
        URD420 ">" `>` compares numbers, but `name` is text. Use `==` or `!=`.
        URD424 "+" `+` works on numbers, but `lit` is `true` or `false`. Use `=` to give it a new value.
        URD419 "@lamp" `post` is an entity of the type Door, but this one has the type Lamp. Name an entity that is declared as `Door`.
        URD401 "angry" Unknown value 'angry'. `mood` is `calm` or `creaky`.
    "#]].assert_eq(&errors(
        "# Yard\n> @lamp.lit = brightly\n> @lamp.oil = 9\n? @venus.name > 2\n> @lamp.lit + 1\n\
         > @sentry.post = @lamp\n? @gate.mood == angry",
    ));
}

#[test]
fn only_what_is_portable_moves_and_only_into_a_container() {
    expect![[r#"
        URD425 "venus" `@venus` cannot be moved: its type Statue lacks the trait `portable`. Add it in the brackets after the type's name: `Statue [portable]:`.
        URD422 "gate" `@gate` cannot hold anything: its type Door lacks the trait `container`. Add it in the brackets after the type's name: `Door [container]:`.
    "#]].assert_eq(&errors("# Yard\n> move @venus -> player\n> move @lamp -> @gate"));
}

#[test]
fn a_finding_shows_the_declaration_in_the_file_that_has_it() {
    let fixture = Fixture::story("# Yard\n> @sentry.awake = often");
    let found = lint(&fixture).into_iter().find(is_error).unwrap();
    let (path, range, _) = found.related_elsewhere().next().unwrap();
    assert_eq!((path, &CAST[range]), ("/cast.urd.md", "awake"));
}

#[test]
fn flow_is_followed() {
    let has = |content: &str, code: &str| codes(content).iter().any(|it| it == code);
    assert!(has("# Yard\n== talk\n* Once\n  Hello.", "URD433"));
    assert!(!has("# Yard\n== talk\n+ Again\n  Hello.", "URD433"));
    assert!(has("# Yard\n== end\n+ Bye -> end", "URD431"));
    assert!(has("# Yard\n-> up: Yard\n== up\nHi.", "URD434"));
    assert!(has(
        "# Yard\n== talk\n+ Light\n  ? @lamp.lit == true\n  > @lamp.lit = false",
        "URD605"
    ));
    assert!(!has("# Yard\n== talk\n+ Light\n  > @lamp.lit = true\n? @lamp.lit == true", "URD605"));
}

#[test]
fn a_quick_fix_mends_its_error_and_is_never_applied_unasked() {
    for (content, label) in [
        ("# Yard\n== talk\n+ Go -> talk\n-> cellar_talk\n", "Create"),
        ("# Yard\n-> down: Wine Cellar\n", "Create"),
        ("# Yard\n[@wheelbarrow]\n", "Declare"),
        ("# Yard\n[@lmap]\n", "lamp"),
    ] {
        let text = format!("{PROPS}{content}");
        let found = lint(&Fixture::new(&text)).into_iter().find(is_error).unwrap();
        let fix = found.fixes().iter().find(|it| it.label.contains(label)).expect(content);
        assert!(!fix.is_safe, "{content}");
        let mended = TextEdit::apply(std::slice::from_ref(&fix.edit), &text).unwrap();
        let left = lint(&Fixture::new(&mended));
        assert!(!left.iter().any(|it| it.code() == found.code()), "{mended}\n{left:?}");
    }
}

#[test]
fn findings_after_edits_are_those_of_a_fresh_workspace() {
    let lines = [
        "# Yard\n",
        "# Old Mill\n",
        "== talk\n",
        "* Ask -> talk\n",
        "-> up: Old Mill\n",
        "> @lamp.oil + 1\n",
        "? @lamp.oil > 7\n",
        "[@lamp, @sentry]\n",
        "> @gate.mood = creaky\n",
        "    shut: bool\n",
        "  @ghost: Door\n",
        "@ghost: Boo\n",
        "import: ./main.urd.md\n",
    ];
    let (paths, rules) = (["/cast.urd.md", "/main.urd.md"], Rules::new());
    let mut texts = [CAST.to_owned(), format!("{PROPS}# Yard\n== talk\n")];
    let load = |texts: &[String; 2]| {
        let mut workspace = Workspace::new();
        let files = [0, 1].map(|n| workspace.set_file(paths[n], &*texts[n]).unwrap());
        (workspace, files)
    };
    let (mut edited, files) = load(&texts);
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    for _ in 0..300 {
        let n = rng.random_range(0..2);
        let starts: Vec<_> = texts[n].match_indices('\n').map(|(at, _)| at + 1).collect();
        let line = rng.random_range(0..starts.len() - 1);
        let (start, new) = (starts[line], lines[rng.random_range(0..lines.len())]);
        let end = if rng.random_range(0..3) == 0 { starts[line + 1] } else { start };
        let range = TextRange::new((start as u32).into(), (end as u32).into());
        texts[n].replace_range(start..end, new);
        edited.edit(files[n], &TextEdit::replace(range, new));
        let (fresh, same) = load(&texts);
        for n in 0..2 {
            assert_eq!(edited.lint(files[n], &rules), fresh.lint(same[n], &rules), "{texts:#?}");
        }
    }
}

#[test]
fn an_error_does_not_make_an_allow_comment_needless() {
    let story = "# Yard\n// reynir: allow URD605\n? @lamp.lit == true\n-> nowhere";
    assert_eq!(codes(story), ["URD309"]);
}

#[test]
fn a_suggestion_that_looks_the_same_says_what_differs() {
    let found = errors("# \u{c9}t\u{e9}\n-> up: E\u{301}te\u{301}");
    assert!(found.contains("U+0301") && found.contains("U+00C9"), "{found}");
    assert!(errors("# Двор\n# Сад").lines().all(|it| it.starts_with("URD313")));
}

#[test]
fn a_lone_return_that_starts_an_imported_file_is_told() {
    let mut fixture = Fixture::new("---\nimport: ./loft.urd.md\n---\n# Yard\n-> up: Loft");
    let loft = fixture.workspace.set_file("/loft.urd.md", "\r# Loft\n").unwrap();
    let found = fixture.workspace.lint(loft, &Rules::new());
    assert_eq!(found.iter().map(Diagnostic::code).collect::<Vec<_>>(), ["URD910"]);
}
