//! Reparsing gives what a fresh parse gives, for less.

use proptest::prelude::*;
use reynir_core::{
    engine::text_range,
    syntax::{Node, Step},
};
use reynir_urd::{Parse, SourceFile, SyntaxKind, TextEdit};
use test_support::{URD_PIECES, damaged, edits, seeded};

use crate::URD;

const STORY: &str = "---
world: the coves of the north
---
# Quay of the old harbour
Gulls argue over the nets.
== talk
Mara mends a torn brown sail.
* Ask her about the weather
  She squints at the horizon.
The tide begins to turn.
Somewhere a bell is ringing.
== rest
Nothing stirs on the water.
# Mill beside the river
The wheel has long stopped.
? @broken = 1
";

/// The long texts that are not the very tokens of the old tree. Short ones are always shared.
fn rebuilt(old: &Parse<SourceFile>, new: &Parse<SourceFile>) -> Vec<String> {
    fn texts(parse: &Parse<SourceFile>) -> impl Iterator<Item = &str> {
        Node::root(parse.untyped().green()).walk().filter_map(|step| match step {
            Step::Token::<SyntaxKind>(token) if token.text.len() > 16 => Some(token.text),
            _ => None,
        })
    }
    let is_new = |text: &&str| !texts(old).any(|old| std::ptr::eq(old, *text));
    texts(new).filter(is_new).map(|text| text.split(' ').next().unwrap().to_owned()).collect()
}

/// Replaces `from` by `to`, and asserts the first words of the lines that were parsed again.
#[track_caller]
fn check(from: &str, to: &str, expected: &[&str]) {
    let (old, start) = (SourceFile::parse(STORY), STORY.find(from).unwrap());
    let new = old.reparse(&TextEdit::replace(text_range(start, start + from.len()), to));
    assert_eq!(new, SourceFile::parse(&STORY.replacen(from, to, 1)));
    assert_eq!(rebuilt(&old, &new), expected);
}

#[test]
fn an_edit_costs_its_own_top_level_item_and_at_most_one_before() {
    check("squints", "stares", &["Ask", "She"]);
    check("bell", "horn", &["The", "Somewhere"]);
    check("Somewhere", "  Somewhere", &["The", "Somewhere"]);
}

#[test]
fn a_new_line_moves_the_diagnostics_below_and_their_messages() {
    check("turn.", "turn.\n\n", &["Ask", "She", "The", "Somewhere"]);
}

#[test]
fn a_new_heading_widens_the_run_only_to_the_group_that_it_splits() {
    check("The tide", "== tide\nThe tide", &["Mara", "Ask", "She", "The", "Somewhere"]);
}

#[test]
fn frontmatter_and_content_are_reparsed_apart() {
    check("coves", "capes", &["the"]);
}

#[test]
fn moving_a_delimiter_reparses_everything() {
    let old = SourceFile::parse(STORY);
    let new = old.reparse(&TextEdit::delete(text_range(0, 1)));
    assert_eq!(new, SourceFile::parse(&STORY[1..]));
    assert_eq!(rebuilt(&old, &new).len(), 11);
}

#[test]
fn edits_cross_the_size_limit_both_ways() {
    let small = SourceFile::parse(STORY);
    let large = small.reparse(&TextEdit::insert(90.into(), "a".repeat(1 << 20)));
    assert_eq!(large.diagnostics()[0].code(), "URD103");
    assert_eq!(large.reparse(&TextEdit::delete(text_range(90, 90 + (1 << 20)))), small);
}

#[test]
fn a_range_that_does_not_fit_is_clamped() {
    assert_eq!(
        SourceFile::parse("é").reparse(&TextEdit::replace(text_range(1, 99), "a")).text(),
        "a"
    );
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn reparsing_equals_parsing(text in damaged(URD, URD_PIECES), edits in edits(URD_PIECES, 12)) {
        let mut parse = SourceFile::parse(&text);
        for edit in edits {
            let edit = edit.on(parse.text());
            let fresh = SourceFile::parse(&TextEdit::apply(std::slice::from_ref(&edit), parse.text()).unwrap());
            parse = parse.reparse(&edit);
            prop_assert_eq!(&parse, &fresh);
        }
    }
}
