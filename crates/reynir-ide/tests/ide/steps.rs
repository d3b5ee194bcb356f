//! The names and lints of a Steps project.

use reynir_ide::{Rules, Workspace, languages};
use test_support::renames::round_trip;

use crate::Fixture;

const GARDEN: [(&str, &str); 4] = [
    (
        "/garden/garden.building",
        "building: garden\n    set season to 1\n    call water with 2, [3] storing result in used\n    call weed\n    call abs with used\n",
    ),
    ("/garden/beds/beds.floor", "floor: beds\n    step: water\n    step: weed\n"),
    (
        "/garden/beds/water.step",
        "note: Soaks each row.\nstep: water\n    belongs to: beds\n    expects: litres as number, rows\n    returns: spent\n    riser: pour\n        expects: row\n        do:\n            set spent to spent + litres * row\n    do:\n        set spent to season\n        repeat for each row in rows\n            call pour with row\n        return spent\n",
    ),
    ("/garden/beds/weed.step", "step: weed\n    belongs to: beds\n    do:\n        exit\n"),
];

fn garden_with(path: &str, text: &str) -> Fixture {
    let mut fixture = Fixture::at(path, text);
    for (other, text) in GARDEN.into_iter().filter(|it| it.0 != path) {
        fixture.workspace.set_file(other, text);
    }
    fixture
}

/// The garden, where `weed` does `body`.
fn weed(body: &str) -> Fixture {
    let body = body.replace('\n', "\n        ");
    garden_with(GARDEN[3].0, &GARDEN[3].1.replace("exit\n", &body))
}

fn codes(Fixture { workspace, file, .. }: Fixture) -> String {
    let found = workspace.lint(file, &Rules::new());
    found.iter().map(|it| it.code()).collect::<Vec<_>>().join(" ")
}

#[test]
fn scopes_decide_the_references() {
    for (body, count) in [
        ("display ¦season", 3),
        ("set ¦season to 2\ndisplay season", 2),
        ("repeat for each a in [1]\n    set ¦b to a\n    display b\nset b to 2", 2),
        ("set ¦b to 1\nrepeat for each a in [1]\n    set b to a\nprint b", 3),
        (
            "set ¦problem_message to 1\nattempt:\n    exit\nif unsuccessful:\n    display problem_message",
            1,
        ),
        ("call ¦water with (", 4),
        ("call storing result in ¦b\ndisplay b", 2),
    ] {
        let Fixture { workspace, file, offset } = weed(body);
        assert_eq!(workspace.references(file, offset).len(), count, "{body}");
    }
}

#[test]
fn hover_shows_the_heading_and_its_notes() {
    let hover = |it: Fixture| it.workspace.hover(it.file, it.offset).unwrap().text;
    assert_eq!(
        hover(weed("call wa¦ter")),
        "note: Soaks each row.\nstep: water\n    expects: litres as number, rows\n    returns: spent\nnote: in ./water.step"
    );
    assert_eq!(hover(weed("note: So far.\nset n to 1\ndisplay ¦n")), "note: So far.\nset n to 1");
    for line_break in ["\n", "\r\n", "\r"] {
        let text =
            "\u{feff}note: Pulls.\nstep: we¦ed\n    do:\n        exit\n".replace('\n', line_break);
        assert_eq!(hover(garden_with(GARDEN[3].0, &text)), "note: Pulls.\nstep: weed");
    }
    assert_eq!(hover(weed("call p¦ow")), "Built in: `call pow with base, exp`");
}

#[test]
fn completion_goes_by_the_line() {
    for (body, offered, withheld) in [
        ("call ¦", "water", "pour"),
        ("call s¦", "sqrt", "season"),
        ("display ¦", "season", "water"),
        ("set count to 1\nset c¦", "count", "c"),
        ("repeat for each seed in [1]\n    display ¦", "seed", "litres"),
        ("attempt:\n    exit\nif unsuccessful:\n    display ¦", "problem_message", "set"),
        ("if season ¦", "is equal to", "season"),
        ("display 1 as ¦", "text", "season"),
        ("¦", "display", "expects:"),
        ("exit\nd¦", "display", "do:"),
    ] {
        let Fixture { workspace, file, offset } = weed(body);
        let items = workspace.completions(file, offset).expect(body).items;
        let has = |label| items.iter().any(|it| it.label == label);
        assert!(has(offered) && !has(withheld), "{body}: {items:?}");
    }
    for body in ["display \"se¦", "note: se¦", "repeat for each s¦"] {
        let Fixture { workspace, file, offset } = weed(body);
        assert_eq!(workspace.completions(file, offset), None, "{body}");
    }
}

