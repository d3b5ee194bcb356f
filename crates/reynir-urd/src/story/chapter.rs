//! One file of a story: what stands where, and where its jumps and exits lead.

use std::mem::discriminant;

use foldhash::{HashMap, HashSet};
use reynir_core::{
    SmolStr, TextRange, TextSize,
    names::{File, Mention},
};

use super::{FileRange, Landmark, PerGroup, landmarks, near, slug, space};
use crate::{SyntaxKind::*, codes};

pub(crate) struct Chapter {
    landmarks: PerGroup<Vec<(TextRange, Landmark)>>,
    /// By the start of each jump's name and each exit's direction, in order.
    leads: Vec<(TextSize, Lead)>,
    /// Whether names may be missing, as an import or the frontmatter has failed.
    pub(crate) is_partial: bool,
    /// The id that `world.start` gives.
    pub(crate) start: Option<SmolStr>,
    /// The ids of a location and of one that it has an exit to.
    pub(crate) exits: Vec<(SmolStr, SmolStr)>,
    pub(crate) placements: Vec<Placement>,
    /// The labels of the sections that neither come first under a heading nor are jumped to.
    pub(crate) lost_sections: Vec<TextRange>,
    /// The [likenesses](super::likeness) of the names that damaged lines may declare.
    pub(crate) damaged_names: Vec<SmolStr>,
}

/// Where a jump or an exit leads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lead {
    Nowhere,
    End,
    /// A section of the file, by its name, and any exit of that name that it hides from the jump.
    Section(TextRange, Option<TextRange>),
    /// An exit of the jump's location, by its direction.
    Exit(TextRange),
    /// A location, by its title.
    Location(FileRange),
    /// A choice's target may be an entity, and is then no jump.
    Entity,
}

/// An entity that a location lists as present.
pub(crate) struct Placement {
    pub(crate) entity: SmolStr,
    pub(crate) location: SmolStr,
    pub(crate) range: TextRange,
}

impl Lead {
    fn of(name: Option<Mention<'_>>, location: Option<Mention<'_>>) -> Lead {
        let Some(target) = name.and_then(Mention::target) else {
            let is_end = name.is_some_and(|it| it.namespace() == space::END);
            return if is_end { Lead::End } else { Lead::Nowhere };
        };
        match target.namespace() {
            space::SECTION => {
                let exit = location.and_then(|it| it.own_member(space::EXIT, target.key()));
                Lead::Section(target.range(), exit.map(Mention::range))
            }
            space::EXIT => Lead::Exit(target.range()),
            space::LOCATION => Lead::Location(target.into()),
            _ => Lead::Entity,
        }
    }
}

impl Chapter {
    pub(crate) fn of(file: File<'_>) -> &Chapter {
        file.memo(near(file), |previous| Chapter::new(file, previous))
    }

    fn new(file: File<'_>, previous: Option<&Chapter>) -> Chapter {
        let errors = file.tree().diagnostics();
        let landmarks = PerGroup::new(file, previous.map(|it| &it.landmarks), |group| {
            landmarks::in_group(group.node(), !errors.is_empty())
        });
        let mut is_partial = file.imports().iter().any(|it| file.imported(it).is_none())
            || errors.first().is_some_and(|it| it.is(codes::UNCLOSED_FRONTMATTER));
        let (mut leads, mut exits, mut placements, mut damaged_names) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut start = None;
        let mut location: Option<Mention<'_>> = None;
        // Within a location, like jumps lead alike. Looking each up adds about a tenth to an edit.
        let mut known = HashMap::default();
        let mut sections = Sections::default();
        for (group, found) in landmarks.of(file) {
            for (name, landmark) in found {
                let range = name + group.start();
                match (landmark, location) {
                    (Landmark::Heading(heading), _) => {
                        if heading.kind == LOCATION {
                            location = group.mention(name.start());
                            known = HashMap::default();
                        }
                        sections.enter(heading, range);
                    }
                    (Landmark::Jump(target, via), _) => {
                        let lead = *known.entry((target, discriminant(via))).or_insert_with(|| {
                            let lead = Lead::of(group.mention(name.start()), location);
                            sections
                                .jumped_to
                                .extend(matches!(lead, Lead::Section(..)).then_some(&**target));
                            lead
                        });
                        leads.push((range.start(), lead));
                    }
                    (Landmark::Exit { title }, from) => {
                        let destination = group.mention(title.start());
                        let lead = Lead::of(destination, None);
                        if let (Some(from), Some(to), Lead::Location(_)) = (from, destination, lead)
                        {
                            exits.push((from.key().into(), to.key().into()));
                        }
                        leads.push((range.start(), lead));
                    }
                    (Landmark::Placed, Some(location)) => {
                        if let Some(entity) = group.mention(name.start()).and_then(Mention::target)
                        {
                            let [entity, location] = [entity, location].map(|it| it.key().into());
                            placements.push(Placement { entity, location, range });
                        }
                    }
                    (Landmark::Start, _) => start = Some(slug(&file.text()[range])),
                    (Landmark::DamagedName(name), _) => damaged_names.push(name.clone()),
                    (Landmark::DamagedImport, _) => is_partial = true,
                    (Landmark::Choice { .. } | Landmark::Presence | Landmark::Placed, _) => {}
                }
            }
        }
        let lost_sections = sections.lost();
        Chapter {
            landmarks,
            leads,
            is_partial,
            start,
            exits,
            placements,
            lost_sections,
            damaged_names,
        }
    }

    /// Each landmark of `file` in order, with its range and with the start of its group, from which
    /// the ranges inside it count.
    pub(crate) fn landmarks<'a>(
        &'a self,
        file: File<'a>,
    ) -> impl Iterator<Item = (TextRange, &'a Landmark, TextSize)> {
        self.landmarks.of(file).flat_map(|(group, found)| {
            let start = group.start();
            found.iter().map(move |(range, landmark)| (range + start, landmark, start))
        })
    }

    /// Where the jump or the exit leads that is noted at `name`.
    pub(crate) fn lead(&self, name: TextRange) -> Lead {
        let index = self.leads.binary_search_by_key(&name.start(), |&(start, _)| start);
        index.map_or(Lead::Nowhere, |it| self.leads[it].1)
    }
}

/// Finds the sections that nothing leads to.
#[derive(Default)]
struct Sections<'a> {
    /// Those that do not come first under their heading.
    inner: Vec<(&'a str, TextRange)>,
    follows_section: bool,
    jumped_to: HashSet<&'a str>,
}

impl<'a> Sections<'a> {
    fn enter(&mut self, heading: &'a super::Heading, range: TextRange) {
        let is_section = heading.kind == SECTION;
        if is_section && self.follows_section && !heading.id.is_empty() {
            self.inner.push((&heading.id, range));
        }
        self.follows_section = is_section;
    }

    fn lost(self) -> Vec<TextRange> {
        let lost = self.inner.into_iter().filter(|(name, _)| !self.jumped_to.contains(name));
        lost.map(|(_, range)| range).collect()
    }
}
