//! Any question, at any place of any text.

use proptest::prelude::*;
use reynir_ide::{TextSize, languages::URD};
use test_support::{URD_PIECES, damaged, edits, seeded};

use crate::Fixture;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn an_edited_workspace_answers_like_a_fresh_one(text in damaged(URD, URD_PIECES), edits in edits(URD_PIECES, 6)) {
        let Fixture { mut workspace, file, .. } = Fixture::new(&text);
        for edit in edits {
            let edit = edit.on(workspace.text(file).unwrap());
            workspace.edit(file, &edit);
            let mut fresh = Fixture::new("").workspace;
            fresh.set_file("/main.urd.md", workspace.text(file).unwrap());
            prop_assert_eq!(workspace.diagnostics(file), fresh.diagnostics(file));
            prop_assert_eq!(workspace.folds(file), fresh.folds(file));

            let cursor = edit.range.start() + TextSize::of(edit.insert.as_str());
            for at in [cursor, cursor + TextSize::new(1), cursor + TextSize::new(9), TextSize::new(u32::MAX)] {
                prop_assert_eq!(workspace.references(file, at), fresh.references(file, at));
                prop_assert_eq!(workspace.completions(file, at), fresh.completions(file, at));
                prop_assert_eq!(workspace.hover(file, at), fresh.hover(file, at));
                prop_assert_eq!(workspace.selections(file, at), fresh.selections(file, at));
                prop_assert_eq!(workspace.rename(file, at, "other"), fresh.rename(file, at, "other"));
            }
        }
    }
}
