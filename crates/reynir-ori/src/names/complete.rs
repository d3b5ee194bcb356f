//! What could be typed at a cursor.

use reynir_core::text::is_line_start;

use super::*;
use crate::views::{Item, Use};

/// Those that start an item and no expression.
const ITEM_KEYWORDS: &[&str] =
    &["pub", "use", "type", "trait", "impl", "def", "extend", "extension", "extern", "capset"];
const OPERAND_KEYWORDS: &[&str] = &[
    "let", "if", "match", "for", "while", "loop", "break", "continue", "with", "try", "unsafe",
    "true", "false", "self", "Self", "void", "Never",
];
const JOINING_KEYWORDS: &[&str] =
    &["then", "else", "do", "yield", "in", "as", "by", "div", "uses", "where", "tests"];

pub(super) fn offer(offers: &mut Offers<'_>) {
    let (file, typed) = (offers.file(), offers.typed());
    let mut before = file.tokens_before::<SyntaxKind>(typed.start());
    let (last, earlier) = (before.next(), before.next());
    let item = last.and_then(|last| open_item(file, last));

    match (earlier.map(|it| it.kind), last, item) {
        (Some(USE_KW | EXTENSION_KW), Some(path), _) if is_inside_string(path, typed.end()) => {
            offers.replace_last(usize::from(typed.end() - path.start) - 1);
            offers.add_files(|path| imports::module_path(&path, "").to_owned());
        }
        _ if !offers.is_in_code() => {}
        (_, _, None) => offers.add_keywords(&[ITEM_KEYWORDS, &["let"]].concat()),
        (_, _, Some(Any::Use(import))) => importable(offers, import),
        (_, Some(dot), _) if dot.kind == DOT => members(offers, dot),
        (Some(BREAK_KW | CONTINUE_KW), Some(colon), _) if colon.kind == COLON => {
            offers.add_visible(|it| it == LOOP_LABELS);
        }
        _ => {
            if last.is_some_and(|it| matches!(it.kind, L_PAREN | COMMA)) {
                argument_labels(offers);
            }
            in_scope(offers);
            offers.add_keywords(OPERAND_KEYWORDS);
            // The item above may have ended without a `;`.
            if is_line_start(file.text(), typed.start().into()) {
                offers.add_keywords(ITEM_KEYWORDS);
            }
            offers.add_keywords(JOINING_KEYWORDS);
        }
    }
}

/// The item or the skipped text that holds the token `last`, unless that token completes it.
fn open_item<'a>(file: File<'a>, last: Token<'_>) -> Option<Any<'a>> {
    let item = file.tree().root().nodes().find(|it| it.range().contains(last.start))?;
    let is_complete = matches!(last.kind, SEMICOLON | R_BRACE)
        && last.range().end() == item.range().end()
        && !item.descendants().any(|it| it.range().is_empty());
    (!is_complete).then(|| Any::of(item))
}

fn is_inside_string(token: Token<'_>, cursor: TextSize) -> bool {
    token.kind == STRING && cursor < token.range().end()
        || token.kind == UNCLOSED_STRING && cursor <= token.range().end()
}

fn add(offers: &mut Offers<'_>, name: Mention<'_>) {
    let kind = name.target().unwrap_or(name).kind().unwrap_or(SymbolKind::Variable);
    offers.add(name.text(), kind, "");
}

/// Each name once, as what it would mean.
fn in_scope(offers: &mut Offers<'_>) {
    let (file, start) = (offers.file(), offers.typed().start());
    let mut seen = std::collections::HashSet::new();
    for namespace in [LOCALS, VARIANTS, ITEMS, IMPORTS] {
        let names = file.visible(start, |it| it == namespace);
        names.into_iter().filter(|it| seen.insert(it.text())).for_each(|it| add(offers, it));
    }
    for (name, kind) in prelude::all().filter(|it| !seen.contains(it.0)) {
        offers.add(name, kind, "prelude");
    }
}

fn argument_labels(offers: &mut Offers<'_>) {
    let call = CALLS.at(offers.file(), offers.typed().start());
    let signature = call.and_then(|it| OriNames.signature(it.callee.target()?));
    for (name, _) in signature.iter().flat_map(|it| &it.parameters).filter(|it| !it.0.is_empty()) {
        offers.add(format!("{name}:"), SymbolKind::Property, "parameter");
    }
}

fn members(offers: &mut Offers<'_>, dot: Token<'_>) {
    let file = offers.file();
    let base = file.tokens_before::<SyntaxKind>(dot.start).next();
    let Some(base) = base.and_then(|it| file.mention_at(it.start)) else { return };
    let items = [ITEMS, IMPORTS].into_iter().flat_map(|it| base.members(it)).filter(is_public);
    let owned = [VARIANTS, FIELDS].into_iter().flat_map(|it| base.members(it));
    items
        .chain(owned.filter(|it| it.namespace() == FIELDS || is_public(it) || it.file() == file))
        .for_each(|it| add(offers, it));
}

fn importable(offers: &mut Offers<'_>, import: Use<'_>) {
    let (file, start) = (offers.file(), offers.typed().start());
    if import.syntax().token(L_BRACE).is_none_or(|it| start <= it.start) {
        return;
    }
    let written = file.imports().iter().find(|it| import.range().contains_range(it.range));
    let Some(module) = written.and_then(|it| file.imported(it)) else { return };
    let wants_private = file.text()[..start.into()].ends_with("::");
    let names = [ITEMS, IMPORTS].into_iter().flat_map(|it| module.declarations(it));
    names.filter(|it| is_public(it) != wants_private).for_each(|it| add(offers, it));
}

/// Whether the item that holds a declaration is `pub`.
fn is_public(declaration: &Mention<'_>) -> bool {
    let file = declaration.file();
    let PublicItems(public) = file.memo([], |_| {
        let items = file.tree().root().nodes().filter_map(Item::cast);
        PublicItems(items.filter(|&it| visibility(it).is_some()).map(Item::range).collect())
    });
    public.binary_search_by(|item| item.ordering(declaration.range())).is_ok()
}

struct PublicItems(Vec<TextRange>);

/// The `pub` of an item whose names can be imported.
fn visibility(item: Item<'_>) -> Option<Token<'_>> {
    match item {
        Item::Use(it) => it.visibility(),
        Item::Function(it) => it.visibility(),
        Item::TypeDef(it) => it.visibility(),
        Item::Trait(it) => it.visibility(),
        Item::Const(it) => it.visibility(),
        Item::ExternBlock(it) => it.visibility(),
        Item::Capset(it) => it.visibility(),
        _ => None,
    }
}
