//! What stands in the wrong place, and jumps and exits that lead nowhere or astray.

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, TextEdit, TextRange, TextSize,
    names::{File, Mention},
    wording::excerpt,
};

use super::{
    advice::{Sought, Unknown, dropped_letters},
    compiler::meaning,
    declarations::repeated,
};
use crate::{
    SyntaxKind::*,
    codes,
    story::{Chapter, Heading, Landmark, Lead, Via, slug, space},
};

pub(super) fn check(file: File<'_>, findings: &mut Vec<Diagnostic>, unknown: &mut Vec<Unknown>) {
    let chapter = Chapter::of(file);
    let mut walk = Walk { file, chapter, findings, unknown, open: Open::default() };
    for (range, landmark, group_start) in chapter.landmarks(file) {
        walk.step(range, landmark, group_start);
    }
    walk.end_sequence();
    for &label in &chapter.lost_sections {
        let name = excerpt(&file.text()[label]);
        let message = format!("Nothing leads to the section '{name}'.");
        let help = format!("Add `-> {name}` where the player should get here.");
        findings.push(Diagnostic::new(codes::LOST_SECTION, label, message).with_help(help));
    }
}

struct Walk<'a, 'o> {
    file: File<'a>,
    chapter: &'a Chapter,
    findings: &'o mut Vec<Diagnostic>,
    unknown: &'o mut Vec<Unknown>,
    open: Open<'a>,
}

/// As in the compiler, a section ends only at the next section or location, and a sequence only
/// at the next sequence.
#[derive(Default)]
struct Open<'a> {
    location: Option<Mention<'a>>,
    /// The title of a sequence that has no phase yet.
    phaseless: Option<TextRange>,
    /// Of the current sequence, if there is one, by id.
    phases: Option<HashMap<&'a str, TextRange>>,
    /// Of the current section, if there is one, by id.
    choices: Option<HashMap<&'a str, TextRange>>,
}

