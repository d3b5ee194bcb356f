//! One file's parts, and a table of the declarations in them.

use std::{hash::BuildHasher, sync::Arc};

use foldhash::{HashMap, fast::RandomState};
use hashbrown::HashTable;
use rowan::GreenNodeData;
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::{
    Collector, Names, Namespace, Owner, Reach,
    part::{Declaration, Part},
};
use crate::{
    Tree,
    syntax::{Node, RawKind},
};

/// A record of one of a file's parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Spot {
    pub(super) part: u32,
    pub(super) record: u32,
}

/// It repeats part of its declaration, which is three cache misses away in a large file.
/// That saves 4 to 5% of the reads that miss a simulated 1 MiB cache, in the largest lints.
struct Entry {
    spot: Spot,
    owner: Option<Spot>,
    namespace: Namespace,
    name: SmolStr,
    is_exported: bool,
}

impl Entry {
    #[inline]
    fn key(&self) -> (Option<Spot>, Namespace, &str) {
        (self.owner, self.namespace, &self.name)
    }
}

#[derive(Default)]
pub(super) struct Index {
    /// Each with its start. One comes before those inside it.
    pub(super) parts: Vec<(TextSize, Arc<Part>)>,
    /// For each namespace, its declarations in source order, scoped ones aside.
    pub(super) by_namespace: Vec<Vec<(TextSize, Spot)>>,
    /// The declarations that reach the whole project.
    pub(super) shared: Vec<Spot>,
    /// The first declaration of each name, at the top of the file or in an owner.
    table: HashTable<Entry>,
    hasher: RandomState,
}

impl Index {
    /// An edit leaves most parts' green nodes as they were, and `old` has their names already.
    pub(super) fn new(names: &dyn Names, tree: &Tree, old: Option<&Index>) -> Index {
        let old_parts = old.iter().flat_map(|old| &old.parts);
        let known = old_parts.map(|(_, part)| (address(&part.green), part)).collect();
        let mut index = Index::default();
        index.add_parts(names, tree.root(), &known, &mut Collector::new());
        index.list_declarations();
        index.fill_table();
        index
    }

    fn add_parts(
        &mut self,
        names: &dyn Names,
        node: Node<'_, RawKind>,
        known: &HashMap<usize, &Arc<Part>>,
        collector: &mut Collector,
    ) {
        let kept = known.get(&address(node.green())).map(|&part| part.clone());
        let part = kept.unwrap_or_else(|| Arc::new(Part::new(names, node, collector)));
        let has_parts = part.has_parts;
        self.parts.push((node.range().start(), part));
        if has_parts {
            let inner = node.nodes().filter(|child| names.is_part(child.kind()));
            inner.for_each(|child| self.add_parts(names, child, known, collector));
        }
    }

    fn list_declarations(&mut self) {
        for (at, (start, part)) in (0..).zip(&self.parts) {
            for &record in &part.tabled {
                let Some(declaration) = part.declaration(record) else { continue };
                let namespace = usize::from(declaration.namespace.0);
                if self.by_namespace.len() <= namespace {
                    self.by_namespace.resize(namespace + 1, Vec::new());
                }
                let spot = Spot { part: at, record };
                let offset = start + part.records[record as usize].range.start();
                self.by_namespace[namespace].push((offset, spot));
                self.shared.extend((declaration.reach == Reach::Project).then_some(spot));
            }
        }
        self.by_namespace.iter_mut().for_each(|list| list.sort());
    }

    fn fill_table(&mut self) {
        let mut table = HashTable::with_capacity(self.by_namespace.iter().map(Vec::len).sum());
        for &(_, spot) in self.by_namespace.iter().flatten() {
            let Some(declaration) = self.declaration(spot).filter(|it| !it.key.is_empty()) else {
                continue;
            };
            let member = self.owner_of(spot).map(Some);
            for owner in member.into_iter().chain(declaration.is_top_level().then_some(None)) {
                let (namespace, name) = (declaration.namespace, declaration.key.clone());
                let is_exported = declaration.reach == Reach::Importers;
                let entry = Entry { spot, owner, namespace, name, is_exported };
                let hash = |entry: &Entry| self.hasher.hash_one(entry.key());
                let slot = table.entry(hash(&entry), |it| it.key() == entry.key(), hash);
                if declaration.replaces {
                    slot.insert(entry);
                } else {
                    slot.or_insert(entry);
                }
            }
        }
        self.table = table;
    }

    #[inline]
    fn entry(&self, owner: Option<Spot>, name: (Namespace, &str)) -> Option<&Entry> {
        let key = (owner, name.0, name.1);
        self.table.find(self.hasher.hash_one(key), |it| it.key() == key)
    }

    #[inline]
    pub(super) fn get(&self, owner: Option<Spot>, name: (Namespace, &str)) -> Option<Spot> {
        self.entry(owner, name).map(|it| it.spot)
    }

    /// The first declaration of a name, if it reaches the file's importers.
    #[inline]
    pub(super) fn exported(&self, name: (Namespace, &str)) -> Option<Spot> {
        self.entry(None, name).filter(|it| it.is_exported).map(|it| it.spot)
    }

    #[inline]
    pub(super) fn part(&self, spot: Spot) -> &Part {
        &self.parts[spot.part as usize].1
    }

    #[inline]
    pub(super) fn declaration(&self, spot: Spot) -> Option<&Declaration> {
        self.part(spot).declaration(spot.record)
    }

    #[inline]
    pub(super) fn range(&self, spot: Spot) -> TextRange {
        let (start, part) = &self.parts[spot.part as usize];
        part.records[spot.record as usize].range + start
    }

    pub(super) fn declared(&self, namespace: Namespace) -> &[(TextSize, Spot)] {
        self.by_namespace.get(usize::from(namespace.0)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn latest(&self, namespace: Namespace, before: TextSize) -> Option<Spot> {
        let all = self.declared(namespace);
        all[..all.partition_point(|&(start, _)| start < before)].last().map(|&(_, spot)| spot)
    }

    /// The declaration that the one at `spot` is a member of.
    pub(super) fn owner_of(&self, spot: Spot) -> Option<Spot> {
        match self.declaration(spot)?.owner? {
            Owner::At(offset) => Some(Spot { record: self.part(spot).record_at(offset)?, ..spot }),
            Owner::Latest(namespace) => self.latest(namespace, self.range(spot).start()),
        }
    }

    /// The parts that a cursor at `offset` touches, innermost first, with the offset within each.
    pub(super) fn parts_at(
        &self,
        offset: TextSize,
    ) -> impl Iterator<Item = (u32, &Part, TextSize)> {
        self.parts.iter().enumerate().rev().filter_map(move |(at, (start, part))| {
            let inside = offset.checked_sub(*start).filter(|&it| it <= part.green.text_len())?;
            Some((at as u32, &**part, inside))
        })
    }
}

fn address(green: &GreenNodeData) -> usize {
    std::ptr::from_ref(green).addr()
}
