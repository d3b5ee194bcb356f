//! The names of one part of a tree. Its ranges count from its own start, so that it can be moved.

use std::{cmp::Reverse, mem, ops::Range};

use rowan::GreenNode;
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::{Collector, Lookup, Names, Namespace, Owner, Reach, memo::Memo};
use crate::{
    SymbolKind,
    syntax::{Node, RawKind},
};

pub(super) struct Part {
    /// Held so that its address stays its own.
    pub(super) green: GreenNode,
    pub(super) memo: Memo,
    pub(super) has_parts: bool,
    pub(super) is_anchor: bool,
    /// In source order.
    pub(super) records: Vec<Record>,
    pub(super) declarations: Vec<Declaration>,
    pub(super) lookups: Vec<Lookup>,
    pub(super) imports: Vec<WrittenImport>,
    /// The records of the declarations that the file's table holds.
    pub(super) tabled: Vec<u32>,
    /// By name, and then by the start of their reach.
    locals: Vec<Local>,
}

/// One place where a name is written.
pub(super) struct Record {
    pub(super) range: TextRange,
    pub(super) lookups: Range<u32>,
    pub(super) declaration: Option<u32>,
    pub(super) tag: u8,
}

pub(super) struct Declaration {
    pub(super) namespace: Namespace,
    pub(super) key: SmolStr,
    pub(super) kind: SymbolKind,
    pub(super) reach: Reach,
    pub(super) source: TextRange,
    pub(super) owner: Option<Owner>,
    pub(super) members_from: Box<[TextSize]>,
    pub(super) yields: bool,
    pub(super) replaces: bool,
    /// If it is one with its project's namesakes: whether it counts as a definition.
    pub(super) joint: Option<bool>,
    /// Whether it is a declaration after all when its record's lookups find nothing.
    pub(super) is_fallback: bool,
}

pub(super) struct WrittenImport {
    pub(super) range: TextRange,
    pub(super) path: SmolStr,
    pub(super) is_open: bool,
}

#[derive(Clone, Copy)]
struct Local {
    record: u32,
    declaration: u32,
    reach: TextRange,
    /// The local of the same name that is meant again after this one's reach.
    outer: Option<u32>,
}

impl Declaration {
    pub(super) fn new(
        namespace: Namespace,
        key: SmolStr,
        kind: SymbolKind,
        source: TextRange,
    ) -> Self {
        let (reach, members_from) = (Reach::File, Box::default());
        Declaration {
            namespace,
            key,
            kind,
            reach,
            source,
            owner: None,
            members_from,
            yields: false,
            replaces: false,
            joint: None,
            is_fallback: false,
        }
    }

    pub(super) fn name(&self) -> (Namespace, &str) {
        (self.namespace, &self.key)
    }

    pub(super) fn is_top_level(&self) -> bool {
        matches!(self.reach, Reach::File | Reach::Importers | Reach::Project)
    }
}

impl Part {
    /// One collector serves many parts, so that each allocates its lists once and at their size.
    pub(super) fn new(names: &dyn Names, node: Node<'_, RawKind>, out: &mut Collector) -> Part {
        names.collect(Node::root(node.green()), out);
        out.tag = 0;
        let mut part = Part {
            green: node.green().to_owned(),
            has_parts: node.nodes().any(|child| names.is_part(child.kind())),
            memo: Memo::default(),
            is_anchor: mem::take(&mut out.is_anchor),
            records: out.records.split_off(0),
            declarations: out.declarations.split_off(0),
            lookups: out.lookups.split_off(0),
            imports: out.imports.split_off(0),
            tabled: Vec::new(),
            locals: Vec::new(),
        };
        part.records.sort_by_key(|record| record.range.start());
        part.imports.sort_by_key(|import| import.range.start());
        part.settle_scopes();
        let is_tabled =
            |it: &Declaration| it.owner.is_some() || !matches!(it.reach, Reach::Within(_));
        let all = 0..part.records.len() as u32;
        part.tabled = all.filter(|&at| part.declaration(at).is_some_and(is_tabled)).collect();
        part
    }

    #[inline]
    pub(super) fn declaration(&self, record: u32) -> Option<&Declaration> {
        Some(&self.declarations[self.records[record as usize].declaration? as usize])
    }

