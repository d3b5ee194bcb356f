//! The names of an application. Variables belong to a feature set; all else crosses its files.

mod collect;
mod complete;
mod rename;
mod words;

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    engine::Kind,
    names::*,
    syntax::{self, RawKind},
};
use smol_str::{SmolStr, SmolStrBuilder, format_smolstr};

use crate::{
    SyntaxKind::{self, *},
    views::{Any, FeatureSet, Node, Phrase, SourceFile},
};

const VARIABLES: Namespace = Namespace(0);
/// Keyed by [`published_key`].
const PUBLISHED: Namespace = Namespace(1);
const FEATURE_SETS: Namespace = Namespace(2);
const EVENTS: Namespace = Namespace(3);
const REPOSITORIES: Namespace = Namespace(4);
/// What an action `takes`.
const INPUTS: Namespace = Namespace(5);

/// What a mention's spelling means to the runtime, beside the name that it is.
mod tag {
    /// It is the key of an event's payload.
    pub(super) const PAYLOAD: u8 = 1;
    /// It says what `Require` asks for, or what a verb such as `Start` acts on.
    pub(super) const SELECTOR: u8 = 2;
    /// It would select an operation, if it were the name of one.
    pub(super) const COMPUTED: u8 = 3;
    /// It is the `template` of `<template: …>`.
    pub(super) const TEMPLATE: u8 = 4;
    /// It is a feature set that a test runs, with the test's own variables.
    pub(super) const TESTED: u8 = 5;
    /// It declares a feature set that can be called as `Application.Name`.
    pub(super) const ACTION: u8 = 6;
    /// It is a key of what a feature set returns.
    pub(super) const RETURNED: u8 = 7;
}

pub(crate) struct AroNames;

impl Names for AroNames {
    fn collect(&self, part: syntax::Node<'_, RawKind>, out: &mut Collector) {
        if let Some(feature_set) = FeatureSet::cast(part.cast()) {
            return collect::feature_set(feature_set, out);
        }
        for node in part.cast().nodes() {
            // What follows a damaged header, or a `}` too many.
            if let Any::Error(skipped) = Any::of(node) {
                collect::body(skipped, "", out);
            }
        }
    }

    fn is_part(&self, kind: RawKind) -> bool {
        kind == FEATURE_SET.raw()
    }

    fn spans_project(&self) -> bool {
        true
    }

    fn built_in(&self, mention: Mention<'_>) -> Option<&str> {
        (mention.namespace() == VARIABLES && words::BUILT_INS.has(mention.key()))
            .then_some("Built in: the runtime provides it.")
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        complete::complete(offers);
    }

    fn pinned(&self, declaration: Mention<'_>) -> Option<String> {
        rename::pinned(declaration)
    }

    fn accept_name(&self, declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        rename::accept_name(declaration, wanted)
    }
}

/// A name is published to the feature sets of one business activity.
fn published_key(activity: &str, name: &str) -> SmolStr {
    format_smolstr!("{activity}\n{name}")
}

/// A name or a phrase without its comments, and with a space only between two words.
fn spelling(node: Node<'_>) -> SmolStr {
    let mut text = SmolStrBuilder::new();
    let mut previous = MINUS;
    for token in node.leaves().filter(|it| !matches!(it.kind, WHITESPACE | COMMENT)) {
        if (previous, token.kind) == (WORD, WORD) {
            text.push(' ');
        }
        text.push_str(token.text);
        previous = token.kind;
    }
    text.finish()
}

/// The feature set that starts last before `offset`. One that is left open ends before the cursor.
fn feature_set_at(file: File<'_>, offset: TextSize) -> Option<FeatureSet<'_>> {
    let feature_sets = SourceFile::cast(file.tree().root())?.feature_sets();
    feature_sets.take_while(|it| it.range().start() <= offset).last()
}

/// The spelling of a phrase, or nothing if it is absent.
fn phrase_text(phrase: Option<Phrase<'_>>) -> SmolStr {
    phrase.map(|it| spelling(it.syntax())).unwrap_or_default()
}

fn activity_at(file: File<'_>, offset: TextSize) -> SmolStr {
    phrase_text(feature_set_at(file, offset).and_then(FeatureSet::activity))
}
