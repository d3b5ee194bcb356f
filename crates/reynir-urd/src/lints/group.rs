//! Checking one group of lines against the types and entities that its file sees.

use std::mem::take;

use foldhash::{HashMap, HashMapExt, HashSet};
use reynir_core::{
    Diagnostic, Severity, SmolStr,
    names::{File, FilePart, Mention},
    wording::excerpt,
};

use super::{
    advice::{MAX_SEARCHES, Sought, Unknown},
    references::Wanted,
    usage::Access,
};
use crate::{
    SyntaxKind::*,
    codes,
    lines::level_at,
    story::{
        FileRange, own_lines,
        schema::{self, Resolved, Typed},
    },
    views::{Any, Choice, ConditionExpr, Content, Effect, EntityRef, Node, Section, Token},
};

/// A choice may be indented by one level less than this, and should be by two.
const TOO_MANY_LEVELS: usize = 4;

/// Its ranges count from the group's start, but for each [`FileRange`].
#[derive(Default)]
pub(super) struct GroupFindings {
    /// Each with the declaration that it concerns.
    pub(super) findings: Vec<(Diagnostic, Option<(FileRange, &'static str)>)>,
    /// The names that the frontmatter in sight does not declare.
    pub(super) unknown: Vec<Unknown>,
    /// References without `@` that name no entity in sight.
    pub(super) referents: Vec<(SmolStr, Wanted)>,
    pub(super) accesses: Vec<Access>,
}

pub(super) struct Checker<'a> {
    pub(super) file: File<'a>,
    pub(super) group: Option<FilePart<'a>>,
    pub(super) out: GroupFindings,
    /// What the model has answered so far.
    entities: HashMap<&'a str, Resolved<Typed<'a>>>,
    pub(super) owners: HashMap<Mention<'a>, Vec<Typed<'a>>>,
    searches: usize,
    /// The properties of which a condition around this line is false when the story starts.
    pub(super) guards: HashSet<FileRange>,
    /// In a rule that has no damaged line, a bare word that is no name is a mistake.
    pub(super) is_in_sound_rule: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn new(file: File<'a>) -> Checker<'a> {
        Checker {
            file,
            group: None,
            out: GroupFindings::default(),
            entities: HashMap::with_capacity(64),
            owners: HashMap::default(),
            searches: 0,
            guards: HashSet::default(),
            is_in_sound_rule: false,
        }
    }

    pub(super) fn check(&mut self, group: FilePart<'a>) -> GroupFindings {
        self.group = Some(group);
        self.searches = 0;
        match Any::of(group.node()) {
            Any::Frontmatter(frontmatter) => self.frontmatter(frontmatter),
            other => {
                own_lines(group.node()).for_each(|line| self.line(line));
                if let Any::Section(section) = other {
                    self.exhaustion(section);
                }
            }
        }
        take(&mut self.out)
    }

    pub(super) fn report(&mut self, finding: Diagnostic) {
        self.out.findings.push((finding, None));
    }

    pub(super) fn report_about(
        &mut self,
        finding: Diagnostic,
        place: Option<FileRange>,
        label: &'static str,
    ) {
        self.out.findings.push((finding, place.map(|place| (place, label))));
    }

    pub(super) fn unknown(&mut self, name: Token<'_>, sought: Sought) {
        self.out.unknown.push(Unknown { range: name.range(), key: name.text.into(), sought });
    }

    pub(super) fn may_search(&mut self) -> bool {
        self.searches += 1;
        self.searches <= MAX_SEARCHES
    }

    pub(super) fn find_entity(&mut self, name: &'a str) -> Resolved<Typed<'a>> {
        *self.entities.entry(name).or_insert_with(|| schema::find_entity(self.file, name))
    }

    /// A name that must be an entity's.
    pub(super) fn entity(&mut self, name: Token<'a>) -> Resolved<Typed<'a>> {
        let entity = self.find_entity(name.text);
        if let Resolved::Unknown = entity {
            self.unknown(name, Sought::Entity);
        }
        entity
    }

    pub(super) fn entities(&mut self, entities: impl IntoIterator<Item = EntityRef<'a>>) {
        entities.into_iter().filter_map(EntityRef::name).for_each(|it| _ = self.entity(it));
    }

    fn line(&mut self, line: Node<'a>) {
        match Any::of(line) {
            Any::Speech(speech) => self.entities(speech.speaker()),
            Any::StageDirection(direction) => self.entities(direction.actor()),
            Any::Presence(presence) => self.entities(presence.entities()),
            Any::Choice(choice) => self.choice(choice),
            Any::Condition(condition) => _ = self.condition(condition.expr()),
            Any::AnyBlock(block) => {
                block.alternatives().for_each(|it| _ = self.condition(it.expr()))
            }
            Any::Exit(exit) => exit.content().for_each(|it| self.line(it.syntax())),
            Any::Rule(rule) => self.rule(rule),
            _ => _ = Effect::cast(line).map(|it| self.effect(it)),
        }
    }

    fn choice(&mut self, choice: Choice<'a>) {
        self.depth(choice);
        if let Some(target) = choice.leading_target() {
            self.entities(target.entity());
            target.type_name().map(|it| self.type_named(it, Sought::Type));
        }
        let conditions = choice.syntax().nodes().filter_map(crate::views::Condition::cast);
        self.guarded_by(conditions.map(|it| it.expr()), |checker| {
            let others = choice.syntax().nodes().filter(|it| it.kind() != CONDITION);
            others.for_each(|line| checker.line(line));
        });
    }

    /// All the conditions of a choice or a rule guard all of its effects, wherever each stands.
    pub(super) fn guarded_by(
        &mut self,
        conditions: impl Iterator<Item = Option<ConditionExpr<'a>>>,
        check_body: impl FnOnce(&mut Self),
    ) {
        let mut guards: Vec<_> = conditions.filter_map(|it| self.condition(it)).collect();
        guards.retain(|&guard| self.guards.insert(guard));
        check_body(self);
        guards.iter().for_each(|guard| _ = self.guards.remove(guard));
    }

    fn depth(&mut self, choice: Choice<'_>) {
        let start = self.group.map_or(0.into(), FilePart::start) + choice.range().start();
        let level = level_at(self.file.text(), start.into());
        if level >= TOO_MANY_LEVELS - 1
            && let Some(label) = choice.label()
        {
            let severity =
                if level >= TOO_MANY_LEVELS { Severity::Error } else { Severity::Warning };
            let message = format!(
                "This choice is indented {level} levels; three is the most, and two reads well."
            );
            let finding = Diagnostic::new(codes::DEEP_CHOICE, label.range(), message).with_help(
                "Move the inner choices to a `== section` of their own, and reach it with `->`.",
            );
            self.report(finding.with_severity(severity));
        }
    }

    fn exhaustion(&mut self, section: Section<'_>) {
        let mut ends_with_choice = false;
        for line in section.content() {
            match line {
                Content::Choice(choice) if has_sticky(choice) => return,
                Content::BadLine(_) => return,
                Content::Choice(_) => ends_with_choice = true,
                Content::Prose(_)
                | Content::Speech(_)
                | Content::StageDirection(_)
                | Content::Jump(_) => ends_with_choice = false,
                _ => {}
            }
        }
        let Some(name) = section.label().and_then(|it| it.name()).filter(|_| ends_with_choice)
        else {
            return;
        };
        let message = format!(
            "Nothing is left in the section '{}' once each choice has been taken.",
            excerpt(name.text)
        );
        let help = "A `*` choice is offered once. Make one a `+` choice, or add prose or a jump after the last.";
        self.report(Diagnostic::new(codes::RUNS_DRY, name.range(), message).with_help(help));
    }
}

/// Whether it is a `+` choice, or has one under it.
fn has_sticky(choice: Choice<'_>) -> bool {
    choice.sigil().is_some_and(|it| it.kind == PLUS)
        || choice.syntax().nodes().filter_map(Choice::cast).any(has_sticky)
}
