//! Checking one group of lines, and noting what its file and its story must know of it.

use std::mem::take;

use foldhash::{HashMap, HashMapExt, HashSet};
use reynir_core::{
    Diagnostic, Severity, SmolStr, TextRange, TextSize, engine::excerpt, names::File,
};

use super::{
    advice::{MAX_SEARCHES, Sought, Unknown, dropped_letters},
    expressions::Scene,
    references::Wanted,
    schema::{self, Named, Place},
    usage::Access,
};
use crate::{
    SyntaxKind::*,
    codes,
    lines::level_at,
    names::{Node, Token, is_group, slug, word},
};

/// A choice may be indented by one level less than this, and should be by two.
const TOO_MANY_LEVELS: usize = 4;

/// What is known of a group. Its ranges count from the group's start, but for each [`Place`].
#[derive(Default)]
pub(super) struct Checked {
    /// Each with the declaration that it concerns.
    pub(super) findings: Vec<(Diagnostic, Option<(Place, &'static str)>)>,
    pub(super) unknown: Vec<Unknown>,
    /// References without `@` that name no entity in sight.
    pub(super) referents: Vec<(SmolStr, Wanted)>,
    pub(super) events: Vec<(TextRange, Event)>,
    pub(super) accesses: Vec<Access>,
    /// The [likeness] of each word on a damaged line that was meant to declare something.
    pub(super) damaged: Vec<SmolStr>,
    pub(super) has_damaged_import: bool,
}

/// Something whose meaning depends on the lines outside its group. Headings go by their ids.
pub(super) enum Event {
    Location(SmolStr),
    Sequence,
    Phase(SmolStr),
    Section(SmolStr),
    Choice {
        id: SmolStr,
        is_nested: bool,
    },
    Exit {
        direction: SmolStr,
        destination: SmolStr,
        title: TextRange,
    },
    Presence,
    Placed(SmolStr),
    Jump(SmolStr, Via),
    /// A container that is no entity.
    Container(SmolStr),
    Start(SmolStr),
}

pub(super) enum Via {
    Arrow,
    Exit,
    Exhausted,
    /// A choice's target.
    Choice {
        range: TextRange,
        has_jump: bool,
    },
}

pub(super) struct Checker<'a> {
    pub(super) file: File<'a>,
    pub(super) out: Checked,
    /// Where the group starts in its file.
    start: TextSize,
    entities: HashMap<SmolStr, Named<'a>>,
    searches: usize,
    /// The properties of which a condition around this line is false when the story starts.
    pub(super) guards: HashSet<Place>,
}

/// What stays of a name when its case and punctuation are wrong.
pub(super) fn likeness(name: &str) -> SmolStr {
    name.chars().filter(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
}

impl<'a> Checker<'a> {
    pub(super) fn new(file: File<'a>) -> Checker<'a> {
        let (entities, guards) = (HashMap::with_capacity(64), HashSet::default());
        Checker { file, out: Checked::default(), start: 0.into(), entities, searches: 0, guards }
    }

    pub(super) fn check(&mut self, group: Node<'_>, start: TextSize) -> Checked {
        (self.start, self.searches) = (start, 0);
        if group.kind() == FRONTMATTER {
            self.frontmatter(group);
        } else {
            let lines = group.nodes().filter(|it| !is_group(it.kind()));
            lines.for_each(|line| self.line(line, &Scene::default(), false));
        }
        if group.kind() == SECTION {
            self.exhaustion(group);
        }
        // The long lists keep their room for the next group, and what is kept has none to spare.
        let (mut events, mut accesses) = (take(&mut self.out.events), take(&mut self.out.accesses));
        let checked = Checked {
            events: events.split_off(0),
            accesses: accesses.split_off(0),
            ..take(&mut self.out)
        };
        (self.out.events, self.out.accesses) = (events, accesses);
        checked
    }

    pub(super) fn report(&mut self, finding: Diagnostic) {
        self.out.findings.push((finding, None));
    }

    pub(super) fn report_about(
        &mut self,
        finding: Diagnostic,
        place: Option<Place>,
        label: &'static str,
    ) {
        self.out.findings.push((finding, place.map(|place| (place, label))));
    }

    pub(super) fn note(&mut self, token: Token<'_>, event: Event) {
        self.out.events.push((token.range(), event));
    }

    pub(super) fn unknown(&mut self, name: Token<'_>, sought: Sought) {
        self.out.unknown.push(Unknown { range: name.range(), key: name.text.into(), sought });
    }

    pub(super) fn may_search(&mut self) -> bool {
        self.searches += 1;
        self.searches <= MAX_SEARCHES
    }

    pub(super) fn named(&mut self, name: &str) -> Named<'a> {
        if let Some(&named) = self.entities.get(name) {
            return named;
        }
        *self.entities.entry(name.into()).or_insert(schema::find_entity(self.file, name))
    }

    /// A name that must be an entity's.
    pub(super) fn entity(&mut self, name: Token<'_>) -> Named<'a> {
        let named = self.named(name.text);
        if let Named::Unknown = named {
            self.unknown(name, Sought::Entity);
        }
        named
    }

    pub(super) fn line<'t>(&mut self, line: Node<'t>, scene: &Scene<'t, 'a>, is_nested: bool) {
        match line.kind() {
            // The compiler loses it, and no phase can follow it there. `compat` says so.
            SEQUENCE_HEADING if is_nested => {}
            LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING | SECTION_LABEL => {
                self.heading(line, true)
            }
            SPEECH | STAGE_DIRECTION => {
                _ = line.nodes().next().and_then(word).map(|it| self.entity(it))
            }
            PRESENCE => {
                self.out.events.push((line.range(), Event::Presence));
                for name in line.nodes().filter_map(word) {
                    if !matches!(self.entity(name), Named::Unknown) {
                        self.note(name, Event::Placed(name.text.into()));
                    }
                }
            }
            CHOICE => self.choice(line, scene, is_nested),
            CONDITION | ALTERNATIVE | WHERE_CLAUSE => _ = self.condition(line, scene),
            SET_EFFECT | MOVE_EFFECT | REVEAL_EFFECT | DESTROY_EFFECT => self.effect(line, scene),
            JUMP => {
                let via = if line.token(EXIT_KW).is_some() { Via::Exit } else { Via::Arrow };
                if let Some(name) = line.token(IDENTIFIER) {
                    self.note(name, Event::Jump(name.text.into(), via));
                }
            }
            EXIT | ANY_BLOCK => {
                if let Some((name, title)) = line.token(IDENTIFIER).zip(line.token(TEXT)) {
                    let (direction, destination) = (name.text.into(), slug(title.text));
                    self.note(name, Event::Exit { direction, destination, title: title.range() });
                }
                line.nodes().for_each(|inner| self.line(inner, scene, true));
            }
            RULE => self.rule(line),
            BAD_LINE => self.damaged_line(line),
            _ => {}
        }
    }

    fn heading(&mut self, heading: Node<'_>, is_sound: bool) {
        let name = heading.token(if heading.kind() == SECTION_LABEL { IDENTIFIER } else { TEXT });
        let (range, text) = name.map_or((heading.range(), ""), |it| (it.range(), it.text));
        let id = if heading.kind() == SECTION_LABEL { text.into() } else { slug(text) };
        if id.is_empty() && is_sound {
            self.report(without_id("heading", range, text));
        }
        let event = match heading.kind() {
            LOCATION_HEADING => Event::Location(id),
            SEQUENCE_HEADING => Event::Sequence,
            PHASE_HEADING => Event::Phase(id),
            _ => Event::Section(id),
        };
        self.out.events.push((range, event));
    }

    fn damaged_line(&mut self, line: Node<'_>) {
        let attempt = line.nodes().next().map_or(ERROR, Node::kind);
        let is_heading =
            matches!(attempt, LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING | SECTION_LABEL);
        if is_heading {
            line.nodes().take(1).for_each(|heading| self.heading(heading, false));
        }
        if is_heading || matches!(attempt, EXIT | JUMP) {
            self.note_damage(line);
        }
    }

    /// A damaged line may have meant any of its words as a name, or all of them as one.
    pub(super) fn note_damage(&mut self, line: Node<'_>) {
        let words: Vec<_> =
            line.leaves().map(|it| likeness(it.text)).filter(|it| !it.is_empty()).collect();
        self.out.damaged.push(words.concat().into());
        self.out.damaged.extend(words);
    }

    fn choice<'t>(&mut self, choice: Node<'t>, scene: &Scene<'t, 'a>, is_nested: bool) {
        let Some(label) = choice.token(TEXT) else { return };
        self.note(label, Event::Choice { id: slug(label.text), is_nested });
        self.depth(choice, label);

        let target =
            choice.nodes().next().filter(|it| it.kind() == CHOICE_TARGET).and_then(|target| {
                if let Some(name) = target.token(TYPE_NAME) {
                    return Some(self.type_named(name, Sought::Type).into_iter().collect());
                }
                let (bare, entity) =
                    (target.token(IDENTIFIER), target.node(ENTITY_REF).and_then(word));
                match (
                    entity.map(|it| self.entity(it)).or_else(|| Some(self.named(bare?.text)))?,
                    bare,
                ) {
                    (Named::Entity(typed), _) => Some(vec![typed]),
                    (Named::Unknown, Some(name)) => {
                        let has_jump = choice.node(JUMP).is_some();
                        let via = Via::Choice { range: choice.range(), has_jump };
                        self.note(name, Event::Jump(name.text.into(), via));
                        None
                    }
                    _ => Some(Vec::new()),
                }
            });
        let inner = target.map(Scene::with_target);
        self.guarded(choice, inner.as_ref().unwrap_or(scene));
    }

    /// Checks the lines of a choice or a rule, all of whose conditions guard all of its effects.
    pub(super) fn guarded<'t>(&mut self, block: Node<'t>, scene: &Scene<'t, 'a>) {
        let is_guard = |line: &Node<'_>| matches!(line.kind(), CONDITION | WHERE_CLAUSE);
        let mut guards: Vec<_> =
            block.nodes().filter(is_guard).filter_map(|it| self.condition(it, scene)).collect();
        guards.retain(|&guard| self.guards.insert(guard));
        block.nodes().filter(|it| !is_guard(it)).for_each(|line| self.line(line, scene, true));
        guards.iter().for_each(|guard| _ = self.guards.remove(guard));
    }

