//! What a mention means. A file sees itself and what it imports directly; sections stay its own.

use std::iter;

use super::{
    index::{Definition, Placed, Table},
    mention::{Kind, Owner, Role, slug},
};
use crate::{FileId, FileRange, Workspace};

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) workspace: &'a Workspace,
    pub(super) file: FileId,
}

#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub(super) file: FileId,
    pub(super) definition: &'a Definition,
}

/// The definition that a mention leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Target {
    pub(super) kind: Kind,
    pub(super) place: FileRange,
}

impl<'a> Found<'a> {
    pub(super) fn member(self, name: &str) -> Option<Found<'a>> {
        Some(Found { definition: self.definition.members.get(name)?, ..self })
    }

    fn target(self, kind: Kind) -> Target {
        Target { kind, place: FileRange { file: self.file, range: self.definition.range } }
    }
}

impl<'a> Scope<'a> {
    /// The tables in which a name of this kind is looked for, in order.
    pub(super) fn tables(self, kind: Kind) -> impl Iterator<Item = (FileId, &'a Table)> {
        let imports = if kind == Kind::Section { &[] } else { self.workspace.imports(self.file) };
        let files = iter::once(self.file).chain(imports.iter().copied());
        files.filter_map(move |file| Some((file, self.workspace.index(file)?.table(kind))))
    }

    #[inline]
    pub(super) fn find(self, kind: Kind, name: &str) -> Option<Found<'a>> {
        self.tables(kind)
            .find_map(|(file, table)| Some(Found { file, definition: table.get(name)? }))
    }

    pub(super) fn find_among(self, files: &[FileId], kind: Kind, name: &str) -> Option<Found<'a>> {
        let find = |&file| {
            Some(Found { file, definition: self.workspace.index(file)?.table(kind).get(name)? })
        };
        files.iter().find_map(find)
    }

    /// An entity's type is the one that its own file sees.
    #[inline]
    pub(super) fn type_of(self, entity: Found<'a>) -> Option<Found<'a>> {
        Scope { file: entity.file, ..self }.find(Kind::Type, &entity.definition.type_name)
    }

    /// The types that `owner` may have. One may come more than once.
    #[inline]
    pub(super) fn types<'o>(
        self,
        owner: &'o Owner,
    ) -> impl Iterator<Item = Found<'a>> + use<'a, 'o> {
        let (named, entities) = match owner {
            Owner::Unknown => (None, &[][..]),
            Owner::Type(name) => (self.find(Kind::Type, name), &[][..]),
            Owner::Entity(name) => (None, std::slice::from_ref(name)),
            Owner::Candidates(names) => (None, &names[..]),
        };
        named
            .into_iter()
            .chain(entities.iter().filter_map(move |it| self.type_of(self.find(Kind::Entity, it)?)))
    }

    /// The location that a line of this file stands in.
    pub(super) fn own_location(self, slug: Option<&str>) -> Option<Found<'a>> {
        self.find_among(&[self.file], Kind::Location, slug?)
    }

    /// Every definition that the mention may mean, each once.
    pub(super) fn targets(self, placed: Placed<'_>) -> Vec<Target> {
        let mut targets = Vec::new();
        self.resolve(placed, |target| {
            if !targets.contains(&target) {
                targets.push(target);
            }
        });
        targets
    }

    #[inline]
    pub(super) fn resolve(self, placed: Placed<'_>, mut found: impl FnMut(Target)) {
        let name = placed.mention.name.as_str();
        let here = |kind, range| Some(Target { kind, place: FileRange { file: self.file, range } });
        let top = |kind, name: &str| Some(self.find(kind, name)?.target(kind));
        let exit = || Some(self.own_location(placed.location)?.member(name)?.target(Kind::Exit));
        let target = match &placed.mention.role {
            Role::Defines(kind) => here(*kind, placed.range()),
            Role::DefinesEntity(_) => here(Kind::Entity, placed.range()),
            Role::Variable(range) => here(Kind::Variable, range + placed.chunk_start),
            Role::Names(kind) => top(*kind, name),
            Role::World(kind) => self
                .find_among(&self.workspace.with_all_imports(self.file), *kind, name)
                .map(|it| it.target(*kind)),
            Role::Jump if name == "end" => None,
            Role::Jump => top(Kind::Section, name).or_else(exit),
            Role::Exit => exit(),
            Role::Container if name == "player" => top(Kind::Entity, name),
            Role::Container => top(Kind::Entity, name).or_else(|| top(Kind::Location, &slug(name))),
            Role::Property(owner) => {
                let properties = self.types(owner).filter_map(|it| it.member(name));
                return properties.for_each(|it| found(it.target(Kind::Property)));
            }
            Role::Value(owner, property) => {
                let values = self.types(owner).filter_map(|it| it.member(property)?.member(name));
                return values.for_each(|it| found(it.target(Kind::Value)));
            }
        };
        target.into_iter().for_each(found);
    }
}
