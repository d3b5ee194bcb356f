//! Conditions, effects and rules.

use reynir_core::{Diagnostic, names::Mention, wording::excerpt};

use super::{
    advice::Sought,
    compiler::meaning,
    group::Checker,
    usage::{Access, Operation},
    values::{Site, Slot},
};
use crate::{
    SyntaxKind::*,
    codes,
    story::{
        FileRange,
        schema::{self, Property, Resolved, Shape, Typed},
        space,
        values::{Form, Value},
    },
    views::{
        self, Comparison, ConditionExpr, Effect, PropertyRef, Rule, SetEffect, Subject, Token,
    },
};

/// A property as some line names it.
struct Named<'a> {
    name: Token<'a>,
    /// One for each type that its owner may have. It is empty where that is not known.
    meanings: Vec<(Typed<'a>, &'a Property)>,
}

impl<'a> Checker<'a> {
    pub(super) fn rule(&mut self, rule: Rule<'a>) {
        let actor = rule.actor().and_then(|it| it.entity());
        self.entities(actor.filter(|it| it.name().is_some_and(|name| name.text != "player")));
        let select = rule.actor().and_then(|it| it.select()).or_else(|| rule.select().next());
        self.entities(select.into_iter().flat_map(|it| it.entities()));

        self.is_in_sound_rule = rule.syntax().node(BAD_LINE).is_none();
        self.guarded_by(rule.where_clauses().map(|it| it.expr()), |checker| {
            rule.effects().for_each(|it| checker.effect(it));
        });
        self.is_in_sound_rule = false;
    }

    /// Returns the property that it tests, if it is false when the story starts.
    pub(super) fn condition(&mut self, test: Option<ConditionExpr<'a>>) -> Option<FileRange> {
        match test? {
            ConditionExpr::Comparison(test) => return self.comparison(test),
            ConditionExpr::Containment(test) => {
                self.item(test.item()?);
                let container = test.container()?;
                self.container(container);
                if !container.is_bare() {
                    self.report(meaning::container_with_sigil(container.range()));
                }
            }
            ConditionExpr::Exhaustion(test) => self.unknown(test.section()?, Sought::Section),
        }
        None
    }

    fn comparison(&mut self, test: Comparison<'a>) -> Option<FileRange> {
        let named = self.property(test.property()?, true)?;
        let operator = test.operator()?;
        let value = Value::new(test.literal(), || test.value().map(views::Value::syntax))?;
        let is_order = !matches!(operator.kind, EQ2 | BANG_EQ);
        if let Some((typed, property)) = named.without_number().filter(|_| is_order) {
            let message =
                format!("`{}` compares numbers, but {}.", operator.text, is_what(property));
            let error = Diagnostic::new(codes::UNORDERED, operator.range(), message);
            self.report_on(error.with_help("Use `==` or `!=`."), typed, property);
        } else {
            self.value(&value, &named, Site::Comparison);
        }
        let wanted = value.known();
        let only = named.meanings.first().filter(|_| named.meanings.len() == 1);
        let at_start = only.and_then(|&(typed, it)| {
            typed.starting_value(it)?.satisfies(operator.kind, wanted.as_ref()?)
        });
        let is_false_at_start = at_start == Some(false);
        self.access(
            &named,
            Operation::Test { operator: operator.kind, value: wanted, is_false_at_start },
        );
        only.filter(|_| is_false_at_start).map(|&(typed, property)| typed.place_of(property))
    }

    pub(super) fn effect(&mut self, effect: Effect<'a>) {
        _ = match effect {
            Effect::SetEffect(it) => self.assignment(it),
            Effect::RevealEffect(it) => self.reveal(it),
            Effect::MoveEffect(it) => self.movement(it),
            Effect::DestroyEffect(it) => it.item().map(|it| _ = self.item(it)),
        };
    }

    fn movement(&mut self, effect: views::MoveEffect<'a>) -> Option<()> {
        let item = effect.item()?;
        if let Some(typed) = self.item(item) {
            self.require_trait(item.name()?, typed, "portable");
        }
        self.container(effect.destination()?)
    }

    fn reveal(&mut self, effect: views::RevealEffect<'a>) -> Option<()> {
        let Named { name, meanings } = self.property(effect.property()?, false)?;
        let &(typed, property) = meanings.first()?;
        if meanings.iter().all(|(_, it)| !it.is_hidden) {
            let message =
                format!("`{}` is not hidden, so revealing it does nothing.", excerpt(name.text));
            let warning = Diagnostic::new(codes::NOT_HIDDEN, name.range(), message).with_help(
                "Put `~` before its name under `types:` to hide it, or remove this line.",
            );
            self.report_on(warning, typed, property);
        }
        Some(())
    }

    fn assignment(&mut self, effect: SetEffect<'a>) -> Option<()> {
        let named = self.property(effect.property()?, false)?;
        let operator = effect.operator()?;
        let value = Value::new(effect.literal(), || effect.value().map(views::Value::syntax))?;
        let adds = operator.kind != EQ;
        if let Some((typed, property)) = named.without_number().filter(|_| adds) {
            let message =
                format!("`{}` works on numbers, but {}.", operator.text, is_what(property));
            let error = Diagnostic::new(codes::NOT_A_NUMBER, operator.range(), message);
            self.report_on(error.with_help("Use `=` to give it a new value."), typed, property);
        } else {
            self.value(&value, &named, if adds { Site::Addition } else { Site::Assignment });
        }
        let is_enum = named.meanings.iter().all(|(_, it)| matches!(it.shape, Shape::Enum(_)));
        let operation = match value.known() {
            Some(value) if !adds => Operation::Set { value, is_enum },
            _ => Operation::Change,
        };
        self.access(&named, operation);
        Some(())
    }

