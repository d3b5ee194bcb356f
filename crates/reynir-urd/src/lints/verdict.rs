//! What shows only when the files of a story are taken together.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, Severity, SmolStr,
    engine::excerpt,
    names::{File, FileKey, Files, Namespace},
};

use super::{
    advice::{defined_twice, related},
    reading::Reading,
    schema::{self, Place},
    stories::{Stories, Story},
    usage,
};
use crate::{codes, names::space};

#[derive(Default)]
pub(super) struct Verdict {
    findings: HashMap<FileKey, Vec<Diagnostic>>,
    /// Whether an error keeps the checks of the whole story from running.
    pub(super) is_partial: bool,
    /// A name, and the earlier and the later file that declare it.
    pub(super) duplicates: Vec<((Namespace, SmolStr), [FileKey; 2])>,
}

pub(super) type Readings<'a> = [(File<'a>, &'a Reading)];

impl Verdict {
    pub(super) fn new(story: &Story, stories: &Stories, files: &Files) -> Verdict {
        let members = story.files.iter().filter_map(|&key| files.get(key));
        let readings: Vec<_> = members.map(|file| (file, stories.reading(file))).collect();
        let mut verdict = Verdict::default();
        for (key, finding) in &story.import_findings {
            verdict.findings.entry(*key).or_default().push(finding.clone());
        }
        verdict.duplicates(stories, &readings);
        verdict.referents(story, stories, &readings);
        verdict.placements(&readings);
        let has_error =
            verdict.findings.values().flatten().any(|it| it.severity() == Severity::Error)
                || readings.iter().any(|(_, it)| {
                    it.has_error || it.unknown.iter().any(|it| story.lacks(stories, files, it))
                });
        // With a part of the story broken, there is no telling what can be reached.
        verdict.is_partial = has_error;
        if !has_error {
            verdict.unreachable(&readings);
            usage::check(&readings, &mut verdict);
        }
        verdict
    }

    pub(super) fn findings_in(&self, file: File<'_>) -> &[Diagnostic] {
        self.findings.get(&file.key()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn report(&mut self, file: File<'_>, finding: Diagnostic) {
        self.findings.entry(file.key()).or_default().push(finding);
    }

    fn duplicates(&mut self, stories: &Stories, readings: &Readings<'_>) {
        let mut firsts = HashMap::default();
        for &(file, _) in readings {
            for name @ (namespace, key) in stories.contested(file) {
                let first = *firsts.entry(name).or_insert(file);
                if let Some((later, earlier)) =
                    file.declared(*namespace, key).zip(first.declared(*namespace, key))
                    && first != file
                {
                    self.report(file, defined_twice(later, earlier));
                    self.duplicates.push((name.clone(), [first.key(), file.key()]));
                }
            }
        }
    }

    fn referents(&mut self, story: &Story, stories: &Stories, readings: &Readings<'_>) {
        for &(file, reading) in readings {
            for (name, wanted) in &reading.referents {
                let home = story.home(stories, file.files(), space::ENTITY, name);
                if let Some(home) = home.and_then(|it| file.files().get(it))
                    && let Some(mut error) = wanted.missed_by(schema::find_entity(home, name))
                {
                    if let Some(place) = wanted.declared {
                        error = related(error, file, place, "the property is declared here");
                    }
                    self.report(file, error);
                }
            }
        }
    }

    fn placements(&mut self, readings: &Readings<'_>) {
        let mut firsts = HashMap::default();
        for &(file, reading) in readings {
            for (entity, location, range) in &reading.placements {
                let (first, place) = *firsts
                    .entry(entity)
                    .or_insert((location, Place { file: file.key(), range: *range }));
                if first != location {
                    let message = format!("`@{}` is placed in a second location.", excerpt(entity));
                    let warning = Diagnostic::new(codes::PLACED_TWICE, *range, message)
                        .with_help("An entity is in one place at a time. List it once, and use `> move` to bring it here.");
                    self.report(file, related(warning, file, place, "first placed here"));
                }
            }
        }
    }

    fn unreachable(&mut self, readings: &Readings<'_>) {
        let Some(reached) = reached(readings) else { return };
        for &(file, _) in readings {
            for location in
                file.declarations(space::LOCATION).filter(|it| !reached.contains(it.key()))
            {
                let title = excerpt(location.text());
                let warning = Diagnostic::new(codes::UNREACHABLE, location.range(), format!("No way leads from the start to '{title}'."))
                    .with_help(format!("Add an exit such as `-> north: {title}` to a location that the player can reach."));
                self.report(file, warning);
            }
        }
    }
}

/// The id that `world.start` gives, in the last file that has one.
pub(super) fn start<'a>(readings: &Readings<'a>) -> Option<&'a str> {
    readings.iter().rev().find_map(|(_, it)| it.start.as_deref())
}

/// The ids of the locations that a chain of exits leads to from the start, if there is one.
pub(super) fn reached<'a>(readings: &Readings<'a>) -> Option<HashSet<&'a str>> {
    let start = start(readings)?;
    let mut exits: HashMap<&str, Vec<&str>> = HashMap::default();
    for (from, to) in readings.iter().flat_map(|(_, it)| &it.exits) {
        exits.entry(from).or_default().push(to);
    }
    let (mut reached, mut pending) = (HashSet::from_iter([start]), vec![start]);
    while let Some(from) = pending.pop() {
        pending.extend(exits.get(from).into_iter().flatten().filter(|to| reached.insert(to)));
    }
    Some(reached)
}
