//! Navigation and the lints agree on what a name of a story means.

use reynir_ide::{Rules, TextEdit};

use crate::Fixture;

/// The rest of the line that the name at the cursor is declared in, and the codes of the findings.
fn meaning(fixture: &Fixture) -> (Option<&str>, Vec<&'static str>) {
    let Fixture { workspace, file, offset } = fixture;
    let target = workspace.definition(*file, *offset).pop();
    let line =
        target.and_then(|it| fixture.text(it.file)[it.range.start().into()..].lines().next());
    (line, workspace.lint(*file, &Rules::new()).iter().map(|it| it.code()).collect())
}

#[test]
fn of_two_like_named_properties_the_last_counts() {
    let fixture = Fixture::new(
        "---\ntypes:\n  Jar:\n    full: int\n    full: bool\nentities:\n  @jar: Jar\n---\n? @jar.¦full == true\n",
    );
    assert_eq!(meaning(&fixture), (Some("full: bool"), vec!["URD911"]));
}

#[test]
fn end_is_the_end_even_as_an_exit() {
    let fixture = Fixture::new("# Pier\n-> end: Pier\n== talk\n+ Go\n  -> exit:¦end\n");
    assert_eq!(meaning(&fixture), (None, vec![]));
}

#[test]
fn a_target_is_an_entity_before_it_is_the_end() {
    let fixture =
        Fixture::new("---\ntypes:\n  T:\nentities:\n  @end: T\n---\n== talk\n+ Go -> ¦end\n");
    assert_eq!(meaning(&fixture), (Some("end: T"), vec![]));
}

#[test]
fn the_start_may_be_in_the_file_that_imports_the_world() {
    let mut fixture = Fixture::at("/world.urd.md", "---\nworld:\n  start: ¦pier\n---\n");
    fixture.workspace.set_file("/main.urd.md", "---\nimport: ./world.urd.md\n---\n# Pier\n");
    assert_eq!(meaning(&fixture), (Some("Pier"), vec![]));
}

#[test]
fn exits_under_a_nameless_heading_are_its_own() {
    let fixture = Fixture::new("# Pier\n-> up: Pier\n#\n-> up: Pier // second\n-> ¦up\n");
    assert_eq!(meaning(&fixture), (Some("up: Pier // second"), vec!["URD112", "URD910"]));
}

#[test]
fn an_untouched_section_follows_a_change_of_what_it_names() {
    let mut fixture = Fixture::story(
        "# Pier\n== talk\n? @gate.mood == creaky\n? rest.exhausted\n+ Go\n== rest\n",
    );
    assert_eq!(meaning(&fixture).1, [""; 0]);
    let end = fixture.text(fixture.file).len() as u32 - 1;
    fixture.workspace.edit(fixture.file, &TextEdit::insert(end.into(), "s"));
    assert_eq!(meaning(&fixture).1, ["URD309"]);
    fixture.workspace.set_file("/cast.urd.md", crate::CAST.replace("creaky", "stuck"));
    assert_eq!(meaning(&fixture).1, ["URD401", "URD309"]);
}
