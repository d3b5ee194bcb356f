//! Types, their properties, and entities.

use reynir_core::{SmolStr, Span};

use super::{
    Field, Scalar,
    view::{View, nodes},
};
use crate::SyntaxKind::*;

nodes! {
    /// `Door [interactable]:` with its properties.
    TypeDef(view) {
        /// The type's name.
        name: SmolStr = view.word(0).into();
        /// The words in brackets.
        traits as list: impl Iterator<Item = SmolStr> = view.child(TRAIT_LIST).into_iter().flat_map(words);
        /// The sound lines under it.
        properties as list: impl Iterator<Item = PropertyDef<'a>> = view.all(PROPERTY_DEF).map(PropertyDef);
        /// All its lines.
        span: Span<'a> = view.block_span();
    }

    /// `~mood: enum(calm, angry) = calm`
    PropertyDef(view) {
        /// The property's name.
        name: SmolStr = view.name(IDENTIFIER).unwrap_or_default();
        /// `string`, `boolean`, `integer`, `number`, `enum`, `ref`, `list`, or a word as written.
        property_type: SmolStr = type_word(declared(view));
        /// The value after `=`.
        default: Option<Scalar<'a>> = Scalar::of(view);
        /// `"hidden"` after a `~`.
        visibility: Option<&'static str> = view.has(TILDE).then_some("hidden");
        /// The values of an `enum`.
        values: Option<Vec<SmolStr>> = enum_values(declared(view));
        /// The lower end of `int(0, 9)` or `num(0, 1)`.
        min: Option<f64> = bound(declared(view), 0);
        /// The upper end of `int(0, 9)` or `num(0, 1)`.
        max: Option<f64> = bound(declared(view), 1);
        /// The type in `ref(Type)`.
        ref_type: Option<SmolStr> = ref_target(declared(view));
        /// The type in `list(type)`, named as `property_type` is.
        element_type: Option<SmolStr> = element(view).map(type_word);
        /// The values in `list(enum(a, b))`.
        element_values: Option<Vec<SmolStr>> = element(view).and_then(enum_values);
        /// The type in `list(ref(Type))`.
        element_ref_type: Option<SmolStr> = element(view).and_then(ref_target);
        /// The lower end of `list(int(0, 3))`.
        element_min: Option<f64> = element(view).and_then(|it| bound(it, 0));
        /// The upper end of `list(int(0, 3))`.
        element_max: Option<f64> = element(view).and_then(|it| bound(it, 1));
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `@key: Key { name: "Key" }`
    EntityDecl(view) @annotated {
        /// The entity's name, without `@`.
        id: SmolStr = view.word(1).into();
        /// Its type.
        type_name: SmolStr = view.word(3).into();
        /// The values in braces.
        property_overrides as list: impl Iterator<Item = Field<'a>> =
            view.child(INLINE_OBJECT).into_iter().flat_map(View::nodes).map(Field);
        /// Its line.
        span: Span<'a> = view.line_span();
    }
}

fn words(list: View<'_>) -> impl Iterator<Item = SmolStr> {
    let names = list.words().filter(|token| matches!(token.kind, IDENTIFIER | HYPHENATED_WORD));
    names.map(|token| token.text.into())
}

fn declared(property: View<'_>) -> View<'_> {
    property.nodes().next().unwrap_or(property)
}

fn element(property: View<'_>) -> Option<View<'_>> {
    Some(declared(property)).filter(|it| it.kind() == LIST_TYPE)?.nodes().next()
}

fn type_word(declared: View<'_>) -> SmolStr {
    match declared.word(0) {
        "int" => "integer",
        "num" => "number",
        "str" => "string",
        "bool" => "boolean",
        word => word,
    }
    .into()
}

fn enum_values(declared: View<'_>) -> Option<Vec<SmolStr>> {
    (declared.kind() == ENUM_TYPE).then(|| words(declared).collect())
}

fn ref_target(declared: View<'_>) -> Option<SmolStr> {
    Some(declared).filter(|it| it.kind() == REF_TYPE)?.name(TYPE_NAME)
}

fn bound(declared: View<'_>, index: usize) -> Option<f64> {
    let range = Some(declared).filter(|it| it.kind() == RANGE_TYPE)?;
    range.words().filter(|token| token.kind == NUMBER).nth(index)?.text.parse().ok()
}
