//! Uses of names, and of what is found through them: members, fields and argument labels.

use super::{
    collect::{Around, Walk},
    imports::exported,
    *,
};
use crate::views::{ArgList, Expr, FieldValues, Member, NameRef, NamedValue, Type};

/// `module.Type.Variant` is the longest path that can be followed without types.
const LONGEST_PATH: usize = 3;

impl<'a> Walk<'a, '_> {
    /// Takes down the uses in `node` itself. Gives `None` where a part that it needs is absent.
    pub(super) fn uses(&mut self, node: Node<'a>, around: Around<'a>) -> Option<()> {
        match Any::of(node) {
            Any::NameRef(it) => self.name_ref(identifier(it.name())?, around),
            Any::TestTarget(it) => self.item_use(it.name()?),
            Any::Capability(it) => self.item_use(it.name()?),
            Any::Binding(it) => self.item_use(it.name()?),
            Any::PathType(it) => self.path(it.segments(), &[ITEMS, IMPORTS], around),
            Any::Path(it) => self.path(it.segments(), &[ITEMS, IMPORTS], around),
            Any::FieldExpr(it) => {
                let name = identifier(it.name())?;
                let owner = owner(it.base(), around);
                self.access(name, label(FIELDS, name, owner.map(|it| it.start)), owner);
            }
            Any::MethodCallExpr(it) => {
                let owner = owner(it.receiver(), around);
                self.method_call(owner, identifier(it.name())?, it.arguments());
            }
            Any::PipeMethodExpr(it) => {
                self.method_call(None, identifier(it.name())?, it.arguments())
            }
            Any::CallExpr(it) => {
                let callee = match it.callee().and_then(|it| last_word(it.syntax())) {
                    Some(word) if word.kind == SELF_KW => around.function,
                    word => identifier(word).map(|name| name.start),
                };
                self.argument_labels(it.arguments(), callee);
            }
            Any::StructExpr(it) => {
                let owner = it.path().and_then(|it| named_type(it.syntax(), around));
                self.field_labels(it.fields(), owner.map(|it| it.start));
            }
            Any::PatternExpr(it) => self.argument_labels(it.arguments(), None),
            Any::HandlerExpr(it) => {
                self.argument_labels(it.arguments(), None);
                self.field_labels(it.operations(), None);
            }
            Any::NamedValue(it) if is_shorthand(node) => self.value(it.name()?, false),
            _ => {}
        }
        Some(())
    }

    fn name_ref(&mut self, name: Token<'a>, around: Around<'a>) {
        match Any::of(around.parent) {
            // The `a` of `{ a: 1 }` is a string.
            Any::MapEntry(entry) if entry.range().start() == name.start => {}
            // It is the only expression directly in one of these.
            Any::FieldExpr(_) | Any::MethodCallExpr(_) => self.value(name, true),
            Any::StructExpr(_) | Any::GenericExpr(_) => self.value(name, true),
            _ => self.value(name, false),
        }
    }

    fn item_use(&mut self, name: Token<'_>) {
        self.out.refer_by(name.range(), visible(&[ITEMS, IMPORTS], name.text));
    }

    /// A qualifier is a name that members are taken from, so a type rather than a variant.
    pub(super) fn value(&mut self, name: Token<'_>, is_qualifier: bool) {
        let order = match is_qualifier {
            true => [LOCALS, ITEMS, IMPORTS, VARIANTS],
            false => [LOCALS, VARIANTS, ITEMS, IMPORTS],
        };
        let lookups = visible(&order, name.text).chain(distant_variant(name.text));
        self.out.refer_by(name.range(), lookups);
    }

    /// Names joined by dots. One that stands alone is looked for in `namespaces`.
    pub(super) fn path(
        &mut self,
        segments: impl Iterator<Item = Token<'a>> + Clone,
        namespaces: &[Namespace],
        around: Around<'a>,
    ) {
        let namespaces = if segments.clone().count() > 1 { &[ITEMS, IMPORTS] } else { namespaces };
        let mut owner = None;
        let names = segments.filter(|it| matches!(it.kind, IDENTIFIER | SELF_TYPE_KW));
        for (at, name) in names.take(LONGEST_PATH).enumerate() {
            if name.kind == SELF_TYPE_KW {
                owner = around.self_type;
                continue;
            }
            let lookups: Vec<_> = if at == 0 {
                let distant = distant_variant(name.text).filter(|_| namespaces.contains(&VARIANTS));
                visible(namespaces, name.text).chain(distant).collect()
            } else {
                let associated = Lookup::visible(METHODS, method_key(owner, name));
                exports(owner, name).chain([associated]).collect()
            };
            self.out.refer_by(name.range(), lookups);
            owner = Some(name);
        }
    }

    fn method_call(
        &mut self,
        owner: Option<Token<'a>>,
        name: Token<'a>,
        list: Option<ArgList<'a>>,
    ) {
        self.access(name, Lookup::visible(METHODS, method_key(owner, name)), owner);
        self.argument_labels(list, Some(name.start));
    }

    /// The name after a dot, which is the member `own` or else something that `owner` exports.
    fn access(&mut self, name: Token<'a>, own: Lookup, owner: Option<Token<'a>>) {
        self.out.refer_by(name.range(), [own].into_iter().chain(exports(owner, name)));
    }

    fn argument_labels(&mut self, list: Option<ArgList<'a>>, callee: Option<TextSize>) {
        for name in list.into_iter().flat_map(ArgList::members).filter_map(label_of) {
            let parameter = callee.map(|_| label(LOCALS, name, callee));
            // The arguments of a variant are its fields.
            let field = label(FIELDS, name, callee);
            self.out.refer_by(name.range(), parameter.into_iter().chain([field]));
        }
    }

    fn field_labels(&mut self, list: Option<FieldValues<'a>>, owner: Option<TextSize>) {
        for name in list.into_iter().flat_map(FieldValues::members).filter_map(label_of) {
            self.out.refer_by(name.range(), [label(FIELDS, name, owner)]);
        }
    }
}

