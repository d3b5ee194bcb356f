//! Code actions: a diagnostic's fixes, a safe one wherever else the file needs it, and all safe ones.

use std::collections::HashSet;

use gen_lsp_types::{self as lsp, CodeActionKind as Kind};
use reynir_ide::{Diagnostic, FileId, Fix, TextEdit, TextRange, TextSize};
use serde_json::{Value, json};

use crate::{commands, convert, files::Files};

const MAX_FIXES: usize = 100;

pub(crate) fn offer(files: &mut Files, params: lsp::CodeActionParams) -> Option<Vec<Value>> {
    let file = files.editable(&params.text_document.uri)?;
    let takes_literals = files.client.takes_action_literals();
    if !takes_literals && !files.client.takes_commands() {
        return Some(Vec::new());
    }
    // Editors ask at every move of the cursor, so the costly kind is only for those that name it.
    let only = params.context.only.unwrap_or(vec![Kind::QuickFix]);
    let is_wanted =
        |kind| only.iter().any(|it| is_within(kind, json!(it).as_str().unwrap_or_default()));
    let mut actions = Vec::new();
    if is_wanted("quickfix") {
        actions = quick_fixes(files, file, params.range);
    }
    if is_wanted("source.fixAll") {
        actions.extend(fix_all(files, file));
    }
    let offered =
        |it| if takes_literals { json!(it) } else { commands::of_action(files, file, it) };
    Some(actions.into_iter().map(offered).collect())
}

/// Kinds are dotted paths, and the empty one is their root.
fn is_within(kind: &str, parent: &str) -> bool {
    parent.is_empty()
        || kind.strip_prefix(parent).is_some_and(|it| it.is_empty() || it.starts_with('.'))
}

fn quick_fixes(files: &Files, file: FileId, range: lsp::Range) -> Vec<lsp::CodeAction> {
    let (positions, uri) = (files.positions(file), files.uri(file));
    let found = files.workspace().lint(file, &files.rules(file));
    let action = |title: String, edits, mended| lsp::CodeAction {
        title: title.replace(char::is_control, " "),
        kind: Some(Kind::QuickFix),
        diagnostics: Some(vec![convert::diagnostic(files, &uri, &positions, mended)]),
        edit: Some(convert::workspace_edit(files, &[(file, edits)])),
        ..Default::default()
    };
    // The cursor is seldom on the exact spot, so whole lines count.
    let lines = range.start.line..=range.end.line;
    let near =
        found.iter().filter(|it| lines.contains(&positions.position(it.range().start()).line));
    let mut fixes = Vec::<(&Diagnostic, &Fix)>::new();
    for (it, fix) in near.flat_map(|it| it.fixes().iter().map(move |fix| (it, fix))) {
        if fixes.len() < MAX_FIXES && fixes.iter().all(|&(_, other)| other != fix) {
            fixes.push((it, fix));
        }
    }

    let reads_preference = files.client.has("/textDocument/codeAction/isPreferredSupport");
    let singly = fixes.iter().map(|&(it, fix)| lsp::CodeAction {
        is_preferred: (fix.is_safe && reads_preference).then_some(true),
        ..action(fix.label.to_string(), vec![fix.edit.clone()], it)
    });
    let mut kinds = HashSet::new();
    let first_of_each_kind =
        fixes.iter().filter(|(it, fix)| fix.is_safe && kinds.insert((it.code(), &fix.label)));
    let throughout = first_of_each_kind.filter_map(|&(it, fix)| {
        let edits = safe_edits(&found, it.code(), &fix.label);
        let title = format!("{} (all {} in the file)", fix.label, edits.len());
        (edits.len() > 1).then(|| action(title, edits, it))
    });
    singly.chain(throughout).collect()
}

/// What `reynir lint --fix` would do to the file.
fn fix_all(files: &Files, file: FileId) -> Option<lsp::CodeAction> {
    let mut mended = files.workspace().clone();
    mended.fix(&[(file, &files.rules(file))]);
    let (old, new) = (files.workspace().text(file)?, mended.text(file)?);
    (old != new).then(|| lsp::CodeAction {
        title: "Apply all safe fixes".to_owned(),
        kind: Some(Kind::SourceFixAll),
        edit: Some(convert::workspace_edit(files, &[(file, vec![difference(old, new)])])),
        ..Default::default()
    })
}

/// One edit from `old` to `new`. No position lies inside a CRLF, so it takes the whole of one.
fn difference(old: &str, new: &str) -> TextEdit {
    let TextEdit { range, insert, .. } = TextEdit::between(old, new);
    let is_in_break =
        |at: TextSize| old[..at.into()].ends_with('\r') && old[at.into()..].starts_with('\n');
    let before = if is_in_break(range.start()) { "\r" } else { "" };
    let after = if is_in_break(range.end()) { "\n" } else { "" };
    let range =
        TextRange::new(range.start() - TextSize::of(before), range.end() + TextSize::of(after));
    TextEdit::replace(range, format!("{before}{insert}{after}"))
}

/// The safe edits of one kind that can be made together, in order. One code can have unlike fixes,
/// so the label is part of the kind.
fn safe_edits(found: &[Diagnostic], code: &str, label: &str) -> Vec<TextEdit> {
    let fixes = found.iter().filter(|it| it.code() == code).flat_map(Diagnostic::fixes);
    let of_kind = fixes.filter(|fix| fix.is_safe && fix.label == label);
    without_overlaps(of_kind.map(|fix| fix.edit.clone()).collect())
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
    let edit =
        |(start, end): (u32, u32)| TextEdit::replace(TextRange::new(start.into(), end.into()), "x");
    let offered = [(9, 9), (0, 4), (2, 6), (4, 5), (9, 9), (3, 3)].map(edit);
    assert_eq!(without_overlaps(offered.to_vec()), [(0, 4), (4, 5), (9, 9)].map(edit));
}

#[test]
fn a_difference_does_not_split_a_line_break() {
    let whole = TextRange::new(1.into(), 3.into());
    assert_eq!(difference("a\r\nb", "a\nb"), TextEdit::replace(whole, "\n"));
    assert_eq!(difference("a\r\nb", "a\rb"), TextEdit::replace(whole, "\r"));
}
