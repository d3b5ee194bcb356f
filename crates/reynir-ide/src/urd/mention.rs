//! One place where a name is written.

use std::sync::Arc;

use reynir_core::{SmolStr, TextRange};

/// What a name can name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Type,
    Entity,
    Location,
    Sequence,
    Section,
    Rule,
    /// Within the last type.
    Property,
    /// Within the last property.
    Value,
    /// Within the last location.
    Exit,
    /// Within its rule.
    Variable,
}

impl Kind {
    /// The kinds that a file defines at its top, each in a table of its own.
    pub(super) const TOP: [Kind; 6] =
        [Kind::Type, Kind::Entity, Kind::Location, Kind::Sequence, Kind::Section, Kind::Rule];

    pub(super) fn noun(self) -> &'static str {
        match self {
            Kind::Type => "type",
            Kind::Entity => "entity",
            Kind::Location => "location",
            Kind::Sequence => "sequence",
            Kind::Section => "section",
            Kind::Rule => "rule",
            Kind::Property => "property",
            Kind::Value => "value",
            Kind::Exit => "exit",
            Kind::Variable => "variable",
        }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Mention {
    /// The name alone, without `@` or quotes. It counts from the start of its chunk.
    pub(super) range: TextRange,
    /// The name; for a location or a sequence, its slug.
    pub(super) name: SmolStr,
    pub(super) role: Role,
    /// Whether the line is sound, and the reference compiler rejects the story if this is unknown
    /// or defined twice. Only then is it linted.
    pub(super) is_checked: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Role {
    Defines(Kind),
    /// Defines an entity of this type.
    DefinesEntity(SmolStr),
    /// A type, an entity, a location or a section.
    Names(Kind),
    /// The world's `start` or `entry`, which may lie in any file of the story.
    World(Kind),
    /// A section, or else an exit of the current location.
    Jump,
    /// An exit of the current location.
    Exit,
    /// An entity, or else a location.
    Container,
    Property(Owner),
    /// A value of this property, if that is an enum.
    Value(Owner, SmolStr),
    /// The variable that is defined at this range of the same chunk.
    Variable(TextRange),
}

/// What a property is read from.
#[derive(Debug, Clone, Default)]
pub(super) enum Owner {
    #[default]
    Unknown,
    Entity(SmolStr),
    Type(SmolStr),
    /// Any of a rule's candidates.
    Candidates(Arc<[SmolStr]>),
}

impl Role {
    pub(super) fn defines(&self) -> Option<Kind> {
        match self {
            Role::Defines(kind) => Some(*kind),
            Role::DefinesEntity(_) => Some(Kind::Entity),
            _ => None,
        }
    }
}

/// The id of a heading, as the reference compiler derives it: `Old Mill` is `old-mill`.
pub(super) fn slug(title: &str) -> SmolStr {
    let kept =
        title.chars().filter(|&it| it.is_ascii_alphanumeric() || matches!(it, ' ' | '\t' | '-'));
    let kept: String = kept.map(|letter| letter.to_ascii_lowercase()).collect();
    kept.split([' ', '\t', '-'])
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
        .into()
}
