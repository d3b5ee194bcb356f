//! Whether a reference leads to an entity of the right type.

use reynir_core::{Diagnostic, SmolStr, TextRange, engine::excerpt};

use super::{
    group::Checker,
    schema::{Named, Place},
    values::{Slot, Value},
};
use crate::codes;

/// The type that a reference must lead to.
#[derive(Clone)]
pub(super) struct Wanted {
    /// Of the value.
    pub(super) range: TextRange,
    pub(super) declared: Option<Place>,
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

    pub(super) fn missed_by(&self, named: Named<'_>) -> Option<Diagnostic> {
        let Named::Entity(typed) = named else { return None };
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
        let (wanted, named) = (wanted?, self.named(name));
        if let Named::Unknown = named {
            self.out.referents.push((name.into(), wanted));
            return None;
        }
        wanted.missed_by(named)
    }
}
