//! The variables that a pattern binds, and the variants and fields that it names.

use std::collections::HashMap;

use super::{
    collect::{Around, Walk},
    members::{is_shorthand, label, named_type},
    *,
};
use crate::views::{Expr, ForClause, LetExpr, MatchArm, NamePattern, ParamList, Path};

/// How the variables of a pattern are bound.
#[derive(Clone, Copy)]
struct Binder<'a> {
    reach: TextRange,
    /// Whether a bare name may be a variant.
    is_refutable: bool,
    /// The name whose members a variable has, if it is the whole pattern.
    model: Option<Token<'a>>,
    /// For a parameter, where its function is named, and its own range.
    parameter: Option<(TextSize, TextRange)>,
}

impl<'a> Binder<'a> {
    /// One whose variables are visible from `start` to the end of the scope.
    fn new(start: TextSize, is_refutable: bool, around: Around<'a>) -> Binder<'a> {
        let reach = between(start, around.scope_end);
        Binder { reach, is_refutable, model: None, parameter: None }
    }
}

/// The name of a pattern that is no more than that.
pub(super) fn sole_name(pattern: Pattern<'_>) -> Option<Token<'_>> {
    identifier(NamePattern::cast(pattern.syntax())?.name())
}

impl<'a> Walk<'a, '_> {
    /// Those of the function or lambda `node`, which is named at `owner`.
    pub(super) fn parameters(
        &mut self,
        node: Node<'a>,
        list: Option<ParamList<'a>>,
        owner: Option<TextSize>,
        around: Around<'a>,
    ) {
        let Some(list) = list else { return };
        let mut binder = Binder::new(list.range().end(), node.kind() == FUNCTION, around);
        for parameter in list.params() {
            binder.model = parameter.r#type().and_then(|it| named_type(it.syntax(), around));
            binder.parameter = owner.map(|owner| (owner, parameter.range()));
            self.bind(parameter.pattern(), binder, around);
        }
    }

    pub(super) fn let_binding(&mut self, binding: LetExpr<'a>, around: Around<'a>) {
        let is_refutable = binding.keyword().is_some_and(|it| it.kind == LET_QUESTION_KW);
        let mut binder = Binder::new(binding.range().end(), is_refutable, around);
        binder.model = match (binding.r#type(), binding.value()) {
            (Some(written), _) => named_type(written.syntax(), around),
            // In `let a, b) = pair`, the value is not that of `a`.
            _ if binding.syntax().nodes().any(|it| matches!(it.kind(), ERROR | MISSING)) => None,
            (_, Some(Expr::StructExpr(it))) => {
                it.path().and_then(|it| named_type(it.syntax(), around))
            }
            (_, Some(Expr::NameRef(copied))) => identifier(copied.name()),
            _ => None,
        };
        self.bind(binding.pattern(), binder, around);
    }

    pub(super) fn for_binding(&mut self, clause: ForClause<'a>, around: Around<'a>) {
        let start = clause.guard().map_or(clause.range().end(), |it| it.range().start());
        self.bind(clause.pattern(), Binder::new(start, false, around), around);
    }

    pub(super) fn arm_binding(&mut self, arm: MatchArm<'a>, around: Around<'a>) {
        let Some(pattern) = arm.pattern() else { return };
        self.bind(Some(pattern), Binder::new(pattern.range().end(), true, around), around);
    }

    fn bind(&mut self, pattern: Option<Pattern<'a>>, binder: Binder<'a>, around: Around<'a>) {
        let Some(root) = pattern else { return };
        if let Some(name) = sole_name(root) {
            return self.whole(root.syntax(), name, binder);
        }
        // The alternatives of `a | b` bind the same variables.
        let mut bound = HashMap::new();
        let mut pending = vec![(root.syntax(), None)];
        while let Some((node, mut owner)) = pending.pop() {
            let mut variable = None;
            match Any::of(node) {
                Any::VariantPattern(it) => {
                    owner = self.constructor(it.path(), &[VARIANTS, ITEMS, IMPORTS], around);
                }
                Any::StructPattern(it) => {
                    owner = self.constructor(it.path(), &[ITEMS, IMPORTS, VARIANTS], around);
                }
                Any::RangePattern(it) => {
                    for limit in it.start().into_iter().chain(it.end()).filter_map(sole_name) {
                        self.value(limit, false);
                    }
                    continue;
                }
                Any::FieldPattern(it) => {
                    if let Some(name) = it.name() {
                        self.out.refer_by(name.range(), [label(FIELDS, name, owner)]);
                        variable = is_shorthand(node).then_some(name);
                    }
                }
                Any::RestPattern(it) => variable = it.name(),
                Any::NamePattern(it) => variable = identifier(it.name()),
                _ => {}
            }
            if let Some(name) = variable {
                let first = *bound.entry(name.text).or_insert(name.start);
                self.variable(node, name, first, binder);
            }
            // Every child, as recovery puts patterns in `ERROR` nodes too.
            let start = pending.len();
            pending.extend(node.nodes().map(|child| (child, owner)));
            pending[start..].reverse();
        }
    }

    /// The variant or struct that a pattern names. Gives where the owner of its fields is named.
    fn constructor(
        &mut self,
        path: Option<Path<'a>>,
        namespaces: &[Namespace],
        around: Around<'a>,
    ) -> Option<TextSize> {
        self.path(path?.segments(), namespaces, around);
        Some(named_type(path?.syntax(), around)?.start)
    }

    /// A pattern that is one name. It may be a label of calls, and have a known type.
    fn whole(&mut self, pattern: Node<'a>, name: Token<'a>, binder: Binder<'a>) {
        let first = binder.parameter.map_or(name.start, |(function, _)| {
            *self.parameters.entry((function, name.text)).or_insert(name.start)
        });
        let Some(mut declared) = self.variable(pattern, name, first, binder) else { return };
        if let Some((function, source)) = binder.parameter {
            declared = declared.member_of(Owner::At(function)).source(source);
        }
        declared.members_from(binder.model.map(|it| it.start));
    }

    /// Binds `name`, as the same variable as the one at `first`.
    fn variable(
        &mut self,
        pattern: Node<'_>,
        name: Token<'_>,
        first: TextSize,
        binder: Binder<'_>,
    ) -> Option<Declaring<'_>> {
        let is_bare = NamePattern::cast(pattern).is_some_and(|it| it.immutable().is_none());
        let may_be_variant = binder.is_refutable && is_bare;
        if may_be_variant && prelude::VARIANTS.contains(&name.text) {
            self.out.refer_by(name.range(), visible(&[VARIANTS, IMPORTS], name.text));
            return None;
        }
        let declared = self.out.declare(LOCALS, name, SymbolKind::Variable);
        let declared = declared.reach(Reach::Within(binder.reach));
        Some(if first != name.start {
            declared.standing_for(Lookup::declared_at(LOCALS, name.text, first))
        } else if may_be_variant {
            // What an import names may be out of sight, so its spelling tells a variant.
            let is_capitalised =
                name.text.starts_with(char::is_uppercase) && name.text.contains(char::is_lowercase);
            let namespaces = if is_capitalised { &[VARIANTS, IMPORTS][..] } else { &[VARIANTS] };
            declared.unless_found(visible(namespaces, name.text).chain(distant_variant(name.text)))
        } else {
            declared
        })
    }
}
