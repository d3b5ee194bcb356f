//! Uses of names, and of what is found through them: members, fields and argument labels.

use reynir_core::names::Owner;

use super::{
    collect::{Around, Walk},
    *,
};

/// `module.Type.Variant` is the longest path that can be followed without types.
const LONGEST_PATH: usize = 3;

impl<'a> Walk<'a, '_> {
    pub(super) fn uses(&mut self, node: Node<'a>, around: Around<'a>) {
        match (node.kind(), node.token(IDENTIFIER)) {
            (NAME_REF, Some(name)) if !is_map_key(node, around.parent) => {
                self.value(name, around.is_qualifier);
            }
            (TEST_TARGET | CAPABILITY | BINDING, Some(name)) => {
                self.out.refer_by(name.range(), visible(&[ITEMS, IMPORTS], name.text));
            }
            (PATH_TYPE | PATH, _) => self.path(node, &[ITEMS, IMPORTS], around),
            (FIELD_EXPR | METHOD_CALL_EXPR | PIPE_METHOD_EXPR, Some(name)) => {
                self.access(node, name, around);
                self.labels(node.node(ARG_LIST), LOCALS, Some(name.start));
            }
            (CALL_EXPR, _) => {
                let callee = node.nodes().next();
                let owner = match callee.and_then(|it| it.token(SELF_KW)) {
                    Some(_) => around.function,
                    None => callee.and_then(last_name).map(|it| it.start),
                };
                self.labels(node.node(ARG_LIST), LOCALS, owner);
            }
            (STRUCT_EXPR, _) => {
                let owner = node.nodes().next().and_then(|it| named_type(it, around));
                self.labels(node.node(FIELD_VALUES), FIELDS, owner.map(|it| it.start));
            }
            (PATTERN_EXPR | HANDLER_EXPR, _) => {
                node.nodes().for_each(|list| self.labels(Some(list), FIELDS, None));
            }
            (NAMED_VALUE, Some(name)) if is_shorthand(node) => self.value(name, false),
            _ => {}
        }
    }

    pub(super) fn value(&mut self, name: Token<'_>, is_qualifier: bool) {
        let order = match is_qualifier {
            true => [LOCALS, ITEMS, IMPORTS, VARIANTS],
            false => [LOCALS, VARIANTS, ITEMS, IMPORTS],
        };
        let lookups = visible(&order, name.text).chain(distant_variant(name.text));
        self.out.refer_by(name.range(), lookups);
    }

    /// Names joined by dots. One that stands alone is looked for in `namespaces`.
    pub(super) fn path(&mut self, node: Node<'a>, namespaces: &[Namespace], around: Around<'a>) {
        let namespaces = if node.token(DOT).is_some() { &[ITEMS, IMPORTS] } else { namespaces };
        let mut owner = None;
        let segments = node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | SELF_TYPE_KW));
        for (at, name) in segments.take(LONGEST_PATH).enumerate() {
            if name.kind == SELF_TYPE_KW {
                owner = around.self_type;
                continue;
            }
            let lookups: Vec<_> = if at == 0 {
                let distant = distant_variant(name.text).filter(|_| namespaces.contains(&VARIANTS));
                visible(namespaces, name.text).chain(distant).collect()
            } else {
                let associated = Lookup::visible(METHODS, method_key(owner, name));
                exported(owner, name).chain([associated]).collect()
            };
            self.out.refer_by(name.range(), lookups);
            owner = Some(name);
        }
    }

    /// The name after a dot.
    fn access(&mut self, node: Node<'a>, name: Token<'a>, around: Around<'a>) {
        let base = node.nodes().next().filter(|it| is_short_path(*it));
        let owner = base.and_then(|it| named_type(it, around));
        let own = match node.kind() {
            FIELD_EXPR => label(FIELDS, name, owner.map(|it| it.start)),
            _ => Lookup::visible(METHODS, method_key(owner, name)),
        };
        self.out.refer_by(name.range(), [own].into_iter().chain(exported(owner, name)));
    }

    fn labels(&mut self, list: Option<Node<'a>>, namespace: Namespace, owner: Option<TextSize>) {
        let values = list.into_iter().flat_map(Node::nodes).filter(|it| it.kind() == NAMED_VALUE);
        for name in values.filter_map(|it| it.token(IDENTIFIER)) {
            // The arguments of a variant are its fields.
            let parameter = owner.filter(|_| namespace == LOCALS);
            let parameter = parameter.map(|_| label(LOCALS, name, owner));
            self.out
                .refer_by(name.range(), parameter.into_iter().chain([label(FIELDS, name, owner)]));
        }
    }
}

/// A member of `owner`. Without one it finds nothing, as no field is visible by itself.
pub(super) fn label(namespace: Namespace, name: Token<'_>, owner: Option<TextSize>) -> Lookup {
    match owner {
        Some(owner) => Lookup::member(namespace, name.text, Owner::At(owner)),
        None => Lookup::visible(FIELDS, name.text),
    }
}

/// An item of the module `owner`, or a variant of that type.
fn exported(owner: Option<Token<'_>>, name: Token<'_>) -> impl Iterator<Item = Lookup> {
    let owner = owner.map(|it| Owner::At(it.start));
    owner.into_iter().flat_map(move |owner| EXPORTS.map(|it| Lookup::member(it, name.text, owner)))
}

/// A method whose type has no name gets a key that no use shares.
pub(super) fn method_key(owner: Option<Token<'_>>, name: Token<'_>) -> String {
    match owner {
        Some(owner) => format!("{}.{}", owner.text, name.text),
        None => format!("{}.{}", u32::from(name.start), name.text),
    }
}

/// The last name of a path, in an expression or a type.
pub(super) fn last_name(node: Node<'_>) -> Option<Token<'_>> {
    let node = if node.kind() == GENERIC_EXPR { node.nodes().next()? } else { node };
    let is_path = matches!(node.kind(), NAME_REF | FIELD_EXPR | PATH | PATH_TYPE);
    node.tokens().filter(|it| is_path && it.kind == IDENTIFIER).last()
}

/// The same, with `self` and `Self` standing for their type.
pub(super) fn named_type<'a>(node: Node<'a>, around: Around<'a>) -> Option<Token<'a>> {
    let is_self = || node.token(SELF_KW).or(node.token(SELF_TYPE_KW)).is_some();
    last_name(node).or_else(|| around.self_type.filter(|_| is_self()))
}

fn is_short_path(node: Node<'_>) -> bool {
    let bases = std::iter::successors(Some(node), |it| {
        it.nodes().next().filter(|_| matches!(it.kind(), FIELD_EXPR | GENERIC_EXPR))
    });
    bases.take(LONGEST_PATH - 1).any(|it| it.kind() == NAME_REF)
}

/// The `a` of `{ a: 1 }` is a string.
fn is_map_key(name: Node<'_>, parent: Node<'_>) -> bool {
    parent.kind() == MAP_ENTRY
        && parent.range().start() == name.range().start()
        && name.token(DOLLAR).is_none()
}

/// Whether a label or field is also a variable: `f(x:)`, `P { x }`, or the pattern `{ x }`.
pub(super) fn is_shorthand(node: Node<'_>) -> bool {
    matches!(node.kind(), NAMED_VALUE | FIELD_PATTERN) && node.nodes().next().is_none()
}
