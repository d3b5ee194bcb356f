//! Completion on half-typed lines.

use crate::Fixture;

#[track_caller]
fn offers(fixture: Fixture, typed: &str, expected: &str) {
    let found = fixture.workspace.completions(fixture.file, fixture.offset);
    let labels: Vec<_> =
        found.iter().flat_map(|it| &it.items).map(|item| item.label.as_str()).collect();
    let replaced = found.as_ref().map_or("", |it| &fixture.text(fixture.file)[it.range]);
    assert_eq!(
        (replaced, labels.join("|").as_str()),
        (typed, expected),
        "{}",
        fixture.text(fixture.file)
    );
}

#[test]
fn in_content() {
    for (content, typed, expected) in [
        ("@¦", "", "sentry|gate"),
        ("[@gate, @se¦]", "se", "sentry|gate"),
        ("? @sentry.¦\nMore.", "", "mood|awake|post|container"),
        ("> @gate.m¦", "m", "mood|container"),
        ("? @gate.mood == ¦", "", "calm|creaky"),
        ("> @gate.mood = \"c¦", "c", "calm|creaky"),
        ("? @sentry.awake != ¦", "", "true|false"),
        ("> @sentry.post = @¦", "", "sentry|gate"),
        ("? @gate not in old-¦", "old-", "here|player|old-mill|@sentry|@gate"),
        ("# A\n-> up: A\n== hub\n-> ¦", "", "hub|up|end"),
        ("# A\n-> up: A\n== hub\n-> exit:¦", "", "up"),
        ("# A\n-> up: Old M¦", "Old M", "A|Old Mill"),
        ("== hub\n* Go on -> ¦", "", "hub|end|any|@sentry|@gate"),
        ("* Go -> any ¦", "", "Guard|Door"),
        ("== hub\n? hub.¦", "", "exhausted"),
        ("* Push -> any Door\n\n  > target.¦", "", "mood|container"),
        ("? any:\n  @gate.mood == ¦", "", "calm|creaky"),
        ("rule r:\n  ¦", "", "actor:|selects|where"),
        ("rule r:\n  @gate selects it from [@gate]\n  where it.¦", "", "mood|container"),
        ("> ¦", "", "move|reveal|destroy|player|target|@sentry|@gate"),
    ] {
        offers(Fixture::story(content), typed, expected);
    }
}

#[test]
fn not_in_prose_or_comments() {
    for content in [
        "Mail me @¦",
        "@gate: Ask @¦",
        "@gate waves.¦",
        "? @gate in here // @¦",
        "* Ask @¦",
        "It ends. ¦",
    ] {
        offers(Fixture::story(content), "", "");
    }
}

#[test]
fn in_frontmatter() {
    for (body, typed, expected) in [
        ("ty¦", "ty", "world|import|types|entities"),
        ("world:\n  start: ¦", "", "old-mill"),
        ("types:\n  Key [mobile, p¦", "p", "interactable|portable|mobile|container"),
        ("types:\n  Key:\n    n: ¦", "", "string|bool|int|num|integer|number|enum|ref|list"),
        ("types:\n  Key:\n    n: list(ref(¦", "", "Key|Guard|Door"),
        ("types:\n  Key:\n    n: enum(a, b) = ¦", "", "a|b"),
        ("entities:\n  @a: ¦", "", "Guard|Door"),
        ("entities:\n  @a: Door { x: \"a, b:\", ¦ }", "", "mood|container"),
        ("entities:\n  @a: Door { mood: ¦", "", "calm|creaky"),
        ("entities:\n  @a: Guard { post: @¦ }", "", "a|sentry|gate"),
        ("entities:\n  @¦", "", ""),
    ] {
        offers(
            Fixture::new(&format!("---\nimport: ./cast.urd.md\n{body}\n---\n")),
            typed,
            expected,
        );
    }
    offers(Fixture::new("---\nimport: ./c¦\n---\n"), "./c", "./cast.urd.md");
    offers(Fixture::new("---\nwo¦"), "wo", "world|import|types|entities");
}
