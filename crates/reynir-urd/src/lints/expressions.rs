//! Conditions, effects and rules.

use foldhash::HashSet;
use reynir_core::{Diagnostic, TextEdit, TextRange, engine::excerpt};

use super::{
    advice::Sought,
    compat::{differs, rejected},
    group::{Checker, Event, Via},
    schema::{Named, Place, Property, Shape, Typed},
    usage::{Access, Deed},
    values::{Form, Site, Slot, Value},
};
use crate::{
    SyntaxKind::*,
    codes,
    generated::kinds::sets,
    names::{Node, Token, word},
};

/// What the bare words of a line stand for.
#[derive(Default)]
pub(super) struct Scene<'t, 'a> {
    /// One entity of each type that `target`, and in a rule its variable, may be.
    target: Vec<Typed<'a>>,
    variable: Option<&'t str>,
    /// Whether this is a rule that is sound, so that any other bare word is a mistake.
    is_closed: bool,
}

impl<'a> Scene<'_, 'a> {
    pub(super) fn with_target(target: Vec<Typed<'a>>) -> Self {
        Scene { target, ..Scene::default() }
    }
}

/// A property as some line names it.
struct Reached<'t, 'a> {
    name: Token<'t>,
    /// It is empty where the owner's type is not known.
    meanings: Vec<(Typed<'a>, &'a Property)>,
}

impl<'a> Checker<'a> {
    pub(super) fn rule(&mut self, rule: Node<'_>) {
        let actor = rule.node(ACTOR_CLAUSE);
        let name = actor.and_then(|it| word(it.node(ENTITY_REF)?));
        name.filter(|it| it.text != "player").map(|it| self.entity(it));

        let select = actor.into_iter().chain([rule]).find_map(|it| it.node(SELECT_CLAUSE));
        let (mut target, mut types) = (Vec::new(), HashSet::default());
        for candidate in select.into_iter().flat_map(Node::nodes).filter_map(word) {
            if let Named::Entity(mut typed) = self.entity(candidate) {
                // No one starting value stands for all the candidates.
                typed.entity = None;
                target.extend(types.insert(typed.place()).then_some(typed));
            }
        }
        let variable = select.and_then(|it| it.token(IDENTIFIER)).map(|it| it.text);
        self.guarded(rule, &Scene { target, variable, is_closed: rule.node(BAD_LINE).is_none() });
    }

