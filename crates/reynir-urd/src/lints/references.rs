//! Whether a reference leads to an entity of the right type.

use reynir_core::{Diagnostic, SmolStr, TextRange, wording::excerpt};

use super::{group::Checker, values::Slot};
use crate::{
    codes,
    story::{
        FileRange,
        schema::{self, Resolved, Typed},
    },
};

/// The type that a reference must lead to.
#[derive(Clone)]
pub(super) struct Wanted {
    /// Of the value.
    pub(super) range: TextRange,
    pub(super) declared: Option<FileRange>,
    property: SmolStr,
    of_type: SmolStr,
}

impl Wanted {
    pub(super) fn new(range: TextRange, of_type: SmolStr, slot: Slot<'_>) -> Wanted {
        Wanted { range, declared: slot.declared, property: slot.property.name.clone(), of_type }
    }

    pub(super) fn missed_by(&self, entity: Resolved<Typed<'_>>) -> Option<Diagnostic> {
        let typed = entity.found().filter(|it| it.of_type.name != self.of_type)?;
        let (name, wanted) = (excerpt(&self.property), excerpt(&self.of_type));
        let found = excerpt(&typed.of_type.name);
        let message = format!(
            "`{name}` is an entity of the type {wanted}, but this one has the type {found}."
        );
        let help = format!("Name an entity that is declared as `{wanted}`.");
        Some(Diagnostic::new(codes::WRONG_REFERENCE, self.range, message).with_help(help))
    }
}

impl Checker<'_> {
    /// A reference without `@` may be any word, but if the story has such an entity, it must fit.
    pub(super) fn referent(&mut self, name: &str, wanted: Option<Wanted>) -> Option<Diagnostic> {
        let wanted = wanted?;
        let entity = schema::find_entity(self.file, name);
        if let Resolved::Unknown = entity {
            self.out.referents.push((name.into(), wanted));
            return None;
        }
        wanted.missed_by(entity)
    }
}
