//! One file's mentions and definitions.

use std::{collections::hash_map::Entry, sync::Arc};

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, SmolStr, TextRange, TextSize, Tree,
    rowan::{GreenNode, GreenNodeData},
};
use reynir_urd::SyntaxKind::SECTION;

use super::{
    Node,
    collect::{Collected, collect, is_chunk},
    mention::{Kind, Mention, Role},
};

/// The mentions of one group or of the frontmatter. An edit leaves most groups' green nodes as they
/// were, and their chunks are then kept too.
struct Chunk {
    /// Held so that its address stays its own.
    green: GreenNode,
    collected: Collected,
    /// The mentions that define something, by their place in the list.
    definitions: Vec<usize>,
}

pub(super) type Table = HashMap<SmolStr, Definition>;

#[derive(Default)]
pub(super) struct Definition {
    pub(super) range: TextRange,
    /// An entity's type.
    pub(super) type_name: SmolStr,
    /// A type's properties, a property's values, or a location's exits.
    pub(super) members: Table,
}

/// A definition of a name that was taken already.
pub(super) struct Duplicate {
    pub(super) kind: Kind,
    pub(super) range: TextRange,
    pub(super) first: TextRange,
    pub(super) is_checked: bool,
}

pub(crate) struct Index {
    chunks: Vec<(TextSize, Arc<Chunk>)>,
    tables: [Table; Kind::TOP.len()],
    pub(super) duplicates: Vec<Duplicate>,
    pub(crate) imports: Vec<(SmolStr, TextRange)>,
}

/// A mention at its place in the file.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) mention: &'a Mention,
    pub(super) chunk_start: TextSize,
    /// The slug of the location that it stands in.
    pub(super) location: Option<&'a str>,
}

impl Placed<'_> {
    pub(super) fn range(&self) -> TextRange {
        self.mention.range + self.chunk_start
    }
}

impl Index {
    pub(crate) fn new(tree: &Tree, old: Option<&Index>) -> Index {
        let old_chunks = old.iter().flat_map(|old| &old.chunks);
        let known = old_chunks.map(|(_, chunk)| (address(&chunk.green), chunk)).collect();
        let mut chunks = Vec::new();
        add_chunks(Node::root(tree.green()), &known, &mut chunks);
        // Only the frontmatter has any, and it follows the root's own lines if it is there at all.
        let imports = chunks.iter().take(2).flat_map(|(start, chunk)| {
            chunk.collected.imports.iter().map(move |(path, range)| (path.clone(), range + start))
        });
        let mut index = Index {
            imports: imports.collect(),
            chunks,
            tables: Default::default(),
            duplicates: Vec::new(),
        };
        index.define();
        index
    }

    fn define(&mut self) {
        // The names of the last type, property and location, which hold what is defined after them.
        let (mut last_type, mut last_property, mut last_location) = ("", "", "");
        for (start, chunk) in &self.chunks {
            for mention in chunk.definitions.iter().map(|&at| &chunk.collected.mentions[at]) {
                let Some(kind) = mention.role.defines() else { continue };
                let tables = &mut self.tables;
                let table = match kind {
                    Kind::Variable => continue,
                    Kind::Property => members(&mut tables[Kind::Type as usize], last_type),
                    Kind::Value => members(&mut tables[Kind::Type as usize], last_type)
                        .and_then(|properties| members(properties, last_property)),
                    Kind::Exit => members(&mut tables[Kind::Location as usize], last_location),
                    _ => Some(&mut tables[kind as usize]),
                };
                let range = mention.range + start;
                match table.map(|table| table.entry(mention.name.clone())) {
                    Some(Entry::Occupied(first)) => {
                        let (first, is_checked) = (first.get().range, mention.is_checked);
                        self.duplicates.push(Duplicate { kind, range, first, is_checked });
                    }
                    Some(Entry::Vacant(place)) => {
                        let definition =
                            place.insert(Definition { range, ..Definition::default() });
                        if let Role::DefinesEntity(type_name) = &mention.role {
                            definition.type_name = type_name.clone();
                        }
                    }
                    None => {}
                }
                match kind {
                    Kind::Type => last_type = &mention.name,
                    Kind::Property => last_property = &mention.name,
                    Kind::Location => last_location = &mention.name,
                    _ => {}
                }
            }
        }
    }

    /// The definitions of one of [`Kind::TOP`].
    pub(super) fn table(&self, kind: Kind) -> &Table {
        &self.tables[kind as usize]
    }

    pub(super) fn mentions(&self) -> impl Iterator<Item = Placed<'_>> {
        let all = self
            .chunks
            .iter()
            .flat_map(|(start, it)| it.collected.mentions.iter().map(move |it| (*start, it)));
        all.scan(None, |location, (chunk_start, mention)| {
            if let Role::Defines(Kind::Location) = mention.role {
                *location = Some(mention.name.as_str());
            }
            Some(Placed { mention, chunk_start, location: *location })
        })
    }

    /// The mention at `offset`, which may also be just after it or on its `@`.
    pub(super) fn mention_at(&self, text: &str, offset: TextSize) -> Option<Placed<'_>> {
        let on_sigil = text.as_bytes().get(usize::from(offset)) == Some(&b'@');
        let offset = offset + TextSize::new(on_sigil.into());
        self.mentions().find(|placed| placed.range().contains_inclusive(offset))
    }

    pub(super) fn slips(&self) -> impl Iterator<Item = Diagnostic> {
        self.chunks.iter().flat_map(|(start, it)| {
            it.collected.slips.iter().map(|it| it.clone().moved(0.into(), *start))
        })
    }
}

fn members<'a>(table: &'a mut Table, name: &str) -> Option<&'a mut Table> {
    table.get_mut(name).map(|definition| &mut definition.members)
}

fn address(green: &GreenNodeData) -> usize {
    std::ptr::from_ref(green).addr()
}

fn add_chunks(
    node: Node<'_>,
    known: &HashMap<usize, &Arc<Chunk>>,
    chunks: &mut Vec<(TextSize, Arc<Chunk>)>,
) {
    let chunk =
        known.get(&address(node.green())).map(|&chunk| chunk.clone()).unwrap_or_else(|| {
            let collected = collect(Node::root(node.green()));
            let mentions = collected.mentions.iter().enumerate();
            let definitions =
                mentions.filter(|(_, it)| it.role.defines().is_some()).map(|(at, _)| at).collect();
            Arc::new(Chunk { green: node.green().to_owned(), collected, definitions })
        });
    chunks.push((node.range().start(), chunk));
    if node.kind() != SECTION {
        node.nodes()
            .filter(|&child| is_chunk(child))
            .for_each(|child| add_chunks(child, known, chunks));
    }
}
