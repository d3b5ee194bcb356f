//! Warnings about names and imports.

use foldhash::HashMap;
use reynir_core::{Diagnostic, SmolStr, TextEdit, TextRange, engine::excerpt};
use reynir_urd::SyntaxKind::*;

use super::{
    Node,
    index::{Placed, Table},
    mention::{Kind, Role},
    scope::Scope,
    slips,
};
use crate::{FileId, Workspace, paths};

/// Each search for a like name reads every candidate, so only this many names get one.
const MAX_SEARCHES: usize = 20;

pub(crate) fn lint(workspace: &Workspace, id: FileId) -> Vec<Diagnostic> {
    let (Some(file), Some(index)) = (workspace.get(id), workspace.index(id)) else {
        return Vec::new();
    };
    let mut found: Vec<_> = index.slips().collect();
    let late = slips::late_frontmatter(Node::root(file.tree.green()), file.tree.text());
    // Without its frontmatter or one of its imports, most of a story's names would be unknown.
    let is_unclosed = file.tree.diagnostics().first().is_some_and(|it| it.code() == "URD101");
    let sees_all = late.is_none()
        && !is_unclosed
        && file.imports.iter().all(|&it| workspace.index(it).is_some());
    found.extend(late);
    found.extend(imports(workspace, id));
    found.extend(duplicates(workspace, id, true));
    if sees_all {
        let mut advisor =
            Advisor { scope: Scope { workspace, file: id }, searched: HashMap::default() };
        for placed in index.mentions().filter(|placed| placed.mention.is_checked) {
            let mut is_known = false;
            advisor.scope.resolve(placed, |_| is_known = true);
            if !is_known {
                found.extend(advisor.unknown(placed));
            }
        }
    }
    found
}

fn imports(workspace: &Workspace, file: FileId) -> impl Iterator<Item = Diagnostic> {
    let written = workspace.index(file).into_iter().flat_map(|index| &index.imports);
    written.zip(workspace.imports(file)).filter_map(move |((path, range), &target)| {
        let path = excerpt(path);
        if workspace.index(target).is_none() {
            let help = "The path is relative to this file, and leads to a readable file ending in `.urd.md`.";
            return Some(Diagnostic::new(reynir_core::Code::warning("URD903"), *range, format!("Cannot import '{path}'.")).with_help(help));
        }
        workspace.with_all_imports(target).contains(&file).then(|| {
            Diagnostic::new(reynir_core::Code::warning("URD904"), *range, format!("Importing '{path}' leads back to this file."))
                .with_help("Imports cannot form a cycle. Move what the files share into one that both import.")
        })
    })
}

/// Names defined twice in `file`, or in the story that it makes with its imports.
pub(super) fn duplicates(
    workspace: &Workspace,
    file: FileId,
    only_checked: bool,
) -> Vec<Diagnostic> {
    let (Some(index), Some(text)) = (workspace.index(file), workspace.text(file)) else {
        return Vec::new();
    };
    let warning = |kind: Kind, range, name: &str| {
        Diagnostic::new(
            reynir_core::Code::warning("URD902"),
            range,
            format!("The {} '{}' is defined twice.", kind.noun(), excerpt(name)),
        )
    };
    let own = index
        .duplicates
        .iter()
        .filter(|it| !only_checked || (it.is_checked && Kind::TOP.contains(&it.kind)));
    let mut found: Vec<_> = own
        .map(|it| {
            warning(it.kind, it.range, &text[it.range])
                .with_related(it.first, "first defined here")
                .with_help("Rename or remove one of them.")
        })
        .collect();
    if workspace.imports(file).is_empty() {
        return found;
    }

    let from = |other| paths::relative(workspace.path(file), workspace.path(other));
    let reached: Vec<_> =
        workspace.imports(file).iter().map(|&it| workspace.with_all_imports(it)).collect();
    for kind in Kind::TOP.into_iter().filter(|&kind| kind != Kind::Section) {
        // For each name, its first file and the import that brings that in.
        let mut defined: HashMap<&SmolStr, (FileId, usize)> = HashMap::default();
        for (import, files) in reached.iter().enumerate() {
            for &other in files.iter().filter(|&&it| {
                it != file && !reached[..import].iter().any(|seen| seen.contains(&it))
            }) {
                for name in workspace.index(other).into_iter().flat_map(|it| it.table(kind).keys())
                {
                    let (first, first_import) = *defined.entry(name).or_insert((other, import));
                    // A clash within one import is that file's to report.
                    if first_import != import && !files.contains(&first) {
                        let help = format!("It is in both {} and {}.", from(first), from(other));
                        found.push(warning(kind, index.imports[import].1, name).with_help(help));
                    }
                }
            }
        }
        for (name, definition) in index.table(kind) {
            if let Some(&(other, _)) = defined.get(name) {
                let help = format!("It is also defined in {}.", from(other));
                found
                    .push(warning(kind, definition.range, &text[definition.range]).with_help(help));
            }
        }
    }
    found.sort_by(|a, b| (a.range().start(), a.message()).cmp(&(b.range().start(), b.message())));
    found
}

struct Advisor<'a> {
    scope: Scope<'a>,
    searched: HashMap<(&'static str, SmolStr, usize), Option<SmolStr>>,
}

