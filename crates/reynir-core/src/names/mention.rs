//! One place where a name is written, and what it means.

use std::hash::{Hash, Hasher};

use text_size::{TextRange, TextSize};

use super::{
    File, Lookup, Namespace, Owner, Reach,
    collector::Via,
    index::{Index, Spot},
    part::Declaration,
};
use crate::SymbolKind;

/// How many owners, types and re-exports one search follows, so that a cycle of them ends.
const MAX_HOPS: u32 = 64;

type Found<'f, 'a> = &'f mut dyn FnMut(Mention<'a>);

/// A declaration or a use of a name.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub(super) file: File<'a>,
    pub(super) spot: Spot,
}

/// Something that has members.
#[derive(Clone, Copy)]
enum Holder<'a> {
    Declaration(Mention<'a>),
    File(File<'a>),
}

impl PartialEq for Mention<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.file, self.spot) == (other.file, other.spot)
    }
}

impl Eq for Mention<'_> {}

impl Hash for Mention<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.file.key(), self.spot).hash(state);
    }
}

impl<'a> Mention<'a> {
    /// The file that it is in.
    pub fn file(self) -> File<'a> {
        self.file
    }

    /// The name alone, without any sigil or quotes.
    #[inline]
    pub fn range(self) -> TextRange {
        self.index().range(self.spot)
    }

    /// The name as it is written.
    pub fn text(self) -> &'a str {
        self.file.text().get(std::ops::Range::from(self.range())).unwrap_or_default()
    }

    /// The namespace that it is declared in, or first looked for in.
    #[inline]
    pub fn namespace(self) -> Namespace {
        self.name().0
    }

    /// The key that it is declared by, or first looked for by.
    #[inline]
    pub fn key(self) -> &'a str {
        self.name().1
    }

    /// Every key that it is declared or looked for by.
    #[inline]
    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        let sought = self.lookups().iter().map(|it| it.key.as_str());
        self.declaration().map(|it| it.key.as_str()).into_iter().chain(sought)
    }

    /// What its language [tagged](super::Collector::tag) it with, or 0.
    pub fn tag(self) -> u8 {
        self.index().part(self.spot).records[self.spot.record as usize].tag
    }

    /// The names that this declaration takes its [members from](super::Declaring::members_from).
    pub fn member_sources(self) -> impl Iterator<Item = Mention<'a>> {
        let offsets = self.declaration().into_iter().flat_map(|it| &it.members_from);
        let records = offsets.filter_map(move |&at| self.index().part(self.spot).record_at(at));
        records.map(move |record| self.file.mention(Spot { record, ..self.spot }))
    }

    /// Whether it makes a new name.
    #[inline]
    pub fn is_declaration(self) -> bool {
        self.declaration().is_some_and(|it| {
            it.joint != Some(false)
                && (self.lookups().is_empty() || it.is_fallback && !self.finds_anything())
        })
    }

    /// The mentions that are this very word, in the order of their collection. A shorthand such as
    /// `Point { x }` has two.
    pub fn sharers(self) -> impl Iterator<Item = Mention<'a>> {
        let records = self.index().part(self.spot).sharers(self.spot.record);
        records.map(move |record| self.file.mention(Spot { record, ..self.spot }))
    }

    /// What sort of thing it declares.
    pub fn kind(self) -> Option<SymbolKind> {
        self.declaration().map(|it| it.kind)
    }

    /// Where the name that it declares can be used.
    #[inline]
    pub fn reach(self) -> Option<Reach> {
        self.declaration().map(|it| match it.reach {
            Reach::Within(range) => Reach::Within(range + self.part_start()),
            reach => reach,
        })
    }

    /// The text of the whole declaration, if the language gave that, and else the name.
    pub fn source(self) -> TextRange {
        self.declaration().map_or(self.range(), |it| it.source + self.part_start())
    }

    /// The declaration that this one is a member of.
    pub fn owner(self) -> Option<Mention<'a>> {
        self.index().owner_of(self.spot).map(|spot| self.file.mention(spot))
    }

    /// The name among whose members this one is looked for.
    pub fn sought_in(self) -> Option<Mention<'a>> {
        match self.lookups().first()?.via {
            Via::Member(Owner::At(offset)) => Some(self.file.mention(Spot {
                record: self.index().part(self.spot).record_at(offset)?,
                ..self.spot
            })),
            Via::Member(Owner::Latest(owners)) => self.file.latest(owners, self.range().start()),
            Via::Scope | Via::AllImports | Via::Together | Via::At(_) => None,
        }
    }

    /// The declarations that it means, each once. A member has several if its owner has several types.
    pub fn targets(self) -> Vec<Mention<'a>> {
        let (mut targets, mut seen) = (Vec::new(), foldhash::HashSet::default());
        self.resolve(0, &mut |target| targets.extend(seen.insert(target).then_some(target)));
        targets
    }

    /// The first of those.
    #[inline]
    pub fn target(self) -> Option<Mention<'a>> {
        let mut first = None;
        self.resolve(0, &mut |target| first = first.or(Some(target)));
        first
    }

    /// The places to show for it: its targets, or those that [jointly](super::Declaring::jointly)
    /// define it.
    pub fn definitions(self) -> Vec<Mention<'a>> {
        let targets = self.targets();
        let joint = targets.iter().filter(|it| it.is_joint()).flat_map(|it| it.namesakes());
        let joint: Vec<_> = joint.filter(|it| it.is_declaration()).collect();
        if joint.is_empty() { targets } else { joint }
    }

    /// The members of what it means that have this name.
    pub fn member(self, namespace: Namespace, key: &str) -> Vec<Mention<'a>> {
        let mut found = Vec::new();
        self.holders(0, &mut |holder| found.extend(holder.get((namespace, key))));
        found
    }

    /// The member of this very declaration that has this name.
    #[inline]
    pub fn own_member(self, namespace: Namespace, key: &str) -> Option<Mention<'a>> {
        Holder::Declaration(self).get((namespace, key))
    }

    /// All the members of what it means in one namespace, in order.
    pub fn members(self, namespace: Namespace) -> Vec<Mention<'a>> {
        let (mut found, mut seen) = (Vec::new(), foldhash::HashSet::default());
        self.holders(0, &mut |holder| {
            let (file, owner) = holder.place();
            if seen.insert((file.key(), owner)) {
                let index = &file.content.index;
                let is_held = |it: &Mention<'a>| index.get(owner, it.name()) == Some(it.spot);
                found.extend(file.declarations(namespace).filter(is_held));
            }
        });
        found
    }

    /// The other declarations of this name that cannot stand beside it: in its scope, owner or file,
    /// in its project, or in a file that some file imports along with its own.
    pub fn rivals(self) -> Vec<Mention<'a>> {
        let (file, name) = (self.file, self.name());
        let is_beside = |other: &Mention<'a>| {
            let is_top_level =
                |it: Mention<'a>| it.declaration().is_some_and(Declaration::is_top_level);
            other.name() == name
                && (is_top_level(self) && is_top_level(*other)
                    || self.owner().is_some() && self.owner() == other.owner()
                    || matches!(self.reach(), Some(Reach::Within(_)))
                        && self.reach() == other.reach())
        };
        let mut rivals: Vec<_> = file.mentions().filter(is_beside).collect();
        match self.reach() {
            Some(Reach::Project) => {
                // Only one of a project's anchors is run at a time.
                let is_with = |it: File<'a>| it != file && !(it.is_anchor() && file.is_anchor());
                rivals.extend(
                    file.files.projects().declared(file, name).filter(|it| is_with(it.file)),
                );
            }
            Some(Reach::Importers) => {
                let others = file.together().filter(|it| *it != file);
                let namesakes = others.filter_map(|other| other.declared(name.0, name.1));
                rivals.extend(namesakes.filter(|it| it.reach() == Some(Reach::Importers)));
            }
            _ => {}
        }
        rivals.retain(|&other| other != self);
        rivals
    }

    #[inline]
    fn index(self) -> &'a Index {
        &self.file.content.index
    }

    #[inline]
    fn part_start(self) -> TextSize {
        self.index().parts[self.spot.part as usize].0
    }

    #[inline]
    pub(super) fn declaration(self) -> Option<&'a Declaration> {
        self.index().declaration(self.spot)
    }

    #[inline]
    fn lookups(self) -> &'a [Lookup] {
        let part = self.index().part(self.spot);
        let lookups = &part.records[self.spot.record as usize].lookups;
        &part.lookups[lookups.start as usize..lookups.end as usize]
    }

    #[inline]
    fn name(self) -> (Namespace, &'a str) {
        let sought = || self.lookups().first().map(|it| (it.namespace, it.key.as_str()));
        self.declaration().map(Declaration::name).or_else(sought).unwrap_or((Namespace(0), ""))
    }

    fn is_joint(self) -> bool {
        self.declaration().is_some_and(|it| it.joint.is_some())
    }

    fn namesakes(self) -> impl Iterator<Item = Mention<'a>> {
        self.file.files.projects().declared(self.file, self.name())
    }

    fn finds_anything(self) -> bool {
        self.lookups().iter().any(|lookup| {
            let mut has_found = false;
            self.look_up(lookup, 0, &mut |_| has_found = true);
            has_found
        })
    }

    fn resolve(self, hops: u32, found: Found<'_, 'a>) {
        if self.is_joint() {
            return found(self.namesakes().next().unwrap_or(self));
        }
        if self.is_declaration() {
            return found(self);
        }
        let mut has_found = hops > MAX_HOPS;
        for lookup in self.lookups() {
            if has_found {
                return;
            }
            self.look_up(lookup, hops, &mut |declaration| {
                has_found = true;
                declaration.resolve(hops + 1, found);
            });
        }
    }

    fn look_up(self, lookup: &Lookup, hops: u32, found: Found<'_, 'a>) {
        let (file, name @ (namespace, key)) = (self.file, (lookup.namespace, lookup.key.as_str()));
        let mut in_holder = |holder: Holder<'a>| holder.get(name).into_iter().for_each(&mut *found);
        let declaration = match lookup.via {
            Via::Scope => {
                let offset = self.range().start() - self.part_start();
                let local = self.index().part(self.spot).local(name, offset);
                let local = local.map(|record| file.mention(Spot { record, ..self.spot }));
                local.or_else(|| file.find(namespace, key))
            }
            Via::At(offset) => self.index().part(self.spot).record_at(offset).and_then(|record| {
                let mut sharers = file.mention(Spot { record, ..self.spot }).sharers();
                sharers.find(|it| it.declaration().is_some())
            }),
            Via::AllImports => {
                file.with_all_imports().into_iter().find_map(|it| it.declared(namespace, key))
            }
            Via::Together => file.together().find_map(|it| it.declared(namespace, key)),
            Via::Member(Owner::At(offset)) => {
                return self.holders_at(offset, hops + 1, &mut in_holder);
            }
            Via::Member(Owner::Latest(owners)) => {
                let owner = file.latest(owners, self.range().start());
                return owner.into_iter().for_each(|it| it.holders(hops + 1, &mut in_holder));
            }
        };
        declaration.into_iter().for_each(found);
    }

    /// What holds the members of this mention: its declarations, or what those take theirs from.
    fn holders(self, hops: u32, found: &mut dyn FnMut(Holder<'a>)) {
        if hops > MAX_HOPS {
            return;
        }
        self.resolve(hops, &mut |target| match target.declaration().map(|it| &*it.members_from) {
            None | Some([]) => found(Holder::Declaration(target)),
            Some(offsets) => offsets.iter().for_each(|&at| target.holders_at(at, hops + 1, found)),
        });
    }

    /// The same for the name or import at `offset` of this mention's part.
    fn holders_at(self, offset: TextSize, hops: u32, found: &mut dyn FnMut(Holder<'a>)) {
        if let Some(record) = self.index().part(self.spot).record_at(offset) {
            return self.file.mention(Spot { record, ..self.spot }).holders(hops, found);
        }
        let imports = self.file.imports();
        let at = imports.binary_search_by_key(&(offset + self.part_start()), |it| it.range.start());
        at.ok()
            .and_then(|at| self.file.imported(&imports[at]))
            .map(Holder::File)
            .into_iter()
            .for_each(found);
    }
}

impl<'a> Holder<'a> {
    #[inline]
    fn place(self) -> (File<'a>, Option<Spot>) {
        match self {
            Holder::Declaration(owner) => (owner.file, Some(owner.spot)),
            Holder::File(file) => (file, None),
        }
    }

    #[inline]
    fn get(self, name: (Namespace, &str)) -> Option<Mention<'a>> {
        let (file, owner) = self.place();
        file.content.index.get(owner, name).map(|spot| file.mention(spot))
    }
}
