//! The lists that completion draws on.

use foldhash::HashSet;
use reynir_core::{
    SymbolKind,
    names::{File, Mention, Namespace, Offers},
};

use crate::{
    editor::describe::{after_colon, enclosing},
    story::{
        noun,
        schema::{self, Shape},
        space,
    },
    views::PropertyDef,
};

pub(super) struct Menu<'o, 'a> {
    pub(super) offers: &'o mut Offers<'a>,
    pub(super) file: File<'a>,
    /// The line up to the word that is being typed, without its indentation.
    pub(super) lead: &'a str,
}

impl<'a> Menu<'_, 'a> {
    pub(super) fn keywords(&mut self, words: &[&str]) {
        self.offers.add_keywords(words);
    }

    /// Has items replace `length` more bytes, as a title or a path has more than one word.
    pub(super) fn widen(&mut self, length: usize) {
        self.offers.replace_last(usize::from(self.offers.typed().len()) + length);
    }

    fn visible(&self, namespace: Namespace) -> Vec<Mention<'a>> {
        self.file.visible(self.offers.typed().start(), |it| it == namespace)
    }

    /// `sigil` is `@`, or nothing if that is typed already.
    pub(super) fn entities(&mut self, sigil: &str) {
        for entity in self.visible(space::ENTITY) {
            let type_name = entity.member_sources().next().map_or("", Mention::key);
            self.offers.add([sigil, entity.key()].concat(), SymbolKind::Variable, type_name);
        }
    }

    pub(super) fn types(&mut self) {
        for name in self.visible(space::TYPE) {
            self.offers.add(name.key(), SymbolKind::Type, "type");
        }
    }

    pub(super) fn sections(&mut self, suffix: &str) {
        for section in self.visible(space::SECTION) {
            self.offers.add([section.key(), suffix].concat(), SymbolKind::Function, "section");
        }
    }

    pub(super) fn exits(&mut self) {
        let location = self.file.latest(space::LOCATION, self.offers.typed().start());
        for exit in members(location, space::EXIT) {
            self.offers.add(exit.key(), SymbolKind::Event, "exit");
        }
    }

    /// Locations or sequences, by title or by id.
    pub(super) fn headings(&mut self, namespace: Namespace, by_title: bool) {
        for heading in self.visible(namespace) {
            let title = heading.text();
            let (label, detail) =
                if by_title { (title, noun(namespace)) } else { (heading.key(), title) };
            self.offers.add(label, SymbolKind::Module, detail);
        }
    }

    pub(super) fn containers(&mut self) {
        self.keywords(&["here", "player"]);
        self.headings(space::LOCATION, false);
        self.entities("@");
    }

    pub(super) fn properties(&mut self, owner: Option<Mention<'a>>) {
        let properties = members(owner, space::PROPERTY);
        for &property in &properties {
            let def = enclosing(property, PropertyDef::cast);
            let declared = def.and_then(|it| after_colon(it.syntax(), property.file().text()));
            self.offers.add(property.key(), SymbolKind::Property, declared.unwrap_or_default());
        }
        if properties.iter().all(|it| it.key() != "container") {
            self.offers.add("container", SymbolKind::Property, "built in");
        }
    }

    pub(super) fn values(&mut self, owner: Option<Mention<'a>>, property: &str) {
        if property == "container" {
            return self.containers();
        }
        let found = owner.map(|it| it.member(space::PROPERTY, property)).unwrap_or_default();
        for value in members(found, space::VALUE) {
            self.offers.add(value.key(), SymbolKind::EnumMember, property);
        }
        let types = owner.map(schema::types_of).unwrap_or_default();
        let mut shape =
            types.iter().find_map(|it| it.property(property).found()).map(|it| &it.shape);
        if let Some(Shape::List(Some(element))) = shape {
            shape = Some(element);
        }
        match shape {
            Some(Shape::Boolean) => self.keywords(&["true", "false"]),
            Some(Shape::Reference(_)) => self.entities("@"),
            _ => {}
        }
    }
}

/// One of each name.
fn members<'a>(owners: impl IntoIterator<Item = Mention<'a>>, of: Namespace) -> Vec<Mention<'a>> {
    let mut seen = HashSet::default();
    owners.into_iter().flat_map(|it| it.members(of)).filter(|it| seen.insert(it.key())).collect()
}
