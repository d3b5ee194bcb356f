//! The kinds of symbols, completions and tokens, narrowed to those that the client knows.

use gen_lsp_types::{CompletionItemKind as Item, SymbolKind as Outline};
use reynir_ide::{Highlight, SymbolKind};
use serde::Serialize;
use serde_json::json;

use crate::client::Client;

pub(crate) const IN_OUTLINE: &str = "/textDocument/documentSymbol/symbolKind/valueSet";
pub(crate) const IN_SEARCH: &str = "/workspace/symbol/symbolKind/valueSet";
const IN_COMPLETION: &str = "/textDocument/completion/completionItemKind/valueSet";

/// A client that lists no kinds knows those of the protocol's first version, which end here.
const LAST_BASIC_KIND: u64 = 18;

/// Each is serialized as the protocol's name for it.
const TOKEN_TYPES: [Highlight; 12] = [
    Highlight::Comment,
    Highlight::Keyword,
    Highlight::Operator,
    Highlight::String,
    Highlight::Number,
    Highlight::Regexp,
    Highlight::Type,
    Highlight::Variable,
    Highlight::Property,
    Highlight::EnumMember,
    Highlight::Function,
    Highlight::Namespace,
];

/// The token types of the legend, in order.
pub(crate) fn token_types(client: &Client) -> Vec<Highlight> {
    let is_known = |it| client.lists("/textDocument/semanticTokens/tokenTypes", &json!(it));
    TOKEN_TYPES.into_iter().filter(|&it| is_known(it).unwrap_or(true)).collect()
}

/// `value_set` says where the symbol is shown. A symbol must have a kind, known or not.
pub(crate) fn symbol(client: &Client, value_set: &str, kind: SymbolKind) -> Outline {
    let (best, basic) = match kind {
        SymbolKind::File => (Outline::File, None),
        SymbolKind::Module => (Outline::Module, None),
        SymbolKind::Namespace => (Outline::Namespace, Some(Outline::Module)),
        SymbolKind::Type => (Outline::Class, None),
        SymbolKind::Interface => (Outline::Interface, Some(Outline::Class)),
        SymbolKind::Function => (Outline::Function, None),
        SymbolKind::Event => (Outline::Event, Some(Outline::Function)),
        SymbolKind::Constant => (Outline::Constant, None),
        SymbolKind::Property => (Outline::Property, None),
        SymbolKind::EnumMember => (Outline::EnumMember, Some(Outline::Constant)),
        SymbolKind::Keyword => (Outline::Key, Some(Outline::Property)),
        _ => (Outline::Variable, None),
    };
    let listed = || serde_json::from_value(client.get(value_set)[0].clone()).ok();
    first_known(client, value_set, [Some(best), basic, Some(Outline::Variable)])
        .or_else(listed)
        .unwrap_or(Outline::Variable)
}

pub(crate) fn completion(client: &Client, kind: SymbolKind) -> Option<Item> {
    let (best, basic) = match kind {
        SymbolKind::File => (Item::File, None),
        SymbolKind::Module | SymbolKind::Namespace => (Item::Module, None),
        SymbolKind::Type => (Item::Class, None),
        SymbolKind::Interface => (Item::Interface, Some(Item::Class)),
        SymbolKind::Function => (Item::Function, None),
        SymbolKind::Event => (Item::Event, Some(Item::Function)),
        SymbolKind::Constant => (Item::Constant, Some(Item::Value)),
        SymbolKind::Property => (Item::Property, None),
        SymbolKind::EnumMember => (Item::EnumMember, Some(Item::Value)),
        SymbolKind::Keyword => (Item::Keyword, None),
        _ => (Item::Variable, None),
    };
    first_known(client, IN_COMPLETION, [Some(best), basic, Some(Item::Text)])
}

fn first_known<K: Serialize>(client: &Client, value_set: &str, kinds: [Option<K>; 3]) -> Option<K> {
    let listed = client.get(value_set).as_array();
    kinds.into_iter().flatten().find(|kind| {
        let number = json!(kind);
        listed.map_or(number.as_u64() <= Some(LAST_BASIC_KIND), |it| it.contains(&number))
    })
}