#[test]
fn signature_help_counts_the_commas_of_the_call() {
    let water = "call water with litres as number, rows";
    for (body, expected) in [
        ("call water with [1, ¦", Some((water, Some(0)))),
        ("call water with (1), ¦", Some((water, Some(1)))),
        ("call pow with 1, 2, ¦", Some(("call pow with base, exp", None))),
        ("call water with 1, 2 storing result in ¦", None),
        ("call water with 1,\n¦", None),
    ] {
        let Fixture { workspace, file, offset } = weed(body);
        let help = workspace.signature_help(file, offset);
        let found = help.as_ref().map(|it| (it.signature.label.as_str(), it.active_parameter));
        assert_eq!(found, expected, "{body}");
    }
}

#[test]
fn a_step_is_renamed_with_its_file_and_its_floors_line() {
    let Fixture { workspace, file, offset } = weed("call ¦water with 1, []");
    let renaming = workspace.rename_with_moves(file, offset, "soak").unwrap();
    let edited = renaming.edits.iter().map(|(file, edits)| (workspace.path(*file), edits.len()));
    assert!(edited.eq([1, 2, 3, 0].map(|at| (GARDEN[at].0, 1))));
    let water = workspace.file(GARDEN[2].0).unwrap();
    assert_eq!(renaming.moves, [(water, "/garden/beds/soak.step".to_owned())]);
}

#[test]
fn a_rename_that_would_do_harm_is_refused() {
    for (body, name, cause) in [
        ("call ¦water", "weed", "is taken"),
        ("call ¦water", "sqrt", "is built in"),
        ("call ¦water", "abs", "is taken"),
        ("call ¦water", "times", "part of Steps"),
        ("call ¦water", "two words", "not a valid name"),
        ("call ¦sqrt", "root", "built in"),
        ("set ¦a to season", "season", "is taken"),
        ("set ¦a to 1\nset b to 2", "b", "is taken"),
        (
            "set ¦a to 1\nattempt:\n    exit\nif unsuccessful:\n    display a",
            "problem_message",
            "is taken",
        ),
        ("set ¦season to season + 1", "year", "may be shared"),
    ] {
        let Fixture { workspace, file, offset } = weed(body);
        let refusal = workspace.rename_with_moves(file, offset, name).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{body} to {name}: {refusal}");
    }
}

#[test]
fn a_step_that_is_not_loaded_does_not_take_the_librarys_calls_with_it() {
    let Fixture { workspace, file, offset } = garden_with("/garden/drafts/abs.step", "step: ¦abs");
    let refusal = workspace.rename_with_moves(file, offset, "size").unwrap_err().to_string();
    assert!(refusal.contains("runs the built-in step"), "{refusal}");
}

#[test]
fn every_rename_can_be_undone() {
    let steps = languages::by_path(GARDEN[0].0).unwrap();
    let spare = ("/garden/old.building", "building: old\n    set used to 0\n    print used\n");
    let files = [&GARDEN[..], &[spare]].concat();
    let counts = round_trip(steps, &files, None);
    assert_eq!((counts.renamed, counts.refused.len()), (13, 1), "{:?}", counts.refused);
}

#[test]
fn calls_are_checked_where_the_callee_is_known() {
    for (body, expected) in [
        ("call water with 1, [2, 3] storing result in a\ncall pi\ncall max with 1, 2", ""),
        ("call Water\ncall pour with 1", "STP011 STP011"),
        ("call water with 1\ncall pi with 1\ncall max", "STP012 STP012 STP012"),
        ("call water with 1 2", "STP001"),
        ("call water with", "STP002"),
        ("call", "STP001"),
    ] {
        assert_eq!(codes(weed(body)), expected, "{body}");
    }
    let lone = GARDEN[3].1.replace("exit", "call water\n        call max");
    assert_eq!(codes(Fixture::at(GARDEN[3].0, &lone)), "");
}

#[test]
fn a_finding_names_its_line() {
    let Fixture { workspace, file, .. } = weed("call dig");
    let found = workspace.lint(file, &Rules::new());
    assert_eq!(found[0].message(), "Line 4: There is no step called 'dig'.");
}

#[test]
fn floors_are_held_against_their_files() {
    let floor = "floor: beds\n    step: dig\n";
    assert_eq!(codes(garden_with(GARDEN[1].0, floor)), "STP013");
    assert_eq!(codes(Fixture::at(GARDEN[1].0, floor)), "");
    let dig = GARDEN[3].1.replace("weed", "dig");
    assert_eq!(codes(garden_with("/garden/beds/dig.step", &dig)), "STP014");
    assert_eq!(codes(garden_with("/garden/drafts/dig.step", &dig)), "");
}

#[test]
fn every_question_bears_any_prefix_of_a_step() {
    let (path, text) = GARDEN[2];
    for end in 0..=text.len() {
        let mut workspace = Workspace::new();
        let (file, offset) = (workspace.set_file(path, &text[..end]).unwrap(), (end as u32).into());
        workspace.hover(file, offset);
        workspace.signature_help(file, offset);
        assert!(workspace.completions(file, offset).is_none_or(|it| it.range.end() == offset));
        assert!(workspace.lint(file, &Rules::new()).iter().all(|it| it.code() != "STP011"));
    }
}
