//! What the types, properties and entities are like that the names of a story lead to.

use std::{ptr, sync::Arc};

use foldhash::HashSet;
use reynir_core::{
    SmolStr, TextRange, TextSize,
    names::{File, Mention},
    rowan::GreenNode,
};

use super::{
    FileRange, space,
    values::{Known, Value},
};
use crate::views::{self, Entry, Frontmatter};

/// The sound declarations of one file's frontmatter, in source order.
pub(crate) struct Schema {
    frontmatter: (GreenNode, TextSize),
    types: Vec<Type>,
    entities: Vec<Entity>,
}

pub(crate) struct Type {
    pub(crate) name: SmolStr,
    range: TextRange,
    /// Sorted.
    traits: Vec<SmolStr>,
    properties: Vec<Property>,
}

pub(crate) struct Property {
    pub(crate) name: SmolStr,
    range: TextRange,
    pub(crate) shape: Shape,
    pub(crate) is_hidden: bool,
    default: Option<Known>,
}

pub(crate) struct Entity {
    range: TextRange,
    /// Sorted by name.
    overrides: Box<[(SmolStr, Option<Known>)]>,
}

/// What a property holds. A bare `enum`, `ref` or `list` says no more than that.
pub(crate) enum Shape {
    Boolean,
    Number { is_whole: bool, bounds: Option<(f64, f64)> },
    Text,
    Enum(Option<(Vec<SmolStr>, HashSet<SmolStr>)>),
    Reference(Option<SmolStr>),
    List(Option<Box<Shape>>),
}

/// A type, as an entity or an `any Type` has it.
#[derive(Clone, Copy)]
pub(crate) struct Typed<'a> {
    pub(crate) of_type: &'a Type,
    entity: Option<&'a Entity>,
    declaration: Mention<'a>,
}

/// What a name leads to.
#[derive(Clone, Copy)]
pub(crate) enum Resolved<T> {
    Unknown,
    /// Its declaration is damaged, or its type is unknown. That is reported where it is declared.
    Broken,
    Found(T),
}

impl<T> Resolved<T> {
    fn new<'a>(
        declaration: Option<Mention<'a>>,
        read: impl FnOnce(Mention<'a>) -> Option<T>,
    ) -> Self {
        declaration
            .map_or(Resolved::Unknown, |it| read(it).map_or(Resolved::Broken, Resolved::Found))
    }

    pub(crate) fn found(self) -> Option<T> {
        if let Resolved::Found(it) = self { Some(it) } else { None }
    }
}

/// The schema of a file. It is the same `Arc` for as long as no edit touches the frontmatter.
pub(crate) fn of(file: File<'_>) -> Option<&Arc<Schema>> {
    let make = |previous: Option<&Option<Arc<Schema>>>| {
        let frontmatter = super::frontmatter(file)?;
        let is_unchanged = |schema: &&Arc<Schema>| {
            let (green, start) = &schema.frontmatter;
            ptr::eq(&**green, frontmatter.syntax().green()) && *start == frontmatter.range().start()
        };
        let unchanged = previous.and_then(Option::as_ref).filter(is_unchanged).cloned();
        unchanged.or_else(|| Some(Arc::new(Schema::new(frontmatter))))
    };
    file.memo([], make).as_ref()
}

/// The entity of this name that `file` sees.
pub(crate) fn find_entity<'a>(file: File<'a>, name: &str) -> Resolved<Typed<'a>> {
    Resolved::new(file.find(space::ENTITY, name), Typed::of)
}

/// The type of this name that `file` sees.
pub(crate) fn find_type<'a>(file: File<'a>, name: &str) -> Resolved<Typed<'a>> {
    Resolved::new(file.find(space::TYPE, name), Typed::of)
}

/// What has the properties of the word before a dot: an entity, the type after a choice's `any`,
/// or one of each type that a rule's variable may be.
pub(crate) fn types_of(owner: Mention<'_>) -> Vec<Typed<'_>> {
    let Some(declaration) = owner.target() else { return Vec::new() };
    if declaration.namespace() != space::VARIABLE {
        return Vec::from_iter(Typed::of(declaration));
    }
    let mut seen = HashSet::default();
    let candidates = declaration.member_sources().filter_map(|it| Typed::of(it.target()?));
    // No one starting value stands for all the candidates.
    candidates.filter(|it| seen.insert(it.place())).map(|it| Typed { entity: None, ..it }).collect()
}

/// The property that `declaration` declares, if its line and its type's are sound.
pub(crate) fn declared_property(declaration: Mention<'_>) -> Option<&Property> {
    declared_at(&Typed::of(declaration.owner()?)?.of_type.properties, declaration, |it| it.range)
}

/// The one of `declarations`, which are in source order, that has the name `name`.
fn declared_at<'s, T>(
    declarations: &'s [T],
    name: Mention<'_>,
    range: fn(&T) -> TextRange,
) -> Option<&'s T> {
    let start = name.range().start();
    declarations
        .binary_search_by_key(&start, |it| range(it).start())
        .ok()
        .map(|it| &declarations[it])
}

