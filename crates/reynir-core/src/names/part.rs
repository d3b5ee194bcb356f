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
    /// Only for the deprecated `FilePart::memo`.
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
    /// Whether it is a use instead where the name is already in scope.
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

/// A declaration, and the range in which it is in scope.
#[derive(Clone, Copy)]
struct Local {
    record: u32,
    declaration: u32,
    reach: TextRange,
    /// The local that this one shadows, and which is in scope again after this one's reach.
    shadowed: Option<u32>,
}

/// The reach that stands for that of a top-level declaration.
const EVERYWHERE: TextRange = TextRange::new(TextSize::new(0), TextSize::new(u32::MAX));

impl Declaration {
    pub(super) fn new(
        namespace: Namespace,
        key: SmolStr,
        kind: SymbolKind,
        source: TextRange,
    ) -> Self {
        Declaration {
            namespace,
            key,
            kind,
            reach: Reach::File,
            source,
            owner: None,
            members_from: Box::default(),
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
    /// That saves up to 2% of the instructions of parsing and resolving names.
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
        part.resolve_shadowing();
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
            local = &self.locals[local.shadowed? as usize];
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

    fn yields(&self, local: &Local) -> bool {
        self.declarations[local.declaration as usize].yields
    }

    /// Fills `locals`, and turns each declaration that yields to one in scope into a use.
    fn resolve_shadowing(&mut self) {
        let mut declared = Vec::new();
        for (record, written) in (0..).zip(&self.records) {
            let Some(declaration) = written.declaration else { continue };
            let reach = match &self.declarations[declaration as usize] {
                Declaration { reach: Reach::Within(range), .. } => *range,
                other if other.is_top_level() => EVERYWHERE,
                _ => continue,
            };
            declared.push(Local { record, declaration, reach, shadowed: None });
        }
        // Most parts of an Urd story have no scope. Not sorting those saves 0.8% of a lint.
        if declared.iter().all(|it| it.reach == EVERYWHERE && !self.yields(it)) {
            return;
        }
        declared.sort_by_key(|it| {
            (self.name(it), it.reach.start(), Reverse(it.reach.end()), self.yields(it))
        });

        let mut locals = Vec::new();
        let mut uses = Vec::new();
        for namesakes in declared.chunk_by(|a, b| self.name(a) == self.name(b)) {
            self.link_namesakes(namesakes, &mut locals, &mut uses);
        }
        self.locals = locals;
        for Local { record, declaration, .. } in uses {
            let (namespace, key) = self.declarations[declaration as usize].name();
            let record = &mut self.records[record as usize];
            record.lookups = append(&mut self.lookups, [Lookup::visible(namespace, key)]);
            record.declaration = None;
        }
    }

    /// Divides the declarations of one name, outer scopes first, into `locals` and `uses`. One at
    /// the top level is neither, as the file's table holds it. Nor is a duplicate in one scope.
    fn link_namesakes(&self, namesakes: &[Local], locals: &mut Vec<Local>, uses: &mut Vec<Local>) {
        // A stack of the locals in scope, each by its index and its reach.
        let mut in_scope = Vec::<(u32, TextRange)>::new();
        let mut has_top_level = false;
        for &local in namesakes {
            while in_scope.pop_if(|(_, reach)| reach.end() <= local.reach.start()).is_some() {}
            let is_duplicate = in_scope.last().is_some_and(|&(_, reach)| reach == local.reach);
            if self.yields(&local) && (has_top_level || !in_scope.is_empty()) {
                uses.push(local);
            } else if local.reach == EVERYWHERE {
                has_top_level = true;
            } else if !is_duplicate {
                // Those that end no later than this one are never in scope again.
                while in_scope.pop_if(|(_, reach)| reach.end() <= local.reach.end()).is_some() {}
                let shadowed = in_scope.last().map(|&(index, _)| index);
                in_scope.push((locals.len() as u32, local.reach));
                locals.push(Local { shadowed, ..local });
            }
        }
    }
}

/// Adds lookups to a list, and returns their places in it.
pub(super) fn append(list: &mut Vec<Lookup>, more: impl IntoIterator<Item = Lookup>) -> Range<u32> {
    let start = list.len() as u32;
    list.extend(more);
    start..list.len() as u32
}
