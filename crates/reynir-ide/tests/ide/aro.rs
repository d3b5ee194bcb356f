//! ARO's names. `¦` marks the cursor.

use proptest::prelude::*;
use reynir_ide::{TextSize, languages};
use test_support::{damaged, renames::round_trip, seeded};

use crate::Fixture;

const HARBOUR: &str = "\
(Application-Start: Harbour) {
    Create the <fee> with 3.
    // Per berth and night.
    Publish as <berth-fee> <fee>.
}
(Double: Action takes <amount>) {
    Extract the <n> from the <input: amount>.
}
(Greet Ship: Docked Handler) {
    Store the <event> into the <ship-repository>.
}
(Audit Ships: ship-repository Observer) {}
(Count Ships: Docked Handler) {}
";

fn file(text: &str) -> Fixture {
    let mut fixture = Fixture::at("/port/quay/a.aro", text);
    fixture.workspace.set_file("/port/main.aro", HARBOUR);
    fixture
}

fn body(statements: &str) -> Fixture {
    file(&format!("(Moor Ship: Harbour) {{\n{statements}\n}}\n"))
}

fn references(fixture: &Fixture) -> usize {
    fixture.workspace.references(fixture.file, fixture.offset).len()
}

#[test]
fn references_go_by_scope_and_role() {
    for (statements, count) in [
        ("Create the <¦k> with 1. Log \"${k} ${<k>} k\" to <c> with { k: k, j: <o: k>.k }.", 4),
        ("Create the <¦k> with 1. Filter the <r> from <l> where <k> is <k>.", 2),
        ("Create the <¦k> with 1. Reduce the <r> from <l> with sum(<k>).", 1),
        ("Create the <¦k> with 1. for each <k> in <k> where <k> { Log <k> to <c>. }", 2),
        ("for each <x> at <¦i> in <l> { Log <i> to <c>. } Log <i> to <c>.", 2),
        (
            "match <m> { case 1 { Set the <k> to 1. } case 2 { Set the <k> to 2. } } Log <¦k> to <c>.",
            3,
        ),
        (
            "Create the <¦k> with 1. Read the <t> from the <file: k>. Extract the <u> from <file: k>.",
            2,
        ),
        ("Create the <¦k-k> with 1.\nLog @ <k-k> to <c>.\nLog <k-k", 3),
        ("Create the <¦k> with 1. Store the <kept: k> into the <k-repository>.", 2),
        ("Log <¦berth-fee> to <c>. Publish as <berth-fee> <x>.", 3),
        ("Application.¦Double the <r> from 1.", 2),
        ("Emit a <¦Docked: event> with 1.", 3),
        ("Retrieve the <s> from the <¦ship-repository>.", 3),
    ] {
        assert_eq!(references(&body(statements)), count, "{statements}");
    }
    assert_eq!(references(&file("(Fly: Airport) { Log <¦berth-fee> to <c>. }")), 0);
}

#[test]
fn an_event_leads_to_its_handlers_and_hover_shows_the_comment() {
    let Fixture { workspace, file, offset } = body("Emit a <¦Docked: event> with 1.");
    let found = workspace.definition(file, offset).into_iter();
    let handlers = HARBOUR.match_indices("Docked").map(|(at, _)| at);
    assert!(found.map(|it| usize::from(it.range.start())).eq(handlers));

    let Fixture { workspace, file, offset } = body("Log <¦berth-fee> to <c>.");
    assert_eq!(
        workspace.hover(file, offset).unwrap().text,
        "// Per berth and night.\nPublish as <berth-fee> <fee>.\n// in ../main.aro"
    );
}

#[test]
fn completion_goes_by_what_comes_before() {
    for (statements, offered, withheld) in [
        ("Create the <tide> with 1.\nLog <¦", "tide", "fee"),
        ("Create the <tide> with 1.\nLog \"${ti¦}\"", "tide", "Log"),
        ("Log <berth-f¦\nCreate the <late> with 1.", "berth-fee", "late"),
        ("Retrieve the <s> from the <¦", "ship-repository", "Docked"),
        ("Emit a <Do¦", "Docked", "Do"),
        ("Application.¦", "Double", "Greet Ship"),
        ("Ext¦", "Extract", "from"),
        ("Log 1 ¦", "to", "Log"),
    ] {
        let Fixture { workspace, file, offset } = body(statements);
        let items = workspace.completions(file, offset).expect(statements).items;
        let has = |label| items.iter().any(|it| it.label == label);
        assert!(has(offered) && !has(withheld), "{statements}: {items:?}");
    }
}

