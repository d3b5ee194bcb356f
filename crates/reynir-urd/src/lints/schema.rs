//! The types and entities of one file's frontmatter. Damaged declarations are left out.

use std::hash::{DefaultHasher, Hash, Hasher};

use foldhash::{HashMap, HashMapExt, HashSet};
use reynir_core::{
    SmolStr, TextRange, TextSize,
    names::{File, FileKey},
};

use super::values::{Known, Value};
use crate::{
    SyntaxKind::{self, *},
    names::{Node, space},
};

/// Its ranges count from the start of the frontmatter.
#[derive(Default)]
pub(super) struct Schema {
    types: HashMap<SmolStr, Type>,
    entities: HashMap<SmolStr, Entity>,
    /// Of the frontmatter's text.
    digest: u64,
}

pub(super) struct Type {
    pub(super) name: SmolStr,
    range: TextRange,
    /// Sorted.
    traits: Vec<SmolStr>,
    pub(super) properties: HashMap<SmolStr, Property>,
}

pub(super) struct Property {
    pub(super) name: SmolStr,
    range: TextRange,
    pub(super) shape: Shape,
    pub(super) is_hidden: bool,
    default: Option<Known>,
}

pub(super) struct Entity {
    type_name: SmolStr,
    /// Sorted by name. Most entities have one or two, which a table would spread over many cache lines.
    overrides: Box<[(SmolStr, Option<Known>)]>,
}

/// What a property holds. A bare `enum`, `ref` or `list` says no more than that.
pub(super) enum Shape {
    Boolean,
    Number { is_whole: bool, bounds: Option<(f64, f64)> },
    Text,
    Enum(Option<(Vec<SmolStr>, HashSet<SmolStr>)>),
    Reference(Option<SmolStr>),
    List(Option<Box<Shape>>),
}

/// A place in some file's frontmatter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) file: FileKey,
    pub(super) range: TextRange,
}

/// A type, as an entity or an `any Type` has it.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub(super) of_type: &'a Type,
    pub(super) entity: Option<&'a Entity>,
    file: FileKey,
    start: TextSize,
}

/// What the name of an entity leads to.
#[derive(Clone, Copy)]
pub(super) enum Named<'a> {
    Unknown,
    /// Its declaration is damaged, or its type is unknown. That is reported where it is declared.
    Opaque,
    Entity(Typed<'a>),
}

/// The schema of a file, and where its frontmatter starts.
fn of(file: File<'_>) -> Option<(&Schema, TextSize)> {
    let part =
        file.parts().nth(1).filter(|part| part.node::<SyntaxKind>().kind() == FRONTMATTER)?;
    let make = |node: Node<'_>| Schema::new(node, &file.text()[node.range() + part.start()]);
    Some((part.memo(|frontmatter| make(frontmatter.cast())), part.start()))
}

/// A number that changes with the file's frontmatter.
pub(super) fn digest(file: File<'_>) -> impl Hash {
    (file.key(), of(file).map(|(schema, start)| (schema.digest, start)))
}

/// The type of this name that `file` sees, unless its declaration is damaged.
pub(super) fn find_type<'a>(file: File<'a>, name: &str) -> Option<Typed<'a>> {
    let home = file.find(space::TYPE, name)?.file();
    let (schema, start) = of(home)?;
    Some(Typed { of_type: schema.types.get(name)?, entity: None, file: home.key(), start })
}

/// An entity's type is the one that its own file sees.
pub(super) fn find_entity<'a>(file: File<'a>, name: &str) -> Named<'a> {
    let Some(home) = file.find(space::ENTITY, name).map(|it| it.file()) else {
        return Named::Unknown;
    };
    let typed = of(home).and_then(|(schema, _)| schema.entities.get(name)).and_then(|entity| {
        Some(Typed { entity: Some(entity), ..find_type(home, &entity.type_name)? })
    });
    typed.map_or(Named::Opaque, Named::Entity)
}

impl<'a> Typed<'a> {
    pub(super) fn has_trait(self, name: &str) -> bool {
        self.of_type.traits.binary_search_by(|it| it.as_str().cmp(name)).is_ok()
    }

    pub(super) fn place(self) -> Place {
        Place { file: self.file, range: self.of_type.range + self.start }
    }

    pub(super) fn place_of(self, property: &Property) -> Place {
        Place { file: self.file, range: property.range + self.start }
    }

