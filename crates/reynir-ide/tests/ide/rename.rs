//! Renaming.

use reynir_ide::TextEdit;

use crate::{CAST, Fixture};

/// The changed lines of all files, or the refusal.
fn renamed(content: &str, name: &str) -> Result<Vec<String>, String> {
    let fixture = Fixture::story(content);
    let edits = fixture
        .workspace
        .rename(fixture.file, fixture.offset, name)
        .map_err(|it| it.to_string())?;
    let changed = |(file, edits): &(_, Vec<TextEdit>)| {
        let (before, after) =
            (fixture.text(*file), TextEdit::apply(edits, fixture.text(*file)).unwrap());
        let lines = after.lines().zip(before.lines()).filter(|(after, before)| after != before);
        lines.map(|(after, _)| after.trim().to_owned()).collect::<Vec<_>>()
    };
    Ok(edits.iter().flat_map(changed).collect())
}

#[test]
fn an_entity_is_renamed_everywhere_but_in_prose() {
    assert_eq!(
        renamed("@ga¦te: I am @gate. // @gate\nA @gate.\n> move @sentry -> gate", "@door").unwrap(),
        [
            "@sentry: Guard { mood: \"angry\", post: @door }",
            "@door: Door",
            "@door: I am @gate. // @gate",
            "> move @sentry -> door"
        ]
    );
}

#[test]
fn a_value_is_renamed_within_its_own_property() {
    assert_eq!(
        renamed("? @sentry.mood == an¦gry\n? @gate.mood == angry", "red-hot").unwrap(),
        [
            "mood: enum(calm, red-hot) = calm # at first",
            "@sentry: Guard { mood: \"red-hot\", post: @gate }",
            "? @sentry.mood == red-hot"
        ]
    );
}

#[test]
fn a_location_keeps_each_mention_in_its_own_form() {
    assert_eq!(
        renamed("# A\n-> up: Old M¦ill\n-> in: old-mill\n? @gate in old-mill", "New Mill").unwrap(),
        ["# New Mill", "-> up: New Mill", "-> in: new-mill", "? @gate in new-mill"]
    );
}

#[test]
fn properties_joined_by_a_rule_are_renamed_together() {
    let content = "? @gate.mo¦od == calm\nrule r:\n  @gate selects it from [@sentry, @gate]\n  > it.mood = calm";
    assert_eq!(renamed(content, "temper").unwrap().len(), CAST.matches("mood").count() + 2);
}

#[test]
fn invalid_and_taken_names_are_refused() {
    for (content, name, cause) in [
        ("@ga¦te: Hi", "Gate", "not a valid name"),
        ("@ga¦te: Hi", "a b", "not a valid name"),
        ("@ga¦te: Hi", "", "not a valid name"),
        ("* A -> any Do¦or", "door", "not a valid name"),
        ("# Ya¦rd", "Yard // note", "not a valid name"),
        ("@ga¦te: Hi", "sentry", "taken"),
        ("@ga¦te: Hi", "player", "taken"),
        ("? @sentry.mo¦od == calm", "awake", "taken"),
        ("# Ya¦rd", "OLD mill", "taken"),
        ("# A\n-> up: A\n-> up\n== hu¦b", "up", "taken"),
        ("# Yard\n? @sentry in yard\n@ga¦te: Hi", "yard", "taken"),
        ("# Ya¦rd\n? @gate in yard", "7 Yards", "cannot be written"),
        ("-> e¦nd", "over", "built in"),
        ("Some pro¦se.", "x", "no name here"),
    ] {
        let refusal = renamed(content, name).unwrap_err();
        assert!(refusal.contains(cause), "{content:?} to {name:?}: {refusal}");
    }
}

#[test]
fn a_name_is_taken_if_a_file_that_imports_both_would_see_it_twice() {
    let mut fixture = Fixture::new("# Ya¦rd");
    assert!(fixture.workspace.rename(fixture.file, fixture.offset, "Old Mill").is_ok());
    fixture
        .workspace
        .set_file("/both.urd.md", "---\nimport: ./cast.urd.md\nimport: ./main.urd.md\n---");
    assert!(fixture.workspace.rename(fixture.file, fixture.offset, "Old Mill").is_err());
}
