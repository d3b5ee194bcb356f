//! The words in which a language describes its names.

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::Name;
use super::part::{Declaration, Record, WrittenImport, append};
use crate::SymbolKind;

/// Names in different namespaces never meet. A language numbers its own, from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Namespace(pub u8);

/// Where a declared name can be used by itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// Nowhere: it is found through its owner alone.
    Nowhere,
    /// In this range of its file. The latest declaration in scope wins, which gives shadowing.
    Within(TextRange),
    /// In its file, before and after the declaration.
    File,
    /// In its file, and in those that [import all](Collector::import_all) of it directly.
    Importers,
    /// In every file of its [project](Collector::anchor_project).
    Project,
}

/// What a member belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owner {
    /// Whatever the name or the import that starts at this offset means.
    At(TextSize),
    /// The last declaration of this namespace before it in the file, scoped ones aside.
    Latest(Namespace),
}

/// One way to find what a name means.
#[derive(Debug, Clone)]
pub struct Lookup {
    pub(super) namespace: Namespace,
    pub(super) key: SmolStr,
    pub(super) via: Via,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Via {
    Scope,
    AllImports,
    Together,
    Member(Owner),
    At(TextSize),
}

impl Lookup {
    /// In the scopes around it, its file, the files that it imports whole, and then its project.
    pub fn visible(namespace: Namespace, key: impl Into<SmolStr>) -> Lookup {
        Lookup { namespace, key: key.into(), via: Via::Scope }
    }

    /// In its file, and in all that this imports at any remove.
    pub fn reachable(namespace: Namespace, key: impl Into<SmolStr>) -> Lookup {
        Lookup { namespace, key: key.into(), via: Via::AllImports }
    }

    /// The same, and then in any file that some file imports along with its own.
    pub fn together(namespace: Namespace, key: impl Into<SmolStr>) -> Lookup {
        Lookup { namespace, key: key.into(), via: Via::Together }
    }

    /// Among the members of `owner`. Those of an import are the declarations of its file.
    pub fn member(namespace: Namespace, key: impl Into<SmolStr>, owner: Owner) -> Lookup {
        Lookup { namespace, key: key.into(), via: Via::Member(owner) }
    }

    /// The declaration whose name starts at `offset`, as when two patterns bind one variable.
    pub fn declared_at(namespace: Namespace, key: impl Into<SmolStr>, offset: TextSize) -> Lookup {
        Lookup { namespace, key: key.into(), via: Via::At(offset) }
    }
}

/// Takes down what [`Names::collect`](super::Names::collect) finds, in any order.
pub struct Collector {
    pub(super) records: Vec<Record>,
    pub(super) declarations: Vec<Declaration>,
    pub(super) lookups: Vec<Lookup>,
    pub(super) imports: Vec<WrittenImport>,
    pub(super) is_anchor: bool,
    /// For the next mention.
    pub(super) tag: u8,
}

impl Collector {
    pub(super) fn new() -> Collector {
        let (records, declarations, lookups, imports) = Default::default();
        Collector { records, declarations, lookups, imports, is_anchor: false, tag: 0 }
    }