impl<'a> Walk<'a, '_> {
    fn text(&self, range: TextRange) -> &'a str {
        &self.file.text()[range]
    }

    fn report(&mut self, finding: Diagnostic) {
        self.findings.push(finding);
    }

    /// The direction of the exit of the current location that is called as the text at `name`.
    fn exit(&self, name: TextRange) -> Option<TextRange> {
        Some(self.open.location?.own_member(space::EXIT, self.text(name))?.range())
    }

    fn step(&mut self, range: TextRange, landmark: &'a Landmark, group_start: TextSize) {
        match landmark {
            Landmark::Heading(heading) => self.heading(heading, range),
            Landmark::Choice { id, is_nested } => self.choice(id, range, *is_nested),
            Landmark::Jump(_, via) => self.jump(range, *via, group_start),
            Landmark::Presence if self.open.location.is_none() => {
                self.report(outside_location("A list of who is present", range))
            }
            Landmark::Exit { .. } if self.open.location.is_none() => {
                self.report(outside_location("An exit", range))
            }
            Landmark::Exit { title } => {
                if let Some(first) = self.exit(range).filter(|first| *first != range) {
                    self.report(repeated("exit", self.text(range), range, first));
                }
                if self.chapter.lead(range) == Lead::Nowhere {
                    let range = title + group_start;
                    let key = slug(self.text(range));
                    self.unknown.push(Unknown { range, key, sought: Sought::Location });
                }
            }
            _ => {}
        }
    }

    fn heading(&mut self, heading: &'a Heading, title: TextRange) {
        if heading.id.is_empty() && !heading.is_damaged {
            self.report(without_id("heading", title, self.text(title)));
        }
        match heading.kind {
            LOCATION => {
                self.open.location = self.file.latest(space::LOCATION, title.end());
                self.open.choices = None;
            }
            SEQUENCE => {
                self.end_sequence();
                self.open.phaseless = Some(title);
                self.open.phases = Some(HashMap::default());
            }
            PHASE => self.phase(&heading.id, title),
            _ => self.section(title),
        }
    }

    fn end_sequence(&mut self) {
        if let Some(title) = self.open.phaseless.take() {
            let message = format!("The sequence '{}' has no phase.", excerpt(self.text(title)));
            let help = "`##` starts a sequence, which needs at least one `### Phase` below it. A location is `#`, and a section `==`.";
            self.report(Diagnostic::new(codes::NO_PHASE, title, message).with_help(help));
        }
    }

    fn phase(&mut self, id: &'a str, title: TextRange) {
        self.open.phaseless = None;
        match self.open.phases.as_mut().map(|phases| *phases.entry(id).or_insert(title)) {
            None => self.report(meaning::phase_outside_sequence(title)),
            Some(first) if first != title && !id.is_empty() => {
                self.report(repeated("phase", self.text(title), title, first))
            }
            Some(_) => {}
        }
    }

    fn section(&mut self, label: TextRange) {
        let choices = self.open.choices.get_or_insert_default();
        choices.clear();
        // A table that has once been large is slow to clear.
        choices.shrink_to(64);
        if let Some(exit) = self.exit(label) {
            let name = excerpt(self.text(label));
            let message = format!("The section '{name}' has the name of an exit of its location.");
            let help = format!(
                "`-> {name}` means the section. Rename one, or write `-> exit:{name}` for the exit."
            );
            let warning = Diagnostic::new(codes::SECTION_HIDES_EXIT, label, message);
            self.report(warning.with_help(help).with_related(exit, "the exit is here"));
        }
    }

    fn choice(&mut self, id: &'a str, label: TextRange, is_nested: bool) {
        match self.open.choices.as_mut().map(|choices| *choices.entry(id).or_insert(label)) {
            None if is_nested => {}
            None => self.report(meaning::choice_outside_section(label)),
            Some(_) if id.is_empty() => self.report(without_id("choice", label, self.text(label))),
            Some(first) if first != label => {
                let message = format!("Two choices of this section have the id '{}'.", excerpt(id));
                let rule = "An id is the label without its case and punctuation.";
                let why = dropped_letters(self.text(label)).unwrap_or(rule.to_owned());
                let error = Diagnostic::new(codes::CHOICE_TWICE, label, message)
                    .with_help(format!("{why} Word one of them differently."));
                self.report(error.with_related(first, "the first is here"));
            }
            Some(_) => {}
        }
    }

    fn jump(&mut self, name: TextRange, via: Via, group_start: TextSize) {
        let lead = self.chapter.lead(name);
        match (lead, via) {
            (Lead::Entity, _) => return,
            (Lead::Nowhere, Via::Exit) if self.open.location.is_none() => {
                return self.report(outside_location("A jump to an exit", name));
            }
            (Lead::Nowhere, _) => {
                let sought = if via == Via::Exit { Sought::Exit } else { Sought::Jump };
                let key = self.text(name).into();
                return self.unknown.push(Unknown { range: name, key, sought });
            }
            (_, Via::Exit) => return,
            (_, Via::Choice { range, has_jump }) => {
                let choice = range + group_start;
                self.report(meaning::jump_as_target(self.file.text(), choice, name, has_jump));
            }
            (_, Via::Arrow) => {}
        }
        if lead == Lead::End
            && let Some(section) = self.file.declared(space::SECTION, "end")
        {
            let message = "`-> end` ends the dialogue; it does not lead to the section 'end'.";
            let warning = Diagnostic::new(codes::END_HIDES_SECTION, name, message)
                .with_related(section.range(), "the section is here");
            self.report(warning.with_help("Give the section another name."));
        }
        if let Lead::Section(_, Some(exit)) = lead {
            let shown = excerpt(self.text(name));
            let message =
                format!("This leads to the section '{shown}', not to the exit of that name.");
            let mut warning = Diagnostic::new(codes::JUMP_MISSES_EXIT, name, message)
                .with_help(format!("Write `-> exit:{shown}` if the exit is meant."));
            if via == Via::Arrow {
                warning =
                    warning.with_fix("Take the exit", TextEdit::insert(name.start(), "exit:"));
            }
            self.report(warning.with_related(exit, "the exit is here"));
        }
    }
}

fn outside_location(what: &str, range: TextRange) -> Diagnostic {
    let message = format!("{what} belongs to a location, and none has begun.");
    Diagnostic::new(codes::OUTSIDE_LOCATION, range, message)
        .with_help("Add a `# Location` heading above it.")
}

fn without_id(noun: &str, range: TextRange, text: &str) -> Diagnostic {
    let help = dropped_letters(text)
        .unwrap_or_else(|| "An id is made of letters from A to Z, and digits.".to_owned());
    Diagnostic::new(codes::NO_ID, range, format!("The {noun} '{}' has no id.", excerpt(text)))
        .with_help(format!("{help} Add such a letter or a digit."))
}
