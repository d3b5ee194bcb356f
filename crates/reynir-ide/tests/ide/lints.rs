//! Lints and fixes.

use expect_test::expect;
use reynir_ide::{TextEdit, Workspace};

use crate::Fixture;

fn lints(fixture: &Fixture) -> String {
    let line = |it: &reynir_ide::Diagnostic| {
        let spot = &fixture.text(fixture.file)[it.range()];
        format!("{} {spot:?} {} {}\n", it.code(), it.message(), it.help().collect::<String>())
    };
    fixture.workspace.diagnostics(fixture.file).iter().map(line).collect()
}

#[test]
fn unknown_and_duplicate_names() {
    let story = "@sentyr: Hi\n? @gate.mod == calm\n> @gate.mood = angry\n# Old-Mill\n-> up: Old Mil\n\
        -> exit:down\n== hub\n== hub\n-> hob\n? @gate in nowhere";
    expect![[r#"
        URD901 "sentyr" Unknown entity 'sentyr'. Did you mean `sentry`?
        URD901 "mod" Unknown property 'mod'. Did you mean `mood`?
        URD901 "angry" Unknown value 'angry'. `mood` is `calm` or `creaky`.
        URD902 "Old-Mill" The location 'Old-Mill' is defined twice. It is also defined in ./cast.urd.md. Both have the id `old-mill`. Rename or remove one of them.
        URD901 "Old Mil" Unknown location 'Old Mil'. Did you mean `Old-Mill`?
        URD901 "down" Unknown exit 'down'. An exit is defined by `-> name: Place`, in the same location.
        URD902 "hub" The section 'hub' is defined twice. Rename or remove one of them.
        URD901 "hob" Unknown section or exit 'hob'. Did you mean `hub`?
        URD901 "nowhere" Unknown entity or location 'nowhere'. A container is `player`, `here`, an entity, or a location's id such as `old-mill`.
    "#]].assert_eq(&lints(&Fixture::story(story)));
}

#[test]
fn keywords_and_variables_are_no_unknown_names() {
    let story = "? player.luck > 1\n? @gate.container == here\n> move @gate -> player\n-> end\n\
        * Go -> any Door\n  > target.mood = calm\n\
        rule r:\n  actor: @sentry always\n  selects it from [@gate]\n  > move it -> here";
    let found = lints(&Fixture::story(story));
    assert!(!found.contains("URD901"), "{found}");
}

#[test]
fn the_example_stories_are_clean() {
    let (mut workspace, stories) =
        (Workspace::new(), test_support::inputs(reynir_ide::languages::URD, "urd/stories"));
    let files: Vec<_> = stories
        .iter()
        .map(|(path, text)| workspace.set_file(&path.to_string_lossy(), text))
        .collect();
    assert_eq!(
        files.into_iter().flat_map(|file| workspace.diagnostics(file.unwrap())).collect::<Vec<_>>(),
        []
    );
}

#[test]
fn one_mistake_is_not_reported_again_for_each_name() {
    for (text, code) in [
        ("---\nimport: ./absent.urd.md\n---\n@a: Hi", "URD903"),
        ("\n---\nentities:\n  @a: T\n---\n@a: Hi", "URD906"),
        ("---\nimport: ./cast.urd.md\nentities:\n  @a: Door {\n---\n@a: Hi", "URD111"),
        ("#Yard\n-> up: Yard", "URD112"),
    ] {
        let found = lints(&Fixture::new(text));
        assert!(found.starts_with(code) && found.lines().count() == 1, "{found}");
    }
}

#[test]
fn import_cycles_are_reported_and_survived() {
    let mut fixture = Fixture::new("---\nimport: ./loop.urd.md\n---\n# A\n-> up: B");
    fixture.workspace.set_file("/loop.urd.md", "---\nimport: ./main.urd.md\n---\n# B");
    let found = lints(&fixture);
    assert!(found.starts_with("URD904") && found.lines().count() == 1, "{found}");
}

#[test]
fn prose_that_only_resembles_a_slip_is_left_alone() {
    assert_eq!(
        lints(&Fixture::new(
            "*softly* -> away\n>_<\n==important==\n->\n+1\n\n---\nLater: rain\n---"
        )),
        ""
    );
}

#[test]
fn each_fix_leaves_a_clean_story() {
    for (broken, mended) in [
        ("== hub\n->hub", "== hub\n-> hub"),
        ("==hub", "== hub"),
        (">player.n = 1", "> player.n = 1"),
        ("*Go -> end", "* Go -> end"),
        ("* Go\n\u{a0}\u{a0}-> end", "* Go\n  -> end"),
        ("*\u{a0}Go", "* Go"),
        ("\n---\nworld: w\n---", "---\nworld: w\n---"),
        ("== hub\n-> hbu", "== hub\n-> hub"),
        ("@gate: Hi", "---\nimport: ./cast.urd.md\n---\n@gate: Hi"),
        ("---\nworld: w\n---\n@gate: Hi", "---\nimport: ./cast.urd.md\nworld: w\n---\n@gate: Hi"),
        (
            "---\ntags:\n  - old\n  - wet, cold\nb: 1\n---",
            "---\ntags: [old, 'wet, cold']\nb: 1\n---",
        ),
    ] {
        let fixture = Fixture::new(broken);
        let edit =
            fixture.workspace.diagnostics(fixture.file).pop().unwrap().fix().unwrap().edit.clone();
        assert_eq!(TextEdit::apply(&[edit], broken).unwrap(), mended);
        assert_eq!(lints(&Fixture::new(mended)), "");
    }
}

#[test]
fn a_block_list_with_comments_or_maps_gets_no_fix() {
    for items in ["  - a # why\n  - b", "  - a: 1\n  - b", "  - a\n  # why\n  - b"] {
        let fixture = Fixture::new(&format!("---\ntags:\n{items}\n---"));
        assert!(
            fixture.workspace.diagnostics(fixture.file).iter().all(|it| it.fix().is_none()),
            "{items}"
        );
    }
}

#[test]
fn a_snapshot_that_went_another_way_leaves_no_stale_finding() {
    let mut workspace = reynir_ide::Workspace::new();
    let text = "---\nimport: ./map.urd.md\n---\n# Yard\n-> down: Cellar\n";
    let main = workspace.set_file("/tale/main.urd.md", text).unwrap();
    let mut snapshot = workspace.clone();
    snapshot.set_file("/tale/map.urd.md", "# Attic\n");
    workspace.set_file("/tale/map.urd.md", "# Cellar\n");
    let rules = reynir_ide::Rules::new();
    assert_eq!(snapshot.lint(main, &rules)[0].code(), "URD312");
    assert_eq!(workspace.lint(main, &rules), []);
}
