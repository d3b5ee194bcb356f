//! Whether a reference leads to an entity of the right type.

use reynir_core::{Diagnostic, SmolStr, TextRange, wording::excerpt};

use super::{group::Checker, values::Slot};
use crate::{
    codes,
    story::{
        FileRange,
        schema::{self, Resolved, Typed},
        values::Value,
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
    pub(super) fn new(
        value: &Value<'_>,
        of_type: &Option<SmolStr>,
        slot: Slot<'_>,
    ) -> Option<Wanted> {
        let (of_type, property) = (of_type.clone()?, slot.property.name.clone());
        Some(Wanted { range: value.range, declared: slot.declared, property, of_type })
    }

    pub(super) fn missed_by(&self, entity: Resolved<Typed<'_>>) -> Option<Diagnostic> {
        let typed = entity.found()?;
        (typed.of_type.name != self.of_type).then(|| {
            let [name, wanted, found] =
                [&self.property, &self.of_type, &typed.of_type.name].map(|it| excerpt(it));
            let message = format!(
                "`{name}` is an entity of the type {wanted}, but this one has the type {found}."
            );
            Diagnostic::new(codes::WRONG_REFERENCE, self.range, message)
                .with_help(format!("Name an entity that is declared as `{wanted}`."))
        })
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
