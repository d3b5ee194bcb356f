//! The variables that a pattern binds, and the variants and fields that it names.

use std::collections::HashMap;

use reynir_core::{
    SymbolKind,
    names::{Declaring, Owner, Reach},
};

use super::{
    collect::{Around, Walk},
    members::{is_shorthand, label, last_name, named_type},
    *,
};

/// A node that holds a pattern: a parameter, a `let`, a `for` clause or a match arm.
#[derive(Clone, Copy)]
pub(super) struct Binder<'a> {
    pub(super) node: Node<'a>,
    pub(super) reach: TextRange,
    /// Whether a bare name may be a variant.
    pub(super) is_refutable: bool,
    /// The function whose parameter it is.
    pub(super) owner: Option<TextSize>,
}

pub(super) fn is_pattern(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        NAME_PATTERN
            | RANGE_PATTERN
            | VARIANT_PATTERN
            | STRUCT_PATTERN
            | FIELD_PATTERN
            | TUPLE_PATTERN
            | LIST_PATTERN
            | REST_PATTERN
            | OR_PATTERN
            | AT_PATTERN
    )
}

impl<'a> Walk<'a, '_> {
    pub(super) fn bind(&mut self, binder: Binder<'a>, around: Around<'a>) {
        let Some(root) = binder.node.nodes().find(|it| is_pattern(it.kind())) else { return };
        if let (NAME_PATTERN, Some(name)) = (root.kind(), root.token(IDENTIFIER)) {
            return self.whole(root, name, binder, around);
        }
        // The alternatives of `a | b` bind the same variables.
        let mut bound = HashMap::new();
        let mut pending = vec![(root, binder.node.kind(), None)];
        while let Some((node, parent, mut owner)) = pending.pop() {
            match (node.kind(), node.token(IDENTIFIER)) {
                (VARIANT_PATTERN | STRUCT_PATTERN, _) => {
                    let order = match node.kind() {
                        VARIANT_PATTERN => [VARIANTS, ITEMS, IMPORTS],
                        _ => [ITEMS, IMPORTS, VARIANTS],
                    };
                    let path = node.node(PATH);
                    path.into_iter().for_each(|it| self.path(it, &order, around));
                    owner = path.and_then(|it| named_type(it, around)).map(|it| it.start);
                }
                (NAME_PATTERN, Some(name)) if parent == RANGE_PATTERN => self.value(name, false),
                (kind @ (NAME_PATTERN | REST_PATTERN | FIELD_PATTERN), Some(name)) => {
                    if kind == FIELD_PATTERN {
                        self.out.refer_by(name.range(), [label(FIELDS, name, owner)]);
                    }
                    if kind != FIELD_PATTERN || is_shorthand(node) {
                        let first = *bound.entry(name.text).or_insert(name.start);
                        self.variable(node, name, first, binder);
                    }
                }
                _ => {}
            }
            let start = pending.len();
            pending.extend(node.nodes().map(|child| (child, node.kind(), owner)));
            pending[start..].reverse();
        }
    }

    /// A pattern that is one name. It may be a label of calls, and have a known type.
    fn whole(&mut self, node: Node<'a>, name: Token<'a>, binder: Binder<'a>, around: Around<'a>) {
        let first = binder.owner.map_or(name.start, |function| {
            *self.parameters.entry((function, name.text)).or_insert(name.start)
        });
        let model = model(binder.node, around).map(|it| it.start);
        let Some(mut declared) = self.variable(node, name, first, binder) else { return };
        if let Some(function) = binder.owner {
            declared = declared.member_of(Owner::At(function)).source(binder.node.range());
        }
        declared.members_from(model);
    }

    /// Binds `name`, as the same variable as the one at `first`.
    fn variable(
        &mut self,
        node: Node<'_>,
        name: Token<'_>,
        first: TextSize,
        binder: Binder<'_>,
    ) -> Option<Declaring<'_>> {
        let may_be_variant =
            binder.is_refutable && node.kind() == NAME_PATTERN && node.token(DOLLAR).is_none();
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

/// The name whose members a variable has: its written type, the struct that it is set to, or the
/// name that it copies.
fn model<'a>(binder: Node<'a>, around: Around<'a>) -> Option<Token<'a>> {
    let next = binder.nodes().nth(1)?;
    match (binder.kind(), next.kind()) {
        (PARAM | LET_EXPR, PATH_TYPE) => named_type(next, around),
        (LET_EXPR, STRUCT_EXPR) => named_type(next.nodes().next()?, around),
        (LET_EXPR, NAME_REF) => last_name(next),
        _ => None,
    }
}
