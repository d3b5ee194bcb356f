//! The intermediate representation: a grammar as a flat list of shapes, with every name resolved.

use std::{borrow::Cow, slice};

use reynir_core::{
    TextRange,
    syntax::{Class, RawKind},
};

use super::tokens::Pattern;
use crate::program::{RuleId, kind_of};

#[derive(Default)]
pub(crate) struct Ir {
    pub(crate) kinds: Vec<(String, Class)>,
    pub(crate) patterns: Vec<Pattern>,
    /// The tokens that are defined as `indent()` and `dedent()`.
    pub(crate) indentation: Option<[RawKind; 2]>,
    /// Each becomes the rule of the same index.
    pub(crate) shapes: Vec<Shape>,
    /// Where each definition's name is.
    pub(crate) name_ranges: Vec<TextRange>,
    /// Each `+` and `|`, with where its operands are.
    pub(crate) operands: Vec<(RuleId, Vec<TextRange>)>,
    pub(crate) root: RuleId,
    /// The tokens of the outermost skips of `root`, and its body inside them.
    pub(crate) root_skips: Vec<RawKind>,
    pub(crate) root_body: RuleId,
}

impl Ir {
    pub(crate) fn name(&self, definition: RuleId) -> &str {
        &self.kinds[usize::from(kind_of(definition).0)].0
    }
}

pub(crate) enum Shape {
    /// Stands in for what has been reported as wrong.
    Broken,
    Token(RawKind),
    Alias(RuleId),
    Optional(RuleId),
    Labelled(RawKind, RuleId),
    Group(RawKind, RuleId),
    Sequence(Vec<RuleId>),
    Choice(Vec<RuleId>),
    Repeated(RuleId),
    Separated {
        item: RuleId,
        separator: RuleId,
    },
    Fold {
        group: Option<RawKind>,
        first: RuleId,
        rest: RuleId,
    },
    Skip {
        inner: RuleId,
        token: RawKind,
        is_skipped: bool,
    },
    BreakAt {
        inner: RuleId,
        stop: RuleId,
    },
}

impl Shape {
    /// The shapes that it runs, in order.
    pub(crate) fn parts(&self) -> Cow<'_, [RuleId]> {
        match self {
            Shape::Broken | Shape::Token(_) => Cow::Borrowed(&[]),
            Shape::Sequence(parts) | Shape::Choice(parts) => parts.into(),
            Shape::Separated { item, separator } => vec![*item, *separator].into(),
            Shape::Fold { first, rest, .. } => vec![*first, *rest].into(),
            Shape::Alias(inner)
            | Shape::Optional(inner)
            | Shape::Labelled(_, inner)
            | Shape::Group(_, inner)
            | Shape::Repeated(inner)
            | Shape::Skip { inner, .. }
            | Shape::BreakAt { inner, .. } => slice::from_ref(inner).into(),
        }
    }
}
