//! The lines of a group whose meaning depends on what stands outside it.

use reynir_core::{SmolStr, TextRange};

use super::{
    is_group, own_lines, slug,
    values::{Form, Value, without_quotes},
};
use crate::{
    SyntaxKind::{self, *},
    views::{self, Any, Entry, Frontmatter, Node, Token},
};

/// Each is noted with the range of its name, title or label.
pub(crate) enum Landmark {
    Heading(Heading),
    Choice {
        id: SmolStr,
        is_nested: bool,
    },
    Exit {
        title: TextRange,
    },
    Jump(SmolStr, Via),
    /// A whole `[@a, @b]` line.
    Presence,
    /// One entity of such a line.
    Placed,
    /// The value of `world.start`.
    Start,
    /// The [likeness] of a name that a damaged line may have been meant to declare.
    DamagedName(SmolStr),
    DamagedImport,
}

pub(crate) struct Heading {
    /// The kind of group that it would open.
    pub(crate) kind: SyntaxKind,
    pub(crate) id: SmolStr,
    /// The group that it opens, or else its title.
    pub(crate) extent: TextRange,
    pub(crate) is_damaged: bool,
}

/// How a jump is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Via {
    Arrow,
    /// `-> exit:name`
    Exit,
    /// As the target of the choice at `range`.
    Choice {
        range: TextRange,
        has_jump: bool,
    },
}

/// What stays of a name when its case and punctuation are wrong.
pub(crate) fn likeness(name: &str) -> SmolStr {
    name.chars().filter(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
}

pub(super) fn in_group(group: Node<'_>, may_be_damaged: bool) -> Vec<(TextRange, Landmark)> {
    let mut walk = Walk { group, found: Vec::new() };
    if let Some(frontmatter) = Frontmatter::cast(group) {
        let start = world_field(frontmatter, "start");
        walk.found.extend(start.map(|(range, _)| (range, Landmark::Start)));
        if may_be_damaged {
            walk.damaged_entries(group);
        }
    } else {
        own_lines(group).for_each(|line| walk.line(line, false));
    }
    walk.found
}

/// The text that `world` gives for `key`. The last text replaces the others, but a number or a list does not.
pub(crate) fn world_field<'a>(
    frontmatter: Frontmatter<'a>,
    key: &str,
) -> Option<(TextRange, &'a str)> {
    let worlds = frontmatter.entries().filter_map(|it| views::World::cast(Entry::syntax(it)));
    let texts = worlds.flat_map(views::World::fields).filter_map(|field| {
        let key = field.key().filter(|it| it.text == key)?;
        let Some(value) = Value::of_field(field) else { return Some((key.range(), "")) };
        let text = field.literal().map(without_quotes);
        matches!(value.form, Form::Word(_) | Form::Quoted(_))
            .then(|| text.map_or((key.range(), ""), |it| (it.range(), it.text)))
    });
    texts.last()
}

struct Walk<'a> {
    group: Node<'a>,
    found: Vec<(TextRange, Landmark)>,
}

impl Walk<'_> {
    fn note(&mut self, name: Option<Token<'_>>, landmark: Landmark) {
        self.found.extend(name.map(|it| (it.range(), landmark)));
    }

    fn jump(&mut self, name: Token<'_>, via: Via) {
        self.found.push((name.range(), Landmark::Jump(name.text.into(), via)));
    }

    fn line(&mut self, line: Node<'_>, is_nested: bool) {
        match Any::of(line) {
            // No phase can follow it there.
            Any::SequenceHeading(_) if is_nested => {}
            Any::Presence(presence) => {
                self.found.push((line.range(), Landmark::Presence));
                presence.entities().for_each(|it| self.note(it.name(), Landmark::Placed));
            }
            Any::Choice(choice) => self.choice(choice, is_nested),
            Any::Jump(jump) => {
                let via = if jump.exit_token().is_some() { Via::Exit } else { Via::Arrow };
                if let Some(name) = jump.target() {
                    self.jump(name, via);
                }
            }
            Any::Exit(exit) => {
                if let Some(title) = exit.destination() {
                    self.note(exit.direction(), Landmark::Exit { title: title.range() });
                }
            }
            Any::BadLine(_) => {
                let Some(attempt) = line.nodes().next() else { return };
                if self.heading(attempt, true) || matches!(attempt.kind(), EXIT | JUMP) {
                    self.damaged_names(line);
                }
            }
            Any::LocationHeading(_)
            | Any::SequenceHeading(_)
            | Any::PhaseHeading(_)
            | Any::SectionLabel(_) => _ = self.heading(line, false),
            _ => {}
        }
    }

    /// Returns whether `line` is a heading or a label.
    fn heading(&mut self, line: Node<'_>, is_damaged: bool) -> bool {
        let (kind, title) = match Any::of(line) {
            Any::LocationHeading(it) => (LOCATION, it.name()),
            Any::SequenceHeading(it) => (SEQUENCE, it.name()),
            Any::PhaseHeading(it) => (PHASE, it.name()),
            Any::SectionLabel(it) => (SECTION, it.name()),
            _ => return false,
        };
        let (range, title) = title.map_or((line.range(), ""), |it| (it.range(), it.text));
        let id = if kind == SECTION { title.into() } else { slug(title) };
        let opens_group = is_group(self.group.kind()) && self.found.is_empty();
        let extent = if opens_group { self.group.range() } else { range };
        self.found.push((range, Landmark::Heading(Heading { kind, id, extent, is_damaged })));
        true
    }

    fn choice(&mut self, choice: views::Choice<'_>, is_nested: bool) {
        let Some(label) = choice.label() else { return };
        self.found.push((label.range(), Landmark::Choice { id: slug(label.text), is_nested }));
        if let Some(name) = choice.leading_target().and_then(|it| it.name()) {
            let has_jump = choice.content().any(|it| matches!(it, views::Content::Jump(_)));
            self.jump(name, Via::Choice { range: choice.range(), has_jump });
        }
        choice.syntax().nodes().for_each(|line| self.line(line, true));
    }

    fn damaged_entries(&mut self, parent: Node<'_>) {
        for node in parent.nodes() {
            if node.kind() != BAD_LINE {
                self.damaged_entries(node);
                continue;
            }
            self.found.extend(node.node(IMPORT).map(|it| (it.range(), Landmark::DamagedImport)));
            self.damaged_names(node);
        }
    }

    /// A damaged line may have meant any of its words as a name, or all of them as one.
    fn damaged_names(&mut self, line: Node<'_>) {
        let mut words: Vec<_> =
            line.leaves().map(|it| likeness(it.text)).filter(|it| !it.is_empty()).collect();
        words.push(words.concat().into());
        self.found.extend(words.into_iter().map(|it| (line.range(), Landmark::DamagedName(it))));
    }
}