impl<'a> Advisor<'a> {
    /// The warning for a mention that leads nowhere, unless it is built in or follows from another.
    fn unknown(&mut self, placed: Placed<'_>) -> Option<Diagnostic> {
        let (scope, name, range) = (self.scope, &placed.mention.name, placed.range());
        let top =
            |kinds: &[Kind]| kinds.iter().flat_map(|&kind| scope.tables(kind)).collect::<Vec<_>>();
        let members = |found: Option<super::scope::Found<'a>>| {
            found.map(|it| (it.file, &it.definition.members))
        };
        let exits = || members(scope.own_location(placed.location));
        let (noun, kinds, tables): (_, &[Kind], Vec<_>) =
            match (&placed.mention.role, name.as_str()) {
                (Role::Names(Kind::Entity) | Role::Container, "player")
                | (Role::Jump, "end")
                | (Role::Property(_), "container") => return None,
                (Role::Names(kind) | Role::World(kind), _) => {
                    (kind.noun(), std::slice::from_ref(kind), top(&[*kind]))
                }
                (Role::Container, _) => (
                    "entity or location",
                    &[Kind::Entity, Kind::Location],
                    top(&[Kind::Entity, Kind::Location]),
                ),
                (Role::Jump, _) => (
                    "section or exit",
                    &[],
                    top(&[Kind::Section]).into_iter().chain(exits()).collect(),
                ),
                (Role::Exit, _) => ("exit", &[], exits().into_iter().collect()),
                (Role::Property(owner), _) => {
                    ("property", &[], vec![members(scope.types(owner).next())?])
                }
                (Role::Value(owner, property), _) => {
                    let values = members(scope.types(owner).next()?.member(property))
                        .filter(|(_, it)| !it.is_empty());
                    ("value", &[], vec![values?])
                }
                _ => return None,
            };
        let text = scope.workspace.text(scope.file)?;
        let warning = Diagnostic::new(
            reynir_core::Code::warning("URD901"),
            range,
            format!("Unknown {noun} '{}'.", excerpt(&text[range])),
        );
        let elsewhere = kinds.iter().filter(|&&kind| kind != Kind::Section);
        if self.searched.len() < MAX_SEARCHES
            && let Some(found) = elsewhere
                .filter_map(|&it| scope.find_among(&scope.workspace.files(), it, name))
                .next()
        {
            return Some(self.not_imported(warning, found.file));
        }
        Some(match self.like(noun, placed, &tables) {
            Some(like) => warning
                .with_help(format!("Did you mean `{like}`?"))
                .with_fix(format!("Change to `{like}`"), TextEdit::replace(range, like)),
            None => warning.with_help(match placed.mention.role {
                Role::Jump | Role::Names(Kind::Section) => {
                    "A section is defined by `== name`, in the same file."
                }
                Role::Exit => "An exit is defined by `-> name: Place`, in the same location.",
                Role::Property(_) | Role::Value(..) => {
                    "Add it to the type, under `types:` in the frontmatter."
                }
                _ => "Define it in this file, or in one that this file imports.",
            }),
        })
    }

    fn not_imported(&self, warning: Diagnostic, other: FileId) -> Diagnostic {
        let Scope { workspace, file } = self.scope;
        let path = paths::relative(workspace.path(file), workspace.path(other));
        let warning =
            warning.with_help(format!("It is defined in {path}, which this file does not import."));
        let Some(tree) = workspace.get(file).map(|it| &it.tree) else { return warning };
        let (root, ending) =
            (Node::root(tree.green()), if tree.text().contains("\r\n") { "\r\n" } else { "\n" });
        let edit = match root
            .nodes()
            .next()
            .filter(|it| it.kind() == FRONTMATTER)
            .and_then(|it| it.token(MINUS3))
        {
            Some(opener) => {
                TextEdit::insert(opener.range().end(), format!("{ending}import: {path}"))
            }
            None => {
                let start =
                    root.token(BYTE_ORDER_MARK).map_or(TextRange::default(), |it| it.range()).end();
                TextEdit::insert(start, ["---", &format!("import: {path}"), "---", ""].join(ending))
            }
        };
        warning.with_fix(format!("Import {path}"), edit)
    }

    /// The name in `tables` that is nearest to the mention's, as it would be written there.
    fn like(
        &mut self,
        noun: &'static str,
        placed: Placed<'_>,
        tables: &[(FileId, &Table)],
    ) -> Option<SmolStr> {
        let (name, workspace) = (&placed.mention.name, self.scope.workspace);
        let key = (
            noun,
            name.clone(),
            tables.last().map_or(0, |(_, table)| std::ptr::from_ref(*table).addr()),
        );
        if self.searched.len() >= MAX_SEARCHES || name.len() > 64 {
            return self.searched.get(&key).cloned().flatten();
        }
        let search = || {
            let reach = name.len().div_ceil(4).min(3);
            let all = tables
                .iter()
                .flat_map(|(file, table)| table.iter().map(move |(key, it)| (key, *file, it)));
            let near = all.filter(|(key, ..)| key.len().abs_diff(name.len()) <= reach);
            let scored =
                near.map(|(key, file, it)| (strsim::osa_distance(key, name), key, file, it));
            let (_, key, file, found) =
                scored.filter(|it| it.0 <= reach).min_by_key(|it| (it.0, it.1))?;
            let is_title = matches!(placed.mention.role, Role::Names(Kind::Location));
            Some(if is_title { workspace.text(file)?[found.range].into() } else { key.clone() })
        };
        self.searched.entry(key).or_insert_with(search).clone()
    }
}