fn label_of(member: Member<'_>) -> Option<Token<'_>> {
    NamedValue::cast(member.syntax())?.name()
}

/// A member of `owner`. Without one it finds nothing, as no field is visible by itself.
pub(super) fn label(namespace: Namespace, name: Token<'_>, owner: Option<TextSize>) -> Lookup {
    match owner {
        Some(owner) => Lookup::member(namespace, name.text, Owner::At(owner)),
        None => Lookup::visible(FIELDS, name.text),
    }
}

fn exports(owner: Option<Token<'_>>, name: Token<'_>) -> impl Iterator<Item = Lookup> {
    owner.into_iter().flat_map(move |owner| exported(owner.start, name))
}

/// A method whose type has no name gets a key that no use shares.
pub(super) fn method_key(owner: Option<Token<'_>>, name: Token<'_>) -> String {
    match owner {
        Some(owner) => format!("{}.{}", owner.text, name.text),
        None => format!("{}.{}", u32::from(name.start), name.text),
    }
}

/// The last word of a path, in an expression or a type.
fn last_word(node: Node<'_>) -> Option<Token<'_>> {
    match Any::of(node) {
        Any::NameRef(it) => it.name(),
        Any::FieldExpr(it) => it.name(),
        Any::GenericExpr(it) => last_word(it.base()?.syntax()),
        Any::Path(it) => it.segments().last(),
        Any::PathType(it) => it.segments().last(),
        _ => None,
    }
}

pub(super) fn type_name(written: Type<'_>) -> Option<Token<'_>> {
    identifier(last_word(written.syntax()))
}

/// The last name of a path, with `self` and `Self` standing for their type.
pub(super) fn named_type<'a>(node: Node<'a>, around: Around<'a>) -> Option<Token<'a>> {
    match last_word(node) {
        Some(word) if matches!(word.kind, SELF_KW | SELF_TYPE_KW) => around.self_type,
        word => identifier(word),
    }
}

/// The name that `base` ends with, if a member after it is within [`LONGEST_PATH`].
fn owner<'a>(base: Option<Expr<'a>>, around: Around<'a>) -> Option<Token<'a>> {
    let first = match base? {
        Expr::FieldExpr(it) => it.base()?,
        Expr::GenericExpr(it) => it.base()?,
        other => other,
    };
    NameRef::cast(first.syntax())?;
    named_type(base?.syntax(), around)
}

/// Whether a label or field is also a variable: `f(x:)`, `P { x }`, or the pattern `{ x }`. One that
/// only lacks its value is not, and has a `MISSING` child.
pub(super) fn is_shorthand(node: Node<'_>) -> bool {
    matches!(Any::of(node), Any::NamedValue(_) | Any::FieldPattern(_)) && node.nodes().count() == 0
}