    /// Declares a name that is visible in all of its file, unless the result is told otherwise.
    pub fn declare<'n>(
        &mut self,
        namespace: Namespace,
        name: impl Into<Name<'n>>,
        kind: SymbolKind,
    ) -> Declaring<'_> {
        let Name { range, key } = name.into();
        self.refer_by(range, []);
        let Collector { records, declarations, .. } = self;
        let (record, declaration) = (records.len() - 1, declarations.len());
        records[record].declaration = Some(declaration as u32);
        declarations.push(Declaration::new(namespace, key.into(), kind, range));
        Declaring { out: self, record, declaration }
    }

    /// A use of the name that is [visible](Lookup::visible) where it stands.
    pub fn refer<'n>(&mut self, namespace: Namespace, name: impl Into<Name<'n>>) {
        let Name { range, key } = name.into();
        self.refer_by(range, [Lookup::visible(namespace, key)]);
    }

    /// A use that means what the first of `lookups` to succeed finds.
    pub fn refer_by(&mut self, range: TextRange, lookups: impl IntoIterator<Item = Lookup>) {
        let lookups = append(&mut self.lookups, lookups);
        let tag = std::mem::take(&mut self.tag);
        self.records.push(Record { range, lookups, declaration: None, tag });
    }

    /// Gives the next mention a [tag](super::Mention::tag), whose meaning is the language's own.
    pub fn tag(&mut self, tag: u8) {
        self.tag = tag;
    }

    /// An import of the file at `path`, whose names are its [members](Lookup::member).
    pub fn import<'n>(&mut self, path: impl Into<Name<'n>>) {
        self.add_import(path.into(), false);
    }

    /// An import that also makes visible whatever reaches that file's [importers](Reach::Importers).
    pub fn import_all<'n>(&mut self, path: impl Into<Name<'n>>) {
        self.add_import(path.into(), true);
    }

    /// Makes this file's folder the root of a project. A file is in the nearest project at or above
    /// its folder; where there is none, its folder is one.
    pub fn anchor_project(&mut self) {
        self.is_anchor = true;
    }

    fn add_import(&mut self, Name { range, key }: Name<'_>, is_open: bool) {
        self.imports.push(WrittenImport { range, path: key.into(), is_open });
    }
}

/// A declaration that more can be said of.
pub struct Declaring<'a> {
    out: &'a mut Collector,
    record: usize,
    declaration: usize,
}

impl Declaring<'_> {
    fn change(self, change: impl FnOnce(&mut Declaration)) -> Self {
        change(&mut self.out.declarations[self.declaration]);
        self
    }

    /// Sets where the name can be used.
    pub fn reach(self, reach: Reach) -> Self {
        self.change(|it| it.reach = reach)
    }

    /// Sets the text that a hover shows, which is otherwise the name's line.
    pub fn source(self, range: TextRange) -> Self {
        self.change(|it| it.source = range)
    }

    /// Makes it a member of another declaration. An [`Owner::At`] is the offset of that one's name.
    pub fn member_of(self, owner: Owner) -> Self {
        self.change(|it| it.owner = Some(owner))
    }

    /// Gives it the members of what the names or imports at these offsets mean: its type, or what
    /// it is an alias of.
    pub fn members_from(self, offsets: impl IntoIterator<Item = TextSize>) -> Self {
        self.change(|it| it.members_from = offsets.into_iter().collect())
    }

    /// Declares the name unless another declaration in its part has it in scope already, where this
    /// one's reach would start. In `x = 1; x = 2`, the second `x` is then a use of the first.
    pub fn unless_visible(self) -> Self {
        self.change(|it| it.yields = true)
    }

    /// Has it replace an earlier declaration of its name, where otherwise the first would be meant.
    pub fn replacing(self) -> Self {
        self.change(|it| it.replaces = true)
    }

    /// Makes it one name with all that its project declares alike, as an event is wherever it is
    /// raised or handled. The first is the [target](super::Mention::target) of them all, and
    /// `is_definition` says whether this is one of their [definitions](super::Mention::definitions).
    pub fn jointly(self, is_definition: bool) -> Self {
        self.change(|it| (it.reach, it.joint) = (Reach::Project, Some(is_definition)))
    }

    /// Makes this, and each use of it, a use of what `lookup` finds, as an imported name is.
    pub fn standing_for(self, lookup: Lookup) -> Self {
        self.standing_for_any([lookup])
    }

    /// The same for the first of `lookups` to succeed.
    pub fn standing_for_any(self, lookups: impl IntoIterator<Item = Lookup>) -> Self {
        self.out.records[self.record].lookups = append(&mut self.out.lookups, lookups);
        self
    }

    /// The same, but it stays a declaration if none succeeds, as a name in a pattern may.
    pub fn unless_found(self, lookups: impl IntoIterator<Item = Lookup>) -> Self {
        self.standing_for_any(lookups).change(|it| it.is_fallback = true)
    }
}
