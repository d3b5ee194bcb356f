//! Stories.

use proptest::prelude::*;
use reynir_core::Language;
use reynir_fmt::{Refusal, format};
use reynir_urd::SourceFile;
use test_support::{URD_PIECES, damaged, seeded};

const URD: &dyn Language = &reynir_urd::LANGUAGE;

fn formatted(text: &str) -> String {
    crate::with_same_ast(URD, text)
}

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(formatted(before), after);
}

#[test]
fn goldens() {
    for (path, text) in test_support::inputs(URD, "fmt") {
        expect_test::expect_file![format!("{}.formatted", path.display())]
            .assert_eq(&formatted(&text));
    }
}

#[test]
fn the_example_stories_are_formatted_already() {
    for (_, text) in test_support::inputs(URD, "urd/stories") {
        check(&text, &text);
    }
}

#[test]
fn the_ends_of_a_file() {
    check("", "");
    check(" \n\n", "");
    check("\n\nRain.", "Rain.\n");
    check("Rain.  \n\n \n", "Rain.\n");
}

#[test]
fn the_mark_and_the_prevailing_ending_are_kept() {
    check("\u{feff}a\r\n# B\r\nc\nd", "\u{feff}a\r\n\r\n# B\r\nc\r\nd\r\n");
    check("a\r\r\rb", "a\r\rb\r");
    check("a\r\nb\n", "a\nb\n");
}

#[test]
fn whitespace_that_is_meaning_stays() {
    check("\n\n---\nDawn.\n---\n", "\n---\nDawn.\n---\n");
    check(" ---\n", "\n---\n");
    check("* \n*  \t\n", "* \n*  \t\n");
    check("? any:\n  @a in here\n\n\n  Prose.\n", "? any:\n  @a in here\n\n  Prose.\n");
    check("* A\n // ends it\n  Outside.\n", "* A\n// ends it\n  Outside.\n");
    check(
        "rule r:\n  @a\n  > destroy b\n  // its own\n# B\n",
        "rule r:\n  @a\n  > destroy b\n  // its own\n\n# B\n",
    );
    check("---\na:#1\nb: {c:-}\nd: [{e:1}]\n---\n", "---\na:#1\nb: { c: -}\nd: [{e:1}]\n---\n");
}

#[test]
fn a_conflict_or_stray_frontmatter_is_refused() {
    let refusal = |text: &str| format(&SourceFile::parse(text)).unwrap_err();
    assert_eq!(refusal("\n---\nworld:\n   name: a\n---\n"), Refusal::StrayFrontmatter);
    assert_eq!(refusal("<<<<<<< a\n*  A\n=======\n*  B\n>>>>>>> b\n"), Refusal::Conflict);
}

#[test]
fn edits_are_minimal() {
    let edits = format(&SourceFile::parse("*   Go\r\n\r\n\r\nb\r\n")).unwrap();
    let edits: Vec<_> =
        edits.iter().map(|edit| format!("{:?}{:?}", edit.range, edit.insert)).collect();
    assert_eq!(edits, ["2..4\"\"", "10..12\"\""]);
}

#[test]
fn files_without_a_file_ast_or_room_are_refused() {
    assert_eq!(format(&SourceFile::parse("---\na:  1\n")), Err(Refusal::Unparsed));
    assert_eq!(format(&SourceFile::parse(&" ".repeat(2 << 20))), Err(Refusal::Unparsed));
    assert_eq!(format(&SourceFile::parse(&"a".repeat(1 << 20))), Err(Refusal::WouldBeTooLarge));
}

#[test]
fn the_deepest_story_fits_a_small_stack() {
    let nest: String = (0..300).map(|level| "\t".repeat(level) + "*  a\n").collect();
    test_support::on_small_stack(|| {
        assert!(!format(&SourceFile::parse(&nest)).unwrap().is_empty())
    });
}

#[test]
fn formatting_makes_no_conflict_marker() {
    let story = SourceFile::parse("<<<<<<<\tours\na\n=======\nb\n>>>>>>>\ttheirs\n");
    assert_eq!(format(&story), Err(Refusal::Conflict));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_keeps_the_guarantees(text in damaged(URD, URD_PIECES)) {
        formatted(&text);
    }

    #[test]
    fn any_frontmatter_keeps_them(body in test_support::soup(&["a", "a:", ":", " ", "\t", "#", "-", "{", "}", "[", "]", ",", "\"", "@", "\n", "\n  "], 14)) {
        formatted(&format!("---\nk:{body}\n---\n"));
    }
}
