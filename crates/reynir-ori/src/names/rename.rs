//! What can be renamed, to what, and how it is written.

use reynir_core::wording::excerpt;

use super::{members::is_shorthand, *};
use crate::lexer;

pub(super) fn needs_type(mention: Mention<'_>, sort: &str) -> String {
    let name = excerpt(mention.text());
    format!("`{name}` is a {sort}, whose uses cannot all be found without checking types.")
}

pub(super) fn pinned(declaration: Mention<'_>) -> Option<String> {
    let (text, name) = (declaration.text(), excerpt(declaration.text()));
    let is_item = matches!(declaration.reach()?, Reach::File | Reach::Importers);
    let why = match (declaration.namespace(), declaration.kind()?) {
        (METHODS, SymbolKind::Type) => return Some(needs_type(declaration, "trait's type")),
        (FIELDS | METHODS, _) => return Some(needs_type(declaration, member_sort(declaration)?)),
        _ if is_item && declaration.file().path().ends_with("library/std/prelude.ori") => {
            "is in the prelude, which every module uses without importing it"
        }
        (ITEMS, SymbolKind::Function) if text == "main" => "is where the program starts",
        (ITEMS, SymbolKind::Function) if is_foreign_symbol(node_of(declaration)?) => {
            "is also the foreign function's symbol: give that with `as` first"
        }
        (VARIANTS, _) if prelude::VARIANTS.contains(&text) || !declaration.rivals().is_empty() => {
            "is a variant of several types, whose uses cannot be told apart without checking types"
        }
        (LOCALS, _) if labels_a_method_call(declaration) => {
            "labels an argument of a method, whose calls cannot all be found without checking types"
        }
        _ => return None,
    };
    Some(format!("`{name}` {why}."))
}

fn is_foreign_symbol(function: Node<'_>) -> bool {
    matches!(Any::of(function), Any::ExternFunction(it) if it.symbol().is_none())
}

/// Whether a call of any method that is named like this parameter's has its label.
fn labels_a_method_call(parameter: Mention<'_>) -> bool {
    let Some(method) = parameter.owner().filter(|it| it.namespace() == METHODS) else {
        return false;
    };
    let mentions = parameter.file().peers().into_iter().flat_map(File::mentions);
    let mut callees =
        mentions.filter(|it| it.key() == parameter.key()).filter_map(Mention::sought_in);
    callees.any(|it| it.namespace() == METHODS && it.text() == method.text())
}

pub(super) fn accept(declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
    let name = wanted.strip_prefix(['@', '$']).unwrap_or(wanted);
    let is_word = name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    let why = match declaration.namespace() {
        _ if !is_word || name == "_" => {
            "is not a valid name: use ASCII letters, digits and `_`, and start with no digit"
        }
        _ if !lexer::lex(name).latest().eq([IDENTIFIER]) => "is a keyword",
        VARIANTS if prelude::VARIANTS.contains(&name) => "is taken by a variant of the prelude",
        ITEMS if name == "main" && declaration.kind() == Some(SymbolKind::Function) => {
            "is taken: it is where a program starts"
        }
        LOOP_LABELS if nests_with_label(declaration, name) => {
            "is taken by a loop around or inside this one, and a label cannot be shadowed"
        }
        _ => return Ok(name.into()),
    };
    Err(format!("`{}` {why}.", excerpt(name)))
}

fn nests_with_label(label: Mention<'_>, name: &str) -> bool {
    let Some(Reach::Within(own)) = label.reach() else { return false };
    let mut namesakes = (label.file().mentions())
        .filter(|&it| it != label && it.namespace() == LOOP_LABELS && it.key() == name);
    namesakes
        .any(|it| matches!(it.reach(), Some(Reach::Within(other)) if own.ordering(other).is_eq()))
}

/// Spells out a shorthand, unless its label and its variable are both renamed.
pub(super) fn respell(mention: Mention<'_>, declaration: Mention<'_>, name: &str) -> TextEdit {
    let (file, range, old) = (mention.file(), mention.range(), mention.text());
    let plain = TextEdit::replace(range, name);
    let mut sharers = mention.sharers();
    let (Some(label), Some(variable)) = (sharers.next(), sharers.next()) else { return plain };
    let Some(whole) = shorthand_at(file, range).filter(|_| old != name) else { return plain };
    let sigil = &file.text()[between(whole.start(), range.start())];
    let tail = &file.text()[between(range.end(), whole.end())];
    let colon = if tail.is_empty() { ":" } else { tail };
    match [label, variable].map(|it| it.target() == Some(declaration)) {
        [true, true] => plain,
        [true, false] => TextEdit::replace(whole, format!("{name}{colon} {sigil}{old}")),
        [false, _] => TextEdit::replace(whole, format!("{old}{colon} {sigil}{name}")),
    }
}

struct Shorthands(Vec<TextRange>);

/// The whole shorthand that holds `name`. They are listed once, as a rename may meet many.
fn shorthand_at(file: File<'_>, name: TextRange) -> Option<TextRange> {
    let Shorthands(all) = file.memo([], |_| {
        let shorthands = file.tree().root().descendants().filter(|&node| is_shorthand(node));
        Shorthands(shorthands.map(Node::range).collect())
    });
    all.binary_search_by(|it| it.ordering(name)).ok().map(|at| all[at])
}
