//! Code actions: a diagnostic's fix, and that fix wherever else the file needs it.

use std::collections::HashSet;

use gen_lsp_types as lsp;
use reynir_ide::{Diagnostic, TextEdit};

use crate::{convert, files::Files};

const MAX_FIXES: usize = 100;

pub(crate) fn quick_fixes(
    files: &mut Files,
    params: lsp::CodeActionParams,
) -> Option<Vec<lsp::CodeAction>> {
    let file = files.requested(&params.text_document.uri)?;
    if params.context.only.is_some_and(|kinds| !kinds.contains(&lsp::CodeActionKind::QuickFix)) {
        return Some(Vec::new());
    }
    let (positions, uri, found) =
        (files.positions(file), files.uri(file), files.workspace().diagnostics(file));
    let action = |title, edits, mended| lsp::CodeAction {
        title,
        kind: Some(lsp::CodeActionKind::QuickFix),
        diagnostics: Some(vec![convert::diagnostic(&uri, &positions, mended)]),
        edit: Some(convert::workspace_edit(files, &[(file, edits)])),
        ..Default::default()
    };
    // The cursor is seldom on the exact spot, so whole lines count.
    let lines = params.range.start.line..=params.range.end.line;
    let near =
        found.iter().filter(|it| lines.contains(&positions.position(it.range().start()).line));
    let mut fixes: Vec<_> = near.filter_map(|it| Some((it, it.fix()?))).take(MAX_FIXES).collect();
    fixes.dedup_by_key(|(_, fix)| *fix);

    let singly =
        fixes.iter().map(|&(it, fix)| action(fix.label.to_string(), vec![fix.edit.clone()], it));
    let mut kinds = HashSet::new();
    let first_of_each_kind = fixes.iter().filter(|(it, fix)| kinds.insert((it.code(), &fix.label)));
    let throughout = first_of_each_kind.filter_map(|&(it, fix)| {
        let edits = edits_of_kind(&found, it.code(), &fix.label);
        let title = format!("{} (all {} in the file)", fix.label, edits.len());
        (edits.len() > 1).then(|| action(title, edits, it))
    });
    Some(singly.chain(throughout).collect())
}

/// The edits of one kind of fix that can be made together, in order.
///
/// The label is part of the kind, as one code can have unlike fixes, and some of those are guesses.
fn edits_of_kind(found: &[Diagnostic], code: &str, label: &str) -> Vec<TextEdit> {
    let fixes = found.iter().filter(|it| it.code() == code).filter_map(Diagnostic::fix);
    without_overlaps(fixes.filter(|fix| fix.label == label).map(|fix| fix.edit.clone()).collect())
}

fn without_overlaps(mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| edit.range.start());
    edits.dedup_by(|later, kept| {
        later.range.start() < kept.range.end() || later.range.start() == kept.range.start()
    });
    edits
}

#[test]
fn edits_that_touch_are_kept_and_those_that_overlap_or_repeat_are_not() {
    let edit = |(start, end): (u32, u32)| {
        TextEdit::replace(reynir_ide::TextRange::new(start.into(), end.into()), "x")
    };
    let offered = [(9, 9), (0, 4), (2, 6), (4, 5), (9, 9), (3, 3)].map(edit);
    assert_eq!(without_overlaps(offered.to_vec()), [(0, 4), (4, 5), (9, 9)].map(edit));
}
