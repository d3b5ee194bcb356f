//! What a name is, in Markdown.

use reynir_core::{TextRange, TextSize};
use reynir_urd::SyntaxKind::{self, *};

use super::{
    Node,
    mention::{Kind, Role},
    navigate,
    scope::{Scope, Target},
};
use crate::{FileId, FileRange, Workspace, paths};

const MAX_LINES: usize = 40;

/// A description of the name under the cursor.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The name.
    pub range: TextRange,
    /// The description. All that comes from the story is inside a code block.
    pub markdown: String,
}

pub(crate) fn hover(workspace: &Workspace, file: FileId, offset: TextSize) -> Option<Hover> {
    let (placed, targets) = navigate::at(workspace, file, offset)?;
    let markdown = match (&placed.mention.role, placed.mention.name.as_str()) {
        _ if !targets.is_empty() => {
            let blocks = targets
                .iter()
                .filter_map(|&target| Some(code_block(&describe(workspace, file, target)?)));
            blocks.collect::<Vec<_>>().join("\n")
        }
        (Role::Jump, "end") => "Built in: ends the dialogue.".to_owned(),
        (Role::Property(_), "container") => {
            "Built in: the entity or location that holds this entity.".to_owned()
        }
        (Role::Names(Kind::Entity) | Role::Container, "player") => {
            "Built in: the player.".to_owned()
        }
        _ => return None,
    };
    Some(Hover { range: placed.range(), markdown })
}

/// The innermost node of this kind around a definition, with the text of its file.
pub(super) fn enclosing(
    workspace: &Workspace,
    place: FileRange,
    kind: SyntaxKind,
) -> Option<(Node<'_>, &str)> {
    let tree = &workspace.get(place.file)?.tree;
    Some((
        Node::root(tree.green())
            .path_to(place.range.start())
            .filter(|it| it.kind() == kind)
            .last()?,
        tree.text(),
    ))
}

/// What a field or a property has after its `:`, without any comment.
pub(super) fn after_colon<'a>(node: Node<'_>, text: &'a str) -> Option<&'a str> {
    let end = node.token(COMMENT).map_or(node.range().end(), |comment| comment.start);
    Some(text[TextRange::new(node.token(COLON)?.range().end(), end)].trim())
}

fn describe(
    workspace: &Workspace,
    from: FileId,
    Target { kind, place }: Target,
) -> Option<Vec<String>> {
    let text = workspace.text(place.file)?;
    let source = |kind| enclosing(workspace, place, kind).map(|(node, text)| &text[node.range()]);
    let mut lines: Vec<String> = match kind {
        Kind::Entity => entity(workspace, place)?,
        Kind::Property | Kind::Value => {
            let owner =
                enclosing(workspace, place, TYPE_DEF).and_then(|(node, _)| node.token(TYPE_NAME));
            let property = source(PROPERTY_DEF)?;
            let name = property.trim_start_matches(['~', ' ']);
            let hidden = (name != property).then(|| "// hidden until revealed".to_owned());
            [format!("{}.{name}", owner.map_or("", |it| it.text))]
                .into_iter()
                .chain(hidden)
                .collect()
        }
        Kind::Type => indented(source(TYPE_DEF)?),
        Kind::Rule => indented(source(RULE)?),
        Kind::Exit => indented(source(EXIT)?),
        Kind::Variable => indented(source(SELECT_CLAUSE)?),
        Kind::Section => vec![format!("== {}", &text[place.range])],
        Kind::Sequence => vec![format!("## {}", &text[place.range])],
        Kind::Location => {
            let title = &text[place.range];
            vec![format!("# {title}"), format!("// id: {}", super::mention::slug(title))]
        }
    };
    if lines.len() > MAX_LINES {
        lines.splice(MAX_LINES.., ["  …".to_owned()]);
    }
    if place.file != from {
        lines.push(format!(
            "// in {}",
            paths::relative(workspace.path(from), workspace.path(place.file))
        ));
    }
    Some(lines)
}

/// An entity's type, and for each property its own value or the default.
fn entity(workspace: &Workspace, place: FileRange) -> Option<Vec<String>> {
    let (declaration, text) = enclosing(workspace, place, ENTITY_DECL)?;
    let type_name = declaration.token(TYPE_NAME).map_or("", |it| it.text);
    let mut lines = vec![format!("@{}: {type_name}", &text[place.range])];
    let fields = declaration.node(INLINE_OBJECT).into_iter().flat_map(Node::nodes);
    let own: Vec<_> = fields
        .filter_map(|it| Some((it.token(IDENTIFIER)?.text, after_colon(it, text)?)))
        .collect();
    lines.extend(own.iter().map(|(name, value)| format!("  {name}: {value}")));

    let found = Scope { workspace, file: place.file }.find(Kind::Type, type_name);
    let of_type = found.and_then(|it| {
        enclosing(workspace, FileRange { file: it.file, range: it.definition.range }, TYPE_DEF)
    });
    for (property, text) in of_type
        .iter()
        .flat_map(|(node, text)| node.nodes().map(move |it| (it, *text)))
        .take(MAX_LINES)
    {
        let name = property
            .token(IDENTIFIER)
            .map(|it| it.text)
            .filter(|name| own.iter().all(|it| it.0 != *name));
        let default = after_colon(property, text).and_then(|it| it.split_once('='));
        lines.extend(
            name.zip(default)
                .map(|(name, (_, value))| format!("  {name}: {}  // default", value.trim())),
        );
    }
    Some(lines)
}

fn indented(source: &str) -> Vec<String> {
    let lines = source.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    lines
        .enumerate()
        .map(|(at, line)| format!("{}{line}", if at == 0 { "" } else { "  " }))
        .collect()
}

/// The fence is longer than any run of backticks inside, so the story's text stays text.
fn code_block(lines: &[String]) -> String {
    let visible = |line: &String| line.replace(char::is_control, " ");
    let code = lines.iter().map(visible).collect::<Vec<_>>().join("\n");
    let longest = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}urd\n{code}\n{fence}")
}
