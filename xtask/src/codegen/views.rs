//! Typed nodes over the borrowed cursor, which a language's own tools read.

use super::{
    emit::HEADER,
    model::{Definition, Field, Model, Shape},
    names,
};

const PRELUDE: &str = r#"//! The nodes of `crate::ast`, borrowed: they allocate nothing, and know only their children.

#![allow(dead_code, clippy::enum_variant_names, reason = "the tools need only a part of it")]

use reynir_core::{TextRange, engine::Kind, syntax::{self, RawKind}};

use crate::SyntaxKind::{self, *};

pub(crate) type Node<'a> = syntax::Node<'a, SyntaxKind>;
pub(crate) type Token<'a> = syntax::Token<'a, SyntaxKind>;

/// The child in the `index`th place for a `T`. A `MISSING` node that stands for `label` fills a place.
#[inline]
fn child<'a, T>(parent: Node<'a>, label: SyntaxKind, index: usize, cast: impl Fn(Node<'a>) -> Option<T>) -> Option<T> {
    let absent = RawKind::missing(label.raw()).into();
    let place = |node: Node<'a>| cast(node).map(Some).or((node.green().kind() == absent).then_some(None));
    parent.nodes().filter_map(place).nth(index)?
}
"#;

pub(super) fn views(model: &Model) -> String {
    let mut code = format!("{HEADER}{PRELUDE}");
    let (mut variants, mut arms) = (String::new(), String::new());
    for Definition { name, kind, doc, shape } in &model.rules {
        let doc: String = doc.lines().map(|line| format!("/// {line}\n")).collect();
        match shape {
            Shape::TokenSet(_) => {}
            Shape::Enum(choices) => code += &format!("\n{doc}{}", choice(name, choices)),
            Shape::Node(fields) => {
                code += &format!("\n{doc}{}", node(name, kind, fields));
                variants += &format!("{name}({name}<'a>),");
                arms += &format!("{kind} => Any::{name}({name}(node)),");
            }
        }
    }
    format!(
        "{code}
        /// A node of any kind.
        #[derive(Debug, Clone, Copy)]
        pub(crate) enum Any<'a> {{ {variants} Error(Node<'a>), Missing }}

        impl<'a> Any<'a> {{
            /// Inlined, so that the caller's `match` and this one are a single jump.
            #[inline(always)]
            pub(crate) fn of(node: Node<'a>) -> Any<'a> {{
                match node.kind() {{ {arms} ERROR => Any::Error(node), _ => Any::Missing }}
            }}
        }}"
    )
}

fn node(name: &str, kind: &str, fields: &[Field]) -> String {
    let item = format!("struct {name}<'a>(Node<'a>);");
    let cast = format!("(node.kind() == {kind}).then_some({name}(node))");
    view(name, &item, &cast, "self.0", fields)
}

fn choice(name: &str, choices: &[String]) -> String {
    let (mut variants, mut casts, mut arms) = (String::new(), String::new(), String::new());
    for it in choices {
        variants += &format!("{it}({it}<'a>),");
        casts +=
            &format!("if let Some(it) = {it}::cast(node) {{ return Some({name}::{it}(it)); }}");
        arms += &format!("{name}::{it}(it) => it.syntax(),");
    }
    let item = format!("enum {name}<'a> {{ {variants} }}");
    view(name, &item, &format!("{casts} None"), &format!("match self {{ {arms} }}"), &[])
}

fn view(name: &str, item: &str, cast: &str, syntax: &str, fields: &[Field]) -> String {
    let accessors: String = fields.iter().map(accessor).collect();
    format!(
        "#[derive(Debug, Clone, Copy)]
        pub(crate) {item}

        impl<'a> {name}<'a> {{
            #[inline] pub(crate) fn cast(node: Node<'a>) -> Option<Self> {{ {cast} }}
            #[inline] pub(crate) fn syntax(self) -> Node<'a> {{ {syntax} }}
            #[inline] pub(crate) fn range(self) -> TextRange {{ self.syntax().range() }}
            {accessors} }}\n"
    )
}

fn accessor(Field { name, node, written, many, index, .. }: &Field) -> String {
    let item = node.as_deref().unwrap_or("Token");
    let written = written.join(" | ");
    let test = format!("|it| matches!(it.kind, {written})");
    let body = match (node, many, index) {
        (Some(_), true, _) => format!("self.0.nodes().filter_map({item}::cast)"),
        (Some(_), false, _) => format!("child(self.0, {written}, {index}, {item}::cast)"),
        (None, true, _) => format!("self.0.tokens().filter({test})"),
        (None, false, 0) => format!("self.0.tokens().find({test})"),
        (None, false, _) => format!("self.0.tokens().filter({test}).nth({index})"),
    };
    let result = match many {
        true => format!("impl Iterator<Item = {item}<'a>> + Clone"),
        false => format!("Option<{item}<'a>>"),
    };
    format!("#[inline] pub(crate) fn {}(self) -> {result} {{ {body} }}\n", names::method(name))
}
