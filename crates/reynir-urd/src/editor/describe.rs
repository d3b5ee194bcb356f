//! A declaration as a hover shows it.

use reynir_core::{TextRange, names::Mention, text};

use crate::{
    SyntaxKind::*,
    story::space,
    views::{EntityDecl, Exit, InlineObject, Node, PropertyDef, Rule, SelectClause, TypeDef},
};

/// More of a type's properties than a hover has room for.
const MAX_PROPERTIES: usize = 40;

/// The innermost node around a declaration that `cast` takes.
pub(super) fn enclosing<'a, T>(name: Mention<'a>, cast: fn(Node<'a>) -> Option<T>) -> Option<T> {
    name.file().tree().root().path_to(name.range().start()).filter_map(cast).last()
}

/// What a field or a property has after its `:`, without any comment.
pub(super) fn after_colon<'a>(node: Node<'_>, text: &'a str) -> Option<&'a str> {
    let end = node.token(COMMENT).map_or(node.range().end(), |comment| comment.start);
    Some(text[TextRange::new(node.token(COLON)?.range().end(), end)].trim())
}

pub(super) fn declaration(name: Mention<'_>) -> Option<Vec<String>> {
    let text = name.file().text();
    Some(match name.namespace() {
        space::ENTITY => entity(name)?,
        space::PROPERTY | space::VALUE => {
            let owner = enclosing(name, TypeDef::cast).and_then(TypeDef::name);
            let property = enclosing(name, PropertyDef::cast)?;
            let written = text[property.range()].trim_start_matches(['~', ' ']);
            let mut lines = vec![format!("{}.{written}", owner.map_or("", |it| it.text))];
            lines.extend(property.hidden_token().map(|_| "// hidden until revealed".to_owned()));
            lines
        }
        space::TYPE => indented(&text[enclosing(name, TypeDef::cast)?.range()]),
        space::RULE => indented(&text[enclosing(name, Rule::cast)?.range()]),
        space::EXIT => indented(&text[enclosing(name, Exit::cast)?.range()]),
        space::VARIABLE => indented(&text[enclosing(name, SelectClause::cast)?.range()]),
        space::SEQUENCE => vec![format!("## {}", name.text())],
        space::LOCATION => vec![format!("# {}", name.text()), format!("// id: {}", name.key())],
        _ => vec![format!("== {}", name.text())],
    })
}

/// An entity's type, and for each property its own value or the default.
fn entity(name: Mention<'_>) -> Option<Vec<String>> {
    let entity = enclosing(name, EntityDecl::cast)?;
    let type_name = entity.type_name().map_or("", |it| it.text);
    let mut lines = vec![format!("@{}: {type_name}", name.text())];
    let fields = entity.overrides().into_iter().flat_map(InlineObject::fields);
    let text = name.file().text();
    let own = fields.filter_map(|it| Some((it.key()?.text, after_colon(it.syntax(), text)?)));
    let own: Vec<_> = own.collect();
    lines.extend(own.iter().map(|(name, value)| format!("  {name}: {value}")));

    let default = |property: Mention<'_>| {
        let def = enclosing(property, PropertyDef::cast)?;
        let (_, default) = after_colon(def.syntax(), property.file().text())?.split_once('=')?;
        Some(format!("  {}: {}  // default", property.key(), default.trim()))
    };
    let properties = name.members(space::PROPERTY).into_iter().take(MAX_PROPERTIES);
    let unset = properties.filter(|it| own.iter().all(|own| own.0 != it.key()));
    lines.extend(unset.filter_map(default));
    Some(lines)
}

fn indented(source: &str) -> Vec<String> {
    let mut lines = text::lines(source).map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().map(str::to_owned);
    first.into_iter().chain(lines.map(|line| format!("  {line}"))).collect()
}
