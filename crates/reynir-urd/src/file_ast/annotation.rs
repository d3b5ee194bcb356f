//! What a later phase records about a node.

use reynir_core::{SmolStr, TextSize};
use serde::Serialize;

/// Names one annotation slot of one file. See [`FileAst::annotate`](super::FileAst::annotate).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Slot(pub(super) TextSize);

/// What the names in a node resolve to. Start from [`Annotation::default`] and set what applies.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Annotation {
    /// The entity's id.
    pub resolved_entity: Option<SmolStr>,
    /// The type's name.
    pub resolved_type: Option<SmolStr>,
    /// The section's id.
    pub resolved_section: Option<SmolStr>,
    /// The property's name.
    pub resolved_property: Option<SmolStr>,
    /// The location's id.
    pub resolved_location: Option<SmolStr>,
    /// What a containment check looks in.
    pub container_kind: Option<Container>,
    /// Where a move effect leads.
    pub destination_kind: Option<Container>,
}

/// What the name of a container turned out to be.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", content = "id")]
#[non_exhaustive]
pub enum Container {
    /// `player`
    KeywordPlayer,
    /// `here`
    KeywordHere,
    /// The entity with this id.
    EntityRef(SmolStr),
    /// The location with this id.
    LocationRef(SmolStr),
}