    /// What the entity's property holds when the story starts.
    pub(super) fn starting_value(self, property: &'a Property) -> Option<&'a Known> {
        let overrides = &self.entity?.overrides;
        // Of two with one name, the last counts.
        let up_to = &overrides[..overrides.partition_point(|it| it.0 <= property.name)];
        let written = up_to.last().filter(|it| it.0 == property.name);
        written.map_or(&property.default, |it| &it.1).as_ref()
    }
}

/// The sound lines of one kind in the blocks of another.
pub(super) fn entries(
    frontmatter: Node<'_>,
    block: SyntaxKind,
    line: SyntaxKind,
) -> impl Iterator<Item = Node<'_>> {
    let blocks = frontmatter.nodes().filter(move |it| it.kind() == block);
    blocks.flat_map(Node::nodes).filter(move |it| it.kind() == line)
}

impl Schema {
    fn new(frontmatter: Node<'_>, text: &str) -> Schema {
        let (mut schema, mut hasher) = (Schema::default(), DefaultHasher::new());
        hasher.write(text.as_bytes());
        schema.digest = hasher.finish();
        schema.types.reserve(entries(frontmatter, TYPES, TYPE_DEF).count());
        for of_type in entries(frontmatter, TYPES, TYPE_DEF).filter_map(Type::new) {
            schema.types.entry(of_type.name.clone()).or_insert(of_type);
        }
        schema.entities.reserve(entries(frontmatter, ENTITIES, ENTITY_DECL).count());
        for line in entries(frontmatter, ENTITIES, ENTITY_DECL) {
            let Some((name, type_name)) = line.token(IDENTIFIER).zip(line.token(TYPE_NAME)) else {
                continue;
            };
            let fields = line.node(INLINE_OBJECT).into_iter().flat_map(Node::nodes);
            let mut overrides: Box<[(SmolStr, _)]> = fields
                .filter_map(|field| {
                    Some((field.tokens().next()?.text.into(), Value::in_entry(field)?.known()))
                })
                .collect();
            overrides.sort_by(|a, b| a.0.cmp(&b.0));
            schema
                .entities
                .entry(name.text.into())
                .or_insert(Entity { type_name: type_name.text.into(), overrides });
        }
        schema
    }
}

impl Type {
    fn new(node: Node<'_>) -> Option<Type> {
        let (name, traits) =
            (node.token(TYPE_NAME)?, node.node(TRAIT_LIST).into_iter().flat_map(Node::tokens));
        let mut traits: Vec<SmolStr> =
            traits.filter(|it| it.kind == IDENTIFIER).map(|it| it.text.into()).collect();
        traits.sort_unstable();
        let lines = node.nodes().filter(|it| it.kind() == PROPERTY_DEF);
        let mut properties = HashMap::with_capacity(lines.clone().count());
        // Of two with one name, the compiler keeps the last.
        properties.extend(lines.filter_map(Property::new).map(|it| (it.name.clone(), it)));
        Some(Type { name: name.text.into(), range: name.range(), traits, properties })
    }
}

impl Property {
    pub(super) fn new(node: Node<'_>) -> Option<Property> {
        let name = node.token(IDENTIFIER)?;
        Some(Property {
            name: name.text.into(),
            range: name.range(),
            shape: Shape::new(node.nodes().next()?).unwrap_or(Shape::Text),
            is_hidden: node.token(TILDE).is_some(),
            default: Value::in_entry(node).and_then(|it| it.known()),
        })
    }
}

impl Shape {
    /// `None` for a word that is no type.
    pub(super) fn new(node: Node<'_>) -> Option<Shape> {
        let mut numbers =
            node.tokens().filter(|it| it.kind == NUMBER).filter_map(|it| it.text.parse().ok());
        Some(match node.tokens().next()?.text {
            "bool" | "boolean" => Shape::Boolean,
            word @ ("int" | "integer" | "num" | "number") => Shape::Number {
                is_whole: word.starts_with('i'),
                bounds: numbers.next().zip(numbers.next()),
            },
            "str" | "string" => Shape::Text,
            "enum" => Shape::Enum((node.kind() == ENUM_TYPE).then(|| {
                let words =
                    node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | HYPHENATED_WORD));
                let values: Vec<SmolStr> = words.map(|it| it.text.into()).collect();
                (values.clone(), values.into_iter().collect())
            })),
            "ref" => Shape::Reference(node.token(TYPE_NAME).map(|it| it.text.into())),
            "list" => Shape::List(
                node.nodes().next().map(|it| Box::new(Shape::new(it).unwrap_or(Shape::Text))),
            ),
            _ => return None,
        })
    }
}
