//! Values as they are written, in frontmatter and in expressions.

use std::{borrow::Cow, cmp::Ordering};

use reynir_core::{SmolStr, TextRange, TextSize};

use crate::{
    SyntaxKind::{self, *},
    file_ast::unquote,
    views::{Any, Field, FlowList, Node, PropertyDef, PropertyRef, Scalar, Token},
};

pub(crate) struct Value<'a> {
    pub(crate) range: TextRange,
    pub(crate) form: Form<'a>,
}

pub(crate) enum Form<'a> {
    Boolean(bool),
    Number(&'a str),
    /// Anything without quotes that is no other form.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    Entity(Token<'a>),
    Property(PropertyRef<'a>),
    List(FlowList<'a>),
}

/// A value that can be compared with another.
#[derive(Clone, PartialEq)]
pub(crate) enum Known {
    Number(f64),
    Text(SmolStr),
}

impl<'a> Value<'a> {
    /// A value is written either as one token or as a node.
    pub(crate) fn new(
        literal: Option<Token<'a>>,
        node: impl FnOnce() -> Option<Node<'a>>,
    ) -> Option<Value<'a>> {
        if let Some(token) = literal {
            let form = match token.kind {
                TRUE_KW | FALSE_KW => Form::Boolean(token.kind == TRUE_KW),
                NUMBER => Form::Number(token.text),
                STRING => Form::Quoted(unquote(token.text)),
                _ => Form::Word(token.text),
            };
            return Some(Value { range: token.range(), form });
        }
        let node = node()?;
        let form = match Any::of(node) {
            Any::NameRef(word) => match word.name()?.text {
                truth @ ("true" | "false") => Form::Boolean(truth == "true"),
                word => Form::Word(word),
            },
            Any::EntityRef(entity) => Form::Entity(entity.name()?),
            Any::PropertyRef(property) => Form::Property(property),
            Any::FlowList(list) => Form::List(list),
            _ => Form::Word("{…}"),
        };
        Some(Value { range: node.range(), form })
    }

    pub(crate) fn of_field(field: Field<'a>) -> Option<Value<'a>> {
        Value::new(field.literal(), || field.value().map(Scalar::syntax))
    }

    pub(crate) fn default_of(property: PropertyDef<'a>) -> Option<Value<'a>> {
        Value::new(property.default_literal(), || property.default().map(Scalar::syntax))
    }

    pub(crate) fn items_of(list: FlowList<'a>) -> impl Iterator<Item = Value<'a>> {
        let literals = list.literals().map(|it| Value::new(Some(it), || None));
        literals.chain(list.items().map(|it| Value::new(None, || Some(it.syntax())))).flatten()
    }

    pub(crate) fn known(&self) -> Option<Known> {
        Some(match &self.form {
            Form::Boolean(truth) => Known::Text(if *truth { "true" } else { "false" }.into()),
            Form::Number(digits) => Known::Number(digits.parse().ok()?),
            Form::Word(text) | Form::Entity(Token { text, .. }) => Known::Text((*text).into()),
            Form::Quoted(text) => Known::Text(text.as_ref().into()),
            Form::Property(_) | Form::List(_) => return None,
        })
    }
}

impl Known {
    /// Whether `self operator other` holds, if the two can be compared.
    pub(crate) fn satisfies(&self, operator: SyntaxKind, other: &Known) -> Option<bool> {
        let order = match (self, other) {
            (Known::Number(left), Known::Number(right)) => left.partial_cmp(right)?,
            (Known::Text(left), Known::Text(right)) if matches!(operator, EQ2 | BANG_EQ) => {
                left.cmp(right)
            }
            _ => return None,
        };
        Some(match order {
            Ordering::Less => matches!(operator, LT | LT_EQ | BANG_EQ),
            Ordering::Equal => matches!(operator, LT_EQ | EQ2 | GT_EQ),
            Ordering::Greater => matches!(operator, GT | GT_EQ | BANG_EQ),
        })
    }
}

/// What a string holds, with any escapes as they are written. Other tokens stay as they are.
pub(super) fn without_quotes(token: Token<'_>) -> Token<'_> {
    if token.kind != STRING {
        return token;
    }
    let text = &token.text[1..token.text.len() - 1];
    Token { text, start: token.start + TextSize::new(1), ..token }
}
