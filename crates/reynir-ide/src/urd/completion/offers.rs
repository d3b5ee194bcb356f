//! The lists that completion draws on.

use foldhash::HashSet;
use reynir_core::SymbolKind;
use reynir_urd::SyntaxKind::*;

use super::Completion;
use crate::{
    FileId, FileRange,
    urd::{
        hover::{after_colon, enclosing},
        index::{Definition, Table},
        mention::{Kind, Owner},
        scope::Scope,
    },
};

pub(super) struct Offers<'a> {
    pub(super) scope: Scope<'a>,
    /// Where the text starts that an item replaces.
    pub(super) start: usize,
    pub(super) items: Vec<Completion>,
}

impl<'a> Offers<'a> {
    pub(super) fn add(&mut self, label: impl Into<String>, kind: SymbolKind, detail: &str) {
        self.items.push(Completion { label: label.into(), kind, detail: detail.to_owned() });
    }

    pub(super) fn keywords(&mut self, words: &[&str]) {
        words.iter().for_each(|&word| self.add(word, SymbolKind::Keyword, ""));
    }

    /// Offers each name of `tables` once, in the order in which they are defined.
    fn each(
        &mut self,
        tables: impl IntoIterator<Item = (FileId, &'a Table)>,
        mut offer: impl FnMut(&mut Self, &'a str, FileRange, &'a Definition),
    ) {
        let mut seen = HashSet::default();
        for (file, table) in tables {
            let mut entries: Vec<_> = table.iter().filter(|(name, _)| seen.insert(*name)).collect();
            entries.sort_unstable_by_key(|(_, definition)| definition.range.start());
            for (name, definition) in entries {
                offer(self, name, FileRange { file, range: definition.range }, definition);
            }
        }
    }

    /// `sigil` is `@`, or nothing if that is typed already.
    pub(super) fn entities(&mut self, sigil: &str) {
        self.each(self.scope.tables(Kind::Entity), |offers, name, _, entity| {
            offers.add([sigil, name].concat(), SymbolKind::Variable, &entity.type_name);
        });
    }

    pub(super) fn types(&mut self) {
        self.each(self.scope.tables(Kind::Type), |offers, name, _, _| {
            offers.add(name, SymbolKind::Type, "type")
        });
    }

    pub(super) fn sections(&mut self, suffix: &str) {
        self.each(self.scope.tables(Kind::Section), |offers, name, _, _| {
            offers.add([name, suffix].concat(), SymbolKind::Function, "section");
        });
    }

    pub(super) fn exits(&mut self, location: Option<&str>) {
        let exits = self.scope.own_location(location).map(|it| (it.file, &it.definition.members));
        self.each(exits, |offers, name, _, _| offers.add(name, SymbolKind::Event, "exit"));
    }

    /// Locations or sequences, by title or by slug.
    pub(super) fn headings(&mut self, kind: Kind, by_title: bool) {
        self.each(self.scope.tables(kind), |offers, slug, place, _| {
            let title = &offers.scope.workspace.text(place.file).unwrap_or_default()[place.range];
            let (label, detail) = if by_title { (title, kind.noun()) } else { (slug, title) };
            offers.add(label, SymbolKind::Module, detail);
        });
    }

    pub(super) fn containers(&mut self) {
        self.keywords(&["here", "player"]);
        self.headings(Kind::Location, false);
        self.entities("@");
    }

    pub(super) fn properties(&mut self, owner: &Owner) {
        let tables: Vec<_> =
            self.scope.types(owner).map(|it| (it.file, &it.definition.members)).collect();
        self.each(tables, |offers, name, place, _| {
            let property = enclosing(offers.scope.workspace, place, PROPERTY_DEF);
            offers.add(
                name,
                SymbolKind::Property,
                property.and_then(|(it, text)| after_colon(it, text)).unwrap_or_default(),
            );
        });
        if self.items.iter().all(|item| item.label != "container") {
            self.add("container", SymbolKind::Property, "built in");
        }
    }

    pub(super) fn values(&mut self, owner: &Owner, property: &str) {
        if property == "container" {
            return self.containers();
        }
        let found: Vec<_> = self.scope.types(owner).filter_map(|it| it.member(property)).collect();
        self.each(
            found.iter().map(|it| (it.file, &it.definition.members)),
            |offers, name, _, _| {
                offers.add(name, SymbolKind::EnumMember, property);
            },
        );
        let place = found.first().map(|it| FileRange { file: it.file, range: it.definition.range });
        let declared = place.and_then(|it| enclosing(self.scope.workspace, it, PROPERTY_DEF));
        match declared.and_then(|(it, text)| after_colon(it, text)) {
            Some(declared) if declared.starts_with("bool") => self.keywords(&["true", "false"]),
            Some(declared) if declared.contains("ref(") => self.entities("@"),
            _ => {}
        }
    }
}
