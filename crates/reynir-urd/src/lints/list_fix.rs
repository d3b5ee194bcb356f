//! The fix for URD109, which spans more lines than the parser looks at: a block list to a flow list.

use reynir_core::{Diagnostic, TextEdit, engine::text_range, text::BREAKS};

use crate::{SourceFile, codes};

/// A fix is offered on this many items of a list, since each carries all of it.
const MAX_ITEMS_WITH_FIX: usize = 32;

pub(super) fn add_list_fixes(text: &str, diagnostics: &mut [Diagnostic]) {
    let mut list: Option<(TextEdit, usize)> = None;
    for diagnostic in diagnostics.iter_mut().filter(|it| it.is(codes::BLOCK_LIST)) {
        let dash = diagnostic.range().start();
        if list.as_ref().is_none_or(|(edit, _)| !edit.range.contains(dash)) {
            list = flow_list(text, dash.into()).map(|edit| (edit, 0));
        }
        if let Some((edit, offered @ ..MAX_ITEMS_WITH_FIX)) = &mut list {
            *diagnostic = diagnostic.clone().with_safe_fix("Write it as a flow list", edit.clone());
            *offered += 1;
        }
    }
}

/// The edit for the list whose first dash is at `dash`, if nothing would be lost by it.
fn flow_list(text: &str, dash: usize) -> Option<TextEdit> {
    let before = text[..dash].trim_end();
    let key_line = before.rsplit(BREAKS).next()?.trim_start();
    let starts_line = text[before.len()..dash].contains(BREAKS);
    if !starts_line || !key_line.ends_with(':') || key_line.contains('#') {
        return None;
    }
    let (mut items, mut end, mut rest) = (Vec::new(), dash, &text[dash..]);
    while let Some(line) = rest.strip_prefix("- ") {
        let item = line.split(BREAKS).next()?;
        let is_field = item.contains(": ") && !item.trim_start().starts_with(['"', '\'']);
        if is_field || item.contains(" #") {
            return None;
        }
        end = text.len() - line.len() + item.len();
        rest = text[end..].trim_start();
        let item = item.trim();
        if item.contains([',', ']', '}']) && !item.starts_with(['"', '\'', '[', '{']) {
            items.push(format!("'{}'", item.replace('\'', "''")));
        } else {
            items.push(item.to_owned());
        }
    }
    let mut below =
        rest.split(BREAKS).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    if below.next().is_some_and(|line| line == "-" || line.starts_with("- ")) {
        return None;
    }
    let list = format!(" [{}]", items.join(", "));
    let is_sound =
        !items.is_empty() && SourceFile::check(&format!("---\n{key_line}{list}\n---")).is_empty();
    is_sound.then(|| TextEdit::replace(text_range(before.len(), end), list))
}