    #[inline]
    pub(super) fn record_at(&self, start: TextSize) -> Option<u32> {
        let at = self.records.partition_point(|record| record.range.start() < start);
        (self.records.get(at)?.range.start() == start).then_some(at as u32)
    }

    /// The records that have the very range of `record`, itself included.
    pub(super) fn sharers(&self, record: u32) -> Range<u32> {
        let range = self.records[record as usize].range;
        let shares = |it: &&Record| it.range == range;
        let (before, from) = self.records.split_at(record as usize);
        record - before.iter().rev().take_while(shares).count() as u32
            ..record + from.iter().take_while(shares).count() as u32
    }

    /// The record of the scoped declaration that `name` means at `offset`.
    #[inline]
    pub(super) fn local(&self, name: (Namespace, &str), offset: TextSize) -> Option<u32> {
        let after =
            self.locals.partition_point(|it| (self.name(it), it.reach.start()) <= (name, offset));
        let mut local = self.locals[..after].last().filter(|it| self.name(it) == name)?;
        while !local.reach.contains(offset) {
            local = &self.locals[local.outer? as usize];
        }
        Some(local.record)
    }

    /// The records of the scoped declarations that reach a cursor at `offset`, innermost first.
    pub(super) fn locals_at(&self, offset: TextSize) -> Vec<u32> {
        let mut found: Vec<_> =
            self.locals.iter().filter(|it| it.reach.contains_inclusive(offset)).collect();
        found.sort_by_key(|it| (Reverse(it.reach.start()), it.reach.end(), it.record));
        found.into_iter().map(|it| it.record).collect()
    }

    fn name(&self, local: &Local) -> (Namespace, &str) {
        self.declarations[local.declaration as usize].name()
    }

    /// Sweeps over each name's declarations: links each scoped one to the one that it shadows, and
    /// turns those that yield into uses.
    fn settle_scopes(&mut self) {
        let everywhere = TextRange::up_to(TextSize::new(u32::MAX));
        let scoped = (0..).zip(&self.records).filter_map(|(record, it)| {
            let declaration = it.declaration?;
            let reach = match &self.declarations[declaration as usize] {
                Declaration { reach: Reach::Within(range), .. } => *range,
                other if other.is_top_level() => everywhere,
                _ => return None,
            };
            Some(Local { record, declaration, reach, outer: None })
        });
        let mut all: Vec<_> = scoped.collect();
        let yields = |it: &Local| self.declarations[it.declaration as usize].yields;
        if all.iter().all(|it| it.reach == everywhere && !yields(it)) {
            return;
        }
        all.sort_by_key(|it| {
            (self.name(it), it.reach.start(), Reverse(it.reach.end()), yields(it))
        });

        let (mut locals, mut yielded) = (Vec::<Local>::new(), Vec::new());
        for namesakes in all.chunk_by(|a, b| self.name(a) == self.name(b)) {
            let (mut open, mut has_top_level) = (Vec::<u32>::new(), false);
            for local in namesakes {
                let reach = |at: &u32| locals[*at as usize].reach;
                while open.pop_if(|at| reach(at).end() <= local.reach.start()).is_some() {}
                if yields(local) && (has_top_level || !open.is_empty()) {
                    yielded.push(*local);
                } else if local.reach == everywhere {
                    has_top_level = true;
                } else if open.last().map(reach) != Some(local.reach) {
                    while open.pop_if(|at| reach(at).end() <= local.reach.end()).is_some() {}
                    locals.push(Local { outer: open.last().copied(), ..*local });
                    open.push(locals.len() as u32 - 1);
                }
            }
        }
        self.locals = locals;
        for Local { record, declaration, .. } in yielded {
            let (namespace, key) = self.declarations[declaration as usize].name();
            let lookups = append(&mut self.lookups, [Lookup::visible(namespace, key)]);
            let record = &mut self.records[record as usize];
            (record.lookups, record.declaration) = (lookups, None);
        }
    }
}

/// Adds lookups to a list, and returns their places in it.
pub(super) fn append(list: &mut Vec<Lookup>, more: impl IntoIterator<Item = Lookup>) -> Range<u32> {
    let start = list.len() as u32;
    list.extend(more);
    start..list.len() as u32
}
