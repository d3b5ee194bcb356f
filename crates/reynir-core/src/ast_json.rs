//! Typed trees as JSON, for [`Grammar::write_ast`](crate::Grammar::write_ast).
//!
//! A language lowers one node at a time to a [`Json`] value, and [`write()`] asks for the nodes in that
//! value as it reaches them, so depth costs no stack.

use std::borrow::Cow;
use std::io::{self, Write};

use rowan::NodeOrToken;

use crate::syntax::{Field, Node, RawKind, Shaped, Syntax};
use crate::{LineIndex, Tree};

/// The JSON for one node, in which other nodes are still to be lowered.
#[non_exhaustive]
pub enum Json<'a, K> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(serde_json::Number),
    /// A string.
    Text(Cow<'a, str>),
    /// An array.
    List(Vec<Json<'a, K>>),
    /// A node that is still to be lowered.
    Node(Node<'a, K>),
    /// An object with this `kind`, the node's `span`, and these fields. The kind and the keys are
    /// written as they are, so they must need no escapes.
    Object(&'static str, Node<'a, K>, Vec<(&'static str, Json<'a, K>)>),
}

impl<'a, K> Json<'a, K> {
    /// A string, or `null`.
    pub fn text(text: Option<impl Into<Cow<'a, str>>>) -> Json<'a, K> {
        text.map_or(Json::Null, |text| Json::Text(text.into()))
    }

    /// JSON has no infinity, so a number too large for a float is `null`.
    pub fn float(value: Option<f64>) -> Json<'a, K> {
        value.and_then(serde_json::Number::from_f64).map_or(Json::Null, Json::Number)
    }

    /// The same object with another field. Any other value stays as it is.
    pub fn with(mut self, name: &'static str, value: Json<'a, K>) -> Json<'a, K> {
        if let Json::Object(_, _, fields) = &mut self {
            fields.push((name, value));
        }
        self
    }
}

/// A node as its `.ungram` rule describes it: each label is a key, and a token is its text.
pub fn by_shape<K: Shaped>(node: Node<'_, K>) -> Json<'_, K> {
    if let Some(expected) = RawKind::from(node.green().kind()).expected() {
        let name = Json::Text(K::from_raw(expected).info().name.into());
        return Json::Object("Missing", node, vec![("expected", name)]);
    }
    let (name, fields) = node.kind().shape();
    let value = |field: &Field<K>| {
        let absent = field.label.map(|label| RawKind::missing(label.raw()).into());
        let mut found = node.children().filter_map(|child| match child {
            NodeOrToken::Token(token) => {
                field.kinds.contains(&token.kind).then(|| Json::Text(token.text.into()))
            }
            NodeOrToken::Node(node) => (field.kinds.contains(&node.kind())
                || Some(node.green().kind()) == absent)
                .then_some(Json::Node(node)),
        });
        match field.index {
            Some(index) => found.nth(index).unwrap_or(Json::Null),
            None => Json::List(found.collect()),
        }
    };
    Json::Object(name, node, fields.iter().map(|field| (field.name, value(field))).collect())
}

/// Writes the root of `tree` as `lower` gives it. `path` is the `file` of every span.
pub fn write<K: Syntax>(
    tree: &Tree,
    path: &str,
    out: &mut dyn Write,
    lower: impl Fn(Node<'_, K>) -> Json<'_, K>,
) -> io::Result<()> {
    enum Task<'a, K> {
        /// A value after this separator, under this key if it has one.
        Value(&'static str, Option<&'static str>, Json<'a, K>),
        Close(&'static str),
    }
    let lines = LineIndex::new(tree.text());
    let mut tasks = vec![Task::Value("", None, Json::Node(Node::root(tree.green())))];
    while let Some(task) = tasks.pop() {
        let value = match task {
            Task::Close(closer) => {
                out.write_all(closer.as_bytes())?;
                continue;
            }
            Task::Value(separator, key, value) => {
                out.write_all(separator.as_bytes())?;
                key.map_or(Ok(()), |key| write!(out, "\"{key}\":"))?;
                value
            }
        };
        match value {
            Json::Null => out.write_all(b"null")?,
            Json::Bool(value) => write!(out, "{value}")?,
            Json::Number(value) => write!(out, "{value}")?,
            Json::Text(text) => serde_json::to_writer(&mut *out, &text)?,
            Json::Node(node) => tasks.push(Task::Value("", None, lower(node))),
            Json::List(items) => {
                out.write_all(b"[")?;
                tasks.push(Task::Close("]"));
                let separated =
                    |(at, item)| Task::Value(if at == 0 { "" } else { "," }, None, item);
                tasks.extend(items.into_iter().enumerate().rev().map(separated));
            }
            Json::Object(kind, node, fields) => {
                write!(out, r#"{{"kind":"{kind}","span":"#)?;
                serde_json::to_writer(&mut *out, &lines.span(path, node.range()))?;
                tasks.push(Task::Close("}"));
                let keyed = |(key, value)| Task::Value(",", Some(key), value);
                tasks.extend(fields.into_iter().rev().map(keyed));
            }
        }
    }
    Ok(())
}