impl<'a> Typed<'a> {
    /// What `declaration` declares, if that is a sound type or entity. An entity's type is the one
    /// that its own file sees.
    fn of(declaration: Mention<'a>) -> Option<Typed<'a>> {
        let schema = of(declaration.file())?;
        if declaration.namespace() == space::TYPE {
            let of_type = declared_at(&schema.types, declaration, |it| it.range)?;
            return Some(Typed { of_type, entity: None, declaration });
        }
        let entity = declared_at(&schema.entities, declaration, |it| it.range)?;
        let type_name = declaration.member_sources().next()?.key();
        let typed = find_type(declaration.file(), type_name).found()?;
        Some(Typed { entity: Some(entity), ..typed })
    }

    pub(crate) fn property(self, name: &str) -> Resolved<&'a Property> {
        let declaration = self.declaration.own_member(space::PROPERTY, name);
        Resolved::new(declaration, |it| declared_at(&self.of_type.properties, it, |it| it.range))
    }

    pub(crate) fn has_trait(self, name: &str) -> bool {
        self.of_type.traits.binary_search_by(|it| it.as_str().cmp(name)).is_ok()
    }

    pub(crate) fn place(self) -> FileRange {
        FileRange { file: self.declaration.file().key(), range: self.of_type.range }
    }

    pub(crate) fn place_of(self, property: &Property) -> FileRange {
        FileRange { range: property.range, ..self.place() }
    }

    /// What the entity's property holds when the story starts.
    pub(crate) fn starting_value(self, property: &'a Property) -> Option<&'a Known> {
        let overrides = &self.entity?.overrides;
        // Of two with one name, the last counts.
        let up_to = &overrides[..overrides.partition_point(|it| it.0 <= property.name)];
        let written = up_to.last().filter(|it| it.0 == property.name);
        written.map_or(&property.default, |it| &it.1).as_ref()
    }
}

impl Schema {
    fn new(frontmatter: Frontmatter<'_>) -> Schema {
        let (mut types, mut entities) = (Vec::new(), Vec::new());
        for entry in frontmatter.entries() {
            match entry {
                Entry::Types(block) => types.extend(block.types().filter_map(Type::new)),
                Entry::Entities(block) => entities.extend(block.entities().filter_map(Entity::new)),
                _ => {}
            }
        }
        let frontmatter = (frontmatter.syntax().green().to_owned(), frontmatter.range().start());
        Schema { frontmatter, types, entities }
    }
}

impl Entity {
    fn new(entity: views::EntityDecl<'_>) -> Option<Entity> {
        let fields = entity.overrides().into_iter().flat_map(views::InlineObject::fields);
        let mut overrides: Box<[(SmolStr, _)]> = fields
            .filter_map(|field| Some((field.key()?.text.into(), Value::of_field(field)?.known())))
            .collect();
        overrides.sort_by(|a, b| a.0.cmp(&b.0));
        Some(Entity { range: entity.name()?.range(), overrides })
    }
}

impl Type {
    fn new(def: views::TypeDef<'_>) -> Option<Type> {
        let name = def.name()?;
        let traits = def.trait_list().into_iter().flat_map(views::TraitList::traits);
        let mut traits: Vec<SmolStr> = traits.map(|it| it.text.into()).collect();
        traits.sort_unstable();
        let properties = def.properties().filter_map(Property::new).collect();
        Some(Type { name: name.text.into(), range: name.range(), traits, properties })
    }
}

impl Property {
    fn new(def: views::PropertyDef<'_>) -> Option<Property> {
        let name = def.name()?;
        Some(Property {
            name: name.text.into(),
            range: name.range(),
            shape: Shape::new(def.ty()?).unwrap_or(Shape::Text),
            is_hidden: def.hidden_token().is_some(),
            default: Value::default_of(def).and_then(|it| it.known()),
        })
    }
}

impl Shape {
    /// `None` for a word that is no type.
    pub(crate) fn new(written: views::Type<'_>) -> Option<Shape> {
        let number = |word: &str, bounds| Shape::Number { is_whole: word.starts_with('i'), bounds };
        Some(match written {
            views::Type::NamedType(it) => match it.name()?.text {
                "bool" | "boolean" => Shape::Boolean,
                word @ ("int" | "integer" | "num" | "number") => number(word, None),
                "str" | "string" => Shape::Text,
                "enum" => Shape::Enum(None),
                "ref" => Shape::Reference(None),
                "list" => Shape::List(None),
                _ => return None,
            },
            views::Type::RangeType(it) => {
                let [least, most] = [it.min(), it.max()].map(|it| it?.text.parse().ok());
                number(it.name()?.text, least.zip(most))
            }
            views::Type::EnumType(it) => {
                let values: Vec<SmolStr> = it.values().map(|it| it.text.into()).collect();
                Shape::Enum(Some((values.clone(), values.into_iter().collect())))
            }
            views::Type::RefType(it) => Shape::Reference(it.target().map(|it| it.text.into())),
            views::Type::ListType(it) => {
                Shape::List(it.element().map(|it| Box::new(Shape::new(it).unwrap_or(Shape::Text))))
            }
        })
    }
}