    fn report_on(&mut self, finding: Diagnostic, typed: Typed<'a>, property: &Property) {
        self.report_about(finding, Some(typed.place_of(property)), "the property is declared here");
    }

    fn value(&mut self, value: &Value<'a>, named: &Named<'a>, site: Site) {
        match value.form {
            Form::Property(other) => {
                let Some(other) = self.property(other, true) else { return };
                self.access(
                    &other,
                    Operation::Test { operator: EQ2, value: None, is_false_at_start: false },
                );
                self.report(meaning::property_as_value(value.range));
            }
            Form::Entity(name) if named.meanings.is_empty() && named.name.text != "container" => {
                self.entity(name);
            }
            _ => {
                for &(typed, property) in &named.meanings {
                    let declared = Some(typed.place_of(property));
                    if !self.fit(value, Slot { property, declared, site }) {
                        break;
                    }
                }
            }
        }
    }

    fn access(&mut self, named: &Named<'a>, operation: Operation) {
        let Named { name, meanings } = named;
        let mut note = |property: Option<FileRange>, operation| {
            let is_guarded = property.is_some_and(|it| self.guards.contains(&it));
            self.out.accesses.push(Access { property, range: name.range(), operation, is_guarded });
        };
        let mut places = meanings.iter().map(|&(typed, property)| typed.place_of(property));
        let last = places.next_back();
        places.for_each(|it| note(Some(it), operation.clone()));
        note(last, operation);
    }

    pub(super) fn mention(&self, name: Token<'_>) -> Option<Mention<'a>> {
        self.group?.mention(name.start)
    }

    fn is_variable(&self, subject: Subject<'_>) -> bool {
        let mention = subject.name().filter(|_| subject.is_bare()).and_then(|it| self.mention(it));
        mention.is_some_and(|it| it.namespace() == space::VARIABLE)
    }

    fn property(&mut self, reference: PropertyRef<'a>, is_read: bool) -> Option<Named<'a>> {
        let subject = reference.owner()?;
        let (owner, name) = (subject.name()?, reference.property()?);
        let (mut stands_for, mut entity) = (Vec::new(), None);
        if subject.is_bare() && owner.text == "target" || self.is_variable(subject) {
            if let Some(owner) = self.mention(name)?.sought_in().and_then(Mention::target) {
                stands_for =
                    self.owners.entry(owner).or_insert_with(|| schema::types_of(owner)).clone();
            }
        } else {
            match (self.find_entity(owner.text), owner.text) {
                // In a condition, the compiler lets `@player` and `@target` pass as it does the bare words.
                (Resolved::Unknown, "player" | "target") if subject.is_bare() || is_read => {}
                (Resolved::Unknown, _) if !subject.is_bare() => self.unknown(owner, Sought::Entity),
                (Resolved::Unknown, _) if self.is_in_sound_rule => {
                    self.unknown(owner, Sought::Variable)
                }
                (resolved, _) => entity = resolved.found(),
            }
        }
        let mut meanings = Vec::with_capacity(1);
        for typed in stands_for.into_iter().chain(entity) {
            match typed.property(name.text) {
                Resolved::Found(property) => meanings.push((typed, property)),
                Resolved::Broken => return None,
                Resolved::Unknown if name.text == "container" => {}
                Resolved::Unknown => {
                    self.unknown(name, Sought::Property(typed.place()));
                    return None;
                }
            }
        }
        Some(Named { name, meanings })
    }

    /// What is looked for, moved or destroyed.
    fn item(&mut self, item: Subject<'a>) -> Option<Typed<'a>> {
        let name = item.name()?;
        if self.is_variable(item) {
            self.report(meaning::variable_as_entity(name.range()));
            return None;
        }
        let entity = self.find_entity(name.text);
        match entity {
            Resolved::Unknown if !item.is_bare() => self.unknown(name, Sought::Entity),
            Resolved::Unknown if self.is_in_sound_rule => self.unknown(name, Sought::Variable),
            _ => {}
        }
        entity.found()
    }

    fn container(&mut self, container: Subject<'a>) -> Option<()> {
        let name = container.name().filter(|it| !matches!(it.text, "player" | "here"))?;
        match self.find_entity(name.text) {
            _ if self.is_variable(container) => {
                self.report(meaning::variable_as_entity(name.range()))
            }
            Resolved::Unknown => self.unknown(name, Sought::Container),
            Resolved::Broken => {}
            Resolved::Found(typed) => self.require_trait(name, typed, "container"),
        }
        Some(())
    }

    fn require_trait(&mut self, name: Token<'_>, typed: Typed<'a>, needed: &str) {
        if typed.has_trait(needed) {
            return;
        }
        let (code, lack) = match needed {
            "portable" => (codes::NOT_PORTABLE, "cannot be moved"),
            _ => (codes::NOT_A_CONTAINER, "cannot hold anything"),
        };
        let of_type = excerpt(&typed.of_type.name);
        let message = format!(
            "`@{}` {lack}: its type {of_type} lacks the trait `{needed}`.",
            excerpt(name.text)
        );
        let error = Diagnostic::new(code, name.range(), message).with_help(format!(
            "Add it in the brackets after the type's name: `{of_type} [{needed}]:`."
        ));
        self.report_about(error, Some(typed.place()), "the type is declared here");
    }
}

impl<'a> Named<'a> {
    fn without_number(&self) -> Option<(Typed<'a>, &'a Property)> {
        self.meanings.iter().copied().find(|(_, it)| !matches!(it.shape, Shape::Number { .. }))
    }
}

/// "`mood` is `calm` or `angry`"
fn is_what(property: &Property) -> String {
    format!("`{}` is {}", excerpt(&property.name), property.shape.describe())
}
