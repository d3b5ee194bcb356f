//! Frontmatter values.

use std::borrow::Cow;

use reynir_core::{
    SmolStr,
    rowan::NodeOrToken,
    syntax::{Element, Token},
};

use super::{FileAst, view::View};
use crate::{
    SyntaxKind::{self, *},
    generated::kinds::sets,
};

/// A value in frontmatter.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[serde(untagged)]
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
    #[serde(serialize_with = "super::json::entity_ref")]
    EntityRef(SmolStr),
}

impl Default for Scalar<'_> {
    fn default() -> Self {
        Scalar::String(Cow::default())
    }
}

/// The value on the line of an entry, a field or a property.
#[inline]
pub(super) fn value_of(parent: View<'_>) -> Option<Element<'_, SyntaxKind>> {
    let is_on_line = |it: &Element<'_, _>| it.as_token().is_none_or(|it| it.kind != LINE_BREAK);
    parent.node.children().take_while(is_on_line).find(is_value)
}

#[inline]
fn is_value(element: &Element<'_, SyntaxKind>) -> bool {
    match element {
        NodeOrToken::Token(token) => sets::LITERAL.contains(token.kind),
        NodeOrToken::Node(node) => matches!(node.kind(), ENTITY_REF | FLOW_LIST | INLINE_OBJECT),
    }
}

impl<'a> Scalar<'a> {
    pub(super) fn of(parent: View<'a>) -> Option<Scalar<'a>> {
        value_of(parent).map(|value| Scalar::new(parent.file, value))
    }

    fn new(file: &'a FileAst, value: Element<'a, SyntaxKind>) -> Scalar<'a> {
        let plain = |text| Scalar::String(file.without_tabs(text));
        match value {
            NodeOrToken::Token(Token { kind, text, .. }) => match kind {
                TRUE_KW | FALSE_KW => Scalar::Boolean(kind == TRUE_KW),
                NUMBER => number(text).unwrap_or_else(|| plain(text)),
                STRING => Scalar::String(match file.without_tabs(text) {
                    Cow::Borrowed(text) => unquote(text),
                    Cow::Owned(text) => unquote(&text).into_owned().into(),
                }),
                _ => plain(text),
            },
            NodeOrToken::Node(node) => match node.kind() {
                ENTITY_REF => Scalar::EntityRef(View { file, node }.word(1).into()),
                FLOW_LIST => Scalar::List(
                    node.children().filter(is_value).map(|it| Scalar::new(file, it)).collect(),
                ),
                _ => plain(&file.parse.text()[node.range()]),
            },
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