#[test]
fn a_rename_that_would_break_something_is_refused() {
    let plain = "Compute the <¦k> from 1. Create the <j> with 2. Return an <OK: status> with <k>.";
    for (statements, name, reason) in [
        (plain, "two words", "not a valid name"),
        (plain, "With", "reserved"),
        (plain, "k-", "not a valid name"),
        (plain, "Console", "built in"),
        (plain, "k-repository", "repository"),
        (plain, "length", "operation"),
        (plain, "j", "taken"),
        (plain, "OK", "capture"),
        ("Create the <¦k> with 1. Log <berth-fee> to <c>.", "berth-fee", "taken"),
        ("Create the <¦k> with 1. Emit a <Docked: event> with <k>.", "z", "payload"),
        ("Emit a <Docked: event> with <¦berth-fee>.", "z", "payload"),
        ("Create the <¦k> with 1. Transform the <t> from the <template: a.tpl>.", "z", "template"),
        ("Create the <¦k> with 1. Return an <OK: status> for the <k>.", "z", "returns"),
        ("Create the <¦_k> with 1. Create the <_k> with 2.", "z", "twice"),
        ("Require the <¦HOME> from the <environment>.", "z", "asks for"),
        ("Compute the <¦length> from 1.", "z", "operation"),
        ("Given the <¦k> with 1. When the <r> from the <sum-up>.", "z", "test"),
        ("Emit a <¦Left: event> with 1.", "Docked", "taken"),
        ("Application.¦Double the <r> from 1.", "twice", "not a valid name"),
        ("Log <¦console> to <c>.", "z", "built in"),
        ("Log <¦ship-repository> to <c>.", "z-repository", ".store"),
    ] {
        let Fixture { workspace, file, offset } = body(statements);
        let refusal = workspace.rename(file, offset, name).expect_err(statements).to_string();
        assert!(refusal.contains(reason), "{statements} to {name}: {refusal}");
    }
}

#[test]
fn a_name_that_an_importing_application_uses_is_not_renamed() {
    let Fixture { mut workspace, file, offset } = body("Application.¦Double the <r> from 1.");
    let other = "(Application-Start: Town) { Application.Double the <r> from 1. }";
    workspace.set_file("/town/main.aro", other);
    assert_eq!(workspace.rename(file, offset, "Twice").unwrap().len(), 2);
    workspace.set_file("/town/main.aro", format!("import ../port\n{other}"));
    assert!(workspace.rename(file, offset, "Twice").unwrap_err().to_string().contains("import"));
}

#[test]
fn every_rename_can_be_undone() {
    let aro = languages::by_path("a.aro").unwrap();
    let user = "(Moor Ship: Harbour) {
        Application.Double the <due> from <berth-fee>.
        for <day> from 0 to <due> { Emit a <Docked: event> with { day: \"${day}\" }. }
    }";
    let counts = round_trip(aro, &[("/port/main.aro", HARBOUR), ("/port/a.aro", user)], None);
    assert_eq!((counts.renamed, counts.refused.len()), (11, 3), "{counts:?}");
    let inputs = test_support::inputs(aro, "aro").into_iter();
    let renamed = inputs.map(|(_, text)| round_trip(aro, &[("/a.aro", text)], Some(8)).renamed);
    assert!(renamed.sum::<usize>() > 8);
}

const PIECES: &[&str] = &[
    "\n", " ", "<", ">", "<k>", "-", ":", ".", "{", "}", "(", "\"${", "for ", "Emit ", " Handler",
    "é",
];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn damaged_text_gets_answers(text in damaged(languages::by_path("a.aro").unwrap(), PIECES)) {
        let Fixture { workspace, file, .. } = file(&text);
        for offset in (0..=text.len() as u32).step_by(23).map(TextSize::new) {
            workspace.hover(file, offset);
            workspace.completions(file, offset);
            let found = workspace.references(file, offset);
            if let Ok(edits) = workspace.rename(file, offset, "Fresh") {
                prop_assert_eq!(edits.iter().map(|it| it.1.len()).sum::<usize>(), found.len());
            }
        }
    }
}
