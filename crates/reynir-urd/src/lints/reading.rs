//! One file, read from top to bottom.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::{Arc, Mutex},
};

use foldhash::HashSet;
use reynir_core::{
    Diagnostic, Severity, SmolStr, TextRange, TextSize,
    names::{File, FilePart},
};

use super::{
    advice::{Sought, Unknown, defined_twice, related},
    flow,
    group::{Checked, Checker, likeness},
    references::Wanted,
    schema,
};
use crate::{codes, lines::level_at, names::space};

#[derive(Default)]
pub(super) struct Reading {
    /// Each with its start.
    pub(super) groups: Vec<(TextSize, Arc<Checked>)>,
    pub(super) findings: Vec<Diagnostic>,
    /// The names that the file does not see, but for those that another error explains.
    pub(super) unknown: Vec<Unknown>,
    /// References without `@`, which may name an entity anywhere in the story.
    pub(super) referents: Vec<(SmolStr, Wanted)>,
    pub(super) has_error: bool,
    /// Whether names may be missing, as an import or the frontmatter has failed.
    pub(super) is_partial: bool,
    pub(super) start: Option<SmolStr>,
    /// The ids of a location and of one that it has an exit to.
    pub(super) exits: Vec<(SmolStr, SmolStr)>,
    /// Where each sound jump leads, by the start of its name.
    pub(super) leads: Vec<(TextSize, flow::Lead)>,
    /// An entity, the id of a location that lists it, and where.
    pub(super) placements: Vec<(SmolStr, SmolStr, TextRange)>,
}

/// The last result for a group, with the digest of all that it depends on.
#[derive(Default)]
struct Kept(Mutex<Option<(u64, Arc<Checked>)>>);

/// The last reading of a file, with the revisions of the files that it depends on.
#[derive(Default)]
struct KeptReading(Mutex<Option<(Vec<u64>, Arc<Reading>)>>);

/// The checked groups of a file. A group depends on its own indentation, and on the frontmatter of
/// its file, of that file's imports, and of theirs, where an imported entity's type may be.
fn groups(file: File<'_>) -> Vec<(TextSize, Arc<Checked>)> {
    let mut hasher = DefaultHasher::new();
    for near in with_imports(file) {
        with_imports(near).for_each(|far| schema::digest(far).hash(&mut hasher));
    }
    let (schemas, mut checker) = (hasher.finish(), Checker::new(file));
    let check = |part: FilePart<'_>| {
        let digest = schemas.wrapping_add(level_at(file.text(), part.start().into()) as u64);
        let mut kept = part.memo(|_| Kept::default()).0.lock().unwrap_or_else(|it| it.into_inner());
        let current = kept.take().filter(|(known, _)| *known == digest);
        let fresh = || (digest, Arc::new(checker.check(part.node(), part.start())));
        (part.start(), kept.insert(current.unwrap_or_else(fresh)).1.clone())
    };
    file.parts().map(check).collect()
}

fn with_imports(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    [file].into_iter().chain(file.imports().iter().filter_map(move |it| file.imported(it)))
}

impl Reading {
    /// It is kept until the file changes, or one within two imports of it.
    pub(super) fn of(file: File<'_>) -> Arc<Reading> {
        let fresh = || Arc::new(Reading::new(file));
        let Some(root) = file.parts().next() else { return fresh() };
        let near: Vec<_> = with_imports(file).flat_map(with_imports).map(File::revision).collect();
        let mut kept =
            root.memo(|_| KeptReading::default()).0.lock().unwrap_or_else(|it| it.into_inner());
        let current = kept.take().filter(|(known, _)| *known == near);
        kept.insert(current.unwrap_or_else(|| (near, fresh()))).1.clone()
    }

    fn new(file: File<'_>) -> Reading {
        let mut reading = Reading::unmuted(file);
        reading.mute_consequences(file);
        let mut all = file.tree().diagnostics().iter().chain(&reading.findings);
        reading.has_error = all.any(|it| it.severity() == Severity::Error);
        reading
    }

    /// With every unknown name, even those that another error explains.
    pub(super) fn unmuted(file: File<'_>) -> Reading {
        let groups = groups(file);
        let mut reading = Reading::default();
        for (start, checked) in &groups {
            reading.findings.extend(checked.findings.iter().map(|(finding, about)| {
                let finding = finding.clone().moved(0.into(), *start);
                about.map_or(finding.clone(), |(place, label)| related(finding, file, place, label))
            }));
            let placed = |it: &Unknown| Unknown { range: it.range + start, ..it.clone() };
            reading.unknown.extend(checked.unknown.iter().map(placed));
            for (name, mut wanted) in checked.referents.iter().cloned() {
                wanted.range += *start;
                reading.referents.push((name, wanted));
            }
        }
        let events = groups.iter().flat_map(|(start, it)| {
            it.events.iter().map(move |(range, event)| (*start, range + start, event))
        });
        flow::follow(file, &mut reading, events);
        reading.groups = groups;
        reading.duplicates(file);
        reading
    }

    fn duplicates(&mut self, file: File<'_>) {
        for namespace in space::STORY_WIDE.into_iter().chain([space::SECTION]) {
            for name in file.declarations(namespace) {
                let first = file.declared(namespace, name.key()).filter(|first| *first != name);
                self.findings.extend(first.map(|first| defined_twice(name, first)));
            }
        }
    }

    fn mute_consequences(&mut self, file: File<'_>) {
        self.is_partial = file.imports().iter().any(|it| file.imported(it).is_none())
            || file
                .tree()
                .diagnostics()
                .first()
                .is_some_and(|it| it.is(codes::UNCLOSED_FRONTMATTER))
            || self.groups.iter().any(|(_, it)| it.has_damaged_import);
        if self.is_partial {
            self.unknown.retain(|it| it.sought.is_private());
        }
        let is_routine = |it| matches!(it, Sought::Start | Sought::Entry | Sought::Referent);
        if self.unknown.iter().all(|it| is_routine(it.sought))
            && file.tree().diagnostics().is_empty()
        {
            return;
        }
        // A property's type may be declared one import further away than its entity.
        let mut seen = HashSet::default();
        let near = with_imports(file).flat_map(with_imports).filter(|it| seen.insert(it.key()));
        let broken = near.filter(|it| !it.tree().diagnostics().is_empty()).flat_map(groups);
        let damaged: HashSet<_> = broken.flat_map(|(_, it)| it.damaged.clone()).collect();
        self.unknown.retain(|it| !damaged.contains(&likeness(&it.key)));
        self.unknown.sort_by_key(|it| it.range.start());
        // Frontmatter that is read as prose is only a warning, so one error must stay to fail the story.
        if crate::typing::stray_frontmatter(file.text()).is_some() {
            self.unknown.retain(|it| it.sought != Sought::Referent);
            self.unknown.truncate(1);
        }
    }
}
