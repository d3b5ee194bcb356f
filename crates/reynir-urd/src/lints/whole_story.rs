//! What shows only when the files of a story are taken together.

use std::sync::OnceLock;

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, Severity, SmolStr,
    names::{File, FileKey, Files, Namespace},
    wording::excerpt,
};

use super::{
    advice::{defined_twice, related},
    file::FileFindings,
    imports, usage,
};
use crate::{
    codes,
    story::{Chapter, FileRange, Placement, Stories, Story, schema, space},
};

#[derive(Default)]
pub(super) struct StoryFindings {
    findings: HashMap<FileKey, Vec<Diagnostic>>,
    /// An error keeps the checks of paths and usage from running.
    pub(super) has_error: bool,
    /// A name, and the earlier and the later file that declare it.
    pub(super) duplicates: Vec<((Namespace, SmolStr), [FileKey; 2])>,
}

impl StoryFindings {
    /// `member` is any file of `story`.
    pub(super) fn of<'a>(story: &Story, member: File<'a>) -> &'a StoryFindings {
        let stories = Stories::of(member);
        let all =
            member.files().memo(|| Vec::from_iter((0..stories.count()).map(|_| OnceLock::new())));
        all[story.number].get_or_init(|| StoryFindings::new(story, stories, member.files()))
    }

    fn new(story: &Story, stories: &Stories, files: &Files) -> StoryFindings {
        let members: Vec<_> = story.members(files).collect();
        let mut found = StoryFindings::default();
        for &file in &members {
            imports::check(file, story).for_each(|it| found.report(file, it));
            found.referents(file, story, stories);
        }
        found.duplicates(stories, &members);
        found.placements(&members);
        let has_own_error = |&file: &File<'_>| {
            let own = FileFindings::of(file);
            own.has_error || own.unknown.iter().any(|it| it.is_error_in(story, file))
        };
        found.has_error =
            found.findings.values().flatten().any(|it| it.severity() == Severity::Error)
                || members.iter().any(has_own_error);
        // With a part of the story broken, there is no telling what can be reached.
        if !found.has_error {
            found.unreachable(story, files);
            usage::check(&members, &mut found);
        }
        found
    }

    pub(super) fn in_file(&self, file: File<'_>) -> &[Diagnostic] {
        self.findings.get(&file.key()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn report(&mut self, file: File<'_>, finding: Diagnostic) {
        self.findings.entry(file.key()).or_default().push(finding);
    }

    fn duplicates(&mut self, stories: &Stories, members: &[File<'_>]) {
        let mut firsts = HashMap::default();
        for &file in members {
            for name @ (namespace, key) in stories.contested(file) {
                let first = *firsts.entry(name).or_insert(file);
                if first != file
                    && let Some(later) = file.declared(*namespace, key)
                    && let Some(earlier) = first.declared(*namespace, key)
                {
                    self.report(file, defined_twice(later, earlier));
                    self.duplicates.push((name.clone(), [first.key(), file.key()]));
                }
            }
        }
    }

    fn referents(&mut self, file: File<'_>, story: &Story, stories: &Stories) {
        for (name, wanted) in &FileFindings::of(file).referents {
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

    fn placements(&mut self, members: &[File<'_>]) {
        let mut firsts = HashMap::default();
        for &file in members {
            for Placement { entity, location, range } in &Chapter::of(file).placements {
                let here = FileRange { file: file.key(), range: *range };
                let (first, place) = *firsts.entry(entity).or_insert((location, here));
                if first != location {
                    let message = format!("`@{}` is placed in a second location.", excerpt(entity));
                    let warning = Diagnostic::new(codes::PLACED_TWICE, *range, message)
                        .with_help("An entity is in one place at a time. List it once, and use `> move` to bring it here.");
                    self.report(file, related(warning, file, place, "first placed here"));
                }
            }
        }
    }

    fn unreachable(&mut self, story: &Story, files: &Files) {
        let Some(reached) = story.reached(files) else { return };
        for file in story.members(files) {
            let locations = file.declarations(space::LOCATION);
            for location in locations.filter(|it| !reached.contains(it.key())) {
                let title = excerpt(location.text());
                let message = format!("No way leads from the start to '{title}'.");
                let help = format!(
                    "Add an exit such as `-> north: {title}` to a location that the player can reach."
                );
                let warning = Diagnostic::new(codes::UNREACHABLE, location.range(), message);
                self.report(file, warning.with_help(help));
            }
        }
    }
}