    /// Returns the property that it tests, if it is false when the story starts.
    pub(super) fn condition<'t>(&mut self, line: Node<'t>, scene: &Scene<'t, 'a>) -> Option<Place> {
        let test = line.nodes().next()?;
        match test.kind() {
            COMPARISON => return self.comparison(test, scene),
            CONTAINMENT => {
                let (item, container) = test.nodes().zip(test.nodes().skip(1)).next()?;
                self.item(item, scene);
                if self.container(container, scene) && container.kind() == ENTITY_REF {
                    self.report(container_with_sigil(container.range()));
                }
            }
            _ => {
                let name = test.token(IDENTIFIER)?;
                self.note(name, Event::Jump(name.text.into(), Via::Exhausted));
            }
        }
        None
    }

    fn comparison<'t>(&mut self, test: Node<'t>, scene: &Scene<'t, 'a>) -> Option<Place> {
        let reached = self.property(test.nodes().next()?, scene, true)?;
        let operator = test.tokens().find(|it| sets::COMPARE_OP.contains(it.kind))?;
        let value = Value::in_expression(test)?;
        let is_order = !matches!(operator.kind, EQ2 | BANG_EQ);
        let unordered = reached.without_number().filter(|_| is_order);
        if let Some((typed, property)) = unordered {
            let message = format!(
                "`{}` compares numbers, but `{}` is {}.",
                operator.text,
                excerpt(&property.name),
                property.shape.describe()
            );
            let error = Diagnostic::new(codes::UNORDERED, operator.range(), message)
                .with_help("Use `==` or `!=`.");
            self.report_about(
                error,
                Some(typed.place_of(property)),
                "the property is declared here",
            );
        } else {
            self.value(&value, &reached, Site::Comparison, scene);
        }
        let wanted = value.known();
        let only = reached.meanings.first().filter(|_| reached.meanings.len() == 1);
        let at_start = only.and_then(|&(typed, it)| {
            typed.starting_value(it)?.satisfies(operator.kind, wanted.as_ref()?)
        });
        let is_false_at_start = at_start == Some(false);
        self.access(&reached, || Deed::Test {
            operator: operator.kind,
            value: wanted.clone(),
            is_false_at_start,
        });
        only.filter(|_| is_false_at_start).map(|&(typed, property)| typed.place_of(property))
    }

    pub(super) fn effect<'t>(&mut self, effect: Node<'t>, scene: &Scene<'t, 'a>) {
        let mut parts = effect.nodes();
        let Some(subject) = parts.next() else { return };
        match effect.kind() {
            SET_EFFECT => _ = self.assignment(effect, subject, scene),
            REVEAL_EFFECT => {
                let Some(reached) = self.property(subject, scene, false) else { return };
                if let Some(&(typed, property)) = reached
                    .meanings
                    .first()
                    .filter(|_| reached.meanings.iter().all(|it| !it.1.is_hidden))
                {
                    let message = format!(
                        "`{}` is not hidden, so revealing it does nothing.",
                        excerpt(&property.name)
                    );
                    let warning = Diagnostic::new(codes::NOT_HIDDEN, reached.name.range(), message)
                        .with_help("Put `~` before its name under `types:` to hide it, or remove this line.");
                    self.report_about(
                        warning,
                        Some(typed.place_of(property)),
                        "the property is declared here",
                    );
                }
            }
            _ => {
                let item = self.item(subject, scene);
                if let Some(destination) = parts.next() {
                    self.require_trait(subject, item, "portable");
                    self.container(destination, scene);
                }
            }
        }
    }

    fn assignment<'t>(
        &mut self,
        effect: Node<'t>,
        subject: Node<'t>,
        scene: &Scene<'t, 'a>,
    ) -> Option<()> {
        let reached = self.property(subject, scene, false)?;
        let operator = effect.tokens().find(|it| sets::SET_OP.contains(it.kind))?;
        let (value, adds) = (Value::in_expression(effect)?, operator.kind != EQ);
        if let Some((typed, property)) = reached.without_number().filter(|_| adds) {
            let message = format!(
                "`{}` works on numbers, but `{}` is {}.",
                operator.text,
                excerpt(&property.name),
                property.shape.describe()
            );
            let error = Diagnostic::new(codes::NOT_A_NUMBER, operator.range(), message)
                .with_help("Use `=` to give it a new value.");
            self.report_about(
                error,
                Some(typed.place_of(property)),
                "the property is declared here",
            );
        } else {
            self.value(
                &value,
                &reached,
                if adds { Site::Addition } else { Site::Assignment },
                scene,
            );
        }
        let is_enum = reached.meanings.iter().all(|it| matches!(it.1.shape, Shape::Enum(_)));
        self.access(&reached, || {
            value
                .known()
                .filter(|_| !adds)
                .map_or(Deed::Change, |value| Deed::Set { value, is_enum })
        });
        Some(())
    }

    fn value<'t>(
        &mut self,
        value: &Value<'t>,
        reached: &Reached<'t, 'a>,
        site: Site,
        scene: &Scene<'t, 'a>,
    ) {
        match value.form {
            Form::Property(other) => {
                let Some(other) = self.property(other, scene, true) else { return };
                self.access(&other, || Deed::Test {
                    operator: EQ2,
                    value: None,
                    is_false_at_start: false,
                });
                let warning =
                    differs(value.range, "cannot take one property as the value of another")
                        .with_help(
                            "It rejects this, or takes it for text. Write the value itself.",
                        );
                self.report(warning);
            }
            Form::Entity(name)
                if reached.meanings.is_empty() && reached.name.text != "container" =>
            {
                _ = self.entity(name)
            }
            _ => {
                let slot = |&(typed, property): &(Typed<'a>, &'a Property)| Slot {
                    property,
                    declared: Some(typed.place_of(property)),
                    site,
                };
                _ = reached.meanings.iter().all(|meaning| self.fit(value, slot(meaning)));
            }
        }
    }

    fn access(&mut self, reached: &Reached<'_, 'a>, deed: impl Fn() -> Deed) {
        let places =
            reached.meanings.iter().map(|&(typed, property)| Some(typed.place_of(property)));
        for property in places.chain(reached.meanings.is_empty().then_some(None)) {
            let is_guarded = property.is_some_and(|it| self.guards.contains(&it));
            let (name, range) = (reached.name.text.into(), reached.name.range());
            self.out.accesses.push(Access { property, name, range, deed: deed(), is_guarded });
        }
    }

    /// In a condition, the compiler lets `@player` and `@target` pass as it does the bare words.
    fn property<'t>(
        &mut self,
        reference: Node<'t>,
        scene: &Scene<'t, 'a>,
        is_read: bool,
    ) -> Option<Reached<'t, 'a>> {
        let (subject, name) = (reference.nodes().next()?, reference.token(IDENTIFIER)?);
        let (owner, is_bare) = (word(subject)?, subject.kind() == NAME_REF);
        let is_variable = is_bare && (owner.text == "target" || scene.variable == Some(owner.text));
        let single;
        let candidates = match (!is_variable).then(|| self.named(owner.text)) {
            None => &scene.target[..],
            Some(Named::Entity(typed)) => {
                single = [typed];
                &single
            }
            Some(Named::Opaque) => &[],
            Some(Named::Unknown) => {
                match (owner.text, is_bare) {
                    ("player" | "target", _) if is_bare || is_read => {}
                    (_, false) => self.unknown(owner, Sought::Entity),
                    _ if scene.is_closed => self.unknown(owner, Sought::Variable),
                    _ => {}
                }
                &[]
            }
        };
        let mut meanings = Vec::with_capacity(candidates.len());
        for &typed in candidates {
            match typed.of_type.properties.get(name.text) {
                Some(property) => meanings.push((typed, property)),
                None if name.text == "container" => {}
                None => {
                    self.unknown(name, Sought::Property(typed.place()));
                    return None;
                }
            }
        }
        Some(Reached { name, meanings })
    }

    /// What is looked for, moved or destroyed.
    fn item<'t>(&mut self, item: Node<'t>, scene: &Scene<'t, 'a>) -> Named<'a> {
        let Some(name) = word(item) else { return Named::Opaque };
        if item.kind() == ENTITY_REF {
            return self.entity(name);
        }
        match self.named(name.text) {
            _ if scene.variable == Some(name.text) => self.report(variable_as_entity(name)),
            Named::Unknown if scene.is_closed => self.unknown(name, Sought::Variable),
            named => return named,
        }
        Named::Opaque
    }

    /// Returns whether it is an entity.
    fn container<'t>(&mut self, container: Node<'t>, scene: &Scene<'t, 'a>) -> bool {
        let Some(name) = word(container) else { return false };
        match (name.text, self.named(name.text)) {
            ("player" | "here", _) => return true,
            (word, _) if container.kind() == NAME_REF && scene.variable == Some(word) => {
                self.report(variable_as_entity(name))
            }
            (_, Named::Unknown) => {
                self.note(name, Event::Container(name.text.into()));
                return true;
            }
            (_, named) => {
                self.require_trait(container, named, "container");
                return true;
            }
        }
        false
    }

    fn require_trait(&mut self, subject: Node<'_>, named: Named<'a>, needed: &str) {
        let (Named::Entity(typed), Some(name)) = (named, word(subject)) else { return };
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

impl<'a> Reached<'_, 'a> {
    fn without_number(&self) -> Option<(Typed<'a>, &'a Property)> {
        self.meanings.iter().copied().find(|(_, it)| !matches!(it.shape, Shape::Number { .. }))
    }
}

fn container_with_sigil(range: TextRange) -> Diagnostic {
    rejected(range, "rejects `@` after `in`")
        .with_help("Write the container's name without it.")
        .with_safe_fix("Remove the `@`", TextEdit::delete(TextRange::at(range.start(), 1.into())))
}

fn variable_as_entity(name: Token<'_>) -> Diagnostic {
    differs(name.range(), "knows a rule's variable only before a property")
        .with_help("Write a rule for each entity, and name the entity here.")
}