    fn depth(&mut self, choice: Node<'_>, label: Token<'_>) {
        let level = level_at(self.file.text(), (self.start + choice.range().start()).into());
        if level >= TOO_MANY_LEVELS - 1 {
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

    fn exhaustion(&mut self, section: Node<'_>) {
        fn has_sticky(parent: Node<'_>) -> bool {
            let is_sticky = |it: Node<'_>| {
                it.tokens().next().is_some_and(|it| it.kind == PLUS) || has_sticky(it)
            };
            parent.nodes().filter(|it| it.kind() == CHOICE).any(is_sticky)
        }
        let last = section
            .nodes()
            .map(Node::kind)
            .filter(|it| matches!(it, CHOICE | PROSE | SPEECH | STAGE_DIRECTION | JUMP));
        if last.last() != Some(CHOICE) || has_sticky(section) || section.node(BAD_LINE).is_some() {
            return;
        }
        let Some(name) = section.node(SECTION_LABEL).and_then(|it| it.token(IDENTIFIER)) else {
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

pub(super) fn without_id(noun: &str, range: TextRange, text: &str) -> Diagnostic {
    let help = dropped_letters(text)
        .unwrap_or_else(|| "An id is made of letters from A to Z, and digits.".to_owned());
    Diagnostic::new(codes::NO_ID, range, format!("The {noun} '{}' has no id.", excerpt(text)))
        .with_help(format!("{help} Add such a letter or a digit."))
}
