//! Frontmatter values.

use std::borrow::Cow;

use reynir_core::SmolStr;

use super::view::View;
use crate::SyntaxKind::*;

/// A value in frontmatter.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Scalar<'a> {
    /// A quoted string with its escapes decoded, or any text that is no other kind of value.
    String(Cow<'a, str>),
    /// A whole number that fits 64 bits.
    Integer(i64),
    /// Any other number.
    Number(f64),
    /// `true` or `false`.
    Boolean(bool),
    /// `[a, b]`
    List(Vec<Scalar<'a>>),
    /// `@name`, without the `@`.
    EntityRef(SmolStr),
}

impl Default for Scalar<'_> {
    fn default() -> Self {
        Scalar::String(Cow::default())
    }
}

/// The value on the line of an entry, a field or a property.
pub(super) fn child_of(parent: View<'_>) -> Option<View<'_>> {
    let is_value =
        |it: &View<'_>| matches!(it.kind(), LITERAL | ENTITY_REF | FLOW_LIST | INLINE_OBJECT);
    // Only a property's type can come first. The limit keeps a long block from being searched.
    parent.nodes().take(2).find(is_value)
}

impl<'a> Scalar<'a> {
    pub(super) fn of(parent: View<'a>) -> Option<Scalar<'a>> {
        child_of(parent).map(Scalar::new)
    }

    fn new(view: View<'a>) -> Scalar<'a> {
        let text = &view.file.parse.text()[view.node.range()];
        let plain = || Scalar::String(view.file.without_tabs(text));
        match (view.kind(), view.words().next().map(|token| token.kind)) {
            (ENTITY_REF, _) => Scalar::EntityRef(view.word(1).into()),
            (FLOW_LIST, _) => Scalar::List(view.nodes().map(Scalar::new).collect()),
            (_, Some(TRUE_KW)) => Scalar::Boolean(true),
            (_, Some(FALSE_KW)) => Scalar::Boolean(false),
            (_, Some(NUMBER)) => number(text).unwrap_or_else(plain),
            (_, Some(STRING)) => Scalar::String(match view.file.without_tabs(text) {
                Cow::Borrowed(text) => unquote(text),
                Cow::Owned(text) => unquote(&text).into_owned().into(),
            }),
            _ => plain(),
        }
    }
}

fn number(text: &str) -> Option<Scalar<'static>> {
    let decimal = || text.parse().ok().filter(|it: &f64| it.is_finite()).map(Scalar::Number);
    text.parse().ok().map(Scalar::Integer).or_else(decimal)
}

/// The content of a `STRING` token.
pub(crate) fn unquote(quoted: &str) -> Cow<'_, str> {
    let inner = &quoted[1..quoted.len() - 1];
    if quoted.starts_with('\'') {
        return if inner.contains('\'') { inner.replace("''", "'").into() } else { inner.into() };
    }
    if !inner.contains('\\') {
        return inner.into();
    }
    let (mut decoded, mut chars) = (String::new(), inner.chars().peekable());
    while let Some(next) = chars.next() {
        let escaped = chars.next_if(|after| next == '\\' && matches!(after, '"' | '\\'));
        decoded.push(escaped.unwrap_or(next));
    }
    decoded.into()
}
