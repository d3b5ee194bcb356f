//! Condition expressions and effects.

use std::borrow::Cow;

use reynir_core::{SmolStr, Span};
use serde::Serialize;

use super::view::{View, node, node_enum, nodes};
use crate::SyntaxKind::*;

node_enum! {
    /// What a condition tests.
    ConditionExpr { PropertyComparison, ContainmentCheck, ExhaustionCheck }
}

impl<'a> ConditionExpr<'a> {
    #[inline]
    pub(super) fn on_line(line: View<'a>) -> ConditionExpr<'a> {
        let view = line.nodes().next().unwrap_or(line);
        match view.kind() {
            COMPARISON => ConditionExpr::PropertyComparison(PropertyComparison(view)),
            CONTAINMENT => ConditionExpr::ContainmentCheck(ContainmentCheck(view)),
            _ => ConditionExpr::ExhaustionCheck(ExhaustionCheck(view)),
        }
    }
}

nodes! {
    /// `@mara.trust > 5`
    PropertyComparison(view) @annotated {
        /// The property's owner, without `@`.
        entity_ref: SmolStr = view.nodes().next().map(|it| it.subject(0)).unwrap_or_default();
        /// The property's name.
        property: SmolStr = view.nodes().next().and_then(|it| it.name(IDENTIFIER)).unwrap_or_default();
        /// `==`, `!=`, `<`, `<=`, `>` or `>=`.
        operator: &'a str = view.word(0);
        /// The value as written, with any quotes or `@`.
        value: Cow<'a, str> = view.value();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `@key not in player`
    ContainmentCheck(view) @annotated {
        /// What is looked for, without `@`.
        entity_ref: SmolStr = view.subject(0);
        /// Where, as written, with any `@`.
        container_ref: SmolStr = view.written(1).into();
        /// Whether it is `not in`.
        negated: bool = view.has(NOT_KW);
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `topics.exhausted`
    ExhaustionCheck(view) @annotated {
        /// The section's name.
        section_name: SmolStr = view.word(0).into();
        /// Its line.
        span: Span<'a> = view.line_span();
    }
}

node! {
    /// A `>` line.
    Effect(view) @annotated {
        /// What it does, and to what.
        effect_type: EffectType<'a> = EffectType::of(view);
        /// Its leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// Its line.
        span: Span<'a> = view.line_span();
    }
}

/// What an [`Effect`] does.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(tag = "effect_type", rename_all = "lowercase")]
#[non_exhaustive]
pub enum EffectType<'a> {
    /// `> @mara.trust + 1`
    #[non_exhaustive]
    Set {
        /// The property as written: `@mara.trust`.
        target_prop: &'a str,
        /// `=`, `+` or `-`.
        operator: &'a str,
        /// The value as written, with any quotes or `@`.
        value_expr: Cow<'a, str>,
    },
    /// `> move @key -> player`
    #[non_exhaustive]
    Move {
        /// What moves, without `@`.
        entity_ref: SmolStr,
        /// Where to, without `@`.
        destination_ref: SmolStr,
    },
    /// `> reveal @door.prize`
    #[non_exhaustive]
    Reveal {
        /// The property as written.
        target_prop: &'a str,
    },
    /// `> destroy @key`
    #[non_exhaustive]
    Destroy {
        /// What is destroyed, without `@`.
        entity_ref: SmolStr,
    },
}

impl<'a> EffectType<'a> {
    #[inline]
    fn of(view: View<'a>) -> EffectType<'a> {
        match view.kind() {
            SET_EFFECT => EffectType::Set {
                target_prop: view.written(0),
                operator: view.word(1),
                value_expr: view.value(),
            },
            MOVE_EFFECT => {
                EffectType::Move { entity_ref: view.subject(0), destination_ref: view.subject(1) }
            }
            REVEAL_EFFECT => EffectType::Reveal { target_prop: view.written(0) },
            _ => EffectType::Destroy { entity_ref: view.subject(0) },
        }
    }
}
