//! What is wrong with one file, whatever story it is in.

use std::sync::Arc;

use foldhash::HashSet;
use reynir_core::{
    Diagnostic, Severity, SmolStr,
    names::{File, FileKey, FilePart, Mention},
};

use super::{
    advice::{Sought, Unknown, defined_twice, related},
    flow,
    group::{Checker, GroupFindings},
    references::Wanted,
};
use crate::story::{
    Chapter, PerGroup, likeness, near,
    schema::{self, Schema},
    space,
};

pub(super) struct FileFindings {
    pub(super) groups: PerGroup<GroupFindings>,
    /// What the groups were checked against.
    schemas: Vec<(FileKey, Option<Arc<Schema>>)>,
    pub(super) findings: Vec<Diagnostic>,
    /// The names that the file does not see. Only a story can say why.
    pub(super) unknown: Vec<Unknown>,
    /// More of those, which another error explains.
    pub(super) muted: Vec<Unknown>,
    /// References without `@`, which may name an entity anywhere in the story.
    pub(super) referents: Vec<(SmolStr, Wanted)>,
    pub(super) has_error: bool,
}

impl FileFindings {
    pub(super) fn of(file: File<'_>) -> &FileFindings {
        file.memo(near(file), |previous| FileFindings::new(file, previous))
    }

    fn new(file: File<'_>, previous: Option<&FileFindings>) -> FileFindings {
        let schemas: Vec<_> = near(file).map(|it| (it.key(), schema::of(it).cloned())).collect();
        let address = |(key, schema): &(FileKey, Option<Arc<Schema>>)| {
            (*key, schema.as_ref().map(Arc::as_ptr))
        };
        let previous =
            previous.filter(|it| it.schemas.iter().map(address).eq(schemas.iter().map(address)));
        let mut checker = Checker::new(file);
        let groups = PerGroup::new(file, previous.map(|it| &it.groups), |it| checker.check(it));

        let (mut findings, mut unknown, mut referents) = (Vec::new(), Vec::new(), Vec::new());
        for (group, found) in groups.of(file) {
            for (finding, about) in &found.findings {
                let finding = finding.clone().moved(0.into(), group.start());
                findings.push(match *about {
                    Some((place, label)) => related(finding, file, place, label),
                    None => finding,
                });
            }
            unknown.extend(found.unknown.iter().filter_map(|it| in_file(it, group)));
            for (name, mut wanted) in found.referents.iter().cloned() {
                wanted.range += group.start();
                referents.push((name, wanted));
            }
        }
        flow::check(file, &mut findings, &mut unknown);
        findings.extend(duplicates(file));
        let muted = take_consequences(file, &mut unknown);
        let mut all = file.tree().diagnostics().iter().chain(&findings);
        let has_error = all.any(|it| it.severity() == Severity::Error);
        FileFindings { groups, schemas, findings, unknown, muted, referents, has_error }
    }
}

/// A name that `group` could not find by itself, unless it is that of a section or a location.
fn in_file(name: &Unknown, group: FilePart<'_>) -> Option<Unknown> {
    let is_found = || group.mention(name.range.start()).and_then(Mention::target).is_some();
    let sought = match name.sought {
        Sought::Section if is_found() => return None,
        // An entity of that name comes before the location, even where it is not seen.
        Sought::Container if is_found() => Sought::Referent,
        other => other,
    };
    Some(Unknown { range: name.range + group.start(), key: name.key.clone(), sought })
}

fn duplicates(file: File<'_>) -> impl Iterator<Item = Diagnostic> {
    let namespaces = space::STORY_WIDE.into_iter().chain([space::SECTION]);
    namespaces.flat_map(move |it| file.declarations(it)).filter_map(move |name| {
        let first = file.declared(name.namespace(), name.key())?;
        (first != name).then(|| defined_twice(name, first))
    })
}

/// Takes out of `unknown` the names that are unknown only because of another error.
fn take_consequences(file: File<'_>, unknown: &mut Vec<Unknown>) -> Vec<Unknown> {
    let mut muted = Vec::new();
    if Chapter::of(file).is_partial {
        muted.extend(unknown.extract_if(.., |it| !it.sought.is_private()));
    }
    let is_routine =
        |it: &Unknown| matches!(it.sought, Sought::Start | Sought::Entry | Sought::Referent);
    if unknown.iter().all(is_routine) && file.tree().diagnostics().is_empty() {
        return muted;
    }
    let broken = near(file).filter(|it| !it.tree().diagnostics().is_empty());
    let damaged: HashSet<_> = broken.flat_map(|it| &Chapter::of(it).damaged_names).collect();
    muted.extend(unknown.extract_if(.., |it| damaged.contains(&likeness(&it.key))));
    unknown.sort_by_key(|it| it.range.start());
    // Frontmatter that is read as prose is only a warning, so one error must stay to fail the story.
    if crate::typing::stray_frontmatter(file.text()).is_some() {
        unknown.retain(|it| it.sought != Sought::Referent);
        muted.extend(unknown.drain(unknown.len().min(1)..));
    }
    muted
}
