//! A declaration as a hover shows it.

use reynir_core::{TextRange, names::Mention};

use super::{Node, space};
use crate::SyntaxKind::{self, *};

/// More of a type's properties than a hover has room for.
const MAX_PROPERTIES: usize = 40;

/// The innermost node of this kind around a declaration, with the text of its file.
pub(super) fn enclosing(name: Mention<'_>, kind: SyntaxKind) -> Option<(Node<'_>, &str)> {
    let around = name.file().tree().root().path_to(name.range().start());
    Some((around.filter(|it: &Node<'_>| it.kind() == kind).last()?, name.file().text()))
}

/// What a field or a property has after its `:`, without any comment.
pub(super) fn after_colon<'a>(node: Node<'_>, text: &'a str) -> Option<&'a str> {
    let end = node.token(COMMENT).map_or(node.range().end(), |comment| comment.start);
    Some(text[TextRange::new(node.token(COLON)?.range().end(), end)].trim())
}

pub(super) fn declaration(name: Mention<'_>) -> Option<Vec<String>> {
    let source = |kind| enclosing(name, kind).map(|(node, text)| &text[node.range()]);
    Some(match name.namespace() {
        space::ENTITY => entity(name)?,
        space::PROPERTY | space::VALUE => {
            let owner = enclosing(name, TYPE_DEF).and_then(|(node, _)| node.token(TYPE_NAME));
            let property = source(PROPERTY_DEF)?;
            let shown = property.trim_start_matches(['~', ' ']);
            let hidden = (shown != property).then(|| "// hidden until revealed".to_owned());
            [format!("{}.{shown}", owner.map_or("", |it| it.text))]
                .into_iter()
                .chain(hidden)
                .collect()
        }
        space::TYPE => indented(source(TYPE_DEF)?),
        space::RULE => indented(source(RULE)?),
        space::EXIT => indented(source(EXIT)?),
        space::VARIABLE => indented(source(SELECT_CLAUSE)?),
        space::SEQUENCE => vec![format!("## {}", name.text())],
        space::LOCATION => vec![format!("# {}", name.text()), format!("// id: {}", name.key())],
        _ => vec![format!("== {}", name.text())],
    })
}

/// An entity's type, and for each property its own value or the default.
fn entity(name: Mention<'_>) -> Option<Vec<String>> {
    let (declaration, text) = enclosing(name, ENTITY_DECL)?;
    let type_name = declaration.token(TYPE_NAME).map_or("", |it| it.text);
    let mut lines = vec![format!("@{}: {type_name}", name.text())];
    let fields = declaration.node(INLINE_OBJECT).into_iter().flat_map(Node::nodes);
    let own: Vec<_> = fields
        .filter_map(|it| Some((it.token(IDENTIFIER)?.text, after_colon(it, text)?)))
        .collect();
    lines.extend(own.iter().map(|(name, value)| format!("  {name}: {value}")));

    let of_type = name.file().find(space::TYPE, type_name).and_then(|it| enclosing(it, TYPE_DEF));
    let properties =
        of_type.iter().flat_map(|&(node, text)| node.nodes().map(move |it| (it, text)));
    lines.extend(properties.take(MAX_PROPERTIES).filter_map(|(property, text)| {
        let name = property.token(IDENTIFIER)?.text;
        let (_, default) = after_colon(property, text)?.split_once('=')?;
        own.iter()
            .all(|it| it.0 != name)
            .then(|| format!("  {name}: {}  // default", default.trim()))
    }));
    Some(lines)
}

fn indented(source: &str) -> Vec<String> {
    let lines = source.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    lines
        .enumerate()
        .map(|(at, line)| format!("{}{line}", if at == 0 { "" } else { "  " }))
        .collect()
}
