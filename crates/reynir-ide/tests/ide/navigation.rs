//! Definitions, references and hover.

use expect_test::expect;
use reynir_ide::FileRange;

use crate::Fixture;

fn show(fixture: &Fixture, place: FileRange) -> String {
    let text = fixture.text(place.file);
    let line = text[..place.range.start().into()].matches('\n').count() + 1;
    format!("{}:{line} {}", &fixture.workspace.path(place.file)[1..5], &text[place.range])
}

#[track_caller]
fn leads(fixture: Fixture, expected: &[&str]) {
    let places = fixture.workspace.definition(fixture.file, fixture.offset);
    assert_eq!(places.into_iter().map(|it| show(&fixture, it)).collect::<Vec<_>>(), expected);
}

#[test]
fn names_lead_to_their_definitions() {
    for (content, expected) in [
        ("¦@sentry: Halt.", "cast:10 sentry"),
        ("? @sentry.mood¦ == calm", "cast:4 mood"),
        ("? @gate.mood == ca¦lm", "cast:8 calm"),
        ("> @gate.mood = \"cre¦aky\"", "cast:8 creaky"),
        ("* Go -> any Do¦or", "cast:7 Door"),
        ("? @gate in old-m¦ill", "cast:13 Old Mill"),
        ("# A\n-> up: old  mi¦ll!", "cast:13 Old Mill"),
        ("== hub\n? h¦ub.exhausted", "main:4 hub"),
        ("* Push -> @gate\n  * Again\n    > target.mo¦od = calm", "cast:8 mood"),
        ("* Greet -> any Guard\n  ? target.mo¦od = broken", "cast:4 mood"),
        ("rule r:\n  @gate selects it from [@gate]\n  > destroy i¦t", "main:5 it"),
    ] {
        leads(Fixture::story(content), &[expected]);
    }
    leads(Fixture::new("---\nimport: ./ca¦st.urd.md\n---"), &["cast:1 "]);
    leads(Fixture::new("---\nworld:\n  entry: the-r¦ace\n---\n## The Race"), &["main:5 The Race"]);
}

#[test]
fn a_rule_variable_has_the_types_of_all_its_candidates() {
    let rule =
        "rule r:\n  actor: @gate always\n  selects it from [@sentry, @gate]\n  > it.mo¦od = calm";
    leads(Fixture::story(rule), &["cast:4 mood", "cast:8 mood"]);
}

#[test]
fn a_jump_means_a_section_and_then_an_exit_of_its_own_location() {
    leads(Fixture::story("# A\n-> up: A\n-> u¦p\n# B\n== up"), &["main:8 up"]);
    leads(Fixture::story("# A\n-> up: A\n-> exit:u¦p\n== up"), &["main:5 up"]);
    leads(Fixture::story("# A\n-> up: B\n# B\n-> u¦p"), &[]);
    leads(Fixture::story("== end\n-> e¦nd"), &[]);
}

#[test]
fn imports_are_not_transitive_and_sections_are_not_imported() {
    for content in ["@sen¦try: Halt.", "-> hu¦b"] {
        let mut fixture = Fixture::new(&format!("---\nimport: ./midway.urd.md\n---\n{content}"));
        fixture.workspace.set_file("/midway.urd.md", "---\nimport: ./cast.urd.md\n---\n== hub");
        leads(fixture, &[]);
    }
}

#[test]
fn references_cross_files_and_skip_prose() {
    let fixture =
        Fixture::story("@ga¦te creaks at @gate.\nThe @gate is old.\n? @sentry.post = @gate");
    let found = fixture.workspace.references(fixture.file, fixture.offset);
    let shown: Vec<_> =
        found.iter().map(|it| (show(&fixture, it.place), it.is_definition)).collect();
    let expected = [
        ("cast:10 gate", false),
        ("cast:11 gate", true),
        ("main:4 gate", false),
        ("main:6 gate", false),
    ];
    assert_eq!(shown, expected.map(|(place, is_definition)| (place.to_owned(), is_definition)));
    assert_eq!(fixture.workspace.references_in_file(fixture.file, fixture.offset).len(), 2);
}

#[test]
fn hover_shows_types_values_and_defaults() {
    let hover =
        |fixture: Fixture| fixture.workspace.hover(fixture.file, fixture.offset).unwrap().markdown;
    let stories = ["@sen¦try: Halt.", "? @sentry.aw¦ake == true", "? @gate.cont¦ainer == here"];
    expect![[r#"
        ```urd
        @sentry: Guard
          mood: "angry"
          post: @gate
          awake: true  // default
        // in ./cast.urd.md
        ```

        ```urd
        Guard.awake: bool = true
        // hidden until revealed
        // in ./cast.urd.md
        ```

        Built in: the entity or location that holds this entity."#]]
    .assert_eq(&stories.map(Fixture::story).map(hover).join("\n\n"));
    assert_eq!(hover(Fixture::new("# A¦ ``` <b>")), "````urd\n# A ``` <b>\n// id: a-b\n````");
}

#[test]
fn among_many_imports_a_name_means_the_first_that_declares_it() {
    let mut workspace = reynir_ide::Workspace::new();
    for number in 0..20 {
        let name = if [2, 5, 11, 19].contains(&number) { "ivo" } else { "other" };
        let cast = format!("---\nentities:\n  @{name}: Person\n---\n");
        workspace.set_file(&format!("/tale/{number}.urd.md"), cast);
    }
    let imports: String = (3..15).rev().map(|it| format!("import: ./{it}.urd.md\n")).collect();
    let text = format!("---\n{imports}---\n@ivo");
    let main = workspace.set_file("/tale/main.urd.md", &text).unwrap();
    for expected in ["/tale/11.urd.md", "/tale/5.urd.md"] {
        let home = workspace.definition(main, reynir_ide::TextSize::of(&text))[0].file;
        assert_eq!(workspace.path(home), expected);
        workspace.remove_file(home);
    }
    assert_eq!(workspace.definition(main, reynir_ide::TextSize::of(&text)), []);
}
