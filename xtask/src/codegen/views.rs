//! Typed nodes over the borrowed cursor, which a language's own tools read.

use super::{
    emit::HEADER,
    model::{Definition, Field, Model, Shape, Target},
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
    let mut nodes = Vec::new();
    for Definition { name, doc, shape } in &model.rules {
        let doc: String = doc.lines().map(|line| format!("/// {line}\n")).collect();
        match shape {
            Shape::TokenSet(_) => {}
            Shape::Enum(variants) => code += &format!("\n{doc}{}", choice(name, variants)),
            Shape::Node(fields) => {
                code += &format!("\n{doc}{}", node(name, fields));
                nodes.push(name);
            }
        }
    }
    let variants: String = nodes.iter().map(|it| format!("{it}({it}<'a>),")).collect();
    let arm = |it: &&String| format!("{} => Any::{it}({it}(node)),", names::node_kind(it));
    let arms: String = nodes.iter().map(arm).collect();
    format!(
        "{code}
        /// A node of any kind.
        #[derive(Debug, Clone, Copy)]
        pub(crate) enum Any<'a> {{ {variants} Error(Node<'a>), Missing }}

        impl<'a> Any<'a> {{
            #[inline]
            pub(crate) fn of(node: Node<'a>) -> Any<'a> {{
                match node.kind() {{ {arms} ERROR => Any::Error(node), _ => Any::Missing }}
            }}
        }}"
    )
}

fn node(name: &str, fields: &[Field]) -> String {
    let cast = format!("(node.kind() == {}).then_some({name}(node))", names::node_kind(name));
    let accessors: String = fields.iter().map(accessor).collect();
    format!(
        "#[derive(Debug, Clone, Copy)]
        pub(crate) struct {name}<'a>(Node<'a>);

        impl<'a> {name}<'a> {{ {} {accessors} }}\n",
        conversions(&cast, "self.0")
    )
}

fn choice(name: &str, variants: &[String]) -> String {
    let each = |write: &dyn Fn(&String) -> String| String::from_iter(variants.iter().map(write));
    let cast = each(&|it| {
        format!("if let Some(it) = {it}::cast(node) {{ return Some({name}::{it}(it)); }}")
    });
    let syntax = each(&|it| format!("{name}::{it}(it) => it.syntax(),"));
    format!(
        "#[derive(Debug, Clone, Copy)]
        pub(crate) enum {name}<'a> {{ {} }}

        impl<'a> {name}<'a> {{ {} }}\n",
        each(&|it| format!("{it}({it}<'a>),")),
        conversions(&format!("{cast} None"), &format!("match self {{ {syntax} }}")),
    )
}

fn conversions(cast: &str, syntax: &str) -> String {
    format!(
        "#[inline] pub(crate) fn cast(node: Node<'a>) -> Option<Self> {{ {cast} }}
        #[inline] pub(crate) fn syntax(self) -> Node<'a> {{ {syntax} }}
        #[inline] pub(crate) fn range(self) -> TextRange {{ self.syntax().range() }}\n"
    )
}

fn accessor(Field { name, target, many, index, .. }: &Field) -> String {
    let (item, body) = match target {
        Target::Node(node) if *many => {
            (node.as_str(), format!("self.0.nodes().filter_map({node}::cast)"))
        }
        Target::Node(node) => (
            node.as_str(),
            format!("child(self.0, {}, {index}, {node}::cast)", names::node_kind(node)),
        ),
        Target::Tokens(kinds) => {
            let test = format!("|it| matches!(it.kind, {})", kinds.join(" | "));
            (
                "Token",
                match (many, index) {
                    (true, _) => format!("self.0.tokens().filter({test})"),
                    (false, 0) => format!("self.0.tokens().find({test})"),
                    (false, _) => format!("self.0.tokens().filter({test}).nth({index})"),
                },
            )
        }
    };
    let result = match many {
        true => format!("impl Iterator<Item = {item}<'a>> + Clone"),
        false => format!("Option<{item}<'a>>"),
    };
    format!("#[inline] pub(crate) fn {}(self) -> {result} {{ {body} }}\n", names::method(name))
}
