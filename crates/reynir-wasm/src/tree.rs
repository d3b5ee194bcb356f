//! A syntax tree as rows of numbers.

use std::collections::HashMap;

use reynir_core::{
    Language,
    syntax::{Class, Node, RawKind, Step},
};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{answers::typed_array, offsets::Offsets};

/// What a row of a tree is.
#[wasm_bindgen]
pub enum Role {
    /// A node that is neither of the last two.
    Node,
    /// A token that the grammar sees.
    Token,
    /// Spaces or a comment.
    Trivia,
    /// A node of tokens that fit no rule.
    Error,
    /// An empty node. Its kind is what was expected there.
    Missing,
}

/// Every node and token, each before its children.
#[derive(Serialize, Tsify)]
pub(crate) struct Tree {
    kinds: Vec<String>,
    /// Five numbers for each: its depth, its `Role`, an index in `kinds`, from, and to.
    #[serde(serialize_with = "typed_array")]
    #[tsify(type = "Uint32Array")]
    rows: Vec<u32>,
}

impl Tree {
    pub(crate) fn new(root: Node<'_, RawKind>, language: &dyn Language, offsets: &Offsets) -> Tree {
        let (mut kinds, mut rows, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        let mut depth = 0;
        for step in root.walk() {
            let (kind, range, is_node) = match step {
                Step::Enter(node) => (node.kind(), node.range(), true),
                Step::Token(token) => (token.kind, token.range(), false),
                Step::Leave(_) => {
                    depth -= 1;
                    continue;
                }
            };
            let [role, index] = *known.entry((kind.0, is_node)).or_insert_with(|| {
                let (role, name) = describe(kind, is_node, language);
                kinds.push(name);
                [role as u32, kinds.len() as u32 - 1]
            });
            let span = offsets.span(range);
            rows.extend([depth, role, index, span.from, span.to]);
            depth += u32::from(is_node);
        }
        Tree { kinds, rows }
    }
}

fn describe(kind: RawKind, is_node: bool, language: &dyn Language) -> (Role, String) {
    let info = language.kind(kind);
    match is_node {
        true if kind.expected().is_some() => (Role::Missing, language.expected(kind).join(" or ")),
        true if kind == RawKind::ERROR => (Role::Error, info.name.to_owned()),
        true => (Role::Node, info.name.to_owned()),
        false if info.class == Class::Trivia => (Role::Trivia, info.name.to_owned()),
        false => (Role::Token, info.name.to_owned()),
    }
}
