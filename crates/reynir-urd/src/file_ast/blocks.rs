//! The nodes that span several lines.

use reynir_core::{SmolStr, Span};

use super::{
    ConditionExpr, Effect, ErrorNode,
    view::{View, nodes},
};
use crate::SyntaxKind::*;

nodes! {
    /// `? any:` with its lines.
    OrConditionBlock(view) {
        /// The sound lines.
        conditions as list: impl Iterator<Item = ConditionExpr<'a>> =
            view.all(ALTERNATIVE).map(ConditionExpr::on_line);
        /// The bad lines.
        errors as list: impl Iterator<Item = ErrorNode<'a>> = view.all(BAD_LINE).map(ErrorNode);
        /// The header's leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// All its lines.
        span: Span<'a> = view.block_span();
    }

    /// `rule name:` with its lines.
    RuleBlock(view) {
        /// The rule's name.
        name: SmolStr = view.word(1).into();
        /// The actor without `@`, or `""` if its line is missing or bad.
        actor: SmolStr = view.child(ACTOR_CLAUSE).map(|it| it.subject(0)).unwrap_or_default();
        /// The trigger with one space between its words, or `""`.
        trigger: SmolStr = match view.child(ACTOR_CLAUSE).and_then(|it| it.child(TRIGGER)) {
            Some(it) => [it.word(0), it.written(0)].join(" ").trim_end().into(),
            None => SmolStr::default(),
        };
        /// The `selects` clause.
        select: Option<SelectClause<'a>> = select(view).map(|_| SelectClause(view));
        /// The `where` lines before any `selects`.
        where_clauses as list: impl Iterator<Item = ConditionExpr<'a>> =
            where_lines(view, false).map(ConditionExpr::on_line);
        /// The `>` lines.
        effects as list: impl Iterator<Item = Effect<'a>> = view
            .nodes()
            .filter(|it| matches!(it.kind(), SET_EFFECT | MOVE_EFFECT | REVEAL_EFFECT | DESTROY_EFFECT))
            .map(Effect);
        /// The bad lines.
        errors as list: impl Iterator<Item = ErrorNode<'a>> = view.all(BAD_LINE).map(ErrorNode);
        /// All its lines.
        span: Span<'a> = view.block_span();
    }

    /// `selects door from [@a, @b]`, with the `where` lines after it.
    SelectClause(rule) {
        /// The name that it binds.
        variable: SmolStr = select(rule).and_then(|it| it.name(IDENTIFIER)).unwrap_or_default();
        /// The candidates, without `@`.
        entity_refs as list: impl Iterator<Item = SmolStr> =
            select(rule).into_iter().flat_map(View::entity_refs);
        /// The `where` lines after it.
        where_clauses as list: impl Iterator<Item = ConditionExpr<'a>> =
            where_lines(rule, true).map(ConditionExpr::on_line);
        /// Its line and theirs.
        span: Span<'a> = {
            let first = select(rule).unwrap_or(rule);
            first.span_through(where_lines(rule, true).last().unwrap_or(first))
        };
    }
}

/// A rule's `selects`, on its own line or on the actor's.
fn select(rule: View<'_>) -> Option<View<'_>> {
    rule.child(SELECT_CLAUSE).or_else(|| rule.child(ACTOR_CLAUSE)?.child(SELECT_CLAUSE))
}

fn where_lines(rule: View<'_>, after_select: bool) -> impl Iterator<Item = View<'_>> {
    let select = select(rule).map(|it| it.node.range().start());
    rule.all(WHERE_CLAUSE)
        .filter(move |line| select.is_some_and(|at| at < line.node.range().start()) == after_select)
}
