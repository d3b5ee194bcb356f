//! Code actions: a diagnostic's fixes, a safe one wherever else the file needs it, and all safe ones.

use std::collections::HashSet;

use gen_lsp_types::{self as lsp, CodeActionKind as Kind};
use reynir_core::text::lines_with_breaks;
use reynir_ide::{Diagnostic, FileId, Fix, TextEdit, TextRange, TextSize};
use serde_json::{Value, json};

use crate::{commands, convert, files::Files};

const MAX_FIXES: usize = 100;
/// A client that asks for `source.fixAll` gets it too, as kinds are dotted paths.
pub(crate) const FIX_ALL: &str = "source.fixAll.reynir";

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
    if is_wanted(FIX_ALL) {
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
    let found = files.findings(file);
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
        let is_of_kind = |other: &&Diagnostic| {
            other.code() == it.code() && other.fixes().iter().any(|it| it.label == fix.label)
        };
        found.iter().filter(is_of_kind).nth(1)?;
        let mut mended = files.workspace().clone();
        let count = mended.fix_kind(file, &files.rules(file), it.code(), &fix.label);
        let edits = differences(files.workspace().text(file)?, mended.text(file)?);
        let title = format!("{} (all {count} in the file)", fix.label);
        // The checks may have left out the very finding that it would be offered for.
        let mends_it = edits.iter().any(|edit| edit.range.intersect(fix.edit.range).is_some());
        (count > 1 && mends_it).then(|| action(title, edits, it))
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
        kind: Some(Kind::Custom(FIX_ALL.into())),
        edit: Some(convert::workspace_edit(files, &[(file, differences(old, new))])),
        ..Default::default()
    })
}

/// The edits from `old` to `new`. Where the lines pair up, each changed one has its own, so that the
/// editor keeps its cursor and marks between them.
fn differences(old: &str, new: &str) -> Vec<TextEdit> {
    let lines =
        |text| Vec::from_iter(lines_with_breaks(text).map(|(line, end)| [line, end].concat()));
    let (old_lines, new_lines) = (lines(old), lines(new));
    if old_lines.len() != new_lines.len() {
        return vec![difference(old, new)];
    }
    let mut edits = Vec::new();
    let mut start = TextSize::new(0);
    for (old_line, new_line) in old_lines.iter().zip(&new_lines) {
        if old_line != new_line {
            let edit = difference(old_line, new_line);
            edits.push(TextEdit::replace(edit.range + start, edit.insert));
        }
        start += TextSize::of(old_line);
    }
    edits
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

#[test]
fn a_difference_does_not_split_a_line_break() {
    let whole = TextRange::new(1.into(), 3.into());
    assert_eq!(difference("a\r\nb", "a\nb"), TextEdit::replace(whole, "\n"));
    assert_eq!(difference("a\r\nb", "a\rb"), TextEdit::replace(whole, "\r"));
}
