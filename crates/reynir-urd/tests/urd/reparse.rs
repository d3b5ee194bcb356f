//! Reparsing gives what a fresh parse gives, for less.

use proptest::prelude::*;
use reynir_core::engine::text_range;
use reynir_urd::{SourceFile, TextEdit};
use test_support::{
    URD_PIECES, damaged,
    reparse::{self, numbered, reused_lines},
    seeded,
};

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

#[test]
fn an_edit_costs_its_own_choice_or_group() {
    let beside_choice: Vec<_> = (1..8).chain(10..17).collect();
    assert_eq!(reused_lines(URD, STORY, "squints", "stares"), beside_choice);
    let others = [1, 2, 3, 4, 5, 12, 13, 14, 15, 16];
    assert_eq!(reused_lines(URD, STORY, "Somewhere", "  ? Somewhere"), others);
}

#[test]
fn a_new_line_moves_the_diagnostics_below_and_their_messages() {
    assert_eq!(reused_lines(URD, STORY, "turn.", "turn.\n\n"), [1, 2, 3, 4, 5, 14, 15, 16, 17, 18]);
}

#[test]
fn a_long_group_is_reused_but_for_the_lines_beside_the_edit_and_at_its_ends() {
    let text = format!("# Quay\n{}", numbered("Gull § argues.", 2, 400));
    let expected: Vec<_> = (2..199).chain(202..400).collect();
    assert_eq!(reused_lines(URD, &text, "Gull 200", "@gull"), expected);
}

#[test]
fn a_new_heading_leaves_the_groups_that_it_does_not_split() {
    let text = numbered("# Place §\nGulls argue over net §.", 1, 7);
    assert_eq!(reused_lines(URD, &text, "net 4.", "net 4.\n# Pier"), [3, 4, 12, 13]);
}

#[test]
fn the_first_line_is_an_anchor_after_a_byte_order_mark_too() {
    let text = numbered("Gull § argues.", 1, 9);
    let reused = |text: &str| reused_lines(URD, text, "Gull 9", "@gull");
    assert!(reused(&text).contains(&2));
    assert_eq!(reused(&format!("\u{feff}{text}")), reused(&text));
}

#[test]
fn declarations_in_frontmatter_are_reused() {
    let text = format!("---\nentities:\n{}---\n", numbered("  @gull§: Bird", 3, 11));
    assert_eq!(reused_lines(URD, &text, "gull7", "tern"), [4, 5, 9, 10]);
}

#[test]
fn a_lost_delimiter_may_be_made_up_for_far_below() {
    let prose = numbered("Gull § argues.", 1, 6);
    assert_eq!(
        reused_lines(URD, &format!("---\na: b\n--- \n{prose}---\n{prose}"), "--- ", ""),
        [0; 0]
    );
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
    #![proptest_config(seeded(600))]

    #[test]
    fn reparsing_equals_parsing(
        text in prop_oneof![3 => reparse::long_text(URD, URD_PIECES), 1 => damaged(URD, URD_PIECES)],
        edits in test_support::edits(URD_PIECES, 4),
    ) {
        reparse::equals_parsing(URD, text, &edits);
    }
}
