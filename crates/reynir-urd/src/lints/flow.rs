//! What stands in which location, sequence and section, and where jumps and exits lead.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, SmolStr, TextEdit, TextRange, TextSize, engine::excerpt, names::File,
};

use super::{
    advice::{Sought, Unknown, dropped_letters},
    compat::{misread, rejected},
    declarations::repeated,
    group::{Event, Via, without_id},
    reading::Reading,
    stubs::target_to_jump,
};
use crate::{
    codes,
    names::{slug, space},
};

/// What a jump means. A section or an exit goes by the start of its name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lead {
    End,
    Section(TextSize),
    Exit(TextSize),
}

/// Each of a file's events comes with the start of its group, and its range in the file.
pub(super) fn follow<'r>(
    file: File<'_>,
    reading: &'r mut Reading,
    events: impl Iterator<Item = (TextSize, TextRange, &'r Event)> + Clone,
) {
    let mut walk = Walk::new(file, reading, events.clone());
    events.for_each(|(start, range, event)| walk.step(start, range, event));
    walk.finish();
}

/// Where the reader is. As in the compiler, a section ends only at the next section or location,
/// and a sequence only at the next sequence.
struct Walk<'a, 'r> {
    file: File<'a>,
    reading: &'r mut Reading,
    /// The start of its title, and its id.
    location: Option<(TextSize, &'r SmolStr)>,
    /// The title of a sequence that has no phase yet.
    phaseless: Option<TextRange>,
    phases: Option<HashMap<&'r str, TextRange>>,
    choices: Option<HashMap<&'r str, TextRange>>,
    /// By the start of their location's title.
    exits: HashMap<(TextSize, &'r str), TextRange>,
    /// The sections that do not come first under their heading, and so must be jumped to.
    inner_sections: Vec<(&'r str, TextRange)>,
    follows_section: bool,
    jumped_to: HashSet<&'r str>,
}

impl<'a, 'r> Walk<'a, 'r> {
    fn new(
        file: File<'a>,
        reading: &'r mut Reading,
        events: impl Iterator<Item = (TextSize, TextRange, &'r Event)>,
    ) -> Self {
        let (mut exits, mut location) = (HashMap::default(), None);
        for (_, range, event) in events {
            match (event, location) {
                (Event::Location(_), _) => location = Some(range.start()),
                (Event::Exit { direction, .. }, Some(location)) => {
                    _ = exits.entry((location, direction.as_str())).or_insert(range)
                }
                _ => {}
            }
        }
        let (phaseless, phases, choices, inner_sections, jumped_to) = Default::default();
        Walk {
            file,
            reading,
            location: None,
            phaseless,
            phases,
            choices,
            exits,
            inner_sections,
            follows_section: false,
            jumped_to,
        }
    }

    fn report(&mut self, finding: Diagnostic) {
        self.reading.findings.push(finding);
    }

    fn unknown(&mut self, range: TextRange, key: &SmolStr, sought: Sought) {
        self.reading.unknown.push(Unknown { range, key: key.clone(), sought });
    }

    fn exit(&self, name: &str) -> Option<TextRange> {
        self.exits.get(&(self.location?.0, name)).copied()
    }

    fn step(&mut self, start: TextSize, range: TextRange, event: &'r Event) {
        match (event, self.location) {
            (Event::Location(id), _) => {
                (self.location, self.choices, self.follows_section) =
                    (Some((range.start(), id)), None, false)
            }
            (Event::Sequence, _) => {
                self.end_sequence();
                (self.phaseless, self.phases, self.follows_section) =
                    (Some(range), Some(HashMap::default()), false);
            }
            (Event::Phase(id), _) => self.phase(id, range),
            (Event::Section(name), _) => self.section(name, range),
            (Event::Choice { id, is_nested }, _) => self.choice(id, range, *is_nested),
            (Event::Exit { .. }, None) => self.report(outside_location("An exit", range)),
            (Event::Presence, None) => {
                self.report(outside_location("A list of who is present", range))
            }
            (Event::Exit { direction, destination, title }, Some((_, from))) => {
                if let Some(first) = self.exit(direction).filter(|first| *first != range) {
                    self.report(repeated("exit", direction, range, first));
                }
                match self.file.find(space::LOCATION, destination) {
                    Some(_) => self.reading.exits.push((from.clone(), destination.clone())),
                    None => self.unknown(title + start, destination, Sought::Location),
                }
            }
            (Event::Placed(entity), Some((_, id))) => {
                self.reading.placements.push((entity.clone(), id.clone(), range))
            }
            (Event::Placed(_) | Event::Presence, _) => {}
            (Event::Jump(name, via), _) => self.jump(name, via, start, range),
            (Event::Container(name), _) => {
                // An entity of that name comes before the location, even where it is not seen.
                let is_location = self.file.find(space::LOCATION, &slug(name)).is_some();
                let sought = if is_location { Sought::Referent } else { Sought::Container };
                self.unknown(range, name, sought);
            }
            (Event::Start(id), _) => self.reading.start = Some(id.clone()),
        }
    }

    fn finish(mut self) {
        self.end_sequence();
        for (name, range) in
            self.inner_sections.iter().filter(|(name, _)| !self.jumped_to.contains(name))
        {
            let warning = Diagnostic::new(
                codes::LOST_SECTION,
                *range,
                format!("Nothing leads to the section '{}'.", excerpt(name)),
            );
            self.reading.findings.push(warning.with_help(format!(
                "Add `-> {}` where the player should get here.",
                excerpt(name)
            )));
        }
    }

    fn end_sequence(&mut self) {
        if let Some(title) = self.phaseless.take() {
            let message =
                format!("The sequence '{}' has no phase.", excerpt(&self.file.text()[title]));
            let help = "`##` starts a sequence, which needs at least one `### Phase` below it. A location is `#`, and a section `==`.";
            self.report(Diagnostic::new(codes::NO_PHASE, title, message).with_help(help));
        }
    }

    fn phase(&mut self, id: &'r str, title: TextRange) {
        (self.phaseless, self.follows_section) = (None, false);
        match self.phases.as_mut().map(|phases| *phases.entry(id).or_insert(title)) {
            None => self.report(dropped(
                title,
                "a phase that is in no sequence",
                "Add a `## Sequence` heading above it.",
            )),
            Some(first) if first != title && !id.is_empty() => {
                self.report(repeated("phase", &self.file.text()[title], title, first))
            }
            Some(_) => {}
        }
    }

    fn section(&mut self, name: &'r str, range: TextRange) {
        self.choices.get_or_insert_default().clear();
        // A table that has once been large is slow to clear.
        self.choices.iter_mut().for_each(|it| it.shrink_to(64));
        if std::mem::replace(&mut self.follows_section, true) && !name.is_empty() {
            self.inner_sections.push((name, range));
        }
        if let Some(exit) = self.exit(name) {
            let name = excerpt(name);
            let warning = Diagnostic::new(
                codes::SECTION_HIDES_EXIT,
                range,
                format!("The section '{name}' has the name of an exit of its location."),
            )
            .with_help(format!(
                "`-> {name}` means the section. Rename one, or write `-> exit:{name}` for the exit."
            ));
            self.report(warning.with_related(exit, "the exit is here"));
        }
    }

    fn choice(&mut self, id: &'r str, label: TextRange, is_nested: bool) {
        let text = &self.file.text()[label];
        match self.choices.as_mut().map(|choices| *choices.entry(id).or_insert(label)) {
            None if is_nested => {}
            None => self.report(dropped(
                label,
                "a choice that is in no section",
                "Add a `== name` line above the choices.",
            )),
            Some(_) if id.is_empty() => self.report(without_id("choice", label, text)),
            Some(first) if first != label => {
                let message = format!("Two choices of this section have the id '{}'.", excerpt(id));
                let why = dropped_letters(text).unwrap_or_else(|| {
                    "An id is the label without its case and punctuation.".to_owned()
                });
                let error = Diagnostic::new(codes::CHOICE_TWICE, label, message)
                    .with_help(format!("{why} Word one of them differently."));
                self.report(error.with_related(first, "the first is here"));
            }
            Some(_) => {}
        }
    }

    fn jump(&mut self, name: &'r SmolStr, via: &Via, start: TextSize, range: TextRange) {
        let (section, exit) = (self.file.declared(space::SECTION, name), self.exit(name));
        let is_end = name == "end" && !matches!(via, Via::Exhausted);
        let lead = match (via, section) {
            _ if is_end => Some(Lead::End),
            (Via::Exhausted, _) => None,
            (Via::Exit, _) | (_, None) => exit.map(|it| Lead::Exit(it.start())),
            (_, Some(section)) => Some(Lead::Section(section.range().start())),
        };
        self.reading.leads.extend(lead.map(|it| (range.start(), it)));
        match via {
            Via::Exhausted if section.is_none() => {
                return self.unknown(range, name, Sought::Section);
            }
            Via::Exit if !is_end && self.location.is_none() => {
                return self.report(outside_location("A jump to an exit", range));
            }
            Via::Exit if lead.is_none() => {
                return self.unknown(range, name, Sought::Exit);
            }
            Via::Exit | Via::Exhausted => return,
            _ if lead.is_none() => {
                return self.unknown(range, name, Sought::Jump);
            }
            Via::Choice { range: choice, has_jump } => {
                let warning =
                    rejected(range, "takes a choice's target for an entity, and rejects this");
                self.report(if *has_jump {
                    warning.with_help("The choice has a jump under it too. Keep only one, there.")
                } else {
                    let name = excerpt(name);
                    let help =
                        format!("Put `-> {name}` on a line of its own, indented under the choice.");
                    let edit = target_to_jump(self.file.text(), choice + start, range);
                    warning.with_help(help).with_safe_fix("Make it a jump under the choice", edit)
                });
            }
            Via::Arrow => {}
        }
        let Some(section) = section else { return };
        if is_end {
            let warning = Diagnostic::new(
                codes::END_HIDES_SECTION,
                range,
                "`-> end` ends the dialogue; it does not lead to the section 'end'.",
            );
            return self.report(
                warning
                    .with_related(section.range(), "the section is here")
                    .with_help("Give the section another name."),
            );
        }
        self.jumped_to.insert(name);
        if let Some(exit) = exit {
            let warning = Diagnostic::new(
                codes::JUMP_MISSES_EXIT,
                range,
                format!(
                    "This leads to the section '{}', not to the exit of that name.",
                    excerpt(name)
                ),
            )
            .with_help(format!("Write `-> exit:{}` if the exit is meant.", excerpt(name)))
            .with_related(exit, "the exit is here");
            self.report(match via {
                Via::Arrow => {
                    warning.with_fix("Take the exit", TextEdit::insert(range.start(), "exit:"))
                }
                _ => warning,
            });
        }
    }
}

fn outside_location(what: &str, range: TextRange) -> Diagnostic {
    Diagnostic::new(
        codes::OUTSIDE_LOCATION,
        range,
        format!("{what} belongs to a location, and none has begun."),
    )
    .with_help("Add a `# Location` heading above it.")
}

fn dropped(range: TextRange, what: &str, help: &'static str) -> Diagnostic {
    misread(range, &format!("drops {what}, without a word")).with_help(help)
}
